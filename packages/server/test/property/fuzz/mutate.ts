const FRAGMENTS = [
  ...['(', ')', ',', ';', '/', "'", '"', '=', '&', ':', '.', '*', '@', '$', '-', ' ', '[', ']', '{', '}', '\\', '?'],
  ...['%', '%00', '%2F', '%27', '%FF', '%ED%A0%80', '%0A', '%23', '😀', '__proto__', 'constructor', 'toString'],
  ...['null', '0', '-1', '1e999', '99999999999999999999', '2147483648', 'a'.repeat(300), '('.repeat(200)],
];

const tokensOf = (text) => text.match(/\r\n|[\w$@.]+|./gsu) ?? [''];

/** The text with a few tokens dropped, repeated or replaced, by odd fragments or by parts of other examples. */
export function mutateText(draw, text, examples) {
  const tokens = tokensOf(text);
  const borrowed = (length) => {
    const other = tokensOf(draw.pick(examples));
    const start = draw.int(0, other.length - 1);
    return other.slice(start, start + length).join('');
  };
  const word = () => draw.pick(tokensOf(draw.pick(examples)).filter((token) => /\w/.test(token)));
  for (let edits = draw.pick([1, 1, 1, 2, 3]); edits > 0; edits--) {
    const index = draw.int(0, tokens.length - 1);
    const token = tokens[index];
    tokens[index] = draw.oneOf(
      () => '',
      () => token + token,
      () => draw.pick(FRAGMENTS),
      () => token + draw.pick(FRAGMENTS),
      () => borrowed(draw.int(1, 8)),
      /\w/.test(token) && word,
      /\w/.test(token) && word,
    );
  }
  return tokens.join('');
}

const ODD_VALUES = [
  ...[null, true, 0, -1, 1.5, 32768, 2 ** 31, '', ' ', 'a', '1', '\u0000', '\ud800', 'x'.repeat(300), 'NaN', '-INF'],
  ...['1e999', '1e-999', '9223372036854775808', '0000-00-00', '0000-01-01', '2021-02-30', '-0001-01-01T00:00:00Z'],
  ...['99999-12-31T23:59:60Z', '24:00:00', 'P999999999999D', 'P1Y', 'view,buy', 'gold', '#S.Book', '#S.Buyer', '*'],
  ...['Items(1)', 'Items(99)', "Buyers('a')", 'Orders(1)/buyer', 'Orders', '$1', '$metadata', 'Shop', '../', '?', '??'],
  ...[[], [null], [[]], [{}], ['a', 1], {}, { '@id': 'Items(2)' }, { id: 1 }, { $gt: '' }, { 'a\u0000': 1 }],
  ...['1e999', '1e39', '1e-400', '123456789012345678901234567890', '-0'].map((text) => JSON.rawJSON(text)),
  JSON.parse('{"__proto__":{"polluted":true}}'),
  { constructor: { prototype: { polluted: true } } },
];

const ODD_NAMES = [
  ...['__proto__', 'constructor', 'toString', 'toJSON', 'length', '', '@', 'a.b', '@id', '@odata.id', '@odata.type'],
  ...['@odata.etag', '@removed', '@odata.context', '@Core.ContentID', 'value'],
];
const SUFFIXES = ['@odata.bind', '@delta', '@odata.type', '@'];

const isContainer = (value) => value !== null && typeof value === 'object' && !JSON.isRawJSON(value);
const membersOf = (value) =>
  isContainer(value) ? Object.entries(value).flatMap((entry) => [entry, ...membersOf(entry[1])]) : [];

/** The JSON value with one member at some depth dropped, added, renamed or given another value. */
export function mutateJson(draw, value, examples) {
  const borrowed = () => draw.pick(membersOf(examples));
  const odd = () => (draw.chance(0.7) ? draw.pick(ODD_VALUES) : borrowed()[1]);
  if (!isContainer(value) || draw.chance(0.03)) return odd();
  const entries = Object.entries(value);
  const index = draw.int(0, Math.max(0, entries.length - 1));
  const [name, member] = entries[index] ?? borrowed();
  const descend = () => [[name, mutateJson(draw, member, examples)]];
  const keeping = (added) => () => [[name, member], added()];
  const replacement = draw.oneOf(
    () => [],
    descend,
    descend,
    descend,
    keeping(borrowed),
    keeping(() => [name, member]),
    keeping(() => [draw.pick(ODD_NAMES), odd()]),
    () => [[name.split('@')[0] + draw.pick(SUFFIXES), member]],
  );
  const changed = entries.toSpliced(index, 1, ...replacement);
  return Array.isArray(value) ? changed.map(([, item]) => item) : Object.fromEntries(changed);
}
