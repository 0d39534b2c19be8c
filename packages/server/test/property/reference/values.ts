/**
 * The reference evaluator's values. Strings, Booleans and null are JavaScript's. The rest are `{ type, n }`, where `n`
 * is a float for Single and Double, a bigint in fixed point for Int and Decimal, and else a bigint of microseconds.
 */
const DIGITS = 60;
export const ONE = 10n ** BigInt(DIGITS);
export const SECOND = 1_000_000n;
export const DAY = 86_400n * SECOND;

function fixedPoint(text, digits) {
  const [, sign, whole, fraction = '', exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text);
  return (BigInt(sign + whole + fraction) * 10n ** BigInt(digits + Number(exponent))) / 10n ** BigInt(fraction.length);
}

function instant(text) {
  const [, sign, year, rest, fraction = '', zone] = /^(-?)(\d+)([^.]+?)(\.\d+)?(Z|[+-]\d\d:\d\d)$/.exec(text);
  return (
    BigInt(Date.parse((sign || '+') + year.padStart(6, '0') + rest + zone)) * 1000n + fixedPoint(`0${fraction}`, 6)
  );
}

function duration(text) {
  const [, sign, ...parts] = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/.exec(text);
  const [days, hours, minutes, seconds] = parts.map((part) => fixedPoint(part ?? '0', 6));
  return (sign ? -1n : 1n) * (((days * 24n + hours) * 60n + minutes) * 60n + seconds);
}

const READERS = {
  Int: (text) => fixedPoint(text, DIGITS),
  Decimal: (text) => fixedPoint(text, DIGITS),
  Single: (text) => Math.fround(Number(text)),
  Double: Number,
  Date: (text) => instant(`${text}T00:00:00Z`),
  Instant: instant,
  Time: (text) => instant(`1970-01-01T${text}Z`),
  Duration: duration,
};

export const readValue = (type, text) =>
  text === null || !READERS[type] ? text : { type, n: READERS[type](String(text)) };

export const integer = (number) => ({ type: 'Int', n: BigInt(number) * ONE });
export const isFloat = ({ type }) => type === 'Single' || type === 'Double';
export const isNumber = (value) => isFloat(value) || value.type === 'Int' || value.type === 'Decimal';
export const toNumber = (value) => (isFloat(value) ? value.n : Number(`${value.n}e-${DIGITS}`));

/** URL conventions 5.1.1.18: both numbers take the first of these types that either has. */
export function promote(left, right) {
  const type = ['Double', 'Single', 'Decimal', 'Int'].find((name) => left.type === name || right.type === name);
  return [left, right].map((value) => ({ type, n: isFloat({ type }) ? toNumber(value) : value.n }));
}

/** A total order: null first, and strings by code point, which is the order of their UTF-8 bytes. */
export function compare(left, right) {
  if (left === null || right === null) return Number(right === null) - Number(left === null);
  if (typeof left === 'string') return Buffer.compare(Buffer.from(left), Buffer.from(right));
  if (typeof left === 'boolean') return Number(left) - Number(right);
  const [a, b] = isNumber(left) ? promote(left, right) : [left, right];
  return Number(a.n > b.n) - Number(a.n < b.n);
}

/** The service calculates with Singles in double precision. It rounds them where they are compared or chosen. */
export const narrowed = (value) => (value?.type === 'Single' ? { ...value, n: Math.fround(value.n) } : value);

export function compareOperands(left, right) {
  if (!left?.type || !right || !isNumber(left)) return compare(left, right);
  return compare(...promote(left, right).map(narrowed));
}

export function show(value) {
  if (value?.n === undefined) return JSON.stringify(value, (_, item) => (item?.n === undefined ? item : show(item)));
  return `${value.type} ${isNumber(value) ? toNumber(value) : `${value.n} µs`}`;
}
