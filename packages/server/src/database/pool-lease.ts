import type { Pool, PoolClient } from 'pg';
import { isAboutData } from './error-codes.ts';
import { endOfTurn } from './event-loop.ts';
import { cancelQuery, nativePool } from './pg-pool.ts';
import { roundTrip } from './round-trip.ts';
import { checkConnected, connectionFor, logged, ranTooLong, type Session, withinConnectionTime } from './session.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

const control = (sql: string): CompiledStatement[] => [{ sql, parameters: [] }];
const ROLLBACK = control('rollback');
const BRACKETS = {
  read: { begin: control('begin isolation level repeatable read read only'), end: ROLLBACK },
  write: { begin: control('begin'), end: control('commit') },
};
type Purpose = keyof typeof BRACKETS;

/** Whether anything is set up that only the ORM's own connection would apply. */
function needsOrmConnection({ em }: Session): boolean {
  const { config } = em;
  const hooked = [config.getAll(), ...(config.get('replicas') ?? [])].some(
    (each) => each.onReserveConnection || each.onCreateConnection,
  );
  return (
    hooked ||
    config.get('sessionContext') === 'connection' ||
    em.getSessionContext() !== undefined ||
    em.isInTransaction()
  );
}

/** A way straight to the ORM's pool. Undefined where that would bypass something. */
export async function leaseFor(session: Session, purpose: Purpose): Promise<Lease | undefined> {
  const native = needsOrmConnection(session) ? undefined : await nativePool(connectionFor(session, purpose === 'read'));
  return native?.takesRoundTrips ? new Lease(session, native.pool, purpose) : undefined;
}

/** Takes its connection at the first statement, since policies that load before it may need one of their own. */
export class Lease {
  readonly #session: Session;
  readonly #pool: Pool;
  readonly #purpose: Purpose;
  #client: PoolClient | undefined;
  #inTransaction = false;
  /** A cancel request could still arrive, so the connection must not serve anyone else. */
  #spoiled = false;

  constructor(session: Session, pool: Pool, purpose: Purpose) {
    this.#session = session;
    this.#pool = pool;
    this.#purpose = purpose;
  }

  /**
   * Statements that are not the `last` begin a transaction, which ends with the last ones, and so costs no round
   * trip of its own. That of a read sees one snapshot.
   */
  async run(statements: readonly CompiledStatement[], last: boolean): Promise<Tuple[][]> {
    const session = this.#session;
    this.#client ??= await withinConnectionTime(session, this.#pool.connect(), (late) => late.release());
    const client = this.#client;
    // Later statements follow rows that took long to read, and the database should not be idle meanwhile.
    if (!this.#inTransaction) await endOfTurn();
    checkConnected(session);
    const stop = (): void => {
      this.#spoiled = true;
      void cancelQuery(client);
    };
    const timer = setTimeout(stop, session.limits.statementMs);
    const stopListening = session.onDisconnect(stop);
    try {
      return await logged(session, statements, async (own) => {
        if (last && !this.#inTransaction) return roundTrip(client, own, session.preparedStatements);
        const { begin, end } = BRACKETS[this.#purpose];
        const before = this.#inTransaction ? [] : begin;
        this.#inTransaction = true;
        const results = await roundTrip(client, [...before, ...own, ...(last ? end : [])], session.preparedStatements);
        this.#inTransaction = !last;
        return results.slice(before.length);
      });
    } catch (error) {
      checkConnected(session);
      if (this.#spoiled) throw ranTooLong(session.limits);
      // After anything but an error in the data, the connection may be gone.
      this.#spoiled = !isAboutData(error);
      throw error;
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }

  async end(): Promise<void> {
    const client = this.#client;
    if (client && this.#inTransaction && !this.#spoiled) {
      await roundTrip(client, ROLLBACK, false).catch(() => {
        this.#spoiled = true;
      });
    }
    client?.release(this.#spoiled);
  }
}
