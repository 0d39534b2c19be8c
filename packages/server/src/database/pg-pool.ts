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
  /** Until when statements go unprepared. */
  unpreparedUntil: number;
  /** Takes a client, past the ORM. */
  connect(): Promise<PoolClient>;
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
  let adopted = false;
  const native: NativePool = {
    pool,
    held,
    takesRoundTrips: !Reflect.get(pool.options, 'pipeline'),
    unpreparedUntil: 0,
    async connect() {
      // Kysely ends a pool only if it has used it, and `orm.close()` would leave the process alive.
      if (!adopted)
        await connection
          .getClient()
          .connection()
          .execute(async () => undefined);
      adopted = true;
      return pool.connect();
    },
  };
  POOLS.set(pool, native);
  return native;
}

export const processIdOf = (client: PoolClient): string => String(Reflect.get(client, 'processID'));

/** Closes a connection without waiting for the server, which then rolls back. What runs on it fails. */
export function dropConnection(client: PoolClient): void {
  client.connection.stream.destroy();
}

/** A connection that is never greeted would keep its place in the pool for good. */
export function dropUngreeted({ pool }: NativePool, afterMs: number): void {
  const isConnecting = (client: PoolClient): boolean => Reflect.get(client, '_connecting') === true;
  const clients: PoolClient[] = Reflect.get(pool, '_clients');
  for (const client of clients.filter(isConnecting))
    setTimeout(() => isConnecting(client) && dropConnection(client), afterMs).unref();
}

/** The client in use that talks to a backend. Behind a pooler there is none, and with several servers there may be two. */
export function clientOf({ held }: NativePool, backend: string | null | undefined): PoolClient | undefined {
  const found = [...held].filter((client) => processIdOf(client) === backend);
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
