import { beforeEach, describe, expect, test } from 'vitest';
import { createClient, etagOf } from '../src/index.ts';
import { partsOf, serveStore } from './support/store.ts';

const { client, url, model, sent, reset, sql } = await serveStore();
let context = client.context();
beforeEach(async () => {
  await reset();
  context = client.context();
});

const column = async (query) => (await sql(query)).map((row) => Object.values(row).join(':'));

/** Saves, checks that nothing is left to save, and gives the requests. */
async function save(options) {
  sent.length = 0;
  await context.saveChanges(options);
  expect(context.changes()).toEqual([]);
  return [...sent];
}

test('only changed properties are sent, with the ETag', async () => {
  const ada = await context.from('Customers').get('ADA');
  const etag = etagOf(ada);
  Object.assign(ada, { Phone: null, Name: 'Ada', selected: true });
  Object.assign(ada.Address, { City: 'Bergen', open: true });
  ada.Nicknames.push('al');
  expect(context.changes()).toEqual([
    { entity: ada, type: 'Shop.Customer', state: 'modified', properties: ['Phone', 'Address', 'Nicknames'] },
  ]);
  const [patch, ...more] = await save();
  expect([patch.line, patch.headers.get('if-match'), more]).toEqual(["PATCH Customers('ADA')", etag, []]);
  expect(JSON.parse(patch.body)).toEqual({ Phone: null, Address: { City: 'Bergen' }, Nicknames: ['ace', 'al'] });
  expect(etagOf(ada)).toBe(etagOf(await client.from('Customers').get('ADA')));
  expect(ada).toMatchObject({ selected: true, Address: { City: 'Bergen', Street: 'Main', open: true } });
  expect(await save()).toEqual([]);
});

test('a new tree is one deep insert, and each object gets its own key', async () => {
  const [tea, coffee] = await context.from('Products').orderBy('Id').toArray();
  const lines = [
    { Product: coffee, Quantity: 1 },
    { Product: tea, Quantity: 1, row: 2 },
    { Product: { Name: 'Mate', Price: '3.50' }, Quantity: 5 },
  ];
  const order = { Note: 'first', Lines: lines };
  const customer = context.add('Customers', { Id: 'CY', Name: 'Cy', Orders: [order, { Note: 'second' }] });
  const requests = await save();
  expect(requests.map(({ line }) => line)).toEqual(['POST Customers?$expand=Orders($expand=Lines($expand=Product))']);
  expect(lines.map(({ OrderId, ProductId }) => [OrderId, ProductId])).toEqual([2, 1, 4].map((id) => [order.Id, id]));
  expect(await column('select id, note from "order" where id > 4 order by note')).toEqual(
    customer.Orders.map(({ Id, Note }) => `${Id}:${Note}`),
  );
  expect(order).toMatchObject({ CustomerId: 'CY', Status: 'open', Note: 'first' });
  expect(await context.from('Products').get(4)).toBe(lines[2].Product);

  lines[0].Quantity = 9;
  await save();
  expect(await column(`select product_id from line where quantity = 9`)).toEqual(['2']);
});

test('a new entity in a loaded collection is one POST', async () => {
  const ben = await context.from('Customers').expand('Orders').get('BEN');
  const order = context.addTo(ben, 'Orders', { Note: 'more' });
  expect([context.stateOf(order), context.stateOf(ben)]).toEqual(['added', 'unchanged']);
  expect((await save()).map(({ line }) => line)).toEqual(['POST Orders']);
  expect(ben.Orders.map(({ Id, CustomerId }) => [Id, CustomerId])).toEqual([
    [4, 'BEN'],
    [5, 'BEN'],
  ]);
});

test('a derived entity is created and changed', async () => {
  const book = context.add('Products', { '@odata.type': '#Shop.Book', Name: 'Maps', Price: '1', Pages: 10 });
  await save();
  book.Pages = 11;
  await save();
  expect(await column('select kind, pages from product where id = 4')).toEqual(['book:11']);
});

