import { Edm, type Facets, type ScalarType } from '@tradewind/core';
import type { Reading } from './model.ts';
import { rangeText } from './range-text.ts';

/** A PostgreSQL column type as the EDM sees it. */
export interface ColumnType extends Reading {
  readonly type: ScalarType;
  readonly facets: Facets;
  readonly array: boolean;
  /** False for a type that has no EDM counterpart, and is served in its nearest form. */
  readonly known: boolean;
  /** Set where a mere cast would give a text that depends on the session's time zone. */
  readonly zoned?: boolean;
}

type Modifiers = readonly (number | undefined)[];

interface Entry {
  readonly names: readonly string[];
  readonly type: ScalarType;
  facets?(modifiers: Modifiers): Facets;
  /** Set where the column keeps a type of its own in comparisons, so that its indexes and its rules apply. */
  readonly sqlType?: string;
  /** Set where the column has to be cast before it acts as the EDM type. */
  readonly cast?: boolean;
}

const length = ([maxLength]: Modifiers): Facets => ({ maxLength });
const seconds = ([precision = 6]: Modifiers): Facets => ({ precision });
const digits = ([precision, scale = 0]: Modifiers): Facets =>
  precision === undefined || scale < 0 || scale > precision ? {} : { precision, scale };

const ENTRIES: readonly Entry[] = [
  { names: ['smallint', 'int2', 'smallserial', 'serial2'], type: Edm.Int16 },
  { names: ['int', 'integer', 'int4', 'serial', 'serial4'], type: Edm.Int32 },
  { names: ['bigint', 'int8', 'bigserial', 'serial8'], type: Edm.Int64 },
  { names: ['oid'], type: Edm.Int64, cast: true },
  { names: ['numeric', 'decimal'], type: Edm.Decimal, facets: digits },
  { names: ['money'], type: Edm.Decimal, facets: () => ({ precision: 19, scale: 2 }), cast: true },
  { names: ['real', 'float4'], type: Edm.Single },
  { names: ['double precision', 'float8', 'float'], type: Edm.Double },
  { names: ['boolean', 'bool'], type: Edm.Boolean },
  { names: ['text', 'varchar', 'character varying'], type: Edm.String, facets: length },
  { names: ['char', 'character'], type: Edm.String, facets: ([size = 1]) => length([size]), sqlType: 'bpchar' },
  { names: ['bpchar'], type: Edm.String, facets: length, sqlType: 'bpchar' },
  { names: ['citext'], type: Edm.String, sqlType: 'citext' },
  { names: ['uuid'], type: Edm.Guid },
  { names: ['bytea'], type: Edm.Binary },
  { names: ['date'], type: Edm.Date },
  { names: ['time', 'time without time zone'], type: Edm.TimeOfDay, facets: seconds },
  { names: ['timestamptz', 'timestamp with time zone'], type: Edm.DateTimeOffset, facets: seconds },
  {
    names: ['timestamp', 'timestamp without time zone'],
    type: Edm.DateTimeOffset,
    facets: seconds,
    sqlType: 'timestamp',
  },
  { names: ['interval'], type: Edm.Duration, facets: seconds },
  { names: ['jsonb'], type: Edm.Untyped },
  { names: ['json'], type: Edm.Untyped, cast: true },
];

const BY_NAME = new Map(ENTRIES.flatMap((entry) => entry.names.map((name) => [name, entry] as const)));

/** For a domain or another unknown type, what the entity holds is the best guide. */
const BY_RUNTIME_TYPE: Readonly<Record<string, ScalarType>> = {
  number: Edm.Decimal,
  bigint: Edm.Int64,
  boolean: Edm.Boolean,
  Date: Edm.DateTimeOffset,
  Buffer: Edm.Binary,
};

/** A cast would add `/32` to a host's address, which PostgreSQL's own output, and so the ORM, leaves out. */
const addressText =
  (array: boolean): Reading['read'] =>
  (sql) =>
    array ? `${sql}::text::text[]` : `abbrev(${sql}::inet)`;

/** Reads a column's declaration, such as `numeric(19,4)` or `timestamp(3) with time zone[]`. */
export function columnType(declaration: string, runtimeType: string): ColumnType {
  const text = declaration.toLowerCase().replace(/\s+(generated|collate|primary key|not null|default)\b.*/s, '');
  const array = text.endsWith(']');
  const modifiers = /\(([^)]*)\)/.exec(text)?.[1]?.split(',').map(Number) ?? [];
  const bare = text
    .replace(/\([^)]*\)|\[\d*\]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const name =
    bare === 'float' && (modifiers[0] ?? 53) <= 24
      ? 'real'
      : bare.replace(/^interval .*/, 'interval').replace(/^.*\."?citext"?$/, 'citext');
  const entry = BY_NAME.get(name);
  const type = entry?.type ?? BY_RUNTIME_TYPE[runtimeType] ?? Edm.String;
  const facets = (entry?.facets ?? (type === Edm.DateTimeOffset ? seconds : undefined))?.(modifiers) ?? {};
  const cast = entry === undefined || entry.cast === true;
  const zoned = type === Edm.String ? rangeText(name, array) : undefined;
  const plain: Reading['read'] = cast ? (sql) => `${sql}::${type.sql}${array ? '[]' : ''}` : (sql) => sql;
  return {
    type,
    facets,
    array,
    known: entry !== undefined,
    sqlType: entry?.sqlType ?? type.sql,
    zoned: zoned !== undefined,
    read: name === 'inet' ? addressText(array) : (zoned ?? plain),
  };
}
