import { AsyncLocalStorage } from 'node:async_hooks';
import { type AbstractSqlConnection, PostgreSqlConnection } from '@mikro-orm/postgresql';
import type { Connection, Pool, PoolClient } from 'pg';
import type { OrmTransaction } from './kysely-bridge.ts';
import { dropConnection, isConnecting, wasCancelled } from './pg-client.ts';

/** The driver's own pool. */
export interface NativePool {
  readonly pool: Pool;
  /** In its pipeline mode, `pg` runs only queries of its own making. */
  readonly takesRoundTrips: boolean;
  /** Until when statements go unprepared. */
  unpreparedUntil: number;
  /** Whether the ORM has used the pool. */
  adopted: boolean;
  /** Takes a client, past the ORM. */
  connect(): Promise<PoolClient>;
}

/** An ORM that is closed and connected again has another pool. */
const LAST = new WeakMap<AbstractSqlConnection, NativePool>();
const POOLS = new WeakMap<Pool, NativePool>();

/** Undefined where the ORM was given a Kysely dialect, and so has no pool of its own. */
export function nativePool(connection: AbstractSqlConnection): NativePool | Promise<NativePool | undefined> {
  const last = LAST.get(connection);
  return last && !last.pool.ending ? last : findPool(connection);
}

async function findPool(connection: AbstractSqlConnection): Promise<NativePool | undefined> {
  const pool =
    connection instanceof PostgreSqlConnection ? await connection.getNativeClient().catch(() => undefined) : undefined;
  if (!pool) return undefined;
  const known = POOLS.get(pool);
  if (known) return known;
  supervise(pool);
  // Kysely ends a pool only if it has used it, and `orm.close()` would leave the process alive.
  const adopt = async (): Promise<void> => {
    await connection
      .getClient()
      .connection()
      .execute(async () => undefined);
    native.adopted = true;
  };
  const native: NativePool = {
    pool,
    takesRoundTrips: !Reflect.get(pool.options, 'pipeline'),
    unpreparedUntil: 0,
    adopted: false,
    connect: () => (native.adopted ? pool.connect() : adopt().then(() => pool.connect())),
  };
  POOLS.set(pool, native);
  LAST.set(connection, native);
  return native;
}

const clientsOf = (pool: Pool): PoolClient[] => Reflect.get(pool, '_clients');

/** The pool gives a client a new `release` each time that it lends it. One that has been called bears this mark. */
const RELEASED = Symbol('released');

function noteReleased({ release }: { release: PoolClient['release'] & { [RELEASED]?: true } }): void {
  release[RELEASED] = true;
}

/** Gives the test that a client has not gone back to the pool since. */
export function possession(client: PoolClient): () => boolean {
  const { release } = client;
  return () => !(RELEASED in release);
}

const TAKER = new AsyncLocalStorage<(client: PoolClient) => void>();

const nothing = (): void => undefined;

function supervise(pool: Pool): void {
  // Kysely keeps a connection whose `begin` or `rollback` fails, and the pool would be one short for good.
  const reclaimAtEnd = (client: PoolClient): void => {
    client.once('end', () => {
      if (!client.release || RELEASED in client.release) return;
      client.release(true);
      client.release = nothing;
    });
  };
  for (const client of clientsOf(pool)) if (!isConnecting(client)) reclaimAtEnd(client);
  const idle: { client: PoolClient }[] = Reflect.get(pool, '_idle');
  for (const { client } of idle) noteReleased(client);
  pool.on('connect', reclaimAtEnd);
  pool.on('release', (_, client) => {
    noteReleased(client);
    // The request to cancel could still arrive, and stop someone else's statement.
    if (wasCancelled(client)) Reflect.set(client, '_queryable', false);
  });
  pool.connect = new Proxy(pool.connect, {
    apply(connect, self, given): unknown {
      const pending: Promise<PoolClient> | undefined = Reflect.apply(connect, self, given);
      const taker = TAKER.getStore();
      if (taker) pending?.then(taker, () => undefined);
      return pending;
    },
  });
}

/** Tells of each client that `work` takes from a pool before it settles. The ORM keeps that to itself. */
export function noticingClients<T>(work: () => Promise<T>, taken: (client: PoolClient) => void): Promise<T> {
  let running = true;
  return TAKER.run((client) => running && taken(client), work).finally(() => {
    running = false;
  });
}

/** A connection that is never greeted would keep its place in the pool for good. */
export function dropUngreeted({ pool }: NativePool, afterMs: number): void {
  for (const client of clientsOf(pool).filter(isConnecting))
    setTimeout(() => isConnecting(client) && dropConnection(client), afterMs).unref();
}

/**
 * The client under a transaction that someone else has begun. Kysely hands a query's text to `pg` unseen, and `pg` shows
 * its connection to a query that submits itself. This one sends nothing.
 */
export async function clientOf(native: NativePool, transaction: OrmTransaction): Promise<PoolClient | undefined> {
  if (!native.takesRoundTrips) return undefined;
  let found: PoolClient | undefined;
  let settle = (_: object): void => undefined;
  const result = new Promise<object>((resolve) => {
    settle = resolve;
  });
  const probe = Object.assign(result, {
    text: '',
    callback: (): void => settle({}),
    handleError: (): void => probe.callback(),
    submit(connection: Connection): Error {
      found = clientsOf(native.pool).find((client) => client.connection === connection);
      return new Error('Nothing is to be sent.');
    },
  });
  await transaction.executeQuery(Object.assign({ ...transaction.selectNoFrom([]).compile() }, { sql: probe }));
  return found;
}
