import type { EntityManager } from '@mikro-orm/postgresql';
import type { Origin } from './views/query-facts.ts';

/** A column, with any domain resolved to the type under it. */
export interface Column {
  readonly name: string;
  readonly number: number;
  /** As SQL declares it: `character varying(40)`, `integer[]`. */
  readonly declaration: string;
  /** The type of the value, or of an array's members: `varchar`, `int4`. */
  readonly type: { readonly schema: string; readonly name: string; readonly labels: string[] | null };
  /** 0 for a single value. */
  readonly dimensions: number;
  readonly nullable: boolean;
  readonly default: string | null;
  /** What follows `generated always as`, or `by default as identity`. */
  readonly generated: string | null;
  readonly comment: string | null;
  /** False for a column of a view that PostgreSQL cannot write. */
  readonly updatable: boolean;
  /** In a view: the table's column that it shows, and whether it changes from one reading to the next. */
  readonly origin?: Origin;
  readonly unsteady?: boolean;
}

export interface ForeignKey {
  readonly columns: string[];
  readonly target: number;
  readonly targetColumns: string[];
  readonly onDelete: 'no action' | 'restrict' | 'cascade' | 'set null' | 'set default';
}

export interface Table {
  readonly id: number;
  readonly schema: string;
  readonly name: string;
  readonly kind: 'table' | 'view' | 'materialized view' | 'foreign table';
  /** Other tables inherit from it, other than as partitions. */
  readonly hasHeirs: boolean;
  /** It is in `public`, whose tables the ORM names without their schema, and that name does not lead to it. */
  readonly offPath: boolean;
  readonly comment: string | null;
  readonly may: Readonly<Record<'read' | 'create' | 'update' | 'delete', boolean>>;
  readonly columns: Column[];
  /** The columns of each unique index that covers every row, the primary key first. */
  readonly uniques: string[][];
  /** The columns that an index over every row sorts by first, in the default order or its reverse. */
  readonly indexed: string[];
  readonly foreignKeys: ForeignKey[];
  /** From `--key`. */
  readonly declaredKey?: string[];
}

const namesOf = (table: string, numbers: string): string => `
  array(select attname from unnest(${numbers}) with ordinality k (number, position)
        join pg_attribute on attrelid = ${table} and attnum = k.number order by k.position)`;

/** The types that `ids` selects, each with what is under its domains, or under those of an array's members. */
export const peeledTypes = (ids: string): string => `
  with recursive peeled (id, base, modifier, is_array, required, fallback, depth) as (
    select distinct id, id, -1, false, false, null::text collate "C", 0 from (${ids}) wanted (id)
    union all
    select id, case when t.typtype = 'd' then t.typbasetype else t.typelem end, greatest(modifier, t.typtypmod),
      is_array or t.typtype <> 'd', required or (t.typnotnull and not is_array),
      coalesce(fallback, case when not is_array then t.typdefault end), depth + 1
    from peeled join pg_type t on t.oid = base
    where t.typtype = 'd' or (t.typcategory = 'A' and t.typlen = -1 and not is_array)
  )
  select distinct on (id) peeled.*, json_build_object(
    'schema', n.nspname, 'name', t.typname,
    'labels', (select json_agg(enumlabel order by enumsortorder) from pg_enum where enumtypid = base)) as type
  from peeled join pg_type t on t.oid = base join pg_namespace n on n.oid = t.typnamespace
  order by id, depth desc`;

const TYPES = peeledTypes('select atttypid from pg_attribute join relations on oid = attrelid where attnum > 0');

/** `pg_column_is_updatable` says no of a view whose triggers do not both update and delete. */
const UPDATABLE = `relkind <> 'v' or pg_column_is_updatable(a.attrelid, a.attnum, true)
  or pg_relation_is_updatable(a.attrelid, true) in (4, 8, 12, 24)`;

const COLUMNS = `
  select a.attrelid, json_agg(json_build_object(
    'name', a.attname, 'number', a.attnum,
    'updatable', ${UPDATABLE},
    'declaration', format_type(t.base, greatest(a.atttypmod, t.modifier)) || case when t.is_array then '[]' else '' end,
    'type', t.type,
    'dimensions', case when t.is_array then greatest(a.attndims, 1) else 0 end,
    'nullable', not (a.attnotnull or t.required),
    'default', case when a.attgenerated = '' then coalesce(pg_get_expr(d.adbin, d.adrelid), t.fallback) end,
    'generated', case
      when a.attidentity = 'a' then 'identity'
      when a.attidentity = 'd' then 'by default as identity'
      when a.attgenerated = 's' then '(' || pg_get_expr(d.adbin, d.adrelid) || ') stored'
      when a.attgenerated <> '' then '(' || pg_get_expr(d.adbin, d.adrelid) || ') virtual' end,
    'comment', col_description(a.attrelid, a.attnum)) order by a.attnum) as list
  from pg_attribute a
  join relations on relations.oid = a.attrelid
  join types t on t.id = a.atttypid
  left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  where a.attnum > 0 and not a.attisdropped
  group by a.attrelid`;

