import type { AbstractSqlConnection } from '@mikro-orm/postgresql';
import { type NativePool, nativePool } from './pg-pool.ts';

export interface PoolUse {
  readonly name: string;
  readonly used: number;
  readonly idle: number;
  readonly max: number;
  readonly waiting: number;
}

const READERS = new WeakMap<NativePool, () => PoolUse | undefined>();

/** Gives the one function that tells how full a connection's pool is, or undefined once that is closed. */
export async function poolUse(connection: AbstractSqlConnection): Promise<(() => PoolUse | undefined) | undefined> {
  const native = await nativePool(connection);
  if (!native) return undefined;
  const { pool } = native;
  const { host, port, database, max } = pool.options;
  const read = (): PoolUse | undefined => {
    const { totalCount, idleCount: idle, waitingCount: waiting, ending } = pool;
    return ending ? undefined : { name: `${host}:${port}/${database}`, used: totalCount - idle, idle, max, waiting };
  };
  if (!READERS.has(native)) READERS.set(native, read);
  return READERS.get(native);
}
