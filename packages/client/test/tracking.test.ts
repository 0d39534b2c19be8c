import { beforeEach, describe, expect, test } from 'vitest';
import { ConflictError } from '../src/index.ts';
import { serveStore } from './support/store.ts';

const { client, reset, sql } = await serveStore();
let context = client.context();
let customers = context.from('Customers');
let ada = await customers.get('ADA');
beforeEach(async () => {
  await reset();
  context = client.context();
  customers = context.from('Customers');
  ada = await customers.expand('Orders', (orders) => orders.orderBy('Id')).get('ADA');
});

const stored = async () =>
  (await sql("select name, phone, address_city, address_street from customer where id = 'ADA'")).flatMap(Object.values);
const elsewhere = (assignments) => sql(`update customer set ${assignments} where id = 'ADA'`);
const conflict = async () => {
  const error = await context.saveChanges().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConflictError);
  return error;
};

test('an entity is one object, however it is reached', async () => {
  expect(
    (
      await context
        .from('Orders')
        .select('Note')
        .expand('Customer', (c) => c.select('Name'))
        .get(1)
    ).Customer,
  ).toBe(ada);
  expect(await context.from('Orders').get(1)).toBe(ada.Orders[0]);
  expect(await context.from('Products').ofType('Shop.Book').first()).toBe(await context.from('Products').get(3));
  expect(await customers.merge('noTracking').get('ADA')).not.toBe(ada);
  expect(await client.context().from('Customers').get('ADA')).not.toBe(ada);
});

describe('revert', () => {
  test('restores values and links, and keeps client-only properties', async () => {
    const orders = ada.Orders;
    const loaded = structuredClone(ada);
    Object.assign(ada, { Name: 'Eve', Referrer: await customers.get('BEN'), selected: true });
    ada.Address.City = 'Bern';
    orders.splice(0, 1, { Note: 'new' });
    context.remove(ada);
    context.revert(ada);
    expect(ada).toEqual({ ...loaded, selected: true });
    expect(ada.Orders).toBe(orders);
    expect(context.changes()).toEqual([]);
  });

  test('of one entity leaves the others, and undoes its move', async () => {
    ada.Name = 'Eve';
    const order = ada.Orders.pop();
    expect(context.stateOf(order)).toBe('modified');
    context.revert(order);
    expect(context.changes().map(({ entity }) => entity)).toEqual([ada]);
    expect(ada.Orders).toContain(order);
  });

  test('of everything forgets new entities', async () => {
    const added = context.add('Orders', { Customer: ada });
    ada.Orders.push(added);
    ada.Orders[0].Note = 'x';
    context.remove(ada.Orders[1]);
    context.revertAll();
    expect([context.changes(), context.stateOf(added), ada.Orders.length, ada.Orders[0].Note]).toEqual([
      [],
      'detached',
      3,
      null,
    ]);
  });

  test('is not needed for a new object that has left its collection', () => {
    ada.Orders.push({ Note: 'draft' });
    expect(context.changes()).toHaveLength(1);
    ada.Orders.pop();
    expect(context.changes()).toEqual([]);
  });
});

test('detaching sends nothing', () => {
  ada.Orders[0].Note = 'x';
  context.detach(ada.Orders[0]);
  expect([context.changes(), ada.Orders.length]).toEqual([[], 2]);
});

test("leaving a stale collection does not cut an entity's new link", async () => {
  await sql(`update "order" set customer_id = 'BEN' where id = 3`);
  await context.from('Orders').get(3);
  ada.Orders.pop();
  await context.saveChanges();
  expect(await sql('select customer_id from "order" where id = 3')).toEqual([{ customer_id: 'BEN' }]);
});

describe('a query for an entity with local edits', () => {
  test.each([
    ['preserveChanges', ['Eve', '222', 4], 'modified'],
    ['overwriteChanges', ['Ada', '222', 3], 'unchanged'],
    ['appendOnly', ['Eve', '111', 4], 'modified'],
  ])('with %s', async (option, values, state) => {
    ada.Name = 'Eve';
    ada.Orders.push({ Note: 'new' });
    await elsewhere("phone = '222'");
    await customers.expand('Orders').merge(option).get('ADA');
    expect([[ada.Name, ada.Phone, ada.Orders.length], context.stateOf(ada)]).toEqual([values, state]);
  });

  test('takes the new ETag where the edits do not collide', async () => {
    ada.Address.City = 'Bern';
    await elsewhere("address_street = 'High'");
    await customers.get('ADA');
    await context.saveChanges();
    expect(await stored()).toEqual(['Ada', '111', 'Bern', 'High']);
  });

  test('does not hide a collision', async () => {
    ada.Name = 'Eve';
    await elsewhere("name = 'Zoe'");
    await customers.get('ADA');
    expect((await conflict()).conflicts).toMatchObject([{ original: { Name: 'Ada' }, collisions: ['Name'] }]);
  });

  test('of some properties does not vouch for the others', async () => {
    await elsewhere("phone = '222'");
    await customers.select('Name').get('ADA');
    ada.Phone += '0';
    expect((await conflict()).conflicts[0].collisions).toEqual(['Phone']);
  });
});

describe('a conflict', () => {
  test.each([
    ['client', ['Eve', '111', 'Bern', 'Main']],
    ['server', ['Zoe', '222', 'Oslo', 'High']],
    ['merge', ['Eve', '222', 'Bern', 'High']],
  ])('is resolved as %s', async (resolution, expected) => {
    ada.Name = 'Eve';
    ada.Address.City = 'Bern';
    await elsewhere("name = 'Zoe', phone = '222', address_street = 'High'");
    const error = await conflict();
    expect(error).toMatchObject({ status: 412, code: 'PreconditionFailed' });
    expect(error.conflicts).toMatchObject([
      { original: { Name: 'Ada' }, local: { Name: 'Eve' }, server: { Name: 'Zoe' }, collisions: ['Name'] },
    ]);
    error.resolve(resolution);
    await context.saveChanges();
    expect(await stored()).toEqual(expected);
    expect([ada.Name, ada.Phone, ada.Address.City, ada.Address.Street]).toEqual(expected);
  });

  test('names every stale entity of a batch, and no other', async () => {
    const [first, second, third] = ada.Orders;
    first.Note = second.Note = 'mine';
    context.remove(third);
    await sql(`update "order" set freight = 1 where id in (1, 3)`);
    const error = await conflict();
    expect(error.conflicts.map(({ entity }) => entity.Id).sort()).toEqual([1, 3]);
    error.resolve('merge');
    await context.saveChanges();
    expect(await sql(`select id, note from "order" where id < 4 order by id`)).toEqual(
      [1, 2].map((id) => ({ id, note: 'mine' })),
    );
  });

  test.each([
    ['server', []],
    ['merge', []],
    ['client', [{ customer_id: 'ADA' }]],
  ])('with a deleted entity is resolved as %s', async (resolution, rows) => {
    ada.Orders[2].Note = 'mine';
    await sql('delete from "order" where id = 3');
    const error = await conflict();
    expect(error.conflicts[0].server).toBeUndefined();
    error.resolve(resolution);
    await context.saveChanges();
    expect(await sql(`select customer_id from "order" where note = 'mine'`)).toEqual(rows);
    expect(ada.Orders).toHaveLength(2 + rows.length);
  });
});
