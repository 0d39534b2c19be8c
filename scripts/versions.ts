// The oldest Node and PostgreSQL that the libraries support, beside the checkout's own, which are the newest.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import getPort from 'get-port';
import { chooseAccount, handOver } from '../packages/embedded-db/src/account.ts';
import { run } from './processes.ts';
import { userEnvironment } from './workbench.ts';

const DEBIAN_POSTGRES = '/usr/lib/postgresql/15/bin';

/** Installs Node 22 from npm under `parent`, and gives its executable. */
export function oldestNode(parent: string): string {
  const cwd = mkdtempSync(join(parent, 'node-'));
  const name = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
  writeFileSync(join(cwd, 'package.json'), '{}');
  run('npm', ['install', '--loglevel=error', '--prefer-offline', '--no-audit', `${name}@22`], {
    cwd,
    env: userEnvironment,
  });
  return join(cwd, 'node_modules', name, 'bin/node');
}

/** A new, empty PostgreSQL 15 server with its files under `parent`. POSTGRES_15_BIN names its programs' folder. */
export async function oldestDatabase(parent: string): Promise<{ readonly url: string } & Disposable> {
  const bin = process.env.POSTGRES_15_BIN ?? DEBIAN_POSTGRES;
  assert.ok(existsSync(bin), "Install Debian's postgresql-15, or set POSTGRES_15_BIN.");
  const cwd = mkdtempSync(join(parent, 'postgres-'));
  writeFileSync(join(cwd, 'password'), 'scratch');
  const account = chooseAccount();
  if (account) handOver(cwd, account);
  const call = (program: string, ...args: string[]): void =>
    run(join(bin, program), ['--pgdata=data', ...args], { ...account, cwd, stdio: ['ignore', 'ignore', 'inherit'] });

  const port = await getPort();
  const settings = `-p ${port} -h 127.0.0.1 -k '' -F -N 200`;
  call('initdb', '--username=postgres', '--pwfile=password', '--auth=scram-sha-256', '--locale=C.UTF-8', '--no-sync');
  call('pg_ctl', '--log=log', `--options=${settings}`, 'start');
  return {
    url: `postgresql://postgres:scratch@127.0.0.1:${port}/postgres`,
    [Symbol.dispose]: () => call('pg_ctl', '--mode=immediate', 'stop'),
  };
}
