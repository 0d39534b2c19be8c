import { schemaMismatch } from '../errors.ts';
import { binaryToHex, canonicalBinary, toUrlAlphabet } from './binary.ts';
import { canonicalDecimal, canonicalFloat, canonicalInteger, trimFraction } from './decimal.ts';
import type { ScalarType } from './scalar-type.ts';
import {
  canonicalDate,
  canonicalInstant,
  canonicalTime,
  durationFromSeconds,
  durationSeconds,
  eraFromSql,
  eraToSql,
  MAX_INSTANT,
  MIN_INSTANT,
  toMicroseconds,
} from './temporal.ts';

type Description = Pick<ScalarType, 'json' | 'expected' | 'parse' | 'sql'> & Partial<ScalarType>;

const same = (value: string): string => value;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?$/;
/** PostgreSQL cannot store U+0000, and UTF-8 cannot carry half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;
/** The same, as `JSON.stringify` writes them. */
const UNSTORABLE_ESCAPE = /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/;

function primitive(name: string, description: Description): ScalarType {
  const select = (sql: string): string => `${sql}::text`;
  return { kind: 'scalar', name: `Edm.${name}`, literal: same, toSql: same, fromSql: same, select, ...description };
}

function integer(bits: 16 | 32 | 64): ScalarType {
  const limit = 2n ** BigInt(bits - 1);
  return primitive(`Int${bits}`, {
    json: bits === 64 ? 'wide' : 'number',
    expected: `a whole number from ${-limit} to ${limit - 1n}`,
    parse: (text) => canonicalInteger(text, bits),
    sql: `int${bits / 8}`,
    fromSql: numberFromSql,
  });
}

/** PostgreSQL's narrowest integer has two bytes. */
function byte(name: string, least: number, most: number): ScalarType {
  const parse = (text: string): string | undefined => {
    const value = canonicalInteger(text, 16);
    return Number(value) >= least && Number(value) <= most ? value : undefined;
  };
  return { ...integer(16), name: `Edm.${name}`, expected: `a whole number from ${least} to ${most}`, parse };
}

/** A column may have been given another type since the model was built, and its text must not pass for a value. */
function mismatch(): never {
  throw schemaMismatch();
}

function numberFromSql(text: string): string {
  if (JSON_NUMBER.test(text) || text === 'NaN') return text;
  return /^-?Infinity$/.test(text) ? text.replace('Infinity', 'INF') : mismatch();
}

function float(name: string, sql: string, round: (value: number) => number): ScalarType {
  return primitive(name, {
    json: 'number',
    expected: `a number within the range of Edm.${name}`,
    parse: (text) => canonicalFloat(text, round),
    sql,
    toSql: (value) => value.replace('INF', 'Infinity'),
    fromSql: numberFromSql,
  });
}

const INFINITE_INSTANTS = new Map([
  ['infinity', MAX_INSTANT],
  ['-infinity', MIN_INSTANT],
]);
const INFINITE_DATES = new Map([...INFINITE_INSTANTS].map(([stored, served]) => [stored, served.slice(0, 10)]));
const END_OF_DAY = new Map([['24:00:00', '23:59:59.999999']]);

function dateFromSql(text: string): string {
  if (text.length === 10 && text[4] === '-') return text;
  const [, day] = /^(-?\d{4,}-\d\d-\d\d)(?: 00:00:00(?:[+-][\d:]+)?)?$/.exec(eraFromSql(text)) ?? [];
  return day ?? INFINITE_DATES.get(text) ?? mismatch();
}

/** The text is of UTC. It has an offset only where the column has gained or lost its zone. */
function instantFromSql(text: string): string {
  const [, day, clock = '00:00:00', hours, minutes = ':00'] =
    /^(-?\d{4,}-\d\d-\d\d)(?: ([\d:.]+)(?:([+-]\d\d)(:\d\d)?)?)?$/.exec(eraFromSql(text)) ?? [];
  if (day === undefined) return INFINITE_INSTANTS.get(text) ?? mismatch();
  return hours ? (canonicalInstant(`${day}T${clock}${hours}${minutes}`) ?? mismatch()) : `${day}T${clock}Z`;
}

