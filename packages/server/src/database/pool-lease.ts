import { BEGIN_READING, Channel, ROLLBACK } from './channel.ts';
import { isAboutData } from './error-codes.ts';
import { type NativePool, nativePool } from './pg-pool.ts';
import { checkConnected, connectionFor, hasConnectionHooks, logged, type Session } from './session.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

const BEGIN = [BEGIN_READING];

/** Whether anything is set up that only the ORM's own connection would apply. */
const needsOrmConnection = ({ em }: Session): boolean =>
  hasConnectionHooks(em) || em.getSessionContext() !== undefined || em.isInTransaction();

/** A way straight to the ORM's pool. Undefined where that would bypass something. */
export async function leaseFor(session: Session): Promise<Lease | undefined> {
  const native = needsOrmConnection(session) ? undefined : await nativePool(connectionFor(session, true));
  return native?.takesRoundTrips ? new Lease(session, native) : undefined;
}

/** Takes its connection at the first statement, since policies that load before it may need one of their own. */
export class Lease {
  readonly #session: Session;
  readonly #native: NativePool;
  #channel: Channel | undefined;
  #inTransaction = false;

  constructor(session: Session, native: NativePool) {
    this.#session = session;
    this.#native = native;
  }

  /**
   * Statements that are not the `last` begin a transaction, which ends with the last ones, and so costs no round
   * trip of its own. It sees one snapshot.
   */
  async run(statements: readonly CompiledStatement[], last: boolean): Promise<Tuple[][]> {
    const session = this.#session;
    this.#channel ??= await Channel.open(session, this.#native);
    const channel = this.#channel;
    checkConnected(session);
    try {
      return await logged(session, statements, async (own) => {
        if (last && !this.#inTransaction && channel.usable) return channel.bounded(channel.send(own, []));
        const opening = this.#inTransaction ? undefined : BEGIN;
        this.#inTransaction = true;
        const results = await channel.bounded(channel.send(last ? [...own, ROLLBACK] : own, opening));
        this.#inTransaction = !last;
        return results;
      });
    } catch (error) {
      // After anything but an error in the data, the connection may be gone.
      channel.spoiled ||= !isAboutData(error);
      throw error;
    }
  }

  async end(): Promise<void> {
    const channel = this.#channel;
    if (!channel) return;
    if (this.#inTransaction && !channel.spoiled) {
      await channel.bounded(channel.send([ROLLBACK])).catch(() => {
        channel.spoiled = true;
      });
    }
    channel.release();
  }
}
