import { beforeEach, describe, expect, test } from 'vitest';
import { and, countOf, createClient, etagOf, not, or, ServiceError } from '../src/index.ts';
import { serveStore } from './support/store.ts';

const { client, url, model, sent, reset, sql } = await serveStore();
beforeEach(reset);

const ODD = "O'N/é #?&%+";
const ids = async (query) => (await query.toArray()).map(({ Id }) => Id);

describe('filter', () => {
  test.each([
    ['Products', 'a decimal', (p) => p.Price.gt('4.5'), [2, 3]],
    ['Products', 'an Int64 past 2^53', (p) => p.Barcode.eq(9007199254740993n), [1]],
    ['Products', 'its neighbour', (p) => p.Barcode.eq(9007199254740992n), []],
    ['Products', 'infinity', (p) => p.Weight.eq(Number.POSITIVE_INFINITY), [2]],
    ['Products', 'a Boolean property', (p) => not(p.Active), [2]],
    ['Products', 'a date', (p) => and(p.Released.lt('2021-01-01'), p.Released.month().eq(2)), [1]],
    ['Products', 'a GUID', (p) => p.Token.eq('01234567-89ab-cdef-0123-456789abcdef'), [1]],
    ['Products', 'string functions', (p) => p.Name.toLower().substring(0, 3).concat('!').eq('tea!'), [3]],
    ['Products', 'a pattern', (p) => p.Name.matchesPattern('f+e+$'), [2]],
    ['Products', 'arithmetic, left to right', (p) => p.Price.add(2).mul(2).eq(24), [2]],
    ['Products', 'a bracketed right operand', (p) => p.Price.sub(p.Price.sub(1)).eq(1), [1, 2, 3]],
    ['Products', 'or inside and', (p) => and(or(p.Id.eq(1), p.Id.eq(2)), p.Active), [1]],
    ['Products', 'a list', (p) => p.Name.in(['Coffee', "x','Green tea"]), [2]],
    ['Products', 'an empty list', (p) => p.Id.in([]), []],
    ['Products', 'a derived type', (p) => and(p.$isOf('Shop.Book'), p.$as('Shop.Book').Pages.gt(1)), [3]],
    ['Orders', 'a decimal of 30 digits', (o) => o.Freight.eq('12345678901234567890.0123456789'), [1]],
    ['Orders', 'an instant with an offset', (o) => o.PlacedAt.eq('2024-01-02T04:04:05.123456+01:00'), [1]],
    ['Orders', 'a Date and a duration', (o) => o.PlacedAt.add('P1D').gt(new Date('2025-07-01T12:00Z')), [4]],
    ['Orders', 'an enumeration', (o) => o.Status.eq('shipped'), [1]],
    ['Orders', 'null', (o) => o.Freight.eq(null), [3]],
    ['Orders', 'a path', (o) => o.Customer.Address.City.eq('Rome'), [4]],
    ['Orders', 'a count', (o) => o.Lines.count().gt(1), [1]],
    [
      'Orders',
      'all',
      (o) =>
        and(
          o.Lines.any(),
          o.Lines.all((l) => l.Quantity.ge(10)),
        ),
      [2],
    ],
    [
      'Customers',
      'nested lambdas',
      (c) => c.Orders.any((o) => o.Lines.any((l) => l.Quantity.gt(o.Id.add(7)))),
      ['ADA'],
    ],
    ['Customers', 'a primitive collection', (c) => c.Nicknames.any((n) => n.startsWith('a')), ['ADA']],
    ['Customers', 'a null complex value', (c) => c.Address.$isNull(), [ODD]],
    ['Customers', 'text with URL punctuation', (c) => c.Id.eq(ODD), [ODD]],
    ['Customers', 'text that looks like a filter', (c) => c.Name.eq("x' or Name ne 'x"), []],
    ['Products', 'absent conditions', (p) => and(undefined, '', or(false, null), not(undefined), p.Id.eq(1)), [1]],
    ['Products', 'no condition', () => undefined, [1, 2, 3]],
  ])('%s by %s', async (set, _, condition, expected) => {
    expect(await ids(client.from(set).filter(condition).orderBy('Id'))).toEqual(expected);
  });

  test('writes a list without `in` for a 4.0 service', async () => {
    const query = createClient({ url, model: { ...model, version: '4.0' } })
      .from('Products')
      .filter((p) => p.Id.in([1, 2]))
      .filter((p) => p.Active);
    expect(decodeURIComponent(query.toUrl())).toBe('Products?$filter=(Id eq 1 or Id eq 2) and Active');
    expect(await ids(query)).toEqual([1]);
  });

  test.each([
    ['a decimal', (q) => q.filter((p) => p.Price.eq('1 or true')), /not a value of Edm.Decimal/],
    ['a GUID', (q) => q.filter((p) => p.Token.eq('1 or true')), /not a value of Edm.Guid/],
    ['a date', (q) => q.filter((p) => p.Released.eq('2020-01-01 or true')), /not a value of Edm.Date/],
    ['a rounded Int64', (q) => q.filter((p) => p.Barcode.eq(2 ** 60)), /not a value of Edm.Int64/],
    ['undefined', (q) => q.filter((p) => p.Name.eq(undefined)), /undefined is not a value/],
    ['a JavaScript comparison', (q) => q.filter((p) => p.Name !== 'x'), /must be built from the fields/],
    ['a sort key', (q) => q.orderBy('Name desc,Id'), /no property/],
    ['a direction', (q) => q.orderBy('Name', 'desc&$top=1'), /neither/],
    ['a selection', (q) => q.select('*'), /no property/],
    ['an expansion', (q) => q.expand('Name'), /not a navigation property/],
    ['a row count', (q) => q.top(-1), /not a number of rows/],
    ['an alias', (q) => q.aggregate((p) => ({ 'a,b': p.$count() })), /not an OData name/],
    ['a key', (q) => q.byKey('1)/Tags(1'), /not a value of Edm.Int32/],
    ['a key after a filter', (q) => q.filter((p) => p.Active).byKey(2), /cannot follow filter/],
  ])('refuses a bad %s', (_, build, message) => {
    expect(() => build(client.from('Products'))).toThrow(message);
  });
});

