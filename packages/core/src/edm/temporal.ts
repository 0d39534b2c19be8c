import { trimFraction } from './decimal.ts';

const DATE = /^(-?(?:0\d{3}|[1-9]\d{3,5}))-(\d\d)-(\d\d)$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d|60)(\.\d{1,12})?)?$/;
const INSTANT = /^([-\d]+)T([\d:.]+)(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const DURATION = /^([+-]?)P(?:(\d{1,20})D)?(?:T(?:(\d{1,20})H)?(?:(\d{1,20})M)?(?:(\d{1,20})(\.\d{1,12})?S)?)?$/i;
/** PostgreSQL keeps an interval's time as 64 bits of microseconds. */
const MAX_SECONDS = 9_223_372_036_853n;

export const MIN_INSTANT = '0001-01-01T00:00:00Z';
export const MAX_INSTANT = '9999-12-31T23:59:59.999999Z';

const pad = (value: number, width = 2): string => String(value).padStart(width, '0');
const printYear = (year: number): string => (year < 0 ? `-${pad(-year, 4)}` : pad(year, 4));

function midnight(text: string): Date | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const month = Number(match[2]) - 1;
  const day = Number(match[3]);
  const date = new Date(0);
  date.setUTCFullYear(Number(match[1]), month, day);
  return date.getUTCMonth() === month && date.getUTCDate() === day ? date : undefined;
}

const printDate = (date: Date): string =>
  `${printYear(date.getUTCFullYear())}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;

export function canonicalDate(text: string): string | undefined {
  const date = midnight(text);
  return date && printDate(date);
}

export function canonicalTime(text: string): string | undefined {
  const match = TIME.exec(text);
  return match ? `${match[1]}:${match[2]}:${trimFraction((match[3] ?? '00') + (match[4] ?? ''))}` : undefined;
}

/** The minutes by which an instant's text is ahead of UTC. */
export function offsetMinutes(text: string): number {
  const [, , , sign, hours = 0, minutes = 0] = INSTANT.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** Moves an instant to UTC. The fraction is carried as text. */
export function canonicalInstant(text: string): string | undefined {
  const [, day = '', clock = ''] = INSTANT.exec(text) ?? [];
  const date = midnight(day);
  const time = TIME.exec(clock);
  if (!date || !time) return undefined;
  date.setUTCHours(Number(time[1]), Number(time[2]) - offsetMinutes(text), Number(time[3] ?? 0));
  if (Number.isNaN(date.getTime())) return undefined;
  const seconds = trimFraction(pad(date.getUTCSeconds()) + (time[4] ?? ''));
  return `${printDate(date)}T${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${seconds}Z`;
}

/** A canonical instant as a `Date`, cut to milliseconds. */
export function instantToDate(value: string): Date {
  const [day = '', clock = ''] = value.slice(0, -1).split('T');
  const [hours, minutes, seconds, fraction = ''] = clock.split(/[:.]/);
  const date = midnight(day) ?? new Date(Number.NaN);
  date.setUTCHours(Number(hours), Number(minutes), Number(seconds), Number(fraction.padEnd(3, '0').slice(0, 3)));
  return date;
}

/** The seconds of a duration, as a decimal. */
export function durationSeconds(text: string): string | undefined {
  const match = DURATION.exec(text);
  if (!match || /[PT]$/i.test(text)) return undefined;
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0, fraction = ''] = match;
  const whole = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n + BigInt(seconds);
  if (whole > MAX_SECONDS) return undefined;
  const value = trimFraction(whole + fraction);
  return sign === '-' && value !== '0' ? `-${value}` : value;
}

export function durationFromSeconds(text: string): string {
  const [whole = '0', fraction] = trimFraction(text).replace('-', '').split('.');
  const total = BigInt(whole);
  const unit = (amount: bigint, letter: string): string => (amount > 0n ? amount + letter : '');
  const seconds = fraction ? `${total % 60n}.${fraction}S` : unit(total % 60n, 'S');
  const time = unit((total / 3600n) % 24n, 'H') + unit((total / 60n) % 60n, 'M') + seconds;
  const days = unit(total / 86_400n, 'D');
  if (!days && !time) return 'PT0S';
  return `${text.startsWith('-') ? '-' : ''}P${days}${time && `T${time}`}`;
}

/** PostgreSQL would round further digits, and so turn .NET's last instant of a day into the next day. */
export const toMicroseconds = (value: string): string => value.replace(/(?<=\.\d{6})\d+/, '');

/** OData counts years through zero. PostgreSQL has no year zero, and writes ` BC`. */
export function eraToSql(value: string): string {
  if (!value.startsWith('-') && !value.startsWith('0000')) return value;
  const end = value.indexOf('-', 1);
  return `${pad(1 - Number(value.slice(0, end)), 4)}${value.slice(end)} BC`;
}

export function eraFromSql(text: string): string {
  if (!text.endsWith(' BC')) return text;
  const end = text.indexOf('-');
  return printYear(1 - Number(text.slice(0, end))) + text.slice(end, -3);
}
