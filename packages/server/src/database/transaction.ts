import { TransactionEventBroadcaster } from '@mikro-orm/core';
import type { AbstractSqlConnection } from '@mikro-orm/postgresql';
import { type Events, openByOrm, openOnPool } from './begin.ts';
import { Channel } from './channel.ts';
import { isReadOnly } from './error-codes.ts';
import type { OrmTransaction } from './kysely-bridge.ts';
import { cancelQuery, isBusy } from './pg-client.ts';
import { clientOf, nativePool } from './pg-pool.ts';
import {
  afterDisconnect,
  checkConnected,
  connectionFor,
  hasConnectionHooks,
  isLogged,
  type Session,
} from './session.ts';
import { settingsCheck } from './settings.ts';
import { type Carrier, overChannel, overKysely, StatementQueue } from './statement-queue.ts';
import { hasSubscribers } from './subscribers.ts';
import { watched } from './watchdog.ts';
import type { Execute } from './wire.ts';

const QUEUES = new WeakMap<object, StatementQueue>();

/** The statements of the EntityManager's open transaction, which `inTransaction` has begun or joined. */
export function queueOf(session: Session): StatementQueue {
  const transaction = session.em.getTransactionContext();
  if (!transaction) throw new TypeError('No transaction is open.');
  return QUEUES.get(transaction) ?? new StatementQueue(session, overForeign(session, transaction), false);
}

/** For a read in a transaction that the application has opened. */
function overForeign(session: Session, transaction: OrmTransaction): Carrier {
  const join = async (): Promise<Carrier> => {
    const native = await nativePool(connectionFor(session, false));
    const client = native && (await clientOf(native, transaction));
    if (!client) {
      const carry = overKysely(transaction);
      await carry([settingsCheck(session.em)]);
      return carry;
    }
    const channel = new Channel(session, native, client, true);
    const carry = overChannel(channel, []);
    return (statements) => channel.bounded(carry(statements));
  };
  let joined: Promise<Carrier> | undefined;
  return async (statements) => {
    joined ??= join();
    return (await joined)(statements);
  };
}

export const executeIn = (session: Session): Execute => queueOf(session).execute;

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
  const finding = nativePool(connection);
  const native = finding instanceof Promise ? await finding : finding;
  const events: Events = () =>
    !readOnly && (outer || hasSubscribers(em))
      ? new TransactionEventBroadcaster(em, { topLevelTransaction: !outer })
      : undefined;
  const open = await (native?.takesRoundTrips && !outer && !hasConnectionHooks(em)
    ? openOnPool(session, connection, native, readOnly, events)
    : openByOrm(session, connection, native, readOnly, events));
  const { transaction, client } = open;
  const rollBack = (): Promise<void> => connection.rollback(transaction, events(), em.getLoggerContext());

  // Work that is given up keeps its dead transaction until it ends, or its later statements would each be committed.
  return watched(session, { client, rollBack }, async () => {
    em.setTransactionContext(transaction);
    QUEUES.set(transaction, open.queue);
    let cancelled: Promise<void> | undefined;
    const stopListening = afterDisconnect(session, () => {
      if (client && isBusy(client)) cancelled = cancelQuery(client);
    });
    try {
      const starting = open.start();
      if (starting) await starting;
      const result = await work();
      const checking = open.check();
      if (checking) await checking;
      stopListening();
      if (!open.queue.committed) checkConnected(session);
      const told = events();
      if (open.queue.committed && open.close && !told && !isLogged(em, 0)) open.close();
      else await connection.commit(transaction, told, em.getLoggerContext());
      return result;
    } catch (error) {
      stopListening();
      await cancelled;
      if (!transaction.isCommitted) await rollBack().catch(open.discard);
      checkConnected(session);
      if (readOnly && isReadOnly(error))
        throw new TypeError('Code that serves a read has tried to write.', { cause: error });
      throw error;
    } finally {
      QUEUES.delete(transaction);
      if (outer) em.setTransactionContext(outer);
      else em.resetTransactionContext();
    }
  });
}
