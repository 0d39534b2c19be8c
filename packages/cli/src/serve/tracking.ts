import { changeTrackingSql } from '@tradewind/server';
import type { Blueprint } from '../blueprint/build.ts';
import { Failure } from '../failure.ts';
import { openOrm } from '../inspect/connection.ts';
import { reasonOf, warn } from '../terminal.ts';

export const TRACKING_NOTICE =
  'Changes are logged by triggers, also after this stops. To remove that: DROP SCHEMA tradewind_changes CASCADE';

interface Table {
  readonly schema: string;
  readonly name: string;
  readonly tracked: boolean;
  readonly owned: boolean;
}

const TABLES = `select n.nspname as schema, c.relname as name, pg_has_role(c.relowner, 'usage') as owned,
  (select count(*) >= 2 from pg_trigger where tgrelid = c.oid and tgparentid = 0 and tgenabled = 'A'
    and starts_with(tgname, 'tradewind_changes_')) as tracked
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p') and exists (select from pg_index where indrelid = c.oid and indisprimary)`;

/** Adding a trigger waits for a table's writers, and all later ones wait behind it. */
const LOCK_LIMIT = "set local lock_timeout = '5s';";

/**
 * Turns change tracking on for the sets that are tables with a primary key. Those that have their triggers are left
 * alone, so an owner can install them, with a retention of their choice, for a service that runs as someone else.
 */
export async function trackChanges(url: string, { entities }: Blueprint): Promise<void> {
  const orm = openOrm(url, []);
  try {
    const tables = await orm.em.execute<Table[]>(TABLES);
    const byName = new Map(tables.map((table) => [`${table.schema}\0${table.name}`, table]));
    const lacking: Table[] = [];
    for (const { set, options } of entities) {
      const table = byName.get(`${options.schema}\0${options.tableName}`);
      if (!set || !table) continue;
      if (table.tracked || table.owned) set.options.trackChanges = true;
      else warn(`Warning: the changes of ${set.name} are not tracked, since only its owner can add triggers.`);
      if (!table.tracked && table.owned) lacking.push(table);
    }
    // The ORM would take a question mark in a name for a parameter.
    if (lacking.length > 0)
      await (await orm.em.getConnection().getNativeClient()).query(LOCK_LIMIT + changeTrackingSql(lacking));
  } catch (error) {
    throw new Failure(`--track-changes cannot install its log and triggers: ${reasonOf(error)}`);
  } finally {
    await orm.close(true);
  }
}
