import { Utils } from '@mikro-orm/core';

/** The schema that holds all of change tracking. Dropping it with `cascade` removes the triggers too. */
export const SCHEMA = 'tradewind_changes';

/** What `changeTrackingSql` takes beside the tables. */
export interface ChangeTrackingOptions {
  /** How long changes are kept, and so how old a delta link may be. Default 168, a week. */
  readonly retentionHours?: number;
}

/** How much of a `bytea` the log is sure to have. */
const KEPT_BYTES = 65_536;

const DEFINER = 'security definer set search_path = pg_catalog, pg_temp';

/**
 * A role sees the log of a table only if it could read all of that table. What is dropped first is left over where a
 * schema tool has removed the log.
 */
const TABLES = `
create schema if not exists ${SCHEMA};
drop function if exists ${SCHEMA}.record, ${SCHEMA}.track, ${SCHEMA}.prune, ${SCHEMA}.changed cascade;
drop table if exists ${SCHEMA}.tables;
create table ${SCHEMA}.tables (
  id int4 generated always as identity primary key,
  relation regclass not null unique,
  retention interval not null,
  secret uuid not null default gen_random_uuid(),
  pruned xid8 not null default '0'
);
create table ${SCHEMA}.log (
  tracked int4 not null,
  x xid8 not null,
  n int8 generated always as identity,
  at timestamptz not null default clock_timestamp(),
  before text,
  after text,
  primary key (tracked, x, n)
);
alter table ${SCHEMA}.tables enable row level security;
alter table ${SCHEMA}.log enable row level security;
create policy readers on ${SCHEMA}.tables for select using (exists (
  select from pg_class c where c.oid = relation and has_schema_privilege(c.relnamespace, 'usage')
    and has_table_privilege(c.oid, 'select') and not row_security_active(c.oid)));
create policy readers on ${SCHEMA}.log for select using (tracked in (select id from ${SCHEMA}.tables));
grant usage on schema ${SCHEMA} to public;
grant select on ${SCHEMA}.tables, ${SCHEMA}.log to public;`;

/**
 * Rows are kept as text, which names no column and takes any value, so that no change of a table can break its writes.
 * A version that the same transaction wrote was never visible to anyone, and is not kept as `before`. Its `xmin` is
 * that of the transaction, or of a subtransaction a little ahead. A frozen row's may seem to lie in the future.
 * A file would be logged at four times its size with each update of its row, so `bytea` values are cut. What is kept is
 * longer than a key or a literal, and so compares with them as the whole does.
 */
const RECORD = `
create function ${SCHEMA}.record() returns trigger language plpgsql ${DEFINER}
set datestyle = 'ISO' set intervalstyle = 'postgres' set extra_float_digits = 1 set lc_monetary = 'C' as $$
declare
  x xid8 := pg_current_xact_id();
  ahead int8;
  own bool := true;
  cut text;
  before text;
  after text;
begin
  if tg_op = 'TRUNCATE' then
    update ${SCHEMA}.tables set secret = default where id = tg_argv[0]::int4;
    insert into ${SCHEMA}.log (tracked, x) values (tg_argv[0]::int4, x);
    return null;
  end if;
  if tg_op <> 'INSERT' then
    ahead := (old.xmin::text::int8 - x::text::int8) & 4294967295;
    own := ahead = 0;
    if ahead between 1 and 100000000 then
      begin
        own := pg_xact_status((x::text::int8 + ahead)::text::xid8) is not distinct from 'in progress';
      exception when invalid_parameter_value then null;
      end;
    end if;
  end if;
  if tg_op = 'DELETE' and own then return null; end if;
  if greatest(pg_column_size(old), pg_column_size(new)) < ${KEPT_BYTES} then
    insert into ${SCHEMA}.log (tracked, x, before, after)
    values (tg_argv[0]::int4, x, case when not own then old::text end, case when tg_op <> 'DELETE' then new::text end);
    return null;
  end if;
  select 'select row(' || string_agg(format(case when atttypid = 'bytea'::regtype
    then 'substr(($1).%I, 1, ${KEPT_BYTES})' else '($1).%I' end, attname), ', ' order by attnum) || ')::text'
  into cut from pg_attribute where attrelid = tg_relid and attnum > 0 and not attisdropped;
  if not own then execute cut into before using old; end if;
  if tg_op <> 'DELETE' then execute cut into after using new; end if;
  insert into ${SCHEMA}.log (tracked, x, before, after) values (tg_argv[0]::int4, x, before, after);
  return null;
end $$;
revoke all on function ${SCHEMA}.record from public;`;

