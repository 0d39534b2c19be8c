import type { TypeUse } from '../model/model.ts';
import { propertyOf, type Schema, type Shape } from '../model/schema.ts';
import { literal } from '../values/literal.ts';
import { SCALARS } from '../values/scalars.ts';

/** How tightly an expression binds. An operand is bracketed unless it binds more tightly than its operator. */
const BINDING = { or: 1, and: 2, comparison: 3, arithmetic: 4, atom: 5 } as const;

/** What the expressions of one callback share. */
interface Scope {
  readonly schema: Schema;
  readonly root: Shape | undefined;
  lambdas: number;
}

/** An aggregate without its alias. `type` is how its result is held. */
export class Aggregation {
  readonly text: string;
  readonly type: string;

  constructor(text: string, type: string) {
    this.text = text;
    this.type = type;
  }
}

export class Expression {
  readonly scope: Scope;
  readonly text: string;
  readonly type: string;
  readonly binding: number;

  constructor(scope: Scope, text: string, type = 'Edm.Boolean', binding: number = BINDING.atom) {
    this.scope = scope;
    this.text = text;
    this.type = type;
    this.binding = binding;
  }

  within(binding: number): string {
    return this.binding > binding ? this.text : `(${this.text})`;
  }
}

const held = (type: string): string | undefined => SCALARS.get(type)?.held;

function operand({ scope }: Expression, value: unknown, type: string, binding = 0): string {
  return value instanceof Expression ? value.within(binding) : literal(scope.schema, type, value);
}

type Operator = (self: Expression, ...args: unknown[]) => unknown;

const comparison =
  (name: string) =>
  (self: Expression, other: unknown): Expression => {
    const text = `${self.within(BINDING.comparison)} ${name} ${operand(self, other, self.type, BINDING.comparison)}`;
    return new Expression(self.scope, text, 'Edm.Boolean', BINDING.comparison);
  };

const arithmetic =
  (name: string): Operator =>
  (self, other) => {
    const instant = self.type === 'Edm.DateTimeOffset';
    const right = operand(self, other, instant ? 'Edm.Duration' : self.type, BINDING.arithmetic);
    const mixed = !instant && other instanceof Expression && held(other.type) !== held(self.type);
    const text = `${self.within(BINDING.arithmetic)} ${name} ${right}`;
    return new Expression(self.scope, text, mixed ? 'Edm.Decimal' : self.type, BINDING.arithmetic);
  };

/** Without `result`, the function keeps the type of its first argument. */
const call =
  (name: string, result?: string, parameter = 'Edm.String'): Operator =>
  (self, ...args) => {
    const given = args.filter((value, i) => i === 0 || value !== undefined);
    const texts = [self.text, ...given.map((value) => operand(self, value, parameter))];
    return new Expression(self.scope, `${name}(${texts.join(',')})`, result ?? self.type);
  };

const aggregation =
  (method: string, result = (type: string) => type): Operator =>
  (self) =>
    new Aggregation(`${self.text} with ${method}`, result(self.type));

const lambda =
  (name: 'any' | 'all'): Operator =>
  ({ scope, text, type }, build) => {
    let variable: string;
    do variable = `x${++scope.lambdas}`;
    while (scope.root?.members.has(variable));
    const condition = typeof build === 'function' ? asCondition(build(field(scope, variable, { type }))) : undefined;
    if (condition) return new Expression(scope, `${text}/${name}(${variable}:${condition.text})`);
    return new Expression(scope, name === 'any' ? `${text}/any()` : 'true');
  };

/** The `in` operator came with 4.01. */
function isIn(self: Expression, values: unknown): Expression {
  if (!Array.isArray(values)) throw new TypeError('in() takes an array.');
  if (values.length < 2 || self.scope.schema.model.version === '4.0') {
    return (
      join(
        'or',
        values.map((value) => comparison('eq')(self, value)),
      ) ?? new Expression(self.scope, 'false')
    );
  }
  const list = values.map((value) => operand(self, value, self.type));
  return new Expression(
    self.scope,
    `${self.within(BINDING.arithmetic)} in (${list.join(',')})`,
    'Edm.Boolean',
    BINDING.comparison,
  );
}

