import { setTimeout } from 'node:timers/promises';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, writable } from './support.ts';

/** What a hook begins and does not wait for, and what it takes out of a new entity. */

const id = () => p.integer().primary();
const Doc = defineEntity({
  name: 'Doc',
  properties: {
    id: id(),
    title: p.string(),
    version: p.integer().version(),
    items: () => p.oneToMany(Item).mappedBy('doc').orphanRemoval(),
  },
});
const Item = defineEntity({ name: 'Item', properties: { id: id(), n: p.integer(), doc: () => p.manyToOne(Doc) } });
const Audit = defineEntity({ name: 'Audit', properties: { id: id(), doc: () => p.manyToOne(Doc).nullable() } });
const orm = await createOrm([Doc, Item, Audit]);

const start = (hooks) =>
  serve({
    orm,
    entitySets: writable({ Docs: Doc, Items: Item }, { Docs: { hooks, rows: () => ({ title: { $ne: '' } }) } }),
  });
const stored = async () =>
  (
    await orm.sql(`select array(select title || version from doc order by id) as docs,
      array(select doc_id || ':' || n from item order by n) as items, (select count(*)::int from audit) as audits`)
  )[0];
const BODY = { title: 'a', items: [{ n: 1 }, { n: 2 }] };
const ignore = () => {};

beforeEach(() => orm.sql('truncate doc, item, audit restart identity'));

describe.each([
  ['a flush', 1, (em) => [em.create(Audit, {}), em.flush()]],
  ['two flushes', 2, (em) => [em.create(Audit, {}), em.flush(), em.create(Audit, {}), em.flush()]],
  ['a transaction', 1, (em) => em.transactional((inner) => void inner.create(Audit, {}))],
  [
    'a transaction that fails',
    0,
    (em) =>
      em.transactional((inner) => inner.execute('select 1').then(() => Promise.reject(new Error()))).catch(ignore),
  ],
])('%s that a hook does not wait for', (_, audits, begin) => {
  test.each(['before', 'after'])('%s the write has all stored once', async (when) => {
    const hook = ({ em }) => void begin(em);
    const api = await start({ [`${when}Create`]: hook, [`${when}Update`]: hook });
    await accepted(api.post('Docs?$expand=items($expand=doc)', BODY));
    expect(await stored()).toEqual({ docs: ['a1'], items: ['1:1', '1:2'], audits });
    await accepted(api.patch('Docs(1)', { title: 'b' }));
    expect(await stored()).toEqual({ docs: ['b2'], items: ['1:1', '1:2'], audits: audits * 2 });
  });
});

test.each(['Docs', 'Docs?$expand=items($expand=doc($expand=items))'])(
  'a query that a hook does not wait for takes nothing from the checks of POST %s',
  async (url) => {
    const api = await start({ beforeCreate: ({ em }) => void em.execute('select 1') });
    expect((await accepted(api.post(url, BODY))).json).toMatchObject({ id: 1, items: [{ n: 1 }, { n: 2 }] });
    expect((await api.post(url, { ...BODY, title: '' })).status).toBe(403);
    expect(await stored()).toEqual({ docs: ['a1'], items: ['1:1', '1:2'], audits: 0 });
  },
);

test('a flush that begins after the request has written does not write that again', async () => {
  const audit = async ({ em, entity }) => {
    await em.execute('select 1');
    em.create(Audit, { doc: entity });
    await em.flush();
  };
  const api = await start({ beforeCreate: (context) => void audit(context) });
  await accepted(api.post('Docs?$expand=items($expand=doc($expand=items))', BODY));
  expect(await stored()).toEqual({ docs: ['a1'], items: ['1:1', '1:2'], audits: 1 });
});

test.each([
  [
    'whose flush the database refuses',
    async (em) => em.transactional((inner) => void inner.create(Audit, { doc: 99 })),
  ],
  ['that cannot begin', (em) => em.execute('select 1 / 0').catch(() => em.transactional(ignore))],
])('a transaction %s ends the request, although the hook catches that', async (_, begin) => {
  const api = await start({ beforeCreate: ({ em }) => begin(em).catch(ignore) });
  expect([400, 409, 500]).toContain((await api.post('Docs', BODY)).status);
  expect(await stored()).toEqual({ docs: [], items: [], audits: 0 });
});

test('a transaction may be begun before the write and ended after it', async () => {
  const api = await start({ beforeCreate: ({ em }) => em.begin(), afterCreate: ({ em }) => em.commit() });
  await accepted(api.post('Docs', BODY));
  expect(await stored()).toEqual({ docs: ['a1'], items: ['1:1', '1:2'], audits: 0 });
});

test.each([
  ['one', ({ items }) => items.remove(({ n }) => n === 1), ['1:2']],
  ['all', ({ items }) => items.removeAll(), []],
  ['one, after a wait', ({ items }) => setTimeout(1).then(() => items.set([items[0]])), ['1:1']],
])('new children that a hook removes are not stored: %s', async (_, remove, items) => {
  const api = await start({ beforeCreate: async ({ entity }) => void (await remove(entity)) });
  expect((await accepted(api.post('Docs', BODY))).json.items).toHaveLength(items.length);
  expect(await stored()).toEqual({ docs: ['a1'], items, audits: 0 });
});

test('a new child that a hook gives another parent is stored there', async () => {
  await orm.sql("insert into doc (id, title) values (9, 'z')");
  const beforeCreate = ({ em, entity }) => void Object.assign(entity.items[0], { doc: em.getReference(Doc, 9) });
  await accepted((await start({ beforeCreate })).post('Docs', BODY));
  expect((await stored()).items).toEqual(['9:1', '1:2']);
});
