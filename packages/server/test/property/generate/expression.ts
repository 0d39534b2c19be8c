import { POISON, SAMPLES, SETS } from '../office/sets.ts';
import { readValue } from '../reference/values.ts';

export const TYPES = ['Int', 'String', 'Decimal', 'Boolean', 'Single', 'Double', 'Date', 'Instant', 'Time', 'Duration'];
const NUMBERS = ['Int', 'Decimal', 'Single', 'Double'];
const COMPARISONS = ['eq', 'ne', 'gt', 'ge', 'lt', 'le'];
const PATTERNS = ['^a', 'b$', '^.$', '[A-Z]', 'a.b', '^(ab)+$', '\\\\', '\\d|\\s', '^[^a]*$'];

/** Values that only a comparison takes: wider than any column, or in another time zone. */
const RARE_SAMPLES = {
  Int: ['40000', '2147483648', '9007199254740993', '-9223372036854775808'],
  Decimal: ['0.3', '12345678901234567.0001', '0.10000000000000000001'],
  Instant: ['2020-01-01T05:30:00+05:30', '2019-12-31T20:00:00-04:00'],
};

const SPELLINGS = {
  String: (text) => `'${text.replaceAll("'", "''")}'`,
  Double: (text) => `${text}e0`,
  Duration: (text) => `duration'${text}'`,
};

export const literal = (type, text) => ({
  kind: 'literal',
  text: SPELLINGS[type]?.(text) ?? String(text),
  value: readValue(type, text),
});
export const pathTo = (path, from) => ({ kind: 'path', path, from });
const NULL = { kind: 'literal', text: 'null', value: null };
const binary = (operator, left, right) => ({ kind: 'binary', operator, left, right });
const call = (name, ...args) => ({ kind: 'call', name, args });

/** A shape, and the shapes that up to `depth` single-valued navigations lead to, each with its path. */
function surroundings(shape, depth, prefix = '') {
  const further = Object.entries(depth ? shape.one : {});
  return [
    { prefix, shape },
    ...further.flatMap(([name, { set }]) => surroundings(SETS[set], depth - 1, `${prefix}${name}/`)),
  ];
}

/** The `properties` or the `many` within reach of a shape, as pairs of path and description. */
export const members = (shape, kind, depth) =>
  surroundings(shape, depth).flatMap(({ prefix, shape }) =>
    Object.entries(shape[kind]).map(([name, description]) => [prefix + name, description]),
  );

/** A path to a member that passes the test. The scope has shapes by variable, and `$this` for paths without one. */
function member(draw, scope, kind, test = () => true) {
  const variables = Object.keys(scope);
  const variable = draw.chance(0.35) ? draw.pick(variables) : variables.at(-1);
  const within = (depth) => members(scope[variable], kind, depth).filter(([, description]) => test(description));
  const choices = [draw.pick([0, 0, 0, 1, 2]), 1, 2].map(within).find((found) => found.length);
  if (!choices) return undefined;
  const [path, description] = draw.pick(choices);
  return { node: pathTo(path, variable === '$this' ? undefined : variable), description };
}

/** No literal is a Single, so a decimal stands in, and is promoted by what it meets. */
function constant(draw, type, rare = false) {
  const spelled = type === 'Single' ? 'Decimal' : type;
  const samples = rare && RARE_SAMPLES[spelled] && draw.chance(0.2) ? RARE_SAMPLES[spelled] : SAMPLES[spelled];
  return literal(spelled, draw.pick(samples));
}

const aliased = (draw, operand) => (draw.chance(0.1) ? { kind: 'alias', name: draw.name('@p'), operand } : operand);

function leaf(draw, scope, type) {
  if (draw.chance(0.03)) {
    const [path] = draw.pick(members(SETS.People, 'properties', 1).filter(([, other]) => other === type));
    return { kind: 'root', set: 'People', id: draw.int(1, 32), path };
  }
  const found = member(draw, scope, 'properties', (other) => other === type);
  return (
    found?.node ?? (type === 'Single' ? { kind: 'root', set: 'People', id: 1, path: 'ratio' } : constant(draw, type))
  );
}

function lambda(draw, scope, depth) {
  const found = member(draw, scope, 'many');
  if (!found) return undefined;
  const collection = found.node;
  if (draw.chance(0.15)) return { kind: 'lambda', operator: 'any', collection };
  const variable = draw.name('v');
  // Readers disagree on what a bare name means where the collection's path starts at a variable.
  const { $this, ...named } = scope;
  const inner = { ...(collection.from ? named : scope), [variable]: SETS[found.description.set] };
  const predicate = expression(draw, inner, 'Boolean', depth);
  return { kind: 'lambda', operator: draw.pick(['any', 'all']), collection, variable, predicate };
}

