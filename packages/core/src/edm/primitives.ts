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
} from './temporal.ts';

type Description = Pick<ScalarType, 'json' | 'expected' | 'parse' | 'sql'> & Partial<ScalarType>;

const same = (value: string): string => value;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** PostgreSQL cannot store U+0000, and UTF-8 cannot carry half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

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
  });
}

const specialFromSql = (text: string): string => (text.endsWith('y') ? text.replace('Infinity', 'INF') : text);

function float(name: string, sql: string, round: (value: number) => number): ScalarType {
  return primitive(name, {
    json: 'number',
    expected: `a number within the range of Edm.${name}`,
    parse: (text) => canonicalFloat(text, round),
    sql,
    toSql: (value) => value.replace('INF', 'Infinity'),
    fromSql: specialFromSql,
  });
}

/** OData has no infinite dates, so they are served as the earliest and the latest one. */
function dateFromSql(text: string, finite: (text: string) => string, length?: number): string {
  if (!text.endsWith('y')) return finite(eraFromSql(text));
  return (text === 'infinity' ? MAX_INSTANT : MIN_INSTANT).slice(0, length);
}

const instantFromUtc = (text: string): string => `${text.replace(' ', 'T')}Z`;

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
  }),
  Date: primitive('Date', {
    json: 'string',
    expected: 'a date such as 2024-12-31',
    parse: canonicalDate,
    sql: 'date',
    toSql: eraToSql,
    fromSql: (text) => dateFromSql(text, same, 10),
  }),
  DateTimeOffset: primitive('DateTimeOffset', {
    json: 'string',
    expected: 'a date and time with an offset, such as 2024-12-31T23:59:00Z',
    parse: canonicalInstant,
    sql: 'timestamptz',
    toSql: eraToSql,
    select: (sql) => `(${sql} at time zone 'UTC')::text`,
    fromSql: (text) => dateFromSql(text, instantFromUtc),
  }),
  Decimal: primitive('Decimal', {
    json: 'wide',
    expected: 'a decimal number',
    parse: canonicalDecimal,
    sql: 'numeric',
    fromSql: (text) => specialFromSql(trimFraction(text)),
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
  }),
  Untyped: primitive('Untyped', { json: 'raw', expected: 'a JSON value', parse: same, sql: 'jsonb' }),
} as const;

export type PrimitiveName = `Edm.${keyof typeof Edm}`;

const BY_NAME = new Map(Object.values(Edm).map((type) => [type.name, type]));

export function primitiveType(name: PrimitiveName): ScalarType;
export function primitiveType(name: string): ScalarType | undefined;
export function primitiveType(name: string): ScalarType | undefined {
  return BY_NAME.get(name);
}
