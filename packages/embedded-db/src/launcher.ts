import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Account } from './account.ts';

/** What every PostgreSQL program is started with. */
export interface Launcher {
  readonly bin: string;
  readonly account: Account | undefined;
  readonly logFile: string;
  /** A locked descriptor. The program and its children inherit it, so it stays locked while any of them lives. */
  readonly lock: number;
}

export interface Program {
  readonly child: ChildProcess;
  /** Resolves when the program has ended or could not start, with whether it succeeded. */
  readonly ended: Promise<boolean>;
  /** What the program has printed so far. */
  output(): string;
}

/** Starts a program that works in `folder`. `toArguments` is given the path by which the program reaches it. */
export function launch(
  { bin, account, logFile, lock }: Launcher,
  name: string,
  folder: string,
  toArguments: (folder: string) => string[],
): Program {
  const log = openSync(logFile, 'w', 0o600);
  // A borrowed account may be unable to walk down to the folder, as under /root. An inherited descriptor takes it
  // straight there, and the folders above keep their permissions.
  const shortcut = account && process.platform === 'linux' ? [openSync(folder, 'r')] : [];
  const child = spawn(join(bin, name), toArguments(shortcut.length > 0 ? '/proc/self/fd/4' : folder), {
    ...account,
    cwd: '/',
    // No locale, time zone or PG* variable of the caller reaches the server.
    env: { LC_ALL: 'C', TZ: 'UTC' },
    stdio: ['ignore', log, log, lock, ...shortcut],
    // Out of the terminal's process group: on Ctrl-C the database must outlast the requests that are finishing.
    detached: process.platform !== 'win32',
  });
  for (const descriptor of [log, ...shortcut]) closeSync(descriptor);

  let spawnFailure: string | undefined;
  const ended = new Promise<boolean>((resolve) => {
    child.once('exit', (code) => resolve(code === 0));
    child.once('error', (error) => {
      spawnFailure = error.message;
      resolve(false);
    });
  });
  return { child, ended, output: () => spawnFailure ?? readFileSync(logFile, 'utf8').trim() };
}