test('values keep every digit', async () => {
  expect(await client.from('Orders').select('Freight', 'PlacedAt').get(1)).toEqual({
    Freight: '12345678901234567890.0123456789',
    PlacedAt: '2024-01-02T03:04:05.123456Z',
  });
  expect(await client.from('Products').select('Barcode', 'Weight').orderBy('Id').top(2).toArray()).toEqual([
    { Barcode: 9007199254740993n, Weight: 0.25 },
    { Barcode: null, Weight: Number.POSITIVE_INFINITY },
  ]);
});

test('a query is not changed by those built on it', async () => {
  const sorted = client
    .from('Orders')
    .orderBy((o) => o.Customer.Name, 'desc')
    .orderBy('Id', 'desc');
  expect(await ids(sorted.skip(1).top(2))).toEqual([3, 2]);
  expect(await ids(sorted)).toEqual([4, 3, 2, 1]);
  expect((await sorted.first()).Id).toBe(4);
  expect(await sorted.top(0).first()).toBeUndefined();
  expect(
    await sorted
      .filter((o) => o.Status.eq('open'))
      .top(1)
      .count(),
  ).toBe(3);
});

test('expand takes nested options, whose text stays text', async () => {
  const customer = await client
    .from('Customers')
    .select('Name')
    .expand('Orders', (orders) =>
      orders
        .filter((o) => o.Note.ne(');$top=0;('))
        .orderBy('Id')
        .top(1)
        .withCount()
        .select('Id')
        .expand('Lines', (lines) => lines.select('Quantity').orderBy('Quantity', 'desc').top(1)),
    )
    .get('ADA');
  expect(customer).toEqual({ Name: 'Ada', Orders: [{ Id: 1, Lines: [{ Quantity: 7 }] }] });
  expect(countOf(customer.Orders)).toBe(3);
});