describe.each(['auto', 'batch', 'separate'])('with the strategy %s', (strategy) => {
  test('mixed changes are saved in an order that the database allows', async () => {
    const ben = await context.from('Customers').expand('Orders').get('BEN');
    const second = await context.from('Orders').expand('Lines').get(2);
    const [moved] = ben.Orders;
    const cy = context.add('Customers', { Id: 'CY', Name: 'Cy' });
    const fresh = context.add('Orders', { Customer: cy, Lines: [{ ProductId: 2, Quantity: 3 }] });
    moved.Customer = cy;
    for (const entity of [ben, second, ...second.Lines]) context.remove(entity);
    const requests = await save({ strategy });
    expect(strategy === 'separate' ? requests.map(({ line }) => line) : partsOf(requests[0])).toEqual([
      'DELETE Lines(OrderId=2,ProductId=1)',
      'DELETE Orders(2)',
      'POST Customers',
      'POST Orders',
      'POST Lines',
      'PATCH Orders(4)',
      "DELETE Customers('BEN')",
    ]);
    expect(requests).toHaveLength(strategy === 'separate' ? 7 : 1);
    expect(await column('select id, customer_id from "order" order by id')).toEqual(['1:ADA', '3:ADA', '4:CY', '5:CY']);
    expect([fresh.Lines[0].OrderId, moved.CustomerId, context.stateOf(ben)]).toEqual([5, 'CY', 'detached']);
  });

  test('many-to-many links are added and removed, and ETags stay good', async () => {
    const tea = await context.from('Products').expand('Tags').get(1);
    const [hot, recent] = await context.from('Tags').expand('Products').orderBy('Id').toArray();
    tea.Name = 'Sencha';
    tea.Tags = [recent, { Label: 'green' }];
    recent.Products.push(tea);
    await save({ strategy });
    expect(await column('select tag_id from product_tags order by 1')).toEqual(['2', '3']);
    expect([hot.Products, recent.Products]).toEqual([[], [tea]]);
    for (const tag of [hot, ...tea.Tags]) tag.Label += '!';
    tea.Name = 'Matcha';
    await save({ strategy });
    expect(await column('select label from tag order by id')).toEqual(['hot!', 'new!', 'green!']);
  });

  test('entities move between collections, and leave them', async () => {
    const [ada, ben] = await context
      .from('Customers')
      .expand('Orders', (q) => q.orderBy('Id'))
      .orderBy('Id')
      .toArray();
    const [first, second, third] = ada.Orders;
    ben.Orders.push(first);
    ada.Orders.pop();
    second.CustomerId = 'BEN';
    await save({ strategy });
    expect(await column('select customer_id from "order" order by id')).toEqual(['BEN', 'BEN', '', 'BEN']);
    expect([ada.Orders, ben.Orders.map(({ Id }) => Id).sort(), third.CustomerId]).toEqual([[], [1, 2, 4], null]);
  });

  test('new entities may refer to each other in a circle', async () => {
    const x = context.add('Customers', { Id: 'X', Name: 'x' });
    x.Referrer = context.add('Customers', { Id: 'Y', Name: 'y', Referrer: x });
    await save({ strategy });
    expect(await column('select id, referrer_id from customer where referrer_id is not null order by 1')).toEqual([
      'X:Y',
      'Y:X',
    ]);
    expect([x.ReferrerId, x.Referrer.ReferrerId]).toEqual(['Y', 'X']);
  });

  test('a deleted key can be used again', async () => {
    const order = await context.from('Orders').expand('Lines').get(2);
    context.remove(order.Lines[0]);
    const line = context.addTo(order, 'Lines', { ProductId: 1, Quantity: 99 });
    await save({ strategy });
    expect(order.Lines).toEqual([line]);
    expect(await context.from('Lines').get({ OrderId: 2, ProductId: 1 })).toBe(line);
  });
});