const UNIQUES = `
  select json_agg(${namesOf('c.oid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')}
    order by i.indisprimary desc, i.indnkeyatts, i.indexrelid::regclass::text)
  from pg_index i
  where i.indrelid = c.oid and i.indisunique and i.indisvalid and not i.indisexclusion
    and i.indpred is null and i.indexprs is null`;

const INDEXED = `
  select attname from pg_index i join pg_attribute on attrelid = c.oid and attnum = i.indkey[0]
  where i.indrelid = c.oid and i.indisvalid and i.indpred is null and i.indoption[0] in (0, 3)
    and pg_index_column_has_property(i.indexrelid, 1, 'orderable')`;

// A key that refers to a partitioned table has a copy for each partition, which `conparentid` tells apart.
const FOREIGN_KEYS = `
  select json_agg(json_build_object(
    'columns', ${namesOf('f.conrelid', 'f.conkey')},
    'target', f.confrelid::int8,
    'targetColumns', ${namesOf('f.confrelid', 'f.confkey')},
    'onDelete', case f.confdeltype when 'r' then 'restrict' when 'c' then 'cascade' when 'n' then 'set null'
      when 'd' then 'set default' else 'no action' end) order by f.conkey, f.conname)
  from pg_constraint f where f.conrelid = c.oid and f.contype = 'f' and f.conparentid = 0`;

/** The bits of `pg_relation_is_updatable`. Asking it of a table would take a lock. */
const VERBS = { insert: 8, update: 4, delete: 16 };

const may = (verb: keyof typeof VERBS): string => `
  exists (select from callers r where ${verb === 'delete' ? 'has_table' : 'has_any_column'}_privilege(r.oid, c.oid, '${verb}'))
  and (c.relkind in ('r', 'p') or pg_relation_is_updatable(c.oid, true) & ${VERBS[verb]} > 0)`;

/** The service keeps to a signed-in role's columns, and needs all of them of the connecting user. */
const tablesSql = (callers: string): string => `
  with callers as materialized (${callers}), relations as materialized (
    select c.oid, c.relname, c.relkind, c.relnamespace, n.nspname
    from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
      and n.nspname !~ '^(pg_|information_schema$|tradewind_changes$)'
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
  ), types as materialized (${TYPES}), columns as materialized (${COLUMNS})
  select json_build_object(
    'id', c.oid::int8, 'schema', c.nspname, 'name', c.relname,
    'kind', case c.relkind when 'v' then 'view' when 'm' then 'materialized view' when 'f' then 'foreign table' else 'table' end,
    'hasHeirs', c.relkind = 'r' and exists (select from pg_inherits where inhparent = c.oid),
    'comment', obj_description(c.oid, 'pg_class'),
    'may', json_build_object(
      'read', exists (select from callers r where has_schema_privilege(r.oid, c.relnamespace, 'usage') and
        (has_table_privilege(r.oid, c.oid, 'select') or r.rolname <> current_user and has_any_column_privilege(r.oid, c.oid, 'select'))),
      'create', ${may('insert')}, 'update', ${may('update')}, 'delete', ${may('delete')}),
    'columns', coalesce(columns.list, '[]'),
    'uniques', coalesce((${UNIQUES}), '[]'),
    'indexed', array(${INDEXED}),
    'foreignKeys', coalesce((${FOREIGN_KEYS}), '[]'))::text as description
  from relations c left join columns on columns.attrelid = c.oid
  order by c.nspname <> 'public', c.nspname, c.relname`;

const OFF_PATH = `
  select c.oid::text as id from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where n.nspname = 'public' and not pg_table_is_visible(c.oid)`;

/**
 * Describes every table and view. The ORM's own schema reader is made for migrations: it strips
 * quotes from names, leaves out tables that inherit, and knows no privileges.
 * `callers` selects the roles that requests run as. The transaction is left with only the catalog on its path.
 */
export async function readTables(em: EntityManager, callers: string): Promise<Table[]> {
  const offPath = new Set((await em.execute<{ id: string }[]>(OFF_PATH)).map(({ id }) => Number(id)));
  // With only the catalog on the path, types and sequences are printed with their schemas. The planner overrates
  // this statement, and would spend longer compiling it than running it.
  await em.execute('set local search_path = pg_catalog; set local jit = off');
  const rows = await em.execute<{ description: string }[]>(tablesSql(callers));
  const tables = rows.map(({ description }): Omit<Table, 'offPath'> => JSON.parse(description));
  return tables.map((table) => ({ ...table, offPath: offPath.has(table.id) }));
}

/** Anything that has a schema. */
export interface Named {
  readonly schema: string;
  readonly name: string;
}

export const qualifiedName = ({ schema, name }: Named): string => `${schema}.${name}`;