test.each([
  ['tea', [1, 3]],
  ['tea green', [1]],
  ['"tea atlas"', [3]],
  ['NOT tea', []],
  ['"tea (', []],
  [' ', [1, 2, 3]],
])('search for %j', async (text, expected) => {
  expect(await ids(client.from('Products').search(text).orderBy('Id'))).toEqual(expected);
});

describe('apply', () => {
  test('filters before and after grouping', async () => {
    const rows = await client
      .from('Lines')
      .filter((l) => l.Quantity.gt(1))
      .groupBy(['Product/Name'], (l) => ({
        Sales: l.Product.Price.mul(l.Quantity).sum(),
        Units: l.Quantity.sum(),
        Rows: l.$count(),
      }))
      .filter((group) => group.Sales.gt(50))
      .orderBy('Sales', 'desc')
      .toArray();
    expect(rows.map((row) => ({ ...row, Sales: row.Sales.replace(/\.0*$/, '') }))).toEqual([
      { Product: { Name: 'Tea atlas' }, Sales: '210', Units: 7, Rows: 1 },
      { Product: { Name: 'Green tea' }, Sales: '54', Units: 12, Rows: 2 },
    ]);
  });

  test('aggregates what order and top have left', async () => {
    const query = client.context().from('Products').orderBy('Price').top(2);
    const totals = await query
      .aggregate((p) => ({ Codes: p.Barcode.sum(), Names: p.Name.countDistinct(), Last: p.Name.max() }))
      .first();
    expect(totals).toEqual({ Codes: 9007199254740993n, Names: 2, Last: 'Green tea' });
  });
});

describe('paging', () => {
  test('for await follows next links, nested ones too', async () => {
    const seen = [];
    const query = client.from('Customers').orderBy('Id').pageSize(1);
    for await (const { Orders } of query.expand('Orders', (orders) => orders.orderBy('Id').expand('Lines'))) {
      seen.push(Orders.map(({ Lines }) => Lines.length));
    }
    expect(seen).toEqual([[3, 1, 0], [0], []]);
    expect(sent.length).toBeGreaterThanOrEqual(7);
  });

  test('a loop that ends early reads no further', async () => {
    for await (const _ of client.from('Orders').pageSize(2)) break;
    expect(sent).toHaveLength(1);
  });

  test('a page has the total, and a link that can be taken up later', async () => {
    const page = await client.from('Orders').orderBy('Id').withCount().pageSize(3).page();
    expect([page.items.length, page.count]).toEqual([3, 4]);
    expect(await ids(client.fromUrl(page.nextLink))).toEqual([4]);
    expect(await (await page.next()).next()).toBeUndefined();
  });

  test('an abort ends the loop', async () => {
    const controller = new AbortController();
    const rows = client.from('Orders').pageSize(1).iterate({ signal: controller.signal });
    await rows.next();
    controller.abort(new Error('enough'));
    await expect(rows.next()).rejects.toThrow('enough');
    expect(sent).toHaveLength(1);
  });
});