test('a link is cleared whether or not it was loaded', async () => {
  const loaded = await context.from('Orders').expand('Customer').get(1);
  const bare = await context.from('Orders').select('Note').get(4);
  loaded.Customer = null;
  bare.Customer = null;
  await save();
  expect(await column('select id from "order" where customer_id is null order by 1')).toEqual(['1', '4']);
});

test('a loaded link follows its foreign key', async () => {
  const order = await context.from('Orders').expand('Customer').get(1);
  const ben = await context.from('Customers').get('BEN');
  order.CustomerId = 'BEN';
  await save();
  expect(order.Customer).toBe(ben);
});

test('two new entities that share a third are a batch', async () => {
  const product = { Name: 'Mate', Price: '3' };
  context.add('Customers', {
    Id: 'CY',
    Name: 'Cy',
    Orders: [1, 2].map((Quantity) => ({ Lines: [{ Product: product, Quantity }] })),
  });
  expect((await save()).map(({ line }) => line)).toEqual(['POST $batch']);
  expect(await column('select count(*) from line where product_id = 4')).toEqual(['2']);
});

describe('after a failure', () => {
  async function failing(strategy) {
    const [first, second] = await context.from('Orders').orderBy('Id').toArray();
    first.Note = 'fine';
    second.Note = 'x'.repeat(21);
    const tag = context.add('Tags', { Label: 'later' });
    await expect(context.saveChanges({ strategy })).rejects.toMatchObject({ status: 400, target: 'Note' });
    return { first, second, tag };
  }

  test('of a batch nothing is saved, and all is pending', async () => {
    const { first, second, tag } = await failing('auto');
    expect(await column('select count(note) from "order"')).toEqual(['0']);
    expect([first, second, tag].map((each) => context.stateOf(each))).toEqual(['modified', 'modified', 'added']);
    second.Note = 'mended';
    await save();
    expect(await column('select note from "order" where id < 3 order by id')).toEqual(['fine', 'mended']);
  });

  test('of separate requests the rest is pending', async () => {
    const { first, second, tag } = await failing('separate');
    expect([first, second, tag].map((each) => context.stateOf(each))).toEqual(['unchanged', 'modified', 'added']);
  });
});

test('saves take turns, and an edit made during one stays pending', async () => {
  let meanwhile = () => Object.assign(tag, { Label: 'edited' });
  const interceptors = [
    (request, next) => {
      meanwhile?.();
      meanwhile = undefined;
      return next(request);
    },
  ];
  context = createClient({ url, model, interceptors }).context();
  const tag = context.add('Tags', { Label: 'typed' });
  await context.saveChanges();
  expect([tag.Id, tag.Label, context.stateOf(tag)]).toEqual([3, 'edited', 'modified']);
  context.add('Tags', { Label: 'once' });
  await Promise.all([context.saveChanges(), context.saveChanges()]);
  expect(await column('select label from tag where id > 2 order by id')).toEqual(['edited', 'once']);
});

test('the hook runs before each entity is serialized', async () => {
  const seen = [];
  context = client.context({
    async beforeSerialize({ entity, state }) {
      seen.push(state);
      entity.Label = entity.Label.toUpperCase();
    },
  });
  const [hot] = await context.from('Tags').orderBy('Id').toArray();
  hot.Label = 'warm';
  context.add('Tags', { Label: 'cold' });
  await save();
  expect(seen).toEqual(['modified', 'added']);
  expect(await column('select label from tag order by id')).toEqual(['WARM', 'new', 'COLD']);
});

test('mistakes are refused before anything is sent', async () => {
  const order = await context.from('Orders').get(1);
  order.Customer = await client.from('Customers').get('BEN');
  await expect(context.saveChanges()).rejects.toThrow('does not track');
  context.revertAll();
  const ada = await context.from('Customers').get('ADA');
  ada.Id = 'EVE';
  await expect(context.saveChanges()).rejects.toThrow('The key Id');
  context.revertAll();
  ada.Name = 'Eve';
  await expect(context.saveChanges({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  expect(sent.filter(({ method }) => method !== 'GET')).toEqual([]);
});
