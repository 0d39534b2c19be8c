import { EventType, IsolationLevel, TransactionEventBroadcaster } from '@mikro-orm/core';
import type { AbstractSqlConnection, EntityManager } from '@mikro-orm/postgresql';
import type { PoolClient } from 'pg';
import { Channel, control, ROLLBACK } from './channel.ts';
import { bridge, type OrmTransaction } from './kysely-bridge.ts';
import { cancelQuery, clientOf, type NativePool, nativePool } from './pg-pool.ts';
import { checkConnected, hasConnectionHooks, type Session, withinConnectionTime } from './session.ts';
import { overChannel, overKysely, StatementQueue } from './statement-queue.ts';
import type { CompiledStatement, Execute } from './wire.ts';

interface Open {
  readonly transaction: OrmTransaction;
  readonly queue: StatementQueue;
  /** Unknown behind a pooler, where the ORM has taken the connection. */
  readonly client: PoolClient | undefined;
  /** Throws where a hook has caught a failed statement. PostgreSQL would answer the commit by rolling back, silently. */
  check(): Promise<void>;
  /** Gives the connection back, where the commit or the rollback has not. `broken` says that the rollback failed. */
  end(broken: boolean): void;
}

type Events = TransactionEventBroadcaster | undefined;

const QUEUES = new WeakMap<object, StatementQueue>();

/** The statements of the EntityManager's open transaction, which `inTransaction` has begun or joined. */
export function queueOf(session: Session): StatementQueue {
  const transaction = session.em.getTransactionContext();
  if (!transaction) throw new TypeError('No transaction is open.');
  return QUEUES.get(transaction) ?? new StatementQueue(session, overKysely(session, transaction), false);
}

export const executeIn = (session: Session): Execute => queueOf(session).execute;

const timeLimit = ({ limits }: Session): CompiledStatement => ({
  sql: "select pg_backend_pid()::text as c0, set_config('statement_timeout', $1, true) as c1",
  parameters: [String(limits.statementMs)],
});

/** The role and the variables of the ORM's session context, for one transaction. */
function sessionContext(em: EntityManager): CompiledStatement[] {
  const { variables = {}, role } = em.getTransactionSessionContext() ?? {};
  const settings = Object.entries(variables).map(([name, value]) => ({
    sql: 'select set_config($1, $2, true)',
    parameters: [name, value instanceof Date ? value.toISOString() : String(value)],
  }));
  return role ? [...settings, control(`set local role "${role.replaceAll('"', '""')}"`)] : settings;
}

/** Takes a connection from the pool. `begin` and the settings travel with the first statement. */
async function openOnPool(
  session: Session,
  connection: AbstractSqlConnection,
  native: NativePool,
  readOnly: boolean,
  events: Events,
): Promise<Open> {
  const { em } = session;
  await events?.dispatchEvent(EventType.beforeTransactionStart);
  const begin = `begin isolation level ${readOnly ? 'repeatable read read only' : 'read committed'}`;
  const opening = [control(begin), timeLimit(session), ...sessionContext(em)];
  const channel = await Channel.open(session, native);
  const { client } = channel;
  const queue = new StatementQueue(session, overChannel(session, channel, opening), true);
  let released = false;
  const end = (broken: boolean): void => {
    channel.spoiled ||= broken;
    if (!released) channel.release();
    released = true;
  };
  const transaction = await bridge(connection, {
    client,
    async inTurn(query) {
      await queue.send();
      if (opening.length > 0) await channel.send([], opening.splice(0));
      return query();
    },
    async commit() {
      if (opening.length === 0 || queue.length > 0) {
        // In a transaction that has failed, the empty select fails too.
        if (!isSound(client)) queue.defer({ ...control('select'), quiet: true });
        queue.defer({ ...control('commit'), quiet: true });
      }
      await queue.send();
      end(false);
    },
    async rollback() {
      if (opening.length === 0) await channel.send([ROLLBACK]);
      end(false);
    },
  });
  em.config.getLogger().logQuery({ ...em.getLoggerContext(), query: begin, level: 'info' });
  // What waits may still be refused by its listener, so it cannot travel with the commit.
  return { transaction, queue, client, check: () => queue.send(), end };
}

const isSound = (client: PoolClient): boolean =>
  Boolean(Reflect.get(client, 'readyForQuery')) && client.getTransactionStatus() === 'T';

/** Has the ORM begin, where it has hooks for its connections. A transaction that middleware has opened is joined. */
async function openByOrm(
  session: Session,
  connection: AbstractSqlConnection,
  native: NativePool | undefined,
  readOnly: boolean,
  events: Events,
): Promise<Open> {
  const { em } = session;
  const outer = em.getTransactionContext();
  const beginning = connection.begin({
    ctx: outer,
    readOnly,
    isolationLevel: readOnly ? IsolationLevel.REPEATABLE_READ : IsolationLevel.READ_COMMITTED,
    sessionContext: em.getTransactionSessionContext(),
    eventBroadcaster: events,
    loggerContext: em.getLoggerContext(),
  });
  const transaction = await withinConnectionTime(session, beginning, (late) => connection.rollback(late));
  let carry = overKysely(session, transaction);
  const [settings] = await carry([{ ...timeLimit(session), quiet: true }]).catch(async (error: unknown) => {
    await connection.rollback(transaction, events).catch(() => undefined);
    throw error;
  });
  const client = native && clientOf(native, settings?.tuples[0]?.[0]);
  if (client && native?.takesRoundTrips) carry = overChannel(session, new Channel(session, native, client), []);
  const queue = new StatementQueue(session, carry, false);
  return {
    transaction,
    queue,
    client,
    check() {
      if (!client || !isSound(client)) queue.defer({ ...control('select'), quiet: true });
      return queue.send();
    },
    end(broken) {
      // Kysely keeps a connection whose rollback fails, and the pool would be one short for good.
      if (broken && !outer && client && native?.held.has(client)) client.release(true);
    },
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
  const { em } = session;
  const outer = em.getTransactionContext();
  const native = await nativePool(connection);
  const events = readOnly ? undefined : new TransactionEventBroadcaster(em, { topLevelTransaction: !outer });
  const onPool = native?.takesRoundTrips && !outer && !hasConnectionHooks(em);
  const open = await (onPool
    ? openOnPool(session, connection, native, readOnly, events)
    : openByOrm(session, connection, native, readOnly, events));
  const { transaction, client } = open;
  em.setTransactionContext(transaction);
  QUEUES.set(transaction, open.queue);

  let cancelled: Promise<void> | undefined;
  const stopListening = session.onDisconnect(() => {
    cancelled = client && cancelQuery(client);
  });
  try {
    if (onPool) await events?.dispatchEvent(EventType.afterTransactionStart, transaction);
    const result = await work();
    await open.check();
    stopListening();
    checkConnected(session);
    await connection.commit(transaction, events, em.getLoggerContext());
    return result;
  } catch (error) {
    stopListening();
    await cancelled;
    if (!transaction.isCommitted)
      await connection.rollback(transaction, events, em.getLoggerContext()).catch(() => open.end(true));
    checkConnected(session);
    throw error;
  } finally {
    QUEUES.delete(transaction);
    if (outer) em.setTransactionContext(outer);
    else em.resetTransactionContext();
  }
}
