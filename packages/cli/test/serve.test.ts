import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { databaseUrlFrom } from '../src/database-flags.ts';
import { INIT_FLAGS, INIT_HELP } from '../src/init/command.ts';
import { inspectDatabase } from '../src/inspect/connection.ts';
import { select as selectTables } from '../src/inspect/selection.ts';
import { SERVE_FLAGS, SERVE_HELP } from '../src/serve/command.ts';
import { isLoopback } from '../src/serve/loopback.ts';
import { databaseWith, launch, MAIN, tradewind } from './support/command.ts';

const { url, sql } = await databaseWith(`
  create schema hr;
  create table books (id serial primary key, title text);
  create table book_secrets (id int primary key, book_id int references books);
  create table hr.people (id int primary key);
  create table "forged\nline\u001b[2J" (x int);
  insert into books (title) values ('Tides');`);
const changed = (parts) => Object.assign(new URL(url), parts).href;
const served = await tradewind(['serve', url, '--port', '0', '--exclude', '*secrets']);

describe('by default', () => {
  test('it serves on loopback, read-only, with the explorer at /', async () => {
    expect(served.origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await served.rows('books')).toEqual([{ id: 1, title: 'Tides' }]);
    expect((await served.post('books', { title: 'New' })).status).toBe(405);
    expect((await served.get(`${served.origin}/v2/books`)).status).toBe(404);
    expect((await served.get(`${served.origin}/`)).text).toContain('<title>Tradewind explorer</title>');
  });

  test('an excluded table is neither a set nor reachable by navigation', async () => {
    expect(await served.read('$metadata')).not.toMatch(/secret/i);
  });

  test('a name from the database cannot forge a line of output', () => {
    expect(served.stderr).toBe('Left out public.forged\\x0aline\\x1b[2J: it has no primary key.\n');
  });

  test.each(['/', '/odata/books'])('%s is refused under a host name that is not local', async (path) => {
    const options = { headers: { host: 'rebound.example' } };
    const response = await new Promise((resolve) => request(served.origin + path, options, resolve).end());
    expect(response.resume().statusCode).toBe(403);
  });

  test('it outlives the loss of its database connections', async () => {
    await served.read('books');
    await sql(`select pg_terminate_backend(pid) from pg_stat_activity
               where datname = current_database() and pid <> pg_backend_pid()`);
    await expect.poll(async () => (await served.get('books')).status).toBe(200);
  });
});

test('--write on another address warns, takes DATABASE_URL, and stops cleanly', async () => {
  const args = ['serve', '--port', '0', '--host', '0.0.0.0', '--write', '--show-sql', '--include', 'books'];
  const open = await tradewind(args, { env: { DATABASE_URL: url } });
  expect(open.stderr).toMatch(/^Warning: anyone who can reach 0\.0\.0\.0 can change and delete this data/);
  const local = `http://127.0.0.1:${new URL(open.origin).port}/odata/`;
  expect((await open.patch(`${local}books(1)`, { title: 'Tides' })).status).toBeLessThan(300);
  expect(await open.read(`${local}$explorer`)).toContain('<body data-sql>');
  expect(await open.stop()).toBe(0);
});

describe('a failure is one line without the password, and exit code 1', () => {
  test.concurrent.each([
    ['a wrong password', ['serve', changed({ password: 'hunter2' })], /refused the user name or the password/],
    ['a missing database', ['serve', changed({ pathname: 'nowhere' })], /database "nowhere" does not exist/],
    ['a port in use', ['serve', url, '--include=books', '--port', new URL(served.origin).port], /is in use/],
    ['a URL for a command', ['postgres://me:hunter2@localhost/db'], /Start with a command/],
    ['an unknown flag', ['serve', '--postgres://me:hunter2@localhost/db'], /Unknown option/],
  ])('%s', async (_, args, message) => {
    const { code, stdout, stderr } = await tradewind(args);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/^tradewind: .*\n$/);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain('hunter2');
  });

  test('an old Node', async () => {
    const pretend = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"18.20.0"})';
    const { code, stderr } = await launch(['--import', pretend, MAIN, 'serve', url]);
    expect([code, stderr]).toEqual([1, 'tradewind: Node 18.20.0 is too old. Use Node 20 or later.\n']);
  });

  test.each([
    'mysql://me:hunter2@localhost/db',
    'me:hunter2@localhost',
    'postgres://me:hunter2/x@localhost/db',
    'postgres://me:12/hunter2@localhost/db',
    'postgres://me:12?hunter2@localhost/db',
    'postgres://me:12#hunter2@localhost/db',
    'postgres://me:hunter2%@localhost/db',
  ])('the malformed URL %s', (text) => {
    expect(() => databaseUrlFrom([text])).toThrow(/^The database URL is malformed(?!.*hunter2)/);
  });

  test('a server that has stopped', async () => {
    const { port } = new URL(served.origin);
    expect(await served.stop()).toBe(0);
    await expect(inspectDatabase(changed({ port }))).rejects.toThrow(/^Nothing answers at /);
  });
});

describe('selecting tables', async () => {
  const { tables } = await inspectDatabase(url);
  const select = (given) => selectTables(tables, { schemas: [], include: [], exclude: [], ...given });

  test.each([
    [{ schemas: ['hr'] }, ['people']],
    [{ include: ['book*'] }, ['book_secrets', 'books']],
    [{ include: ['hr.*', 'public.books'] }, ['books', 'people']],
    [{ include: ['book*'], exclude: ['*_secrets'] }, ['books']],
  ])('%j', (selection, names) => expect(select(selection).map(({ name }) => name)).toEqual(names));

  test.each([{ schemas: ['HR'] }, { include: ['b.oks'] }, { exclude: ['book_secret'] }])(
    '%j is refused',
    (selection) => {
      expect(() => select(selection)).toThrow(/has no tables|matches no table/);
    },
  );
});

test('only loopback addresses count as local', () => {
  expect(['localhost', '127.0.0.2', '::1', '[::1]', 'app.localhost'].filter((host) => !isLoopback(host))).toEqual([]);
  expect(['0.0.0.0', '::', '127.0.0.1.example', 'localhost.example', 'notlocalhost'].filter(isLoopback)).toEqual([]);
});

describe('help', () => {
  test.each([
    ['serve', SERVE_FLAGS, SERVE_HELP],
    ['init', INIT_FLAGS, INIT_HELP],
  ])('of %s lists just its flags', (_, flags, help) => {
    const listed = [...help.matchAll(/^ {2}--([\w-]+)/gm)].map(([, name]) => name);
    expect(listed).toEqual(Object.keys(flags));
  });

  test.concurrent.each([
    [['--help'], /serve .*\n.*init .*\n.*generate /],
    [['init', '-h'], /^Usage: tradewind init/],
    [['--version'], manifest.version],
  ])('%j', async (args, expected) => {
    const { code, stdout } = await tradewind(args);
    expect([code, stdout]).toEqual([0, expect.stringMatching(expected)]);
  });
});
