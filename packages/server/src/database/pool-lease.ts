import { BEGIN_READING, Channel, ROLLBACK } from './channel.ts';
import { isAboutData } from './error-codes.ts';
import { type NativePool, nativePool } from './pg-pool.ts';
import {
  checkConnected,
  connectionFor,
  hasConnectionHooks,
  isLogged,
  logStatements,
  type Session,
  throughHook,
} from './session.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

const BEGIN = [BEGIN_READING];

/** Whether anything is set up that only the ORM's own connection would apply. */
const needsOrmConnection = ({ em }: Session): boolean =>
  hasConnectionHooks(em) || em.getSessionContext() !== undefined || em.isInTransaction();

/** A way straight to the ORM's pool. Undefined where that would bypass something. */
export function leaseFor(session: Session): Lease | undefined | Promise<Lease | undefined> {
  if (needsOrmConnection(session)) return undefined;
  const leaseOn = (native: NativePool | undefined): Lease | undefined =>
    native?.takesRoundTrips ? new Lease(session, native) : undefined;
  const native = nativePool(connectionFor(session, true));
  return native instanceof Promise ? native.then(leaseOn) : leaseOn(native);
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
    const { em } = session;
    const own = throughHook(em, statements);
    const alone = last && !this.#inTransaction && channel.usable;
    const opening = alone ? [] : this.#inTransaction ? undefined : BEGIN;
    this.#inTransaction = !alone;
    const started = Date.now();
    let results: Tuple[][] | undefined;
    try {
      results = await channel.bounded(channel.send(last && !alone ? [...own, ROLLBACK] : own, opening));
      this.#inTransaction = !last;
      return results;
    } catch (error) {
      // After anything but an error in the data, the connection may be gone.
      channel.spoiled ||= !isAboutData(error);
      throw error;
    } finally {
      const took = Date.now() - started;
      if (isLogged(em, took)) logStatements(em, own, results, took);
    }
  }

  end(): Promise<void> | undefined {
    const channel = this.#channel;
    if (!channel || !this.#inTransaction || channel.spoiled) return void channel?.release();
    const spoil = (): void => {
      channel.spoiled = true;
    };
    return channel
      .bounded(channel.send([ROLLBACK]))
      .catch(spoil)
      .then(() => channel.release());
  }
}
