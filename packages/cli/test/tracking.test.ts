import { expect, test, vi } from 'vitest';
import { follow, TRACK, track } from '../../server/test/changes/support.ts';
import { onEnd } from '../../server/test/support/service.ts';
import { readBlueprint } from '../src/blueprint/read.ts';
import { trackChanges } from '../src/serve/tracking.ts';
import { databaseWith, tradewind } from './support/command.ts';

const { url, sql } = await databaseWith(`
  create table books (id int primary key, title text);
  create table secrets (id int primary key);
  create view titles as select id, title from books;
  insert into books values (1, 'Tides'), (2, 'Gulls')`);
const tablesWithTriggers = async () =>
  (await sql('select distinct tgrelid::regclass::text as name from pg_trigger order by 1')).map(({ name }) => name);

test('--track-changes tracks the served tables, also new ones, and says how to remove that', async () => {
  const served = await tradewind([
    'serve',
    url,
    '--port',
    '0',
    '--views',
    '--functions',
    '--write',
    '--exclude',
    'secrets',
    '--track-changes',
  ]);
  expect(await tablesWithTriggers()).toEqual(['books']);
  expect((await served.get('titles', TRACK)).headers['preference-applied']).toBeUndefined();
  const link = await track(served, 'books');
  await sql('delete from books where id = 1; create table maps (id int primary key); notify tradewind');
  await vi.waitFor(() => track(served, 'maps'), 20_000);
  expect((await follow(served, link)).removed).toEqual(['books(1) deleted']);
  expect((await served.read('$metadata')) + served.stderr).not.toMatch(/tradewind_changes|prune/);
  expect(await served.stop()).toBe(0);

  await sql(/To remove that: (.*)/.exec(served.stdout)[1]);
  expect(await tablesWithTriggers()).toEqual([]);
});

test('a user who cannot install it is told why', async () => {
  const role = `reader_${Math.random().toString(36).slice(2)}`;
  await sql(
    `create role ${role} login password 'p'; grant select on books to ${role}; alter table secrets owner to ${role}`,
  );
  onEnd(() => sql(`drop owned by ${role}; drop role ${role}`));
  const own = Object.assign(new URL(url), { username: role, password: 'p' }).href;
  const wishes = { schemas: [], include: [], exclude: [], keys: [] };
  const warned = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  await expect(trackChanges(own, await readBlueprint(own, wishes))).rejects.toThrow(
    /cannot install .*permission denied/,
  );
  expect(warned.mock.calls.join()).toContain('the changes of books are not tracked');
});
