import * as fc from 'fast-check';

const { constant, constantFrom, oneof } = fc;
const some = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
const node = (kind, fields = {}) => fc.record({ kind: constantFrom(...kind.split(' ')), ...fields });
const optional = (fields) => fc.record(fields, { requiredKeys: [] });
const maybe = (value) => fc.option(value, { nil: undefined });

// Many of these names mean something to the grammar somewhere.
const identifier = constantFrom(...'A Größe not in eq and as with desc length any rollup INFO nullable'.split(' '));
const qualified = constantFrom('N.T', 'Some.Name.Space');
const text = fc.string({ unit: constantFrom(...`a '"\\/%+&#?;,()=é😀\n`), maxLength: 6 });
const literalOf = (type, ...values) =>
  node('literal', { type: constant(`Edm.${type}`), value: constantFrom(...values) });

const literal = oneof(
  node('literal', { type: constant('Edm.String'), value: text }),
  literalOf('Int32', '0', '10', '20', '-7'),
  literalOf('Int64', '1', '9007199254740993'),
  literalOf('Decimal', '2', '-0.50'),
  literalOf('Double', '1e+3', '2.5', 'INF', '-INF', 'NaN'),
  literalOf('Single', '1.5'),
  literalOf('Boolean', 'true', 'false'),
  literalOf('Date', '2024-02-29', '-0001-01-01'),
  literalOf('TimeOfDay', '10:20', '10:20:30.5'),
  literalOf('DateTimeOffset', '2024-01-01T00:00+02:00'),
  literalOf('Duration', '-PT1H'),
  literalOf('Binary', '', 'Zg=='),
  literalOf('Guid', '01234567-89ab-cdef-0123-456789abcdef', 'abcdef01-89ab-cdef-0123-456789abcdef'),
  node('null'),
  node('enum', { typeName: qualified, members: some(constantFrom('Red', '-4')) }),
  node('geo', { family: constantFrom('geography', 'geometry'), value: constant('SRID=0;Point(1 2)') }),
);

const nameSegment = node('name', { name: identifier });
const propertyPath = node('path', { segments: some(nameSegment) });
const named = (value) =>
  fc.uniqueArray(fc.record({ name: identifier, value }), { selector: (a) => a.name, maxLength: 2 });
const argumentsOf = (value) =>
  node('arguments', { args: oneof(named(value), fc.tuple(fc.record({ value: literal }))) });
const hierarchy = fc.record({
  nodes: node('path', { segments: fc.tuple(node('keyword', { keyword: constant('$root') }), nameSegment) }),
  qualifier: identifier,
  path: propertyPath,
});

/** The parser joins a first operand of the same operator to the run, so no tree has one. */
const isFlat = ({ operator, operands }) => operands[0].operator !== operator;

