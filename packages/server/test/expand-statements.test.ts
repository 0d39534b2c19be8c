import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

const Shelf = defineEntity({
  name: 'Shelf',
  filters: { standing: { cond: { removed: false }, default: true } },
  properties: {
    id: p.integer().primary(),
    owner: p.integer(),
    removed: p.boolean(),
    jars: () => p.oneToMany(Jar).mappedBy('shelf'),
    tins: () => p.oneToMany(Tin).mappedBy('shelf'),
  },
});
const Jar = defineEntity({
  name: 'Jar',
  properties: { id: p.integer().primary(), shelf: () => p.manyToOne(Shelf).index() },
});
const Tin = defineEntity({
  name: 'Tin',
  properties: { id: p.integer().primary(), shelf: () => p.manyToOne(Shelf).index() },
});

let trips = 0;
const sent = [];
const orm = await createOrm([Shelf, Jar, Tin], {
  pool: { max: 1 },
  driverOptions: {
    onPoolCreated: (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++)),
  },
  onQuery: (sql) => sent.push(sql) && sql,
});
await orm.sql(`
  insert into shelf select n, 1 + (n > 2)::int, n = 2 from generate_series(1, 5000) n;
  insert into jar select n, n from generate_series(1, 5000) n;
  insert into tin select n + 10000, n from generate_series(1, 5000) n;
  analyze`);
const Jars = entitySet(Jar, { rows: () => ({ shelf: { owner: 1 } }) });
const api = await serve({ orm, entitySets: { Shelves: Shelf, Jars, Tins: Tin } });

test('the expansions and counts of one level share a round trip', async () => {
  await api.read('Shelves(1)');
  trips = 0;
  const shelf = await api.read('Shelves(1)?$expand=jars($count=true),tins($count=true)');
  expect(trips).toBe(2);
  expect(shelf).toMatchObject({ jars: [{ id: 1 }], tins: [{ id: 10001 }], 'tins@odata.count': 1 });
});

test('together they stay within the limit on rows', async () => {
  const limited = await serve({
    orm,
    entitySets: { Shelves: Shelf, Jars: Jar, Tins: Tin },
    limits: { responseRows: 8 },
  });
  expect((await limited.get('Shelves?$top=3&$expand=jars')).status).toBe(200);
  expect((await limited.get('Shelves?$top=3&$expand=jars,tins')).status).toBe(400);
});

test("a policy through a relation and that relation's filter both hold, in one lookup", async () => {
  sent.length = 0;
  expect(await api.column('Jars', 'id')).toEqual([1]);
  expect(sent.join().match(/from "shelf"/g)).toHaveLength(1);
});

test('the expansion of one parent is not planned anew for each request', async () => {
  sent.length = 0;
  for (let id = 3; id < 15; id++) await api.read(`Shelves(${id})?$expand=tins`);
  const pool = await orm.em.getConnection().getNativeClient();
  const { rows } = await pool.query('select generic_plans::int from pg_prepared_statements where statement = $1', [
    sent.at(-1),
  ]);
  expect(rows[0].generic_plans).toBeGreaterThan(0);
});