const named = (names: string, make: (name: string) => Operator): [string, Operator][] =>
  names.split(' ').map((name) => [name, make(name.toLowerCase())]);

const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ...named('eq ne gt ge lt le has', comparison),
  ...named('add sub mul div mod', arithmetic),
  ...named('contains startsWith endsWith', (name) => call(name, 'Edm.Boolean')),
  ...named('length indexOf year month day hour minute second', (name) => call(name, 'Edm.Int32')),
  ...named('concat toLower toUpper trim round floor ceiling', call),
  ...named('sum min max', aggregation),
  ['matchesPattern', call('matchesPattern', 'Edm.Boolean')],
  ['substring', call('substring', 'Edm.String', 'Edm.Int32')],
  ['date', call('date', 'Edm.Date')],
  ['time', call('time', 'Edm.TimeOfDay')],
  ['average', aggregation('average', (type) => (held(type) === 'bigint' ? 'Edm.Decimal' : type))],
  ['countDistinct', aggregation('countdistinct', () => 'Edm.Int32')],
  ['in', isIn],
  ['any', lambda('any')],
  ['all', lambda('all')],
  ['count', ({ scope, text }) => new Expression(scope, `${text}/$count`, 'Edm.Int32')],
]);

// The interfaces in types/fields.ts say which of these each type offers.
for (const [name, operator] of OPERATORS) {
  Object.defineProperty(Expression.prototype, name, {
    value(this: Expression, ...args: unknown[]) {
      return operator(this, ...args);
    },
  });
}

function field(scope: Scope, path: string, { type, collection }: TypeUse): unknown {
  const shape = collection ? undefined : scope.schema.shape(type);
  return shape ? structure(scope, path, shape) : new Expression(scope, path, type);
}

/** `path` is empty for the row itself. */
function structure(scope: Scope, path: string, shape: Shape | undefined): unknown {
  const below = (segment: string): string => (path ? `${path}/${segment}` : segment);
  const derived = (type: string): Shape => scope.schema.derived(shape?.name ?? '', type);
  const operators = new Map<string, (type: string) => unknown>([
    ['$isNull', () => comparison('eq')(new Expression(scope, path || '$it'), null)],
    ['$isOf', (type) => new Expression(scope, `isof(${path && `${path},`}${derived(type).name})`)],
    ['$as', (type) => structure(scope, below(type), derived(type))],
    ['$count', () => new Aggregation(below('$count'), 'Edm.Int32')],
  ]);
  const get = (_: object, name: string | symbol): unknown => {
    if (typeof name === 'symbol') return undefined;
    return operators.get(name) ?? field(scope, below(name), propertyOf(shape, name));
  };
  return new Proxy({}, { get });
}

/** The argument of a query's callbacks. */
export function fieldsOf(schema: Schema, root: Shape | undefined): unknown {
  return structure({ schema, root, lambdas: 0 }, '', root);
}

export function asCondition(value: unknown): Expression | undefined {
  if (value instanceof Expression) return value;
  if (value === undefined || value === null || value === false || value === '') return undefined;
  throw new TypeError('A condition must be built from the fields, as in row.Name.eq("x").');
}

export function join(operator: 'and' | 'or', conditions: readonly unknown[]): Expression | undefined {
  const present = conditions.flatMap((each) => asCondition(each) ?? []);
  const [first, second] = present;
  if (!first || !second) return first;
  const binding = BINDING[operator];
  const text = present.map((each) => each.within(binding - 1)).join(` ${operator} `);
  return new Expression(first.scope, text, 'Edm.Boolean', binding);
}

export function negate(condition: unknown): Expression | undefined {
  const inner = asCondition(condition);
  return inner && new Expression(inner.scope, `not (${inner.text})`, 'Edm.Boolean', BINDING.comparison);
}
