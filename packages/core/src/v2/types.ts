import { binaryToHex } from '../edm/binary.ts';
import type { ScalarType } from '../edm/scalar-type.ts';
import { canonicalInstant, durationSeconds, instantToDate } from '../edm/temporal.ts';

/** How OData 2 spells the values of a type. */
export interface V2Type {
  /** The type that `$metadata` declares. */
  readonly name: string;
  /** A canonical value as XML and `$value` have it. */
  text(value: string): string;
  /** A canonical value as verbose JSON. */
  json(value: string): string;
  /** A canonical value as a URL literal, before percent-encoding. */
  literal(value: string): string;
  /** What a client sent, as OData 4 spells it. Text that is no value is left as it is, to be refused by its type. */
  read(text: string): string;
}

const same = (text: string): string => text;
const trimmed = (text: string): string => text.trim();
const pad = (value: number): string => String(value).padStart(2, '0');

function quoted(name: string, prefix: string, text = same, read = trimmed): V2Type {
  return {
    name: `Edm.${name}`,
    text,
    read,
    json: (value) => JSON.stringify(text(value)),
    literal: (value) => `${prefix}'${text(value).replaceAll("'", "''")}'`,
  };
}

/** JSON has no `NaN` or `INF`, and JavaScript would round a wide number. */
function bare(name: string, suffix = '', wide = false): V2Type {
  return {
    name: `Edm.${name}`,
    text: same,
    read: trimmed,
    json: (value) => (wide || /[NF]$/.test(value) ? `"${value}"` : value),
    literal: (value) => (/[NF]$/.test(value) ? value : value + suffix),
  };
}

function toBase64(value: string): string {
  const digits = value.replaceAll('-', '+').replaceAll('_', '/');
  return digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
}

const JSON_DATE = /^\/Date\((-?\d{1,16})(?:([+-]\d{1,4}))?\)\/$/;
const ZONED = /(?:Z|[+-]\d\d:\d\d)$/i;
const MIDNIGHT = /^(.+)T00:00(?::00(?:\.0+)?)?(?:Z|[+-]\d\d:\d\d)$/i;

/** `/Date(…)/` counts the milliseconds of the clock, which an offset in minutes may follow. Without one it is UTC. */
function withZone(given: string): string {
  const text = given.trim();
  const [, ticks, offset = '0'] = JSON_DATE.exec(text) ?? [];
  if (ticks === undefined) return ZONED.test(text) || !/T/i.test(text) ? text : `${text}Z`;
  const clock = new Date(Number(ticks));
  if (Number.isNaN(clock.getTime())) return text;
  const minutes = Math.abs(Number(offset));
  const zone = minutes === 0 ? 'Z' : `${offset[0]}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
  return clock
    .toISOString()
    .replace(/^(?:\+|(-))0{0,2}/, '$1')
    .replace('Z', zone);
}

function dateTime(toInstant: (value: string) => string, read: (text: string) => string): V2Type {
  const text = (value: string): string => toInstant(value).slice(0, -1);
  return {
    ...quoted('DateTime', 'datetime', text, read),
    json(value) {
      const ticks = instantToDate(toInstant(value)).getTime();
      // PostgreSQL's last years lie beyond JavaScript's.
      return Number.isNaN(ticks) ? `"${text(value)}"` : `"\\/Date(${ticks})\\/"`;
    },
  };
}

/** An instant as verbose JSON shows it. */
export const toMilliseconds = (value: string): string =>
  canonicalInstant(value.replace(/(?<=\.\d{3})\d+/, '')) ?? value;

/** The time of day that lies a duration after midnight. */
export function timeAfterMidnight(duration: string): string | undefined {
  const [, whole, fraction = ''] = /^(\d+)(\.\d+)?$/.exec(durationSeconds(duration) ?? '') ?? [];
  const seconds = Number(whole);
  if (!(seconds < 86_400)) return undefined;
  return `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}${fraction}`;
}

const STRING = quoted('String', '', same, same);

const TYPES: ReadonlyMap<string, V2Type> = new Map(
  Object.entries({
    'Edm.Binary': {
      ...quoted('Binary', '', toBase64, (text) => text.replace(/\s/g, '')),
      literal: (value: string) => `X'${binaryToHex(value).toUpperCase()}'`,
    },
    'Edm.Boolean': bare('Boolean'),
    'Edm.Byte': bare('Byte'),
    'Edm.Date': dateTime(
      (value) => `${value}T00:00:00Z`,
      (text) => withZone(text).replace(MIDNIGHT, '$1'),
    ),
    'Edm.DateTimeOffset': dateTime(same, withZone),
    'Edm.Decimal': bare('Decimal', 'M', true),
    'Edm.Double': bare('Double', 'd'),
    'Edm.Guid': quoted('Guid', 'guid'),
    'Edm.Int16': bare('Int16'),
    'Edm.Int32': bare('Int32'),
    'Edm.Int64': bare('Int64', 'L', true),
    'Edm.SByte': bare('SByte'),
    'Edm.Single': bare('Single', 'f'),
    'Edm.TimeOfDay': quoted(
      'Time',
      'time',
      (value) => value.replace(/^(\d\d):(\d\d):(.*)$/, 'PT$1H$2M$3S'),
      (text) => timeAfterMidnight(text.trim()) ?? text,
    ),
  }),
);

/** Durations, enumerations and untyped JSON are strings. */
export const v2Type = ({ name }: Pick<ScalarType, 'name'>): V2Type => TYPES.get(name) ?? STRING;
