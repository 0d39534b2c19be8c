const NUMBER = /^([+-]?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,4}))?$/i;
const MAX_DIGITS = 2000;

/** Rewrites a number without exponent, plus sign or needless zeros. No digit passes through `number`. */
export function canonicalDecimal(text: string): string | undefined {
  const match = text.length <= MAX_DIGITS ? NUMBER.exec(text) : null;
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const point = whole.length + Number(exponent);
  if (Math.abs(point) > MAX_DIGITS) return undefined;
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const split = Math.max(point, 0);
  const before = digits.slice(0, split).replace(/^0+/, '') || '0';
  const value = trimFraction(`${before}.${digits.slice(split)}`);
  return sign === '-' && value !== '0' ? `-${value}` : value;
}

/** Drops the zeros that end a fraction, and then a bare point. */
export function trimFraction(text: string): string {
  if (!text.includes('.')) return text;
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}

/** The digits before and after the point of a canonical decimal. A lone zero before the point is no digit. */
export function countDigits(value: string): { whole: number; fraction: number } {
  const [whole = '', fraction = ''] = value.replace('-', '').split('.');
  return { whole: whole === '0' ? 0 : whole.length, fraction: fraction.length };
}

export function canonicalInteger(text: string, bits: number): string | undefined {
  if ((bits === 16 ? /^[1-9]\d{0,3}$/ : /^[1-9]\d{0,8}$/).test(text)) return text;
  const value = canonicalDecimal(text);
  if (value === undefined || value.includes('.')) return undefined;
  const integer = BigInt(value);
  return BigInt.asIntN(bits, integer) === integer ? value : undefined;
}

/** `round` narrows a number to the type's width. A finite value must not become infinite or zero by it. */
export function canonicalFloat(text: string, round: (value: number) => number): string | undefined {
  if (text === 'INF' || text === '-INF' || text === 'NaN') return text;
  const exact = canonicalDecimal(text);
  if (exact === undefined) return undefined;
  const narrowed = round(Number(exact));
  return Number.isFinite(narrowed) && (narrowed !== 0 || exact === '0') ? String(Number(exact)) : undefined;
}
