import type { Column } from '../inspect/catalog.ts';

/** How a column is mapped. */
export interface Mapping {
  /** The name of MikroORM's type. */
  readonly orm: string;
  /** What the entity holds, in TypeScript. */
  readonly held: string;
  /** Whether the value can be a key. */
  readonly identifies: boolean;
  readonly writable: boolean;
}

interface Entry {
  readonly names: readonly string[];
  readonly orm: string;
  readonly held: string;
  readonly identifies?: false;
  /** Set where the ORM cannot write an array of the type. */
  readonly inArrays?: 'read-only';
}

const ENTRIES: readonly Entry[] = [
  { names: ['int2'], orm: 'smallint', held: 'number' },
  { names: ['int4'], orm: 'integer', held: 'number' },
  { names: ['int8'], orm: 'bigint', held: 'bigint' },
  { names: ['numeric'], orm: 'decimal', held: 'string' },
  { names: ['float4'], orm: 'float', held: 'number', identifies: false },
  { names: ['float8'], orm: 'double', held: 'number', identifies: false },
  { names: ['bool'], orm: 'boolean', held: 'boolean' },
  { names: ['text', 'varchar', 'bpchar', 'citext'], orm: 'string', held: 'string' },
  { names: ['uuid'], orm: 'uuid', held: 'string' },
  { names: ['date'], orm: 'date', held: 'string' },
  { names: ['time'], orm: 'time', held: 'string' },
  { names: ['timestamp', 'timestamptz'], orm: 'datetime', held: 'Date', inArrays: 'read-only' },
  { names: ['interval'], orm: 'interval', held: 'unknown', identifies: false, inArrays: 'read-only' },
  { names: ['bytea'], orm: 'blob', held: 'Buffer', inArrays: 'read-only' },
  { names: ['json', 'jsonb'], orm: 'json', held: 'unknown', identifies: false, inArrays: 'read-only' },
  { names: ['money', 'oid'], orm: 'string', held: 'string', identifies: false },
  // OData has no type for these, but their text is how people write them anyway.
  {
    names: ['inet', 'cidr', 'macaddr', 'macaddr8', 'bit', 'varbit', 'xml', 'timetz', 'name', 'ltree'],
    orm: 'string',
    held: 'string',
    identifies: false,
  },
  {
    names: ['int4range', 'int8range', 'numrange', 'daterange', 'tsrange', 'tstzrange'],
    orm: 'string',
    held: 'string',
    identifies: false,
  },
];

const BY_NAME = new Map(ENTRIES.flatMap((entry) => entry.names.map((name) => [name, entry] as const)));
const FROM_EXTENSIONS = ['citext', 'ltree'];

function entryFor({ type }: Column): Entry | undefined {
  if (type.labels) return { names: [], orm: 'string', held: 'string' };
  return type.schema === 'pg_catalog' || FROM_EXTENSIONS.includes(type.name) ? BY_NAME.get(type.name) : undefined;
}

/** Undefined for a column that cannot be served. */
export function mappingOf(column: Column): Mapping | undefined {
  const entry = entryFor(column);
  if (!entry || column.dimensions > 1) return undefined;
  const { orm, held, identifies = true, inArrays } = entry;
  return column.dimensions === 0
    ? { orm, held, identifies, writable: true }
    : { orm: 'array', held: 'string[]', identifies: false, writable: !inArrays };
}

/** The plugin knows `citext` by its bare name. */
export const declarationOf = ({ type, declaration, dimensions }: Column): string =>
  type.name === 'citext' && !type.labels ? `citext${'[]'.repeat(dimensions)}` : declaration;
