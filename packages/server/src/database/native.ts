import { Buffer } from 'node:buffer';
import { connect } from 'node:net';
import { type AbstractSqlConnection, PostgreSqlConnection } from '@mikro-orm/postgresql';
import type { Pool, PoolClient } from 'pg';

/** The driver's own pool, and which of its clients is which backend. */
export interface NativePool {
  readonly pool: Pool;
  readonly clients: ReadonlyMap<string, PoolClient>;
}

const POOLS = new WeakMap<Pool, NativePool>();

/** Undefined where the ORM was given a Kysely dialect, and so has no pool of its own. */
export async function nativePool(connection: AbstractSqlConnection): Promise<NativePool | undefined> {
  const pool =
    connection instanceof PostgreSqlConnection ? await connection.getNativeClient().catch(() => undefined) : undefined;
  if (!pool) return undefined;
  const known = POOLS.get(pool);
  if (known) return known;
  const clients = new Map<string, PoolClient>();
  pool.on('acquire', (client) => clients.set(String(Reflect.get(client, 'processID')), client));
  pool.on('release', (_, client) => clients.delete(String(Reflect.get(client, 'processID'))));
  const native = { pool, clients };
  POOLS.set(pool, native);
  return native;
}

const CANCEL_REQUEST = 80_877_102;

/**
 * Asks the server to stop what a client is running. The protocol's own cancel request needs no connection from the
 * pool, which has none to spare at just the time when queries pile up.
 */
export function cancelQuery(client: PoolClient): Promise<void> {
  const [host, port, ...key] = ['host', 'port', 'processID', 'secretKey'].map((name): unknown =>
    Reflect.get(client, name),
  );
  const message = Buffer.alloc(16);
  for (const [i, number] of [message.length, CANCEL_REQUEST, ...key].entries())
    message.writeInt32BE(Number(number), i * 4);
  const socket = String(host).startsWith('/')
    ? connect(`${host}/.s.PGSQL.${port}`)
    : connect(Number(port), String(host));
  socket.setTimeout(2000, () => socket.destroy());
  // If the server cannot be reached, there is no query left to stop.
  socket.on('error', () => undefined);
  socket.resume().write(message);
  return new Promise((resolve) => socket.once('close', () => resolve()));
}
