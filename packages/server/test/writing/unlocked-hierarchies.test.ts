import { defineEntity, p } from '@mikro-orm/postgresql';
import pg from 'pg';
import { beforeEach, describe, expect, test } from 'vitest';
import { createDatabase, createOrm, onEnd, serve } from '../support/service.ts';
import { accepted, createRole, writable } from './support.ts';

/** A role that cannot lock the rows of a table-per-type hierarchy asks for their versions as it writes. */

const Shelf = defineEntity({
  name: 'Shelf',
  properties: { id: p.integer().primary(), items: () => p.oneToMany(Item).mappedBy('shelf') },
});
const Item = defineEntity({
  name: 'Item',
  inheritance: 'tpt',
  properties: { id: p.integer().primary(), n: p.integer(), shelf: () => p.manyToOne(Shelf).nullable() },
});
const Tool = defineEntity({ name: 'Tool', extends: Item, properties: { t: p.integer() } });
const Saw = defineEntity({ name: 'Saw', extends: Tool, properties: { s: p.integer() } });
const Paper = defineEntity({
  name: 'Paper',
  inheritance: 'tpt',
  properties: { id: p.integer().primary(), version: p.integer().version() },
});
const Deed = defineEntity({ name: 'Deed', extends: Paper, properties: { d: p.integer() } });

const clientUrl = await createDatabase();
const orm = await createOrm([Shelf, Item, Tool, Saw, Paper, Deed], { clientUrl });
const role = await createRole(orm.sql);
const api = await serve({
  orm,
  entitySets: writable({ Shelves: Shelf, Items: Item, Saws: Saw, Papers: Paper, Deeds: Deed }),
  entityManager: () => orm.em.fork({ session: { role } }),
});
const rival = new pg.Client(clientUrl);
await rival.connect();
onEnd(() => rival.end());

beforeEach(() =>
  orm.sql(`truncate item, paper, shelf cascade; insert into shelf values (1);
    insert into item (id, n, shelf_id) values (1, 0, 1), (2, 0, 1), (3, 0, 1), (4, 0, 1);
    insert into tool (id, t) values (1, 0), (2, 0), (3, 0); insert into saw (id, s) values (1, 0), (2, 0);
    insert into paper values (1, 1); insert into deed (id, d) values (1, 0)`),
);

/** Sends a request while a change is under way, which is committed once the request waits for it. */
async function overtaken(change, send) {
  await rival.query(`begin; ${change}`);
  const sending = send();
  const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
  try {
    await expect.poll(async () => (await orm.sql(waiting)).length, { timeout: 5000 }).toBe(1);
  } finally {
    await rival.query('commit');
  }
  return sending;
}

const ALL = 'all tables in schema public';
const SECURED = ['item', 'paper'].map(
  (table) => `alter table ${table} enable row level security; drop policy if exists a on ${table};
    drop policy if exists b on ${table}; create policy a on ${table} for select using (true);
    create policy b on ${table} for delete using (true);`,
);

/** The service trusts what it knows of a table for a second. */
async function arrange(sql) {
  await orm.sql(`revoke all on ${ALL} from ${role}; alter table item disable row level security;
    alter table paper disable row level security; ${sql}`);
  await new Promise((resolve) => setTimeout(resolve, 1100));
}

describe.each([
  ['without the privilege to update', `grant select, delete on ${ALL} to ${role}`],
  ['under row-level security', `grant all on ${ALL} to ${role}; ${SECURED.join('')}`],
])('a delete %s', (_, grants) => {
  test('removes entities of each class', async () => {
    await arrange(grants);
    await accepted(api.delete('Deeds(1)', { 'if-match': await api.etag('Deeds(1)') }));
    await accepted(api.delete('Items/$each'));
    expect(await orm.sql('select id from item union all select id from saw union all select id from deed')).toEqual([]);
  });

  test.each([
    ['Items(1)', 'update item set n = 1'],
    ['Items(1)', 'update tool set t = 1'],
    ['Items(1)', 'update saw set s = 1'],
    ['Saws(1)', 'update item set n = 1'],
    ['Saws(1)', 'update saw set s = 1'],
    ['Papers(1)', 'update paper set version = 2'],
    ['Deeds(1)', 'update paper set version = 2'],
  ])('of %s loses to: %s', async (url, change) => {
    const etag = await api.etag(url);
    expect((await overtaken(change, () => api.delete(url, { 'if-match': etag }))).status).toBe(412);
    await api.read(url);
  });
});

test("the privilege to delete from the root's table is enough", async () => {
  await arrange(`grant select on ${ALL} to ${role}; grant delete on item to ${role}`);
  const etag = await api.etag('Saws(1)');
  const late = await overtaken('update item set n = 1', () => api.delete('Saws(1)', { 'if-match': etag }));
  expect(late.status).toBe(412);
  await accepted(api.delete('Saws(1)', { 'if-match': await api.etag('Saws(1)') }));
});

test('a nested change under row-level security asks each table that it writes for its own version', async () => {
  await arrange(`grant all on ${ALL} to ${role}; ${SECURED[0]} create policy c on item for update using (true)`);
  const change = (values) => ({ 'items@delta': [{ '@odata.type': '#Default.Saw', id: 1, ...values }] });
  await accepted(api.patch('Shelves(1)', change({ n: 5, s: 5 })));
  const sent = change({ '@odata.etag': await api.etag('Items(1)'), n: 6 });
  const late = await overtaken('update item set n = 1', () =>
    api.patch('Shelves(1)', sent, { 'odata-version': '4.01' }),
  );
  expect(late.status).toBe(412);
  expect(await api.read('Saws(1)')).toMatchObject({ n: 1, s: 5 });
});
