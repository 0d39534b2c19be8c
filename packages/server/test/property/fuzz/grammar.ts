/** Makes URLs that follow the grammar and use the shop's names, with no regard for types. */
const MEMBERS = {
  Buyers: [
    ...['code', 'name', 'home', 'home/city', 'office', 'office/floor', 'stops', 'labels', 'tier', 'rights', 'extra'],
    ...['extra/n', 'token', 'photo', 'sponsor', 'sponsor/home', 'sponsor/labels', 'sponsored', 'orders', 'wishes'],
    ...['wishes/S.Book', 'orders/placed', 'stops/floor', 'sponsor/tier'],
  ],
  Items: ['id', 'name', 'price', 'weight', 'ratio', 'mark', 'S.Book', 'S.Book/pages', 'S.Book/printed'],
  Orders: ['id', 'version', 'placed', 'slot', 'wait', 'paid', 'buyer', 'buyer/extra', 'lines', 'lines/quantity'],
  Lines: ['orderId', 'quantity', 'order', 'order/wait', 'item', 'item/weight', 'item/S.Book/printed', 'order/lines'],
  "Buyers('a')/stops": ['city', 'floor', '$this'],
  "Buyers('a')/labels": ['$this', '$it'],
};
const COLLECTIONS = {
  stops: "Buyers('a')/stops",
  labels: "Buyers('a')/labels",
  sponsored: 'Buyers',
  orders: 'Orders',
  wishes: 'Items',
  lines: 'Lines',
};
const TARGETS = { ...COLLECTIONS, sponsor: 'Buyers', buyer: 'Buyers', order: 'Orders', item: 'Items' };

