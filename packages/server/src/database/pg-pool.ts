import { Buffer } from 'node:buffer';
import { connect } from 'node:net';
import { type AbstractSqlConnection, PostgreSqlConnection } from '@mikro-orm/postgresql';
import type { Pool, PoolClient } from 'pg';

/** The driver's own pool. */
export interface NativePool {
  readonly pool: Pool;
  /** The clients that are in use. */
  readonly held: ReadonlySet<PoolClient>;
  /** In its pipeline mode, `pg` runs only queries of its own making. */
  readonly takesRoundTrips: boolean;
}

const POOLS = new WeakMap<Pool, NativePool>();

/** Undefined where the ORM was given a Kysely dialect, and so has no pool of its own. */
export async function nativePool(connection: AbstractSqlConnection): Promise<NativePool | undefined> {
  const pool =
    connection instanceof PostgreSqlConnection ? await connection.getNativeClient().catch(() => undefined) : undefined;
  if (!pool) return undefined;
  const known = POOLS.get(pool);
  if (known) return known;
  const held = new Set<PoolClient>();
  pool.on('acquire', (client) => held.add(client));
  pool.on('release', (_, client) => held.delete(client));
  const native = { pool, held, takesRoundTrips: !Reflect.get(pool.options, 'pipeline') };
  POOLS.set(pool, native);
  return native;
}

/** The client in use that talks to a backend. Behind a pooler there is none, and with several servers there may be two. */
export function clientOf({ held }: NativePool, backend: string | null | undefined): PoolClient | undefined {
  const found = [...held].filter((client) => String(Reflect.get(client, 'processID')) === backend);
  return found.length === 1 ? found[0] : undefined;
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