/** It leaves sound triggers alone, since a link does not outlast a change to them. */
const TRACK = `
create function ${SCHEMA}.track(target regclass, keep interval) returns void language plpgsql as $$
declare
  tracked int4;
  kind record;
begin
  if (select relkind not in ('r', 'p') from pg_class where oid = target) then
    raise exception 'The changes of % cannot be tracked, since it is no table.', target;
  end if;
  insert into ${SCHEMA}.tables (relation, retention) values (target, keep)
  on conflict (relation) do update set retention = keep returning id into tracked;
  for kind in select '${SCHEMA}_' || tracked || suffix as name, events, scope
    from (values ('', 'insert or update or delete', 'row'), ('_all', 'truncate', 'statement')) v(suffix, events, scope)
  loop
    if not exists (select from pg_trigger where tgrelid = target and tgname = kind.name) then
      execute format('create trigger %I after %s on %s for each %s execute function ${SCHEMA}.record(%s)',
        kind.name, kind.events, target, kind.scope, tracked);
    end if;
    if exists (select from pg_trigger where tgname = kind.name and tgenabled <> 'A') then
      execute format('alter table %s enable always trigger %I', target, kind.name);
    end if;
  end loop;
end $$;
revoke all on function ${SCHEMA}.track from public;`;

/**
 * Removes the oldest transactions, and none that a new snapshot could still miss. Entries of a transaction that has
 * not begun yet come from another cluster, by a restore.
 */
const PRUNE = `
create function ${SCHEMA}.prune(most int4 default 50000) returns int8 language plpgsql ${DEFINER} as $$
declare
  t record;
  bound xid8;
  last xid8;
  gone int8;
  total int8 := 0;
begin
  if not pg_try_advisory_xact_lock(hashtext('${SCHEMA}.prune')) then return 0; end if;
  for t in select id, now() - retention as cutoff from ${SCHEMA}.tables for update skip locked loop
    select min(x) filter (where at >= t.cutoff), max(x) into bound, last
    from (select x, at from ${SCHEMA}.log where tracked = t.id order by x, n limit most) oldest;
    bound := least(bound, pg_snapshot_xmin(pg_current_snapshot()));
    with removed as (delete from ${SCHEMA}.log where tracked = t.id and x < bound and x <= last returning x)
    select count(*), max(x) into gone, last from removed;
    if gone > 0 then update ${SCHEMA}.tables set pruned = last where id = t.id; end if;
    total := total + gone;
    delete from ${SCHEMA}.log where tracked = t.id and at < t.cutoff and x >= (select pg_snapshot_xmax(pg_current_snapshot()));
  end loop;
  return total;
end $$;`;

/** For the service's own role, which may have no right to the tables that its callers' roles read. */
const CHANGED = `
create function ${SCHEMA}.changed(running xid8[], next xid8) returns setof int4 language plpgsql stable ${DEFINER} as $$
begin
  return query select t.id from ${SCHEMA}.tables t
  where (select l.x from ${SCHEMA}.log l where l.tracked = t.id and l.x >= next
      and l.x < pg_snapshot_xmax(pg_current_snapshot()) order by l.x limit 1) is not null
    or exists (select from unnest(running) r(x),
      lateral (select from ${SCHEMA}.log l where l.tracked = t.id and l.x = r.x order by l.n limit 1) found);
end $$;`;

const INSTALL = `do $install$ begin
perform pg_advisory_xact_lock(hashtext('${SCHEMA}.install'));
if to_regclass('${SCHEMA}.log') is not null then return; end if;
${[TABLES, RECORD, TRACK, PRUNE, CHANGED].join('\n')}
end $install$;`;

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const literal = (text: string): string => `E'${text.replace(/['\\]/g, '$&$&')}'`;

/**
 * The SQL that tracks the changes of tables, for a migration. It can run again, with the same tables or with others.
 * `drop schema tradewind_changes cascade` undoes it.
 *
 * ```ts
 * this.addSql(changeTrackingSql(['book', { schema: 'sales', name: 'order' }], { retentionHours: 48 }));
 * ```
 */
export function changeTrackingSql(
  tables: readonly (string | { readonly schema?: string | undefined; readonly name: string })[],
  { retentionHours = 168 }: ChangeTrackingOptions = {},
): string {
  if (!Number.isFinite(retentionHours) || retentionHours < 0)
    throw new RangeError("Tradewind: 'retentionHours' must be a number of hours, and not below zero.");
  const calls = tables.map((table) => {
    const parts = typeof table === 'string' ? [table] : [table?.schema ?? [], table?.name].flat();
    // An entity has a name too, which is not its table's.
    const plain = typeof table === 'string' || Utils.isPlainObject(table);
    if (!plain || !parts.every((part) => typeof part === 'string' && /^[^\0]+$/.test(part)))
      throw new TypeError('Tradewind: give each table to track as its name, or as { schema, name }.');
    return `select ${SCHEMA}.track(${literal(parts.map(identifier).join('.'))}, ${retentionHours} * interval '1 hour');`;
  });
  return [INSTALL, ...calls].join('\n');
}
