import type { AbstractSqlConnection, EntityManager } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import type { Limits } from '../options/limits.ts';

/** What the database layer needs of a request. */
export interface Session {
  readonly em: EntityManager;
  readonly limits: Limits;
  readonly preparedStatements: boolean;
  /** Calls back when the client has gone. Returns the function that stops listening. */
  onDisconnect(listener: () => void): () => void;
  readonly disconnected: boolean;
}

export function connectionFor({ em }: Session, readOnly: boolean): AbstractSqlConnection {
  return em.getConnection(readOnly && em.config.get('preferReadReplicas') ? 'read' : 'write');
}

export function checkConnected(session: Session): void {
  if (session.disconnected) throw fault('ClientClosedRequest', 'The client has disconnected.');
}

/** Runs a statement as the ORM would: through its `onQuery` hook, and into its query log. */
export async function logged<Row>(
  { em }: Session,
  sql: string,
  parameters: readonly unknown[],
  run: (sql: string) => Promise<Row[]>,
): Promise<Row[]> {
  const { config } = em;
  const query = config.get('onQuery')(sql, parameters);
  const started = Date.now();
  let rows: Row[] | undefined;
  try {
    rows = await run(query);
    return rows;
  } finally {
    const took = Date.now() - started;
    const entry = { ...em.getLoggerContext(), query, params: parameters, took, results: rows?.length };
    config.getLogger().logQuery({ ...entry, level: rows ? 'info' : 'error' });
    if (took >= (config.get('slowQueryThreshold') ?? Number.POSITIVE_INFINITY)) {
      config.getSlowQueryLogger().logQuery({ ...entry, enabled: true, level: 'warning', namespace: 'slow-query' });
    }
  }
}

/** Waits for a connection, for a bounded time. One that comes too late is given to `abandon`. */
export function withinConnectionTime<T>(
  { limits }: Session,
  pending: Promise<T>,
  abandon: (late: T) => unknown,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const message = `No database connection came free: the limit 'connectionMs' is ${limits.connectionMs}.`;
      reject(fault('ServiceUnavailable', message, { headers: { 'retry-after': '1' } }));
      pending.then(abandon).catch(() => undefined);
    }, limits.connectionMs);
    pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
