import { closeSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chooseAccount } from './account.ts';
import { provideBinaries } from './binaries.ts';
import { ensureCluster, SUPERUSER } from './cluster.ts';
import { EmbeddedPostgresError } from './error.ts';
import { tryLockFile } from './lock.ts';
import { evictOrphan, HOST, startPostmaster } from './postmaster.ts';

export interface EmbeddedPostgresOptions {
  /** Where the database keeps its files. It is created if missing, and never emptied. */
  readonly dataDir: string;
  /** Server settings by their PostgreSQL names, such as `{ fsync: 'off' }`. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface EmbeddedPostgres {
  /** The superuser's connection URL, for the database `postgres`. The port differs from start to start, unless it is a setting. */
  readonly url: string;
  /** Shuts the server down cleanly and frees the folder. It can be called more than once. */
  stop(): Promise<void>;
}

/** Starts a PostgreSQL server on a free loopback port. One process at a time can use a folder. */
export async function startEmbeddedPostgres(options: EmbeddedPostgresOptions): Promise<EmbeddedPostgres> {
  const { settings = {} } = options;
  const dataDir = resolve(options.dataDir);
  const cluster = join(dataDir, 'cluster');
  await using resources = new AsyncDisposableStack();

  // Two locks tell a live instance from an orphan: this process holds one, and PostgreSQL's processes the other.
  resources.adopt(claim(dataDir), closeSync);
  const account = chooseAccount();
  const { bin, release } = provideBinaries(dataDir, account);
  resources.defer(release);
  const lock = resources.adopt(await evictOrphan({ bin, account }, cluster, join(dataDir, 'server.lock')), closeSync);

  const launcher = { bin, account, lock, logFile: join(dataDir, 'postgres.log') };
  const password = await ensureCluster(launcher, cluster, settings.fsync !== 'off');
  const { port, stop } = await startPostmaster(launcher, cluster, settings);
  resources.defer(stop);

  const running = resources.move();
  let stopped: Promise<void> | undefined;
  return {
    url: `postgresql://${SUPERUSER}:${password}@${HOST}:${port}/postgres`,
    stop: () => (stopped ??= running.disposeAsync()),
  };
}

function claim(dataDir: string): number {
  let lock: number | undefined;
  try {
    mkdirSync(dataDir, { recursive: true });
    lock = tryLockFile(join(dataDir, 'owner.lock'));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new EmbeddedPostgresError(`Cannot keep a database in ${dataDir}: ${reason}`, { cause });
  }
  if (lock === undefined) {
    throw new EmbeddedPostgresError(`Another running instance uses ${dataDir}. Stop it, or choose another folder.`);
  }
  return lock;
}
