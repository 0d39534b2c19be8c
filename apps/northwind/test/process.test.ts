import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { csvFolder, temporaryFolder } from './csv-files.ts';
import { createDatabase } from './database.ts';

const MAIN = join(import.meta.dirname, '../src/main.ts');

/** Runs the sample as its own process, as `npm start` does. */
function start(env: Record<string, string>) {
  const child = spawn(process.execPath, ['--conditions=tradewind-source', MAIN], {
    env: { PATH: process.env.PATH, PORT: '0', NORTHWIND_ORDERS: '50', ...env },
  });
  let stdout = '';
  let stderr = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, stderr }));
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await stop()));

  async function printed(pattern: RegExp): Promise<string> {
    for (;;) {
      const match = pattern.exec(stdout);
      if (match) return match[1] ?? match[0];
      const next = await Promise.race([once(child.stdout, 'data'), ended]);
      if ('code' in next) throw new Error(`The sample ended without printing ${pattern}:\n${stdout}${stderr}`);
    }
  }
  return { ended, stop, printed, root: () => printed(/Northwind is at (\S+)\n/) };
}

const pidFile = (dataDir: string) => join(dataDir, 'cluster/pgdata/postmaster.pid');
const count = async (root: string, set: string) => Number(await (await fetch(`${root}${set}/$count`)).text());

async function addShipper(root: string) {
  const body = JSON.stringify({ CompanyName: 'Gull Freight' });
  const response = await fetch(`${root}Shippers`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  expect(response.status).toBe(201);
}

test('the queries in the banner work', async () => {
  const sample = start({ DATABASE_URL: (await createDatabase()).url });
  const urls = (await sample.printed(/Try:\n(.*?)\n\n/s)).trim().split(/\s+/);
  expect(urls.length).toBeGreaterThan(2);
  for (const url of urls) {
    const response = await fetch(url);
    expect(response.status, url).toBe(200);
    expect(await response.text()).not.toContain('"value":[]');
  }
});

test('/healthz follows the database', async () => {
  const database = await createDatabase();
  const health = new URL('/healthz', await start({ DATABASE_URL: database.url }).root());
  expect((await fetch(health)).status).toBe(200);
  await database.drop();
  expect((await fetch(health)).status).toBe(503);
});

test('data survives Ctrl-C, kill -9 of the sample, and kill -9 of the database with it', async () => {
  const env = { DATA_DIR: temporaryFolder() };
  const endings = [
    async (sample: ReturnType<typeof start>) => {
      expect(await sample.stop('SIGINT')).toEqual({ code: 0, stderr: '' });
      expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
    },
    async (sample: ReturnType<typeof start>) => void (await sample.stop('SIGKILL')),
    async (sample: ReturnType<typeof start>) => {
      await sample.stop('SIGKILL');
      process.kill(Number.parseInt(readFileSync(pidFile(env.DATA_DIR), 'utf8'), 10), 'SIGKILL');
    },
  ];
  for (const end of endings) {
    const sample = start(env);
    await addShipper(await sample.root());
    await end(sample);
  }

  const last = start({ ...env, NORTHWIND_ORDERS: '60' });
  const root = await last.root();
  await last.printed(/already holds data/);
  expect([await count(root, 'Shippers'), await count(root, 'Orders')]).toEqual([6 + endings.length, 50]);
  expect(await start(env).ended).toEqual({ code: 1, stderr: expect.stringMatching(/^Another running instance.*\n$/) });
  expect(await last.stop('SIGTERM')).toEqual({ code: 0, stderr: '' });
  expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
}, 180_000);

test('Ctrl-C during a long load stops cleanly and leaves no rows', async () => {
  const { url, query } = await createDatabase();
  const sample = start({ DATABASE_URL: url, NORTHWIND_ORDERS: '500000' });
  await sample.printed(/Generating/);
  expect(await sample.stop('SIGINT')).toEqual({ code: 0, stderr: '' });
  expect(await query('table categories')).toEqual([]);
});

test('a faulty CSV folder loads nothing, and the mended one loads', async () => {
  const { url } = await createDatabase();
  const faulty = csvFolder({ 'Territories.csv': 'TerritoryID,TerritoryDescription,RegionID\n00501,Harbour,2\n' });
  expect(await start({ DATABASE_URL: url, NORTHWIND_DATA: faulty }).ended).toEqual({
    code: 1,
    stderr: `${join(faulty, 'Territories.csv')}, line 2: RegionID "2" is not in Regions.csv. Nothing was loaded.\n`,
  });
  expect(await count(await start({ DATABASE_URL: url, NORTHWIND_DATA: csvFolder() }).root(), 'Products')).toBe(2);
});

test('a bad value, a busy port and a missing database each get one line', async () => {
  const { url } = await createDatabase();
  const { port } = new URL(await start({ DATABASE_URL: url }).root());
  const refusal = (line: RegExp) => ({ code: 1, stderr: expect.stringMatching(line) });
  expect(await start({ PORT: 'http' }).ended).toEqual(refusal(/^PORT is "http".*\n$/));
  expect(await start({ DATABASE_URL: url, PORT: port }).ended).toEqual(
    refusal(/^Port \d+ on 127.0.0.1 is in use.*\n$/),
  );
  const absent = new URL(url);
  absent.pathname = 'absent';
  expect(await start({ DATABASE_URL: absent.href }).ended).toEqual(refusal(/^Cannot connect.*does not exist.*\n$/));
});
