import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, expect, test, vi } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { trigger, writable } from './support.ts';

const Memo = defineEntity({
  name: 'Memo',
  properties: { id: p.integer().primary(), owner: p.integer(), text: p.string(), version: p.integer().version() },
});

let trips = 0;
const onPoolCreated = (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++));
const orm = await createOrm([Memo], { driverOptions: { onPoolCreated } });
await orm.sql(
  trigger(
    'spread',
    'after update on memo',
    "update memo set text = 'spread' where id = 2 and new.text = 'all'; return null",
  ),
);

const seen = [];
const hooks = { beforeUpdate: ({ entity, previous }) => void seen.push(`${entity.id} ${previous.text}`) };
const rows = ({ state }) => ({ owner: state.owner });
/** A part's headers say whom it acts for, and what is to be run before it. */
const middleware = async ({ headers, state, em }, next) => {
  state.owner = Number(headers['x-owner'] ?? 1);
  if (headers['x-sql']) await em.execute(headers['x-sql']);
  return next();
};
const api = await serve({ orm, entitySets: writable({ Memos: Memo }, {}, { hooks, rows }), middleware: [middleware] });

beforeEach(async () => {
  seen.length = 0;
  await orm.sql("truncate memo; insert into memo (id, owner, text) select i, 1, 'old' from generate_series(1, 5) i");
});

/** Sends updates as a change set, each as its key, its text and its headers, and gives their statuses. */
async function change(...parts) {
  const requests = parts.map(([key, text, headers], i) => ({
    id: String(i),
    atomicityGroup: 'g',
    method: 'PATCH',
    url: `Memos(${key})`,
    body: { text },
    headers,
  }));
  return (await api.post('$batch', { requests })).json.responses.map(({ status }) => status);
}

test('each further update of a change set takes one round trip', async () => {
  let round = 0;
  // The catalogue is asked once a second, in a round trip of its own.
  await vi.waitFor(async () => {
    const text = `new ${++round}`;
    trips = 0;
    expect(await change(...[1, 2, 3, 4, 5].map((key) => [key, text]))).toEqual([200, 200, 200, 200, 200]);
    expect(trips).toBe(7);
    expect(await orm.sql('select distinct text from memo')).toEqual([{ text }]);
  });
});

test.each([
  ['the request before', [2, 'first'], {}, 'first'],
  ['a trigger', [1, 'all'], {}, 'spread'],
  ['middleware', [1, 'first'], { 'x-sql': "update memo set text = 'plain' where id = 2" }, 'plain'],
])('an update sees what %s has done to its row', async (_, first, headers, previous) => {
  expect(await change(first, [2, 'second', headers])).toEqual([200, 200]);
  expect(seen.at(-1)).toBe(`2 ${previous}`);
});

test('an update has its own policy, ETag and failure', async () => {
  expect(await change([1, 'new'], [2, 'new', { 'x-owner': '2' }])).toEqual([424, 404]);
  expect(await change([1, 'new'], [1, 'newer', { 'if-match': 'W/"1"' }])).toEqual([424, 412]);
  expect(await change([1, 'new'], [9, 'new'])).toEqual([424, 404]);
  expect(await change([1, 'new'], ["'x'", 'new'])).toEqual([424, 400]);
  expect(await orm.sql('select distinct text from memo')).toEqual([{ text: 'old' }]);
});

test('an update waits for the writer who has its row, and sees the result', async () => {
  const other = orm.em.fork();
  await other.begin();
  await other.execute("update memo set text = 'theirs' where id = 2");
  const sending = change([1, 'new'], [2, 'new']);
  const waiting = "select query from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()";
  await vi.waitFor(async () => expect(await orm.sql(waiting)).toHaveLength(1), 10_000);
  await other.commit();
  expect(await sending).toEqual([200, 200]);
  expect(seen).toEqual(['1 old', '2 theirs']);
});
