import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Account } from './account.ts';
import { pgdataOf } from './cluster.ts';
import { EmbeddedPostgresError } from './error.ts';
import { type Launcher, launch, type Program } from './launcher.ts';
import { tryLockFile } from './lock.ts';

export const HOST = '127.0.0.1';
const POLL_MS = 25;
const PORT_ATTEMPTS = 5;
const ORPHAN_PATIENCE_MS = 60_000;

export interface Postmaster {
  readonly port: number;
  stop(): Promise<void>;
}

/** Starts the server on a free port, and waits until it accepts connections: after a crash, until it has recovered. */
export async function startPostmaster(
  launcher: Launcher,
  cluster: string,
  settings: Readonly<Record<string, string>>,
): Promise<Postmaster> {
  for (let attempt = 1; ; attempt++) {
    // We hold the server lock, so the file is stale, even if its pid now names a zombie or another process.
    rmSync(pidFileOf(cluster), { force: true });
    const port = Number(settings.port ?? (await findFreePort()));
    const allSettings = { ...settings, port, listen_addresses: HOST, unix_socket_directories: '' };
    const server = launch(launcher, 'postgres', cluster, (folder) => [
      '-D',
      pgdataOf(folder),
      ...Object.entries(allSettings).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
    ]);
    const askToStop = () => requestShutdown(launcher, server.child.pid);
    process.once('exit', askToStop);
    void server.ended.then(() => process.off('exit', askToStop));

    if (await becomesReady(server, cluster)) {
      const stop = async () => {
        if (server.child.exitCode === null && server.child.signalCode === null) askToStop();
        await server.ended;
      };
      return { port, stop };
    }
    // Another process can take the port between our look and the server's bind.
    if (attempt === PORT_ATTEMPTS || !server.output().includes('could not bind')) {
      throw new EmbeddedPostgresError(`PostgreSQL did not start in ${cluster}:\n${server.output()}`);
    }
  }
}

/** Takes the server lock, first shutting down a server that still holds it because its owner was killed. */
export async function evictOrphan(tools: Tools, cluster: string, lockFile: string): Promise<number> {
  const deadline = Date.now() + ORPHAN_PATIENCE_MS;
  let asked: number | undefined;
  while (Date.now() < deadline) {
    const lock = tryLockFile(lockFile);
    if (lock !== undefined) return lock;
    const { pid } = readPidFile(cluster);
    if (pid !== asked) requestShutdown(tools, pid);
    asked = pid;
    await sleep(POLL_MS);
  }
  throw new EmbeddedPostgresError(`PostgreSQL processes of an earlier run still use ${cluster}. End them, and retry.`);
}

interface Tools {
  readonly bin: string;
  readonly account: Account | undefined;
}

/** SIGINT is PostgreSQL's fast shutdown: roll back, checkpoint, exit. pg_ctl can deliver it on Windows too. */
function requestShutdown({ bin, account }: Tools, pid: number | undefined): void {
  if (pid !== undefined) spawnSync(join(bin, 'pg_ctl'), ['kill', 'INT', String(pid)], { ...account, cwd: '/' });
}

async function becomesReady(server: Program, cluster: string): Promise<boolean> {
  while (readPidFile(cluster).status !== 'ready') {
    if (await Promise.race([server.ended.then(() => true), sleep(POLL_MS, false)])) return false;
  }
  return true;
}

const pidFileOf = (cluster: string) => join(pgdataOf(cluster), 'postmaster.pid');

function readPidFile(cluster: string): { pid?: number; status?: string } {
  try {
    const lines = readFileSync(pidFileOf(cluster), 'utf8').split('\n');
    const pid = Number(lines[0]);
    return pid > 0 ? { pid, status: lines[7]?.trim() } : {};
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return {};
    throw error;
  }
}

async function findFreePort(): Promise<number> {
  await using probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const address = probe.address();
  if (address === null || typeof address === 'string') throw new Error('A TCP server has no port');
  return address.port;
}
