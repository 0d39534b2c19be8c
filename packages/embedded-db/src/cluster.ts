import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { handOver } from './account.ts';
import { EmbeddedPostgresError } from './error.ts';
import { type Launcher, launch } from './launcher.ts';

export const SUPERUSER = 'postgres';

/** Where PostgreSQL's own files are within a cluster's folder. The superuser's password lies beside them. */
export const pgdataOf = (cluster: string) => join(cluster, 'pgdata');
const passwordFileOf = (cluster: string) => join(cluster, 'password');

/** Creates the cluster unless it exists, and returns the superuser's password. */
export async function ensureCluster(launcher: Launcher, cluster: string, durable: boolean): Promise<string> {
  const { account } = launcher;
  if (!existsSync(cluster)) await createCluster(launcher, cluster, durable);
  // A folder that root copied or restored belongs to root.
  else if (account && statSync(cluster).uid !== account.uid) handOver(cluster, account);
  return readFileSync(passwordFileOf(cluster), 'utf8');
}

async function createCluster(launcher: Launcher, cluster: string, durable: boolean): Promise<void> {
  // Built aside and renamed, so that an interrupted first start leaves no half-made cluster.
  const draft = `${cluster}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  writeFileSync(passwordFileOf(draft), randomBytes(18).toString('hex'), { mode: 0o600, flush: true });
  if (launcher.account) handOver(draft, launcher.account);

  const initdb = launch(launcher, 'initdb', draft, (folder) => [
    `--pgdata=${pgdataOf(folder)}`,
    `--username=${SUPERUSER}`,
    `--pwfile=${passwordFileOf(folder)}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    // The built-in provider needs no locale from the system. It maps case across Unicode and sorts by code point.
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    ...(durable ? [] : ['--no-sync']),
  ]);
  if (!(await initdb.ended)) {
    throw new EmbeddedPostgresError(`PostgreSQL could not create a database in ${cluster}:\n${initdb.output()}`);
  }
  renameSync(draft, cluster);
}
