import type { NativePool } from './pg-pool.ts';
import { nativePool } from './pg-pool.ts';
import { connectionFor, type Session, withinConnectionTime } from './session.ts';

interface Downloads {
  running: number;
  readonly waiting: (() => void)[];
}

const DOWNLOADS = new WeakMap<NativePool, Downloads>();

/** Runs work that holds a connection for as long as a client takes. Half of a pool is for that, and the rest wait. */
export async function asDownload<T>(session: Session, work: () => Promise<T>): Promise<T> {
  // With replicas this names any one of them, so the primary's pool stands for all.
  const native = await nativePool(connectionFor(session, false));
  if (!native) return work();
  const downloads = DOWNLOADS.get(native) ?? { running: 0, waiting: [] };
  DOWNLOADS.set(native, downloads);
  const leave = (): void => {
    const next = downloads.waiting.shift();
    if (next) next();
    else downloads.running--;
  };
  if (downloads.running < Math.max(1, Math.floor(native.pool.options.max / 2))) downloads.running++;
  else await withinConnectionTime(session, new Promise<void>((resolve) => downloads.waiting.push(resolve)), leave);
  try {
    return await work();
  } finally {
    leave();
  }
}
