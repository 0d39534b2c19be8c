import type { EntityManager } from '@mikro-orm/postgresql';
import pg from 'pg';
import { nativePool } from './pg-pool.ts';
import { LONGEST_MS } from './session.ts';

export interface Queryable {
  executeSql<Row extends object = object>(sql: string, values?: unknown[]): Promise<{ rows: Row[] }>;
}

/** Connections beside the ORM's. Work that holds one of those must never wait for a second from the same pool. */
export interface SidePool extends Queryable {
  transaction<T>(work: (connection: Queryable) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

const CONNECTIONS = 3;

const over = (target: pg.Pool | pg.PoolClient): Queryable => ({
  executeSql: (sql, values) => target.query(sql, values),
});

export async function openSidePool(
  em: EntityManager,
  connectionString: string | undefined,
  { connectionMs, statementMs }: { readonly connectionMs: number; readonly statementMs: number },
): Promise<SidePool> {
  const connection = em.getConnection('write');
  if (!connectionString) await connection.ensureConnection();
  const given = connectionString ? { connectionString } : (await nativePool(connection))?.pool.options;
  if (!given) throw new TypeError("Tradewind: the ORM has no pool to take settings from. Give 'connectionString'.");
  const pool = new pg.Pool({
    ...given,
    // The pool hides the password from enumeration, and the ORM's parsers leave dates as text.
    password: 'password' in given ? given.password : undefined,
    types: undefined,
    min: 0,
    max: CONNECTIONS,
    connectionTimeoutMillis: connectionMs,
    query_timeout: Math.min(Math.max(statementMs, 30_000), LONGEST_MS),
  });
  // A lost connection is replaced, and a statement that it had fails by itself.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  return {
    ...over(pool),
    async transaction(work) {
      const client = await pool.connect();
      try {
        await client.query('begin isolation level read committed');
        const result = await work(over(client));
        await client.query('commit');
        client.release();
        return result;
      } catch (error) {
        // Closing the connection rolls back.
        client.release(true);
        throw error;
      }
    },
    close: () => pool.end(),
  };
}
