import type { EntityManager } from '@mikro-orm/postgresql';
import type { Table } from '../catalog.ts';

/** What the catalog has of the views' queries. */
export interface ViewDefinitions {
  readonly trees: ReadonlyMap<number, string>;
  /** The operators that are the equality of a B-tree. */
  readonly equalities: ReadonlySet<number>;
  /** The functions that tell the time, or may: the volatile ones, and the stable ones that are not PostgreSQL's own. */
  readonly unsteadyFunctions: ReadonlySet<number>;
  /** For each view that does not apply the row-level security of a table under it to the caller: that table. */
  readonly bypasses: ReadonlyMap<number, string>;
}

const TREES = `
  select ev_class::text as id, ev_action::text as tree
  from pg_rewrite join pg_class c on c.oid = ev_class join pg_namespace n on n.oid = c.relnamespace
  where ev_type = '1' and n.nspname !~ '^(pg_|information_schema$)'`;

const EQUALITIES = `
  select oid::text as id from pg_operator where oprname = '=' and oprcanmerge and oprnamespace = 'pg_catalog'::regnamespace`;

const UNSTEADY = `
  select oid::text as id from pg_proc
  where provolatile = 'v' or proname in ('now', 'statement_timestamp', 'transaction_timestamp')
    or provolatile = 's' and pronamespace <> 'pg_catalog'::regnamespace`;

/** A view reads as its owner unless it has `security_invoker`. What a materialized one has stored, it shows to all. */
const BYPASSES = `
  with recursive reads as (
    select distinct ev_class as view, refobjid as base from pg_rewrite r
    join pg_depend on classid = 'pg_rewrite'::regclass and objid = r.oid and refclassid = 'pg_class'::regclass
    where ev_type = '1' and refobjid <> ev_class
  ), secured (view, base, bypasses) as (
    select view, base, v.relkind = 'm' or (
      not coalesce((select option_value::bool from pg_options_to_table(v.reloptions) where option_name = 'security_invoker'), false)
      and (o.rolsuper or o.rolbypassrls or (pg_has_role(o.oid, t.relowner, 'usage') and not t.relforcerowsecurity)))
    from reads join pg_class v on v.oid = view join pg_roles o on o.oid = v.relowner join pg_class t on t.oid = base
    where t.relrowsecurity
    union
    select reads.view, secured.base, bypasses or v.relkind = 'm'
    from reads join secured on secured.view = reads.base join pg_class v on v.oid = reads.view
  )
  select view::text as id, min(base::regclass::text) as base from secured where bypasses group by view`;

export async function readViewDefinitions(em: EntityManager): Promise<ViewDefinitions> {
  const ids = async (sql: string): Promise<Set<number>> =>
    new Set((await em.execute<{ id: string }[]>(sql)).map(({ id }) => Number(id)));
  const trees = await em.execute<{ id: string; tree: string }[]>(TREES);
  const bypasses = await em.execute<{ id: string; base: string }[]>(BYPASSES);
  return {
    trees: new Map(trees.map(({ id, tree }) => [Number(id), tree])),
    equalities: await ids(EQUALITIES),
    unsteadyFunctions: await ids(UNSTEADY),
    bypasses: new Map(bypasses.map(({ id, base }) => [Number(id), base])),
  };
}

const READABLE = `
  select oid::text as id from pg_class where relkind = 'm' and relispopulated
    and has_schema_privilege(relnamespace, 'usage') and has_table_privilege(oid, 'select')`;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** A unique index lets many rows be null. Of a materialized view, one that does so now is no key. */
export async function withoutNullKeys(em: EntityManager, tables: readonly Table[]): Promise<Table[]> {
  const readable = new Set((await em.execute<{ id: string }[]>(READABLE)).map(({ id }) => Number(id)));
  const checked: Table[] = [];
  for (const table of tables) {
    const uniques: string[][] = [];
    for (const names of table.uniques) {
      const test = names.map((name) => `${quoted(name)} is null`).join(' or ');
      const sql = `select 1 from ${quoted(table.schema)}.${quoted(table.name)} where ${test} limit 1`;
      if (!readable.has(table.id) || (await em.execute(sql)).length === 0) uniques.push(names);
    }
    checked.push({ ...table, uniques });
  }
  return checked;
}