function count(draw, scope, depth) {
  const found = member(draw, scope, 'many');
  if (!found) return undefined;
  const { $this, ...named } = scope;
  const inner = { ...named, $this: SETS[found.description.set] };
  const filter = draw.maybe(0.4, () => expression(draw, inner, 'Boolean', depth));
  return { kind: 'count', collection: found.node, filter };
}

/** A type that the scope has a property of, so that few expressions are constant. */
export const typeIn = (draw, scope) =>
  member(draw, scope, 'properties', (type) => TYPES.includes(type))?.description ?? 'Int';

function comparison(draw, scope, depth) {
  const type = typeIn(draw, scope);
  const otherType = () => (NUMBERS.includes(type) && draw.chance(0.3) ? draw.pick(NUMBERS) : type);
  const left = expression(draw, scope, type, depth);
  if (draw.chance(0.15)) {
    const list = draw.list(1, 4, () => (draw.chance(0.2) ? NULL : constant(draw, type, true)));
    return {
      kind: 'in',
      operand: left,
      list,
      alias: draw.maybe(type === 'String' ? 0.3 : 0, () => draw.name('@list')),
    };
  }
  const value = () => aliased(draw, constant(draw, otherType(), true));
  const right = draw.chance(0.1)
    ? aliased(draw, NULL)
    : draw.oneOf(value, value, () => expression(draw, scope, otherType(), depth));
  return binary(draw.pick(COMPARISONS), ...(draw.chance(0.2) ? [right, left] : [left, right]));
}

/** The ways to make an expression of each type from smaller ones. No divisor is zero, and no quotient is rounded. */
function compounds(draw, scope, depth) {
  const of = (...types) => expression(draw, scope, draw.pick(types), depth);
  const operand = (...types) => (draw.chance(0.5) ? of(...types) : aliased(draw, constant(draw, draw.pick(types))));
  const number = (type, ...texts) => literal(type, draw.pick(texts));
  const position = () => number('Int', '0', '1', '2', '5');
  const sum =
    (type, ...others) =>
    () =>
      binary(draw.pick(['add', 'sub']), of(type), operand(type, ...others));
  const product =
    (type, ...others) =>
    () =>
      binary('mul', of(type), operand(type, ...others));
  const negation = (type) => () => ({ kind: 'negate', operand: of(type) });
  const rounding = (type) => () => call(draw.pick(['round', 'floor', 'ceiling']), of(type));
  const shift = (type) => () => binary(draw.pick(['add', 'sub']), of(type), operand('Duration'));
  const cast =
    (type, ...from) =>
    () => ({ kind: 'cast', type, operand: of(...from) });
  const compare = () => comparison(draw, scope, depth);
  const connect = () => binary(draw.pick(['and', 'or']), condition(draw, scope, depth), condition(draw, scope, depth));
  return {
    Boolean: [
      compare,
      compare,
      compare,
      connect,
      connect,
      () => ({ kind: 'not', operand: condition(draw, scope, depth) }),
      () => call(draw.pick(['contains', 'startswith', 'endswith']), of('String'), operand('String')),
      () => lambda(draw, scope, Math.max(depth, 1)),
      () =>
        draw.chance(0.3)
          ? call('matchesPattern', of('String'), literal('String', draw.pick(PATTERNS)))
          : lambda(draw, scope, depth),
    ],
    Int: [
      sum('Int'),
      product('Int'),
      negation('Int'),
      cast('Int64', 'Int'),
      () =>
        binary(draw.pick(['div', 'mod']), of('Int'), binary('add', call('length', of('String')), literal('Int', '1'))),
      () => binary(draw.pick(['div', 'mod']), of('Int'), number('Int', '2', '3', '-2', '-1')),
      () => count(draw, scope, depth),
      () => call('length', of('String')),
      () => call('indexof', of('String'), operand('String')),
      () => call(draw.pick(['year', 'month', 'day']), of('Date', 'Instant')),
      () => call(draw.pick(['hour', 'minute', 'second']), of('Time', 'Instant')),
    ],
    Decimal: [
      sum('Decimal', 'Int'),
      product('Decimal', 'Int'),
      negation('Decimal'),
      cast('Decimal', 'Int', 'Decimal'),
      rounding('Decimal'),
      () => binary('mod', of('Decimal'), number('Decimal', '2.0', '0.4', '-1.5')),
      () => binary('div', of('Decimal'), number('Decimal', '0.5', '-0.25')),
      () => binary('divby', call('length', of('String')), number('Int', '2', '4', '-5')),
      () => call('fractionalseconds', of('Time', 'Instant')),
      () => call('totalseconds', of('Duration')),
    ],
    Single: [negation('Single'), sum('Single', 'Int', 'Decimal'), product('Single', 'Int')],
    Double: [
      sum('Double', 'Int', 'Decimal', 'Single'),
      product('Double', 'Int'),
      negation('Double'),
      cast('Double', 'Int', 'Decimal'),
      () => binary('mod', of('Double'), number('Double', '2', '0.25', '-1.5')),
      rounding('Double'),
      () => binary(draw.pick(['div', 'divby']), of('Double'), number('Int', '2', '3', '-7')),
    ],
    String: [
      () => call(draw.pick(['tolower', 'toupper', 'trim']), of('String')),
      cast('String', 'Int'),
      () => call('concat', of('String'), operand('String')),
      () => call('substring', of('String'), ...draw.list(1, 2, position)),
    ],
    Date: [() => call('date', of('Instant')), shift('Date')],
    Instant: [shift('Instant')],
    Time: [() => call('time', of('Instant'))],
    Duration: [
      sum('Duration'),
      negation('Duration'),
      () => binary('sub', of('Instant'), operand('Instant')),
      () => binary('sub', of('Date'), operand('Date')),
      () => binary('mul', leaf(draw, scope, 'Duration'), number('Int', '2', '-3')),
    ],
  };
}

