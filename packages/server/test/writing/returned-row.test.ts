import { defineEntity, p, raw } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, everyWay, refused, trigger, writable } from './support.ts';

/** The statement that writes a row also checks and returns it, unless something could come out otherwise. */

const base = () => ({ id: p.integer().primary(), owner: p.integer(), text: p.string().nullable() });
const Memo = defineEntity({
  name: 'Memo',
  tableName: 'odd memo',
  filters: { live: { cond: { gone: false }, default: true } },
  properties: { ...base(), gone: p.boolean().default(false).fieldName('gone or'), version: p.integer().version() },
});
const Moved = defineEntity({ name: 'Moved', properties: base() });
const Summed = defineEntity({
  name: 'Summed',
  properties: { ...base(), length: p.integer().formula('(select sum(length(text))::int from summed)') },
});
const Branch = defineEntity({
  name: 'Branch',
  properties: { ...base(), parent: () => p.manyToOne(Branch).nullable() },
});
const Coded = defineEntity({ name: 'Coded', properties: { ...base(), code: p.string(), twin: p.string().nullable() } });
const Cart = defineEntity({
  name: 'Cart',
  properties: { ...base(), items: () => p.oneToMany(Item).mappedBy('cart') },
});
const Item = defineEntity({ name: 'Item', properties: { ...base(), cart: () => p.manyToOne(Cart) } });
const Audit = defineEntity({ name: 'Audit', properties: base() });

let trips = 0;
const onPoolCreated = (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++));
const entities = { Memos: Memo, Moved, Summed, Branches: Branch, Coded, Carts: Cart, Items: Item };
const orm = await createOrm([...Object.values(entities), Audit], {
  pool: { max: 1 },
  driverOptions: { onPoolCreated },
});
const move =
  "update moved set owner = 2 where id = new.id and text = 'move'; update moved set text = 'seen' where id = new.id and text = 'see'";
await orm.sql(`
  ${trigger('move', 'after insert or update on moved', `if pg_trigger_depth() = 1 then ${move}; end if; return null`)}
  ${trigger('take', 'after insert on item', 'update cart set owner = new.owner, text = new.text where id = new.cart_id; return null')}
  ${trigger('skip', 'before insert on audit', 'return null')}
  alter table coded add unique (code), add foreign key (twin) references coded (code) on update cascade`);

const mine = { rows: () => ({ owner: 1 }) };
const sets = {
  Memos: mine,
  Moved: mine,
  Carts: mine,
  Branches: { rows: () => ({ $or: [{ parent: null }, { parent: { owner: 1 } }] }) },
};

