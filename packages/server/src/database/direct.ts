import type { AbstractSqlConnection } from '@mikro-orm/postgresql';
import { LRUCache } from 'lru-cache';
import type { PoolClient } from 'pg';
import { overLimit } from '../bind/scope.ts';
import type { Execute } from '../read/reader.ts';
import { cancelQuery, nativePool } from './native.ts';
import { checkConnected, logged, type Session, withinConnectionTime } from './session.ts';

/** The statements seen lately, with their names. One is prepared when it comes a second time. */
const NAMES = new LRUCache<string, string>({ max: 1000, maxSize: 4_000_000, sizeCalculation: (_, sql) => sql.length });
let nextName = 0;

/** PostgreSQL keeps a prepared statement until its connection ends, so a connection that has this many is replaced. */
const MAX_PREPARED = 200;
const PREPARED = new WeakMap<PoolClient, Set<string>>();

const AS_TEXT = { getTypeParser: () => String };

function nameOf(sql: string, prepared: Set<string>): string | undefined {
  const name = NAMES.get(sql);
  if (name === undefined) NAMES.set(sql, `tradewind_${nextName++}`);
  else prepared.add(name);
  return name;
}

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

/**
 * Reads straight from the ORM's pool, with prepared statements and rows as arrays. Where that would bypass something,
 * `fallback` runs instead.
 */
export async function readDirectly<T>(
  session: Session,
  connection: AbstractSqlConnection,
  snapshot: boolean,
  work: (execute: Execute) => Promise<T>,
  fallback: () => Promise<T>,
): Promise<T> {
  const native = needsOrmConnection(session) ? undefined : await nativePool(connection);
  if (!native) return fallback();

  // The connection is taken at the first statement, since policies that load before it may need one of their own.
  let lease: Lease | undefined;
  const execute: Execute = async ({ sql, parameters }) => {
    if (!lease) {
      lease = new Lease(session, await withinConnectionTime(session, native.pool.connect(), (late) => late.release()));
      if (snapshot) await lease.begin();
    }
    return lease.run(sql, parameters);
  };
  try {
    return await work(execute);
  } finally {
    await lease?.end();
  }
}

class Lease {
  readonly #session: Session;
  readonly #client: PoolClient;
  readonly #prepared: Set<string>;
  #inTransaction = false;
  /** A cancel request could still arrive, so the connection must not serve anyone else. */
  #spoiled = false;

  constructor(session: Session, client: PoolClient) {
    this.#session = session;
    this.#client = client;
    this.#prepared = PREPARED.get(client) ?? new Set();
    PREPARED.set(client, this.#prepared);
  }

  async begin(): Promise<void> {
    this.#inTransaction = true;
    await this.#client.query('begin isolation level repeatable read read only');
  }

  async run(sql: string, parameters: readonly unknown[]): Promise<(string | null)[][]> {
    const session = this.#session;
    checkConnected(session);
    const stop = (): void => {
      this.#spoiled = true;
      void cancelQuery(this.#client);
    };
    const timer = setTimeout(stop, session.limits.statementMs);
    const stopListening = session.onDisconnect(stop);
    try {
      return await logged(session, sql, parameters, async (text) => {
        const name = session.preparedStatements ? nameOf(text, this.#prepared) : undefined;
        const config = { name, text, values: [...parameters], rowMode: 'array', types: AS_TEXT } as const;
        return (await this.#client.query<(string | null)[]>(config)).rows;
      });
    } catch (error) {
      checkConnected(session);
      if (this.#spoiled) throw overLimit('The query ran too long', 'statementMs', session.limits);
      // After anything but an error in the data, the connection or its prepared statements may be gone.
      this.#spoiled = !String(Object(error).code).startsWith('22');
      throw error;
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }

  async end(): Promise<void> {
    if (this.#inTransaction && !this.#spoiled) {
      await this.#client.query('rollback').catch(() => {
        this.#spoiled = true;
      });
    }
    this.#client.release(this.#spoiled || this.#prepared.size >= MAX_PREPARED);
  }
}
