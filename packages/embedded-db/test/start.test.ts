import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startEmbeddedPostgres } from '../src/index.ts';

/** mkdtemp's folders have mode 0700, so as root every test also covers a folder that `nobody` cannot enter. */
function privateFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'embedded db '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function start(dataDir: string, settings = {}) {
  const server = await startEmbeddedPostgres({ dataDir, settings: { fsync: 'off', ...settings } });
  onTestFinished(server.stop);
  return server;
}

async function query(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

const pidFile = (dataDir: string) => join(dataDir, 'cluster/pgdata/postmaster.pid');

/** Stores a row from another process, and kills that process alone. */
async function leaveOrphan(dataDir: string) {
  const owner = spawn(process.execPath, [join(import.meta.dirname, 'owner.ts'), dataDir], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const url = String(await once(owner.stdout, 'data')).trim();
  await query(url, 'create table kept as select 7 as n');
  owner.kill('SIGKILL');
  await once(owner, 'exit');
  return url;
}

test('maps case across Unicode and sorts by code point, whatever the environment says', async () => {
  vi.stubEnv('LC_ALL', 'tr_TR.ISO-8859-9');
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { url } = await start(privateFolder());
  const rows = await query(
    url,
    `select lower('ÅÖΩI'), upper('éñж'), current_setting('server_encoding') as encoding,
       extract(timezone from now())::int as offset,
       (select string_agg(x, '' order by x) from unnest(array['é', 'a', 'z', 'B']) x) as sorted`,
  );
  expect(rows).toEqual([{ lower: 'åöωi', upper: 'ÉÑЖ', encoding: 'UTF8', offset: 0, sorted: 'Bazé' }]);
});

test('keeps data across a clean stop, and leaves the folder as private as it was', async () => {
  const folder = privateFolder();
  const before = statSync(folder);
  const first = await start(folder);
  await query(first.url, 'create table kept as select 7 as n');
  await Promise.all([first.stop(), first.stop()]);
  expect(existsSync(pidFile(folder))).toBe(false);
  expect(await query((await start(folder)).url, 'table kept')).toEqual([{ n: 7 }]);
  expect(statSync(folder)).toMatchObject({ mode: before.mode, uid: before.uid });
});

test('refuses a wrong password, and a second instance without disturbing the first', async () => {
  const folder = privateFolder();
  const { url } = await start(folder);
  await expect(query(url.replace('@', 'x@'), 'select')).rejects.toThrow('password authentication failed');
  await expect(start(folder)).rejects.toThrow(`Another running instance uses ${folder}`);
  expect(await query(url, 'select 1 as n')).toEqual([{ n: 1 }]);
});

test('replaces a server whose owner was killed', async () => {
  const folder = privateFolder();
  const orphan = await leaveOrphan(folder);
  const startedAt = 'select pg_postmaster_start_time()';
  const orphanStart = await query(orphan, startedAt);
  const { url } = await start(folder);
  expect(await query(url, 'table kept')).toEqual([{ n: 7 }]);
  expect(await query(url, startedAt)).not.toEqual(orphanStart);
});

test('recovers when the server was killed too, even if its pid now names a live process', async () => {
  const folder = privateFolder();
  const orphan = await leaveOrphan(folder);
  const [pid, ...rest] = readFileSync(pidFile(folder), 'utf8').split('\n');
  process.kill(Number(pid), 'SIGKILL');
  await expect(query(orphan, 'select')).rejects.toThrow();

  const bystander = spawn('sleep', ['600'], { uid: statSync(pidFile(folder)).uid, cwd: '/' });
  onTestFinished(() => void bystander.kill());
  writeFileSync(pidFile(folder), [bystander.pid, ...rest].join('\n'));
  expect(await query((await start(folder)).url, 'table kept')).toEqual([{ n: 7 }]);
});

test("reports the server's reason for not starting, and frees the folder", async () => {
  const folder = privateFolder();
  await expect(start(folder, { max_connections: 'many' })).rejects.toThrow(/invalid value .*"max_connections"/);
  const { url } = await start(folder, { max_connections: '17' });
  expect(await query(url, 'show max_connections')).toEqual([{ max_connections: '17' }]);
});

test('names a data folder that cannot be created', async () => {
  const file = join(privateFolder(), 'file');
  writeFileSync(file, '');
  await expect(start(join(file, 'data'))).rejects.toThrow(`Cannot keep a database in ${join(file, 'data')}`);
});