/** The EDM types, each described once. */
export const Edm = {
  Binary: primitive('Binary', {
    json: 'string',
    expected: 'base64url text',
    parse: canonicalBinary,
    literal: (value) => `binary'${value}'`,
    sql: 'bytea',
    toSql: (value) => `\\x${binaryToHex(value)}`,
    select: (sql) => `encode(${sql}, 'base64')`,
    fromSql: toUrlAlphabet,
  }),
  Boolean: primitive('Boolean', {
    json: 'boolean',
    expected: 'true or false',
    parse: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() : undefined),
    sql: 'bool',
    fromSql: (text) => (text === 'true' || text === 'false' ? text : mismatch()),
  }),
  Byte: byte('Byte', 0, 255),
  Date: primitive('Date', {
    json: 'string',
    expected: 'a date such as 2024-12-31',
    parse: canonicalDate,
    sql: 'date',
    toSql: eraToSql,
    fromSql: dateFromSql,
  }),
  DateTimeOffset: primitive('DateTimeOffset', {
    json: 'string',
    expected: 'a date and time with an offset, such as 2024-12-31T23:59:00Z',
    parse: canonicalInstant,
    sql: 'timestamptz',
    toSql: (value) => eraToSql(toMicroseconds(value)),
    select: (sql) => `(${sql} at time zone 'UTC')::text`,
    fromSql: instantFromSql,
  }),
  Decimal: primitive('Decimal', {
    json: 'wide',
    expected: 'a decimal number',
    parse: canonicalDecimal,
    sql: 'numeric',
    fromSql: (text) =>
      text.includes('e') ? (canonicalDecimal(text) ?? mismatch()) : trimFraction(numberFromSql(text)),
  }),
  Double: float('Double', 'float8', Number),
  Duration: primitive('Duration', {
    json: 'string',
    expected: 'a duration such as P1DT2H30M',
    parse: (text) => {
      const seconds = durationSeconds(text);
      return seconds && durationFromSeconds(seconds);
    },
    literal: (value) => `duration'${value}'`,
    sql: 'interval',
    toSql: (value) => `${durationSeconds(value)} seconds`,
    select: (sql) => `extract(epoch from ${sql})::text`,
    fromSql: durationFromSeconds,
  }),
  Guid: primitive('Guid', {
    json: 'string',
    expected: 'a GUID such as 01234567-89ab-cdef-0123-456789abcdef',
    parse: (text) => (GUID.test(text) ? text.toLowerCase() : undefined),
    sql: 'uuid',
  }),
  Int16: integer(16),
  Int32: integer(32),
  Int64: integer(64),
  SByte: byte('SByte', -128, 127),
  Single: float('Single', 'float4', Math.fround),
  String: primitive('String', {
    json: 'string',
    expected: 'a string of valid Unicode without U+0000',
    parse: (text) => (UNSTORABLE.test(text) ? undefined : text),
    literal: (value) => `'${value.replaceAll("'", "''")}'`,
    sql: 'text',
  }),
  TimeOfDay: primitive('TimeOfDay', {
    json: 'string',
    expected: 'a time such as 23:59:00',
    parse: canonicalTime,
    sql: 'time',
    toSql: toMicroseconds,
    fromSql: (text) => END_OF_DAY.get(text) ?? (/^[\d:.]+$/.test(text) ? text : mismatch()),
  }),
  Untyped: primitive('Untyped', {
    json: 'raw',
    expected: 'JSON of valid Unicode without U+0000',
    parse: (text) => (UNSTORABLE_ESCAPE.test(text) ? undefined : text),
    sql: 'jsonb',
    select: (sql) => `${sql}::jsonb::text`,
  }),
} as const;

/** PostgreSQL's values that OData lacks, each with the one that is served in its stead. */
export const STAND_INS: ReadonlyMap<ScalarType, ReadonlyMap<string, string>> = new Map([
  [Edm.Date, INFINITE_DATES],
  [Edm.DateTimeOffset, INFINITE_INSTANTS],
  [Edm.TimeOfDay, END_OF_DAY],
]);

/** Whether a canonical value may compare differently with a stand-in than with the value that it stands for. */
export const isNearStandIn = (type: ScalarType, value: string | null): boolean =>
  value !== null && STAND_INS.has(type) && /^(9999-12-31|\d{5}|-|000[01]|23:59:(59\.999999|60))/.test(value);

export type PrimitiveName = `Edm.${keyof typeof Edm}`;

const BY_NAME = new Map(Object.values(Edm).map((type) => [type.name, type]));

export function primitiveType(name: PrimitiveName): ScalarType;
export function primitiveType(name: string): ScalarType | undefined;
export function primitiveType(name: string): ScalarType | undefined {
  return BY_NAME.get(name);
}