describe.each(await everyWay(orm, entities, { sets }))('%s', (way, api) => {
  const create = async (set, body) => (await accepted(api.post(set, { owner: 1, ...body }))).json;

  test('the answer to a write is what a read gives, and takes no statement of its own', async () => {
    const { id } = await create('Memos', {});
    for (const text of ['new', 'new']) {
      const { json } = await accepted(api.patch(`Memos(${id})`, { text }));
      expect(orm.statements.at(-1)).toMatch(/^update /);
      expect(json).toEqual(await api.read(`Memos(${id})`));
    }
    const made = await create('Memos?$select=text', { text: 'made' });
    expect(orm.statements.at(-1)).toMatch(/^insert /);
    expect(made).toEqual(await api.read(`Memos(${id + 1})?$select=text`));
  });

  test('a row may leave a filter, and not the policy', async () => {
    const { id } = await create('Memos', {});
    expect((await refused(orm, () => api.post('Memos', { owner: 2 }))).status).toBe(403);
    expect((await refused(orm, () => api.patch(`Memos(${id})`, { owner: 2 }))).status).toBe(403);
    expect((await refused(orm, () => api.patch(`Memos(${id})`, { owner: 2, gone: true }))).status).toBe(403);
    expect((await api.patch(`Memos(${id})`, { gone: true })).status).toBe(204);
    expect((await api.get(`Memos(${id})`)).status).toBe(404);
  });

  test('what a trigger does to the row afterwards is shown and checked', async () => {
    const { id, text } = await create('Moved', { text: 'see' });
    expect([text, (await api.patch(`Moved(${id})`, { text: 'see' })).json.text]).toEqual(['seen', 'seen']);
    expect((await refused(orm, () => api.post('Moved', { owner: 1, text: 'move' }))).status).toBe(403);
    expect((await refused(orm, () => api.patch(`Moved(${id})`, { text: 'move' }))).status).toBe(403);
  });

  test("so is what a child's trigger does to it", async () => {
    expect(await create('Carts', { items: [{ owner: 1, text: 'taken' }] })).toMatchObject({ text: 'taken' });
    expect((await refused(orm, () => api.post('Carts', { owner: 1, items: [{ owner: 2 }] }))).status).toBe(403);
  });

  test('and what a foreign key that the ORM does not know cascades to it', async () => {
    const { id } = await create('Coded', { code: `a${way}`, twin: `a${way}` });
    expect((await api.patch(`Coded(${id})`, { code: `b${way}` })).json.twin).toBe(`b${way}`);
  });

  test('a formula sees the table with the change', async () => {
    const { id, length } = await create('Summed', { text: 'ab' });
    expect(length).toBe((await api.read(`Summed(${id})`)).length);
    expect((await api.patch(`Summed(${id})`, { text: 'abcde' })).json.length).toBe(length + 3);
  });

  test('so does a policy through a relation', async () => {
    const { id } = await create('Branches', {});
    await accepted(api.patch(`Branches(${id})`, { parentId: id }));
    expect((await refused(orm, () => api.patch(`Branches(${id})`, { owner: 2 }))).status).toBe(403);
  });
});

const serveMemos = (options) => serve({ orm, entitySets: writable({ Memos: Memo }, {}, { ...mine, ...options }) });

test('an insert under a policy and a hook takes one round trip', async () => {
  const api = await serveMemos({ hooks: { beforeCreate: ({ entity }) => Object.assign(entity, { text: 'stamped' }) } });
  // The catalogue is asked once a second.
  const counts = [];
  for (let i = 0; i < 3; i++) {
    trips = 0;
    expect((await api.post('Memos', { owner: 1 })).json.text).toBe('stamped');
    counts.push(trips);
  }
  expect(Math.min(...counts)).toBe(1);
});

test("an insert is not committed before a hook's own row is known to be stored", async () => {
  const api = await serveMemos({ hooks: { beforeCreate: ({ em }) => void em.create(Audit, { owner: 1 }) } });
  expect((await refused(orm, () => api.post('Memos', { owner: 1 }))).error.code).toBe('ChangeSkipped');
});

test('a row that a hook has written with SQL is answered and checked, although the request changes nothing', async () => {
  let values = { text: 'by hand' };
  const beforeUpdate = ({ em, entity }) => em.nativeUpdate(Memo, entity.id, values);
  const api = await serveMemos({ hooks: { beforeUpdate } });
  const { id } = (await api.post('Memos', { owner: 1 })).json;
  expect((await api.patch(`Memos(${id})`, { owner: 1 })).json).toMatchObject({ text: 'by hand', version: 2 });
  values = { owner: 2 };
  expect((await refused(orm, () => api.patch(`Memos(${id})`, { owner: 1 }))).status).toBe(403);
});

test("a policy in the application's own SQL sees the table with the change", async () => {
  const rows = () => ({ [raw("(select count(*) from audit where text = 'x')")]: { $lt: 2 } });
  const api = await serve({ orm, entitySets: writable({ Audit }, {}, { rows }) });
  await orm.sql(`drop trigger skip on audit; insert into audit (owner, text) values (1, 'x'), (1, 'y')`);
  const [{ id }] = await orm.sql("select id from audit where text = 'y'");
  expect((await refused(orm, () => api.patch(`Audit(${id})`, { text: 'x' }))).status).toBe(403);
});