const LITERALS = [
  ...['1', '0', '-1', 'null', 'true', "''", "'a'", "'%00'", "'gold'", "'('", "'a{99999}'", '0.0', '1.5', '2147483648'],
  ...['-9223372036854775808', '9'.repeat(40), '1e308', '1e-320', '1e99999', 'INF', 'NaN', '0000-01-01', '9999-12-31'],
  ...['-9999-01-01', '2020-01-01T00:00:00Z', '999999-01-01T00:00:00-23:59', '23:59:59.999999999999', "duration'P1D'"],
  ...["duration'P99999999999D'", '01234567-89ab-cdef-0123-456789abcdef', "binary'AQID'", "S.Rights'view,buy'"],
  ...[
    "S.Rights'99'",
    '[]',
    '[1,"a"]',
    '["x"]',
    '[null]',
    '{"city":"Oslo"}',
    "geography'SRID=0;Point(1 2)'",
    '@p',
    '@q',
  ],
  ...['$it', '$this', '$root/Shop', '$root/Shop/name', '$root/Items(1)', '$root/Items', 'now()', 'maxdatetime()'],
  ...['mindatetime()', 'x', 'y'],
];
const NUMBERS = LITERALS.filter((text) => /^(-?[\d.]+(e-?\d+)?|INF|NaN|null)$/.test(text));
const MOMENTS = LITERALS.filter((text) => /^-?\d+-\d\d-|^\d\d:|^duration|^\w+\(\)$|^null/.test(text));
const TEXTS = LITERALS.filter((text) => /^('|\[|S\.|null)/.test(text));
const KINDRED = {
  Buyers: [[...TEXTS, 'name', 'tier', 'rights', 'labels', 'extra', 'extra/n', 'token', 'home', 'office', 'sponsor']],
  Items: [[...NUMBERS, 'id', 'price', 'weight', 'weight', 'ratio', 'ratio', 'S.Book/pages']],
  Orders: [
    [...MOMENTS, 'placed', 'placed', 'slot', 'wait', 'wait'],
    [...NUMBERS, 'wait', 'wait', 'wait', 'id'],
  ],
};
const OPERATORS = 'eq ne gt ge lt le and or add sub mul div divby mod has in'.split(' ');
const UNARY_FUNCTIONS = [
  ...['length', 'tolower', 'trim', 'year', 'hour', 'second', 'fractionalseconds', 'totalseconds', 'date', 'time'],
  ...['totaloffsetminutes', 'round', 'floor', 'ceiling'],
];
const BINARY_FUNCTIONS = 'concat contains endswith indexof substring matchesPattern hassubset hassubsequence'.split(
  ' ',
);
const TYPES = [
  ...'String Int16 Int32 Int64 Byte Decimal Single Double Boolean Date DateTimeOffset TimeOfDay Duration Guid Binary Untyped'
    .split(' ')
    .map((name) => `Edm.${name}`),
  ...['S.Book', 'S.Place', 'S.Rights', 'Collection(Edm.String)'],
];
const METHODS = ['sum', 'min', 'max', 'average', 'countdistinct'];
const COUNTS = ['1', '2', '0', '9223372036854775807', '9'.repeat(30)];

const member = (draw, set) => draw.pick(draw.chance(0.06) ? ['x', 'y'] : MEMBERS[set]);

function expression(draw, set, depth) {
  if (depth === 0) return draw.chance(0.6) ? member(draw, set) : draw.pick(LITERALS);
  // Operands of one kind get past the type checks more often, and so reach the database with their extreme values.
  const kindred = draw.maybe(0.5, () => draw.pick(KINDRED[set] ?? [MEMBERS[set]]));
  const operand = () => (kindred ? draw.pick(kindred) : expression(draw, set, draw.int(0, depth - 1)));
  const binary = () => `(${operand()} ${draw.pick(OPERATORS)} ${operand()})`;
  const lambda = (path) => {
    const inner = `v/${member(draw, TARGETS[path] ?? set)}`.replace(/\/\$\w+/, '');
    return `${path}/${draw.pick(['any', 'all'])}(v:${inner} ${draw.pick(OPERATORS)} ${operand()})`;
  };
  return draw.oneOf(
    binary,
    binary,
    binary,
    () => `${draw.pick(['not ', '-'])}(${operand()})`,
    () => `(${operand()} in (${draw.list(1, 2, () => draw.pick(LITERALS))}))`,
    () => `${draw.pick(UNARY_FUNCTIONS)}(${operand()})`,
    () => `${draw.pick(BINARY_FUNCTIONS)}(${operand()},${operand()})`,
    () => `substring(name,${operand()},${operand()})`,
    () => `${draw.pick(['cast', 'cast', 'isof'])}(${operand()},${draw.pick(TYPES)})`,
    () => `case(${operand()} ne null:${operand()},true:${operand()})`,
    () => lambda(member(draw, set)),
    () => `${member(draw, set)}/$count`,
  );
}

function transformation(draw, set, depth) {
  const value = () => expression(draw, set, draw.int(0, 1));
  const path = () => member(draw, set);
  const alias = () => draw.pick(['x', 'x', 'y', 'y', 'name', '__proto__']);
  const nested = () => draw.list(1, 2, () => transformation(draw, set, depth - 1)).join('/');
  const from = () => (draw.chance(0.2) ? ` from ${path()} with ${draw.pick(METHODS)}` : '');
  const limit = () => draw.pick(draw.chance(0.7) ? COUNTS : LITERALS);
  return draw.oneOf(
    () => 'identity',
    () => `aggregate(${value()} with ${draw.pick(METHODS)}${from()} as ${alias()})`,
    () => `aggregate($count as ${alias()})`,
    () => `groupby((${draw.list(1, 2, path)}))`,
    () => `filter(${value()} ne null)`,
    () => `compute(${value()} as ${alias()})`,
    () => `orderby(${value()} desc)`,
    () => `${draw.pick(['top', 'skip'])}(${draw.pick(COUNTS)})`,
    () => `${draw.pick(['topcount', 'bottomsum', 'toppercent'])}(${limit()},${value()})`,
    () => 'search(a)',
    depth > 0 && (() => `groupby((${draw.chance(0.3) ? `rollup(${path()},${path()})` : path()}),${nested()})`),
    depth > 0 && (() => `concat(${nested()},${nested()})`),
    depth > 0 && (() => `ancestors($root/Buyers,Chain,${path()},${nested()})`),
  );
}

function options(draw, set, depth) {
  const value = () => expression(draw, set, draw.int(0, 2));
  const item = () => {
    const path = member(draw, set);
    const nested = depth > 0 && draw.chance(0.6) ? options(draw, TARGETS[path] ?? set, depth - 1) : [];
    return path + draw.pick(['', '', '', '', '/$ref', '/$count']) + (nested.length ? `(${nested.join(';')})` : '');
  };
  const apply = () => draw.list(1, 3, () => transformation(draw, set, 1)).join('/');
  const makers = {
    $filter: () => (draw.chance(0.5) ? `${value()} ne null` : expression(draw, set, 1)),
    $orderby: value,
    $compute: () => `${value()} as x`,
    $apply: apply,
    $select: item,
    $expand: item,
    [draw.pick(['$top', '$skip', '$levels'])]: () => draw.pick(COUNTS),
    [draw.pick(['$search', '$count'])]: () => 'true',
  };
  const weighted = [...Object.keys(makers), '$filter', '$compute', '$compute', '$apply', '$apply'];
  return draw.distinct(1, draw.pick([1, 1, 2, 3]), weighted).map((name) => `${name}=${makers[name]()}`);
}

export function illTypedUrl(draw) {
  const set = draw.pick(['Buyers', 'Items', 'Orders', ...Object.keys(MEMBERS)]);
  const suffix = draw.oneOf(
    ...Array(8).fill(() => ''),
    () => draw.pick(['/$count', '/$ref']),
    () => `(${draw.pick(draw.chance(0.5) ? ['1', "'a'"] : LITERALS)})/${member(draw, set)}`,
  );
  const query = options(draw, set, 2).join('&');
  const alias = query.includes('@p') ? `&@p=${expression(draw, set, 1)}` : '';
  const format = draw.chance(0.1) ? `&$format=${draw.pick(['csv', 'atom', 'xml'])}` : '';
  return `${set}${suffix}?${query}${alias}${format}`;
}
