import type { RoutineValue } from '@tradewind/server';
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

type EdmName = RoutineValue['type'] & string;

interface Entry {
  readonly names: readonly string[];
  /** Default `Edm.String`. */
  readonly edm?: EdmName;
  readonly orm: string;
  readonly held: string;
  readonly identifies?: false;
  /** Set where the ORM cannot write an array of the type. */
  readonly inArrays?: 'read-only';
}

const ENTRIES: readonly Entry[] = [
  { names: ['int2'], edm: 'Edm.Int16', orm: 'smallint', held: 'number' },
  { names: ['int4'], edm: 'Edm.Int32', orm: 'integer', held: 'number' },
  { names: ['int8'], edm: 'Edm.Int64', orm: 'bigint', held: 'bigint' },
  { names: ['numeric'], edm: 'Edm.Decimal', orm: 'decimal', held: 'string' },
  { names: ['float4'], edm: 'Edm.Single', orm: 'float', held: 'number', identifies: false },
  { names: ['float8'], edm: 'Edm.Double', orm: 'double', held: 'number', identifies: false },
  { names: ['bool'], edm: 'Edm.Boolean', orm: 'boolean', held: 'boolean' },
  { names: ['text', 'varchar', 'bpchar', 'citext'], orm: 'string', held: 'string' },
  { names: ['uuid'], edm: 'Edm.Guid', orm: 'uuid', held: 'string' },
  { names: ['date'], edm: 'Edm.Date', orm: 'date', held: 'string' },
  { names: ['time'], edm: 'Edm.TimeOfDay', orm: 'time', held: 'string' },
  {
    names: ['timestamp', 'timestamptz'],
    edm: 'Edm.DateTimeOffset',
    orm: 'datetime',
    held: 'Date',
    inArrays: 'read-only',
  },
  {
    names: ['interval'],
    edm: 'Edm.Duration',
    orm: 'interval',
    held: 'unknown',
    identifies: false,
    inArrays: 'read-only',
  },
  { names: ['bytea'], edm: 'Edm.Binary', orm: 'blob', held: 'Buffer', inArrays: 'read-only' },
  {
    names: ['json', 'jsonb'],
    edm: 'Edm.Untyped',
    orm: 'json',
    held: 'unknown',
    identifies: false,
    inArrays: 'read-only',
  },
  { names: ['money'], edm: 'Edm.Decimal', orm: 'string', held: 'string', identifies: false },
  { names: ['oid'], edm: 'Edm.Int64', orm: 'string', held: 'string', identifies: false },
  { names: ['geography'], edm: 'Edm.Geography', orm: 'string', held: 'string', identifies: false },
  { names: ['geometry'], edm: 'Edm.Geometry', orm: 'string', held: 'string', identifies: false },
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
const SHAPES = ['geography', 'geometry'];
const FROM_EXTENSIONS = ['citext', 'ltree', ...SHAPES];
/** The shapes that GeoJSON has. */
const IN_GEOJSON = /^[^(]*$|\((Geometry(Collection)?|(Multi)?(Point|LineString|Polygon))(ZM?)?[,)]/;

export const isShape = ({ type }: Pick<Column, 'type'>): boolean => SHAPES.includes(type.name) && !type.labels;

function entryFor({ type, dimensions }: Pick<Column, 'type' | 'dimensions'>): Entry | undefined {
  if (isShape({ type }) && dimensions > 0) return undefined;
  if (type.labels) return { names: [], orm: 'string', held: 'string' };
  return type.schema === 'pg_catalog' || FROM_EXTENSIONS.includes(type.name) ? BY_NAME.get(type.name) : undefined;
}

/** For a parameter or a result. */
export const edmTypeOf = (value: Pick<Column, 'type' | 'dimensions'>): EdmName => entryFor(value)?.edm ?? 'Edm.String';

/** Undefined for a column that cannot be served. */
export function mappingOf(column: Column): Mapping | undefined {
  const entry = entryFor(column);
  if (!entry || column.dimensions > 1 || (isShape(column) && !IN_GEOJSON.test(column.declaration))) return undefined;
  const { orm, held, identifies = true, inArrays } = entry;
  return column.dimensions === 0
    ? { orm, held, identifies, writable: column.updatable }
    : { orm: 'array', held: 'string[]', identifies: false, writable: column.updatable && !inArrays };
}

/** The plugin knows `citext` by its bare name. */
export const declarationOf = ({ type, declaration, dimensions }: Column): string =>
  type.name === 'citext' && !type.labels ? `citext${'[]'.repeat(dimensions)}` : declaration;
