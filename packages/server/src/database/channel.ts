import { fault, type ODataError } from '@tradewind/core';
import type { PoolClient } from 'pg';
import { isStale, lacksStatement } from './error-codes.ts';
import { lacksCollation, withCollation } from './letter-case.ts';
import { cancelQuery, dropConnection } from './pg-client.ts';
import { dropUngreeted, type NativePool } from './pg-pool.ts';
import type { Preparing } from './prepared-statements.ts';
import { roundTrip } from './round-trip.ts';
import { afterDisconnect, checkConnected, ranTooLong, type Session, withinConnectionTime } from './session.ts';
import { findingsOf, noteFindings, settingsCheck } from './settings.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

/** How long the database has to confirm that it has stopped a statement. */
export const GRACE_MS = 2000;
/** How long a pool goes without prepared statements, once one was lost. */
const UNPREPARED_MS = 600_000;

export const control = (sql: string): CompiledStatement => ({ sql, parameters: [] });
export const BEGIN_READING = control('begin isolation level repeatable read read only');
export const ROLLBACK = control('rollback');

export const databaseSilent = (): ODataError =>
  fault('ServiceUnavailable', 'The database does not answer. Try again shortly.', { headers: { 'retry-after': '1' } });

/** A connection, while a request has it. */
export class Channel {
  readonly client: PoolClient;
  /** It is closed, or a cancel request could still arrive, so it must not serve anyone else. */
  spoiled = false;
  readonly #session: Session;
  readonly #native: NativePool;
  /** Set where the ORM has begun the transaction, in which anything may have been set. */
  readonly #joined: boolean;
  #checked = false;

  constructor(session: Session, native: NativePool, client: PoolClient, joined = false) {
    this.#joined = joined;
    this.#session = session;
    this.#native = native;
    this.client = client;
  }

  /** Takes a connection from the pool. */
  static async open(session: Session, native: NativePool): Promise<Channel> {
    try {
      const { idleCount, waitingCount } = native.pool;
      const connecting = native.connect();
      const client = await (idleCount > waitingCount && native.adopted
        ? connecting
        : withinConnectionTime(session, connecting, (late) => late.release()));
      return new Channel(session, native, client);
    } catch (error) {
      dropUngreeted(native, session.limits.connectionMs);
      throw error;
    }
  }

  release(): void {
    this.client.release(this.spoiled);
    if (this.spoiled) dropConnection(this.client);
  }

  /** Whether a statement can run on the connection as it is, outside a transaction. */
  get usable(): boolean {
    return findingsOf(this.client).usableUntil > performance.now();
  }

  /**
   * Runs statements in one round trip. `opening` is given where they start a transaction, and is empty for an implicit
   * one. The settings are then mended on the way, and a prepared statement that has gone stale is tried again.
   */
  async send(given: readonly CompiledStatement[], opening?: readonly CompiledStatement[]): Promise<Tuple[][]> {
    const { client } = this;
    const { em, intake } = this.#session;
    const own = lacksCollation(this.#native, given) ? await withCollation(this.#native, client, given) : given;
    for (let before = opening, isRetry = false; ; isRetry = true) {
      const checks = this.#joined ? !this.#checked : Boolean(before?.length) && !this.usable;
      this.#checked = true;
      const leading = checks ? [...(before ?? []), settingsCheck(em)] : before;
      try {
        const results = await roundTrip(client, leading?.length ? leading.concat(own) : own, this.#prepares(), intake);
        if (!leading?.length) return results;
        if (checks) noteFindings(client, results[leading.length - 1]?.[0] ?? [], !this.#joined);
        return results.slice(leading.length);
      } catch (error) {
        if (lacksStatement(error)) this.#native.unpreparedUntil = performance.now() + UNPREPARED_MS;
        if (isRetry || !opening || !isStale(error) || this.spoiled) throw error;
        before = opening.length > 0 ? [ROLLBACK, ...opening] : opening;
      }
    }
  }

  #prepares(): Preparing {
    const { direct, utc } = findingsOf(this.client);
    const wanted = this.#session.preparedStatements ?? direct;
    return wanted && this.#native.unpreparedUntil < performance.now() && (utc || 'zoned');
  }

  /** Stops the running statement at `statementMs` or when the client leaves, and hangs up if that is not confirmed. */
  async bounded<T>(pending: Promise<T>): Promise<T> {
    const session = this.#session;
    let failure: ODataError | undefined;
    const stop = (): void => {
      if (failure) return;
      failure = ranTooLong(session.limits);
      this.spoiled = true;
      void cancelQuery(this.client);
      clearTimeout(timer);
      timer = setTimeout(() => {
        failure = databaseSilent();
        dropConnection(this.client);
      }, GRACE_MS);
    };
    let timer = setTimeout(stop, session.limits.statementMs);
    const stopListening = afterDisconnect(session, stop);
    try {
      return await pending;
    } catch (error) {
      checkConnected(session);
      throw failure ?? error;
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }
}
