import { request } from 'node:http';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { asAdministrator } from '../../server/test/support/service.ts';
import { withEnvironment } from '../src/environment.ts';
import { originsFrom } from '../src/serve/browsers.ts';
import { SERVE_FLAGS } from '../src/serve/command.ts';
import { limitsFrom } from '../src/serve/limit-flags.ts';
import { databaseWith, tradewind } from './support/command.ts';

const { url, sql } = await databaseWith(`
  create table books (id int primary key, title text);
  create table secrets (id int primary key);
  insert into books values (1, 'Tides'), (2, 'Gulls'), (3, 'Reefs');
  create view titles as select title from books;
  create function held() returns int stable language sql as 'select 1 from pg_advisory_xact_lock_shared(7)';
  create function clear() returns void language sql as 'delete from books';`);
const env = {
  DATABASE_URL: url,
  TRADEWIND_PORT: '0',
  TRADEWIND_FUNCTIONS: 'true',
  TRADEWIND_EXCLUDE: 'secrets',
  TRADEWIND_PAGE_SIZE: '1',
  TRADEWIND_V2: 'true',
  TRADEWIND_CORS: 'https://app.example.com',
  TRADEWIND_PUBLIC_URL: 'https://data.example.com/v1',
};
const served = await tradewind(['serve', '--page-size', '2'], { env });
const PATIENCE = { timeout: 20_000 };
const status = async (path) => (await served.get(path)).status;

test('one line says what the other flags would add', async () => {
  expect(served.stdout).toContain('\n--views would add 1 set, and --write would add 1 action.\n');
  expect([await status('titles'), (await served.post('clear')).status]).toEqual([404, 404]);
});

test('flags come from the environment, and the command line wins', async () => {
  const page = await served.read('books');
  expect([page.value.length, page['@odata.nextLink']]).toEqual([
    2,
    expect.stringMatching(/^https:\/\/data\.example\.com\/v1\/books\?/),
  ]);
  const given = { TRADEWIND_KEY: 'a=x,y; b=z', TRADEWIND_VIEWS: 'no', TRADEWIND_PORT: 'tcp://10.0.0.1:80' };
  expect(withEnvironment([], SERVE_FLAGS, given)).toEqual(['--key=a=x,y', '--key=b=z']);
  expect(() => withEnvironment([], SERVE_FLAGS, { TRADEWIND_WRITE: 'maybe' })).toThrow('must be true or false');
  expect(() => limitsFrom({ 'statement-ms': '1s' })).toThrow('--statement-ms must be a whole number');
});

test('--v2 serves OData 2 beside the public root', async () => {
  const { d } = await served.read(`${served.origin}/v2/books?$format=json`);
  expect(d.results.map(({ title }) => title)).toEqual(['Tides', 'Gulls']);
  expect(d.__next).toMatch(/^https:\/\/data\.example\.com\/v2\/books\?/);
});

test('the public host name is served on loopback', async () => {
  const options = { headers: { host: 'data.example.com' } };
  const response = await new Promise((resolve) => request(`${served.root}books`, options, resolve).end());
  expect(response.resume().statusCode).toBe(200);
});

test('only the listed origins are let in', async () => {
  const ask = (origin) =>
    served.send('OPTIONS', 'books', undefined, { origin, 'access-control-request-method': 'PATCH' });
  expect((await ask(env.TRADEWIND_CORS)).headers).toMatchObject({
    'access-control-allow-origin': env.TRADEWIND_CORS,
    'access-control-allow-headers': expect.stringContaining('If-Match'),
  });
  expect((await ask('https://other.example.com')).headers).not.toHaveProperty('access-control-allow-origin');
  const post = async (origin) => (await served.post('$batch', { requests: [] }, { origin })).status;
  expect([await post(env.TRADEWIND_CORS), await post(served.origin), await post('https://other.example.com')]).toEqual([
    200, 200, 403,
  ]);
  expect(() => originsFrom(['app.example.com'])).toThrow('is no origin');
});

describe('a reload', () => {
  test('on NOTIFY drops neither a request that is under way nor one that arrives', async () => {
    const locker = new pg.Client(url);
    await locker.connect();
    await locker.query('select pg_advisory_lock(7)');
    const held = served.get('held()');
    await expect
      .poll(() => sql(`select 1 from pg_locks where locktype = 'advisory' and objid = 7 and not granted`), PATIENCE)
      .toHaveLength(1);
    await sql('create table authors (id int primary key); notify tradewind');
    const seen = new Set();
    while ((await status('authors')) === 404) seen.add(await status('books'));
    await locker.end();
    expect([...seen.add(await status('authors'))]).toEqual([200]);
    expect((await held).json.value).toBe(1);
    expect(await status(`${served.origin}/v2/authors`)).toBe(200);
  });

  test('that fails keeps the old model, and SIGHUP tries again', async () => {
    await sql('alter table secrets rename to hidden; notify tradewind');
    await expect
      .poll(() => served.stderr, PATIENCE)
      .toMatch(/The reload failed, and the old model stays: --exclude 'secrets'/);
    expect([await status('books'), await status('hidden')]).toEqual([200, 404]);
    await sql('alter table hidden rename to secrets; alter table books add pages int');
    served.child.kill('SIGHUP');
    await expect.poll(() => status('books?$select=pages'), PATIENCE).toBe(200);
  });

  test('follows an outage, during which /healthz says 503', async () => {
    const name = new URL(url).pathname.slice(1);
    await sql('create table late (id int primary key)');
    await asAdministrator(`alter database ${name} allow_connections false`);
    await asAdministrator(`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`);
    expect(await status(`${served.origin}/healthz`)).toBe(503);
    await asAdministrator(`alter database ${name} allow_connections true`);
    await expect.poll(() => status('late'), PATIENCE).toBe(200);
    expect(await served.read(`${served.origin}/healthz`)).toEqual({ status: 'ok' });
    expect(await served.stop()).toBe(0);
  });
});
