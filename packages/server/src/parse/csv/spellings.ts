/** Turns the ways in which spreadsheets spell values into OData's. What can be read in two ways is refused. */

/** A value, or the end of a sentence that says why the text has none. */
export type Reading<Value = string> = { readonly value: Value } | { readonly fault: string };

export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy';

const NUMBER = /^([+-]?)(?=[.,]?\d)(\d*)(?:([.,])(\d+))?(?:e([+-]?\d{1,3}))?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’ \xa0\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;
/** `1,234` and `1.234` are a thousand and more in one country, and little over one in another. */
const MAYBE_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:(?:T|,? +)(.+))?$/i;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?:,? +(.+))?$/;
const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])m)?(?: ?(Z|UTC|[+-]\d\d(?::?\d\d)?))?$/i;
const BOOLEANS = new Map(Object.entries({ true: true, yes: true, 1: true, false: false, no: false, 0: false }));

/** A spreadsheet runs a cell that starts with one of these, or with its full-width form, even after white space. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/u;

/** Puts an apostrophe before a formula, and one more before text that looks guarded already, so that it can be undone. */
export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
export const unguardFormula = (text: string): string => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);

export const isSpreadsheetError = (text: string): boolean =>
  /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!)$/.test(text);

export function readBoolean(text: string): Reading<boolean> {
  const value = BOOLEANS.get(text.toLowerCase());
  return value === undefined ? { fault: 'is neither true nor false' } : { value };
}

/** The decimal mark that a number proves, if it can be read in only one way. */
export function provenMark(text: string): DecimalMark | undefined {
  const mark = MAYBE_GROUPED.test(text) ? undefined : (NUMBER.exec(text) ?? GROUPED.exec(text))?.[3];
  return mark === '.' || mark === ',' ? mark : undefined;
}

/** Whether a number has both marks, as `1,234.5` does, and so proves that its file separates thousands. */
export const provesGrouping = (text: string): boolean => text.includes(',') && text.includes('.') && GROUPED.test(text);

/**
 * Reads digits as text, so that none is lost, and equal numbers give equal text. A lone `1,234` is taken for thousands
 * only with `grouping`, and not just because the other mark is found elsewhere in the file.
 */
export function readNumber(given: string, fileMark: DecimalMark | undefined, grouping = false): Reading {
  if (/^[1-9]\d*$/.test(given)) return { value: given };
  const [, grouped, by = ''] = (grouping || !MAYBE_GROUPED.test(given) ? GROUPED.exec(given) : null) ?? [];
  const text = grouped && by !== fileMark ? given.replaceAll(by, '') : given;
  const [, sign, before, mark, after = '', exponent = '0'] = NUMBER.exec(text.replace(/^−/, '-')) ?? [];
  if (before === undefined) return { fault: 'is not a number; write digits, without units' };
  if (mark !== undefined && mark !== fileMark) {
    return fileMark === undefined
      ? { fault: `is ambiguous, as "${mark}" may separate thousands or decimals; remove it, or add a decimal place` }
      : { fault: `has "${mark}" where this file's decimal mark is "${fileMark}"; leave out thousands separators` };
  }
  const point = before.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (before + after).padEnd(point, '0');
  const magnitude = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
  const fraction = trimZeros(digits.slice(Math.max(point, 0)));
  const whole = sign === '-' && (magnitude !== '0' || fraction !== '') ? `-${magnitude}` : magnitude;
  return { value: fraction ? `${whole}.${fraction}` : whole };
}

function trimZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** The order of day and month that a date proves, as `31/12/2024` does. */
export function provenOrder(text: string): DateOrder | undefined {
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  if (Number(first) > 12 === Number(second) > 12) return undefined;
  return Number(first) > 12 ? 'dmy' : 'mdy';
}

const twoDigits = (number: string | number): string => String(number).padStart(2, '0');

/** A time of day, and its offset if it has one. Undefined where the text is no time. */
export function readClock(text: string): { time: string; offset: string | undefined } | undefined {
  const [, hours, minutes, seconds = '00', fraction, half, zone] = CLOCK.exec(text) ?? [];
  if (hours === undefined || (half && (Number(hours) < 1 || Number(hours) > 12))) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
  const offset = zone && (/^[zu]/i.test(zone) ? 'Z' : `${zone.slice(0, 3)}:${zone.slice(3).replace(':', '') || '00'}`);
  return { time: `${twoDigits(hour)}:${minutes}:${seconds}${fraction ? `.${fraction}` : ''}`, offset };
}

/** A date, with or without a time, in the form of an instant. A time without an offset is of UTC. Ranges are not checked. */
export function readInstant(text: string, order: DateOrder | undefined): Reading {
  const unreadable = { fault: 'is not a date like 2024-12-31 or 2024-12-31T09:30:00Z' };
  const yearFirst = YEAR_FIRST.exec(text);
  const [, first, , second = '', third = '', rest] = yearFirst ?? YEAR_LAST.exec(text) ?? [];
  const clock = readClock(rest ?? '00:00');
  if (first === undefined || !clock) return unreadable;
  let parts = [first, second, third];
  if (!yearFirst) {
    if (third.length === 2) return { fault: 'is ambiguous, as its year has two digits; write it like 2024-12-31' };
    if (!order && Number(first) !== Number(second))
      return { fault: 'is ambiguous, as the day or the month may come first; write it like 2024-12-31' };
    if ((provenOrder(text) ?? order) !== order)
      return {
        fault: `has the ${order === 'dmy' ? 'month' : 'day'} first, unlike this file; write it like 2024-12-31`,
      };
    parts = order === 'dmy' ? [third, second, first] : [third, first, second];
  }
  return { value: `${parts.map(twoDigits).join('-')}T${clock.time}${clock.offset ?? 'Z'}` };
}