function choice(draw, scope, type, depth) {
  const branch = (when) => ({ when, result: expression(draw, scope, type, depth) });
  const branches = draw.list(1, 2, () => branch(condition(draw, scope, depth)));
  return { kind: 'case', branches: draw.chance(0.5) ? [...branches, branch(literal('Boolean', true))] : branches };
}

/** An integer that cannot be computed for a row whose zone is `POISON`. Only `draw.traps` asks for one. */
function trap(draw, scope) {
  const variable = draw.pick(Object.keys(scope));
  const zones = members(scope[variable], 'properties', draw.pick([0, 1, 1, 2])).filter(([path]) =>
    /\bzone$/.test(path),
  );
  if (zones.length === 0) return undefined;
  const zone = pathTo(draw.pick(zones)[0], variable === '$this' ? undefined : variable);
  const int = (value) => literal('Int', String(value));
  const poisoned = binary('div', zone, int(POISON));
  const span = binary('mul', literal('Duration', 'P99999999D'), poisoned);
  return draw.oneOf(
    () => binary(draw.pick(['div', 'mod']), int(500), binary('sub', zone, int(POISON))),
    () => call('length', call('substring', literal('String', 'abcdef'), int(0), binary('sub', int(5), zone))),
    () => call('year', binary('sub', literal('Instant', '2020-01-01T00:00:00Z'), span)),
    () => ({
      kind: 'cast',
      type: 'Int64',
      operand: binary(
        'mul',
        binary('mul', poisoned, literal('Double', '9'.repeat(300))),
        literal('Double', '9'.repeat(20)),
      ),
    }),
  );
}

function trapped(draw, scope, type, make) {
  const failing =
    draw.traps && (type === 'Int' || type === 'Boolean') ? draw.maybe(0.5, () => trap(draw, scope)) : undefined;
  if (!failing || type === 'Int') return failing ?? make();
  return binary('and', binary('ne', failing, literal('Int', '7')), make());
}

/** A well-typed expression of the type. */
export const expression = (draw, scope, type, depth) =>
  trapped(draw, scope, type, () => sound(draw, scope, type, depth));

function sound(draw, scope, type, depth) {
  if (depth <= 0 || !draw.chance(type === 'Boolean' ? 0.9 : 0.6)) return leaf(draw, scope, type);
  if (draw.chance(0.04)) return choice(draw, scope, type, depth - 1);
  return draw.oneOf(...compounds(draw, scope, depth - 1)[type]) ?? leaf(draw, scope, type);
}

export const condition = (draw, scope, depth) =>
  depth > 0
    ? expression(draw, scope, 'Boolean', depth)
    : trapped(draw, scope, 'Boolean', () => comparison(draw, scope, 0));