describe('one entity', () => {
  test('by any kind of key', async () => {
    expect((await client.from('Customers').get(ODD)).Name).toBe("O'Neil & Co");
    expect((await client.from('Lines').get({ ProductId: 3, OrderId: 1 })).Quantity).toBe(7);
    expect((await client.singleton('Best').get()).Id).toBe('ADA');
    await expect(client.from('Lines').get({ OrderId: 1 })).rejects.toThrow('needs ProductId');
  });

  test('find gives undefined where get throws', async () => {
    const referrer = client.from('Customers').byKey('ADA').to('Referrer');
    expect([await client.from('Orders').find(99), await referrer.find()]).toEqual([undefined, undefined]);
    await expect(client.from('Orders').get(99)).rejects.toMatchObject({ status: 404, code: 'NotFound' });
    await expect(referrer.get()).rejects.toMatchObject({ status: 404 });
    await expect(client.from('Orders').option('$select', 'Nope').find(1)).rejects.toMatchObject({ status: 400 });
  });

  test('navigation and casts', async () => {
    expect(await ids(client.from('Customers').byKey('BEN').to('Orders'))).toEqual([4]);
    expect(await client.from('Products').ofType('Shop.Book').select('Pages').toArray()).toMatchObject([{ Pages: 200 }]);
    expect((await client.from('Products').get(3))['@odata.type']).toBe('#Shop.Book');
  });

  test('is created, changed and deleted without a context', async () => {
    const tea = await client
      .from('Products')
      .create({ Name: 'Chai', Price: '1.25', Barcode: 2n ** 63n - 1n, selected: true });
    expect(await sql('select barcode::text from product where id = 4')).toEqual([{ barcode: '9223372036854775807' }]);
    const one = client.from('Products').byKey(tea.Id);
    const changed = await one.update({ Name: 'Masala' }, { etag: etagOf(tea) });
    expect(changed).toMatchObject({ Name: 'Masala', Price: '1.25' });
    await expect(one.delete({ etag: etagOf(tea) })).rejects.toMatchObject({ status: 412 });
    await one.delete({ etag: etagOf(changed) });
    expect(await one.find()).toBeUndefined();
  });
});

describe('operations', () => {
  test('functions take text and collections', async () => {
    expect(await client.call('Echo', { text: `${ODD}')` })).toBe(`${ODD}')`);
    expect(await client.call('Total', { amounts: [9007199254740993n, 2n] })).toBe(9007199254740995n);
    expect(await client.from('Orders').call('Size')).toBe(4);
    await expect(client.call('Echo', { txt: '' })).rejects.toThrow('Echo takes (text), not (txt).');
  });

  test('the result of a function can be queried', async () => {
    expect(await ids(client.fromFunction('CheaperThan', { price: '20' }).orderBy('Price', 'desc'))).toEqual([2, 1]);
    expect(await client.call('CheaperThan', { price: '5' })).toMatchObject([{ Barcode: 9007199254740993n }]);
  });

  test("an action's result refreshes the tracked entity", async () => {
    const orders = client.context().from('Orders');
    const order = await orders.get(2);
    expect(await orders.byKey(2).call('Ship', { note: 'by air' }, { etag: etagOf(order) })).toBe(order);
    expect(order).toMatchObject({ Status: 'shipped', Note: 'by air' });
  });
});

describe('without generated code', () => {
  test('a URL is typed and tracked as far as the model knows it', async () => {
    const context = client.context();
    const [order] = await context.fromUrl("Customers('BEN')/Orders?$filter=Note ne '#'").toArray();
    expect(await context.fromUrl('Orders(4)').toArray()).toEqual([order]);
    expect(await context.from('Orders').get(4)).toBe(order);
    expect(await context.fromUrl('Orders?$apply=aggregate(Id with max as Last)').toArray()).toEqual([{ Last: 4 }]);
  });

  test('no model is needed for URLs', async () => {
    const bare = createClient({ url });
    expect(await bare.fromUrl('Products?$select=Barcode&$orderby=Id&$top=1').toArray()).toEqual([
      { Barcode: '9007199254740993' },
    ]);
    expect((await bare.request('Orders/$count')).text).toBe('4');
    const { json } = await bare.request('Orders(2)');
    await bare.request('Orders(2)', { method: 'PATCH', body: { Note: 'raw' }, etag: json['@odata.etag'] });
    expect(await sql('select note from "order" where id = 2')).toEqual([{ note: 'raw' }]);
  });

  test("errors have the service's code, target and details", async () => {
    const error = await client
      .request('Products', { method: 'POST', body: { Name: 1, Price: 'x' } })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ServiceError);
    expect(error.status).toBe(400);
    expect(error.details.map(({ code, target }) => [code, target])).toEqual([
      ['InvalidValue', 'Name'],
      ['InvalidValue', 'Price'],
    ]);
    await expect(client.from('Orders').create({ Note: 'x'.repeat(21) })).rejects.toMatchObject({
      code: 'InvalidValue',
      target: 'Note',
    });
  });
});