const trees = fc.letrec((tie) => {
  const recursive = (...choices) => oneof({ maxDepth: 4, depthIdentifier: 'tree' }, ...choices);
  const expression = tie('expression');
  const apply = some(tie('transformation'));
  const preserving = some(tie('preserving'));
  const method = constantFrom('sum', 'countdistinct', 'N.Median');
  const aggregate = {
    expression,
    method,
    from: some(fc.record({ properties: some(propertyPath), method }), 0),
  };
  const orderby = some(fc.record({ expression, descending: fc.boolean() }));
  const compute = some(fc.record({ expression, alias: identifier }));
  const nestItems = some(fc.record({ apply, alias: identifier }));
  const paging = {
    filter: expression,
    search: tie('search'),
    top: fc.nat(),
    skip: fc.nat(),
    count: fc.boolean(),
    orderby,
  };
  const lastSegment = oneof(
    node('any all', { variable: identifier, predicate: expression }),
    node('any'),
    node('count', { options: optional({ filter: expression }) }),
    node('filter', { predicate: expression }),
    node('aggregate', { aggregate: fc.record(aggregate) }),
    node('alias', { name: constant('N.Term#q') }),
    argumentsOf(expression),
  );
  const firstSegment = oneof(
    node('name', { name: qualified }),
    node('alias', { name: identifier }),
    node('keyword', { keyword: constantFrom('$it', '$this') }),
  );
  return {
    expression: recursive(
      oneof(literal, propertyPath),
      node('binary', {
        operator: constantFrom(...'eq ne gt le add sub mul divby mod has in'.split(' ')),
        left: expression,
        right: expression,
      }),
      node('logical', { operator: constantFrom('and', 'or'), operands: some(expression, 2) }).filter(isFlat),
      node('unary', { operator: constantFrom('not', 'negate'), operand: expression }),
      node('path', { segments: fc.tuple(firstSegment, lastSegment) }),
      oneof(
        node('call', { name: constantFrom('concat', 'matchespattern'), args: fc.tuple(expression, expression) }),
        node('case', { branches: some(fc.record({ when: expression, result: expression })) }),
        node('cast isof', { operand: maybe(expression), typeName: constantFrom('Edm.Int32', 'Collection(N.T)') }),
        node('list', { items: some(expression, 0) }),
        node('object', { members: named(expression) }),
      ),
    ),
    search: recursive(
      node('word', { text: constantFrom('blue', 'AND', 'OR', 'NOT', "it's", 'a,b', 'a;b', '50%+') }),
      node('phrase', { text: constantFrom('a b', ';$top=1)', 'OR') }),
      node('not', { operand: tie('search') }),
      node('and or', { operands: some(tie('search'), 2) }),
    ),
    preserving: recursive(
      oneof(node('identity'), node('skip top', { count: fc.nat() })),
      node('filter', { predicate: expression }),
      node('search', { search: tie('search') }),
      node('orderby', { items: orderby }),
      node('topcount bottomsum', { limit: expression, measure: expression }),
      node('function', { name: qualified, args: named(expression) }),
      node('ancestors descendants', {
        hierarchy,
        start: preserving,
        distance: maybe(fc.nat()),
        keepStart: fc.boolean(),
      }),
      node('traverse', { hierarchy, order: constantFrom('preorder', 'postorder'), start: preserving, orderby }),
    ),
    transformation: recursive(
      tie('preserving'),
      node('compute', { items: compute }),
      node('aggregate', { aggregates: some(fc.record({ ...aggregate, alias: identifier })) }),
      node('groupby', {
        groupings: some(
          oneof(
            node('property', { path: propertyPath }),
            node('rollup', { levels: some(propertyPath) }),
            node('rolluprecursive', { hierarchy, start: some(tie('preserving'), 0) }),
          ),
        ),
        apply: some(tie('transformation'), 0),
      }),
      node('concat', { sequences: some(apply, 2) }),
      oneof(node('nest', { items: nestItems }), node('addnested', { path: propertyPath, items: nestItems })),
      node('join outerjoin', { path: propertyPath, alias: identifier, apply: some(tie('transformation'), 0) }),
    ),
    expandItem: recursive(
      fc.record({ path: constant(['*']), options: optional({ levels: constantFrom(2, 'max') }) }),
      fc.record({ path: some(identifier), suffix: constant('$ref'), options: optional(paging) }),
      fc.record({ path: some(identifier), options: tie('options') }),
    ),
    options: optional({
      ...paging,
      compute,
      apply,
      expand: some(tie('expandItem')),
      select: some(
        oneof(
          fc.record({ path: constantFrom(['*'], ['N.*']), options: constant({}) }),
          fc.record({ path: fc.tuple(qualified), parameters: some(identifier, 0), options: constant({}) }),
          fc.record({ path: some(identifier), options: optional({ top: fc.nat() }) }),
        ),
      ),
      aliases: fc.tuple(identifier, expression).map((entry) => new Map([entry])),
    }),
  };
});

export const expressions = trees.expression;

const laterSegments = oneof(
  fc.tuple(nameSegment),
  fc.tuple(nameSegment, argumentsOf(literal)),
  fc.tuple(node('text', { text: text.map((rest) => `1${rest}`) })),
  fc.tuple(node('filter', { predicate: expressions })),
);

export const urls = fc.record({
  path: fc.tuple(nameSegment, some(laterSegments, 0)).map((segments) => segments.flat(2)),
  options: trees.options,
  custom: some(
    fc.tuple(
      text.map((rest) => `x${rest}`),
      text,
    ),
    0,
  ),
});
