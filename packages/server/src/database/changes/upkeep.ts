import type { AbstractSqlConnection } from '@mikro-orm/postgresql';
import { nativePool } from '../pg-pool.ts';
import type { Parameter } from '../wire.ts';
import { SCHEMA } from './install.ts';

/** Runs a statement for no request in particular, as the role that the service connects as. */
export async function ownQuery(
  connection: AbstractSqlConnection,
  sql: string,
  parameters: Parameter[] = [],
): Promise<Record<string, string | null>> {
  const native = await nativePool(connection);
  const kysely = connection.getClient();
  const asking: Promise<{ rows: Record<string, string | null>[] }> = native
    ? native.pool.query(sql, parameters)
    : kysely.executeQuery({ ...kysely.selectNoFrom([]).compile(), sql, parameters });
  return (await asking).rows[0] ?? {};
}

const PRUNE_MS = 600_000;
const NEXT_PRUNING = new WeakMap<AbstractSqlConnection, number>();

async function prune(connection: AbstractSqlConnection): Promise<void> {
  const found = `select (count(*) > 0)::text as found from pg_namespace n join pg_proc p on p.pronamespace = n.oid
    where nspname = '${SCHEMA}' and proname = 'prune' and current_setting('transaction_read_only') = 'off'`;
  if ((await ownQuery(connection, found)).found !== 'true') return;
  for (let removed = 1; removed > 0; )
    removed = Number((await ownQuery(connection, `select ${SCHEMA}.prune()::text as removed`)).removed);
}

/** Prunes the log of a database in the background, if that is due. Requests call it, since only they find a tenant's. */
export function pruneIfDue(connection: AbstractSqlConnection, failed: (error: unknown) => void): void {
  const now = performance.now();
  if ((NEXT_PRUNING.get(connection) ?? 0) > now) return;
  NEXT_PRUNING.set(connection, now + PRUNE_MS);
  prune(connection).catch(failed);
}
