import { IsolationLevel, TransactionEventBroadcaster } from '@mikro-orm/core';
import type { AbstractSqlConnection, EntityManager } from '@mikro-orm/postgresql';
import type { PoolClient } from 'pg';
import { cancelQuery, clientOf, nativePool } from './pg-pool.ts';
import { roundTrip } from './round-trip.ts';
import { checkConnected, logged, type Session, withinConnectionTime } from './session.ts';
import type { Execute, Tuple } from './wire.ts';

async function query(em: EntityManager, sql: string, parameters: readonly unknown[]): Promise<Tuple[]> {
  const kysely = em.getKysely();
  // Kysely wants a query's tree beside its text, so an empty query lends one.
  const compiled = { ...kysely.selectNoFrom([]).compile(), sql, parameters };
  const { rows } = await kysely.executeQuery<Record<string, string | null>>(compiled);
  return rows.map(Object.values);
}

/** The clients of open transactions, on which statements can be prepared. Kysely has no way to do that. */
const CLIENTS = new WeakMap<object, PoolClient>();

/** Runs statements on the connection of the EntityManager's open transaction. */
export function executeIn(session: Session): Execute {
  return async (statement) => {
    checkConnected(session);
    const { em } = session;
    const client = CLIENTS.get(em.getTransactionContext() ?? em);
    const [tuples = []] = await logged(session, [statement], (statements) =>
      client
        ? roundTrip(client, statements, true)
        : Promise.all(statements.map(({ sql, parameters }) => query(em, sql, parameters))),
    );
    return tuples;
  };
}

/**
 * Runs work in a transaction on the request's own EntityManager, so that hooks and `RequestContext` are inside it.
 * A read-only one sees one snapshot.
 */
export async function inTransaction<T>(
  session: Session,
  connection: AbstractSqlConnection,
  readOnly: boolean,
  work: () => Promise<T>,
): Promise<T> {
  const { em, limits } = session;
  // One that middleware has opened is joined, through a savepoint.
  const outer = em.getTransactionContext();
  const native = await nativePool(connection);
  const events = readOnly ? undefined : new TransactionEventBroadcaster(em, { topLevelTransaction: !outer });
  const beginning = connection.begin({
    ctx: outer,
    readOnly,
    isolationLevel: readOnly ? IsolationLevel.REPEATABLE_READ : undefined,
    sessionContext: em.getTransactionSessionContext(),
    eventBroadcaster: events,
    loggerContext: em.getLoggerContext(),
  });
  const transaction = await withinConnectionTime(session, beginning, (late) => connection.rollback(late));
  em.setTransactionContext(transaction);

  let client: PoolClient | undefined;
  let cancelled: Promise<void> | undefined;
  const stopListening = session.onDisconnect(() => {
    cancelled = client && cancelQuery(client);
  });
  try {
    const setUp = "select pg_backend_pid()::text as c0, set_config('statement_timeout', $1, true) as c1";
    const [settings] = await query(em, setUp, [String(limits.statementMs)]);
    client = native && clientOf(native, settings?.[0]);
    if (client && native?.takesRoundTrips && session.preparedStatements) CLIENTS.set(transaction, client);
    const result = await work();
    stopListening();
    checkConnected(session);
    await connection.commit(transaction, events, em.getLoggerContext());
    return result;
  } catch (error) {
    stopListening();
    await cancelled;
    if (!transaction.isCommitted) {
      // Kysely keeps a connection whose rollback fails, and the pool would be one short for good.
      await connection.rollback(transaction, events, em.getLoggerContext()).catch(() => {
        if (!outer && client && native?.held.has(client)) client.release(true);
      });
    }
    checkConnected(session);
    throw error;
  } finally {
    CLIENTS.delete(transaction);
    if (outer) em.setTransactionContext(outer);
    else em.resetTransactionContext();
  }
}

/** A hook may have caught a failed statement. PostgreSQL would then answer the commit by rolling back, without a word. */
export async function checkTransaction({ em }: Session): Promise<void> {
  const client = CLIENTS.get(em.getTransactionContext() ?? em);
  const sound = client && Reflect.get(client, 'readyForQuery') && client.getTransactionStatus() === 'T';
  if (!sound) await query(em, 'select', []);
}
