import { fault, type ODataError } from '@tradewind/core';
import type { PoolClient } from 'pg';
import { databaseSilent, GRACE_MS } from './channel.ts';
import { cancelQuery, dropConnection, isBusy, receivedBytes } from './pg-client.ts';
import { possession } from './pg-pool.ts';
import { clientLeft, type Deadlines, type Session, settleAs } from './session.ts';

const TICK_MS = 100;
/** The server's own `statement_timeout` comes first, and leaves the connection sound. */
const LENIENCE_MS = 500;

function idleTooLong({ idleMs }: Deadlines): ODataError {
  const message = `The application's code kept a transaction waiting: the limit 'idleMs' is ${idleMs}.`;
  return fault('ServiceUnavailable', message, { target: 'idleMs' });
}

/** A transaction, as far as it can be seen and ended from outside. */
export interface Watched {
  /** Unknown where the application has brought its own Kysely dialect. */
  readonly client: PoolClient | undefined;
  /** Ends it where the client is unknown. */
  rollBack(): Promise<void>;
}

/**
 * Settles as `work` does, unless the database falls silent, the application's code hangs or the client has left.
 * The connection is then closed, which rolls back. Code cannot be stopped, so `work` may go on, and its statements fail.
 * The ORM's statements are not the service's to see, so progress is read off the socket.
 */
export function watched<T>(session: Session, { client, rollBack }: Watched, work: () => Promise<T>): Promise<T> {
  const { limits } = session;
  const isOurs = client ? possession(client) : () => true;
  const progressOf = (): number => (client ? receivedBytes(client) * 2 + Number(isBusy(client)) : session.statements);
  let progress = progressOf();
  // Ticks are counted, since time in which the process was too busy to read is not the database's.
  let stillMs = 0;
  let goneMs = 0;
  let cancelled = false;

  const verdict = (): ODataError | undefined => {
    const now = progressOf();
    stillMs = now === progress ? stillMs + TICK_MS : 0;
    progress = now;
    if (session.disconnected) goneMs += TICK_MS;
    if (goneMs >= GRACE_MS) return clientLeft();
    if (!client) return stillMs >= limits.statementMs + limits.idleMs ? idleTooLong(limits) : undefined;
    if (!isBusy(client)) return stillMs >= limits.idleMs ? idleTooLong(limits) : undefined;
    // Several statements may share a round trip, and the server times each by itself.
    if (!cancelled && stillMs >= limits.statementMs + LENIENCE_MS) {
      cancelled = true;
      void cancelQuery(client);
    }
    return stillMs >= limits.statementMs + GRACE_MS ? databaseSilent() : undefined;
  };

  return new Promise((resolve, reject) => {
    const timer = setInterval(() => {
      if (!isOurs()) return clearInterval(timer);
      const failure = verdict();
      if (!failure) return;
      clearInterval(timer);
      if (client && isBusy(client) && !cancelled) void cancelQuery(client);
      if (client) dropConnection(client);
      else rollBack().catch(() => undefined);
      reject(failure);
    }, TICK_MS);
    settleAs(work(), timer, resolve, reject);
  });
}
