import { describe, expect, test } from 'vitest';
import { plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const api = await serveShop(await shopOrm());

describe('resource paths', () => {
  test('the service document lists the sets, with and without the closing slash', async () => {
    for (const url of [api.root, api.root.slice(0, -1)]) {
      const document = await api.read(url);
      expect(document['@odata.context']).toBe(`${api.root}$metadata`);
      expect(document.value).toContainEqual({ name: 'Orders', kind: 'EntitySet', url: 'Orders' });
    }
  });

  test('an entity has its properties, foreign keys and formulas, and nothing hidden', async () => {
    expect(plain(await api.read("Customers('ANNA')"))).toEqual({
      code: 'ANNA',
      name: 'Anna Berg',
      region: 'North',
      email: 'anna@example.org',
      tier: 1,
      orderCount: 2,
    });
    expect(plain(await api.read('Orders(2)'))).toEqual({
      id: 2,
      customerCode: 'ANNA',
      clerkId: 3,
      placed: '2024-02-29T23:59:59.123456Z',
      freight: 20,
      note: null,
      version: 1,
    });
  });

  test.each([
    ['Orders(id=1)', { id: 1 }],
    ['Orders(@k)?@k=1', { id: 1 }],
    ['Orders/1', { id: 1 }],
    ['Orders(1)/', { id: 1 }],
    ['Lines(productId=2,orderId=1)', { quantity: 1 }],
    ['Lines/1/2', { quantity: 1 }],
    ["Customers('A%2FB%20%C3%BC''')", { name: 'Odd_Key' }],
    ["Customers('A/B ü''')", { name: 'Odd_Key' }],
    ['Customers/ANNA/orders/2', { id: 2 }],
    ["Customers(email='anna@example.org')", { code: 'ANNA' }],
    ["Customers('ANNA')/orders(1)/lines(orderId=1,productId=2)/product/tags('new')", { label: 'new' }],
    ['Clerks(4)/boss/boss', { name: 'Ida' }],
    ["Customers('ANNA')/profile", { bio: 'Sails' }],
    ['Profiles(1)/customer', { code: 'ANNA' }],
    ['Orders(1)/Shop.Order', { id: 1 }],
    ['$entity?$id=Orders(2)&$select=freight', { freight: 20 }],
  ])('%s addresses an entity', async (url, expected) => {
    expect(await api.read(url)).toMatchObject(expected);
  });

  test.each([
    ["Customers('ANNA')/orders", [1, 2]],
    ["Customers('ZED')/orders", []],
    ["Tags('new')/products", [1, 2]],
    ['Clerks(4)/boss/boss/staff', [2, 3]],
    ['Clerks()?$top=1', [1]],
    ['$all/Shop.Clerk?$filter=id gt 3', [4]],
    ['Orders/$filter(freight gt 2)/$filter(@more)?@more=id ne 2', [1, 5]],
  ])('%s addresses a collection', async (url, ids) => {
    expect(await api.column(url)).toEqual(ids);
  });

  test('a property, its raw value and a count', async () => {
    expect(await api.read('Orders(1)/customer/name')).toEqual({
      '@odata.context': `${api.root}$metadata#Customers('ANNA')/name`,
      value: 'Anna Berg',
    });
    const raw = await api.get('Orders(1)/freight/$value');
    expect([raw.text, raw.headers['content-type']]).toEqual(['5.5', 'text/plain']);
    expect(await api.read('Orders/$count?$filter=freight eq 20&$top=1')).toBe('2');
    expect(await api.read("Customers('ZED')/orders/$count")).toBe('0');
  });

  test('references are absolute, with their keys encoded', async () => {
    expect(await api.read('Orders(5)/customer/$ref')).toEqual({
      '@odata.context': `${api.root}$metadata#$ref`,
      '@odata.id': `${api.root}Customers('A%2FB%20%C3%BC''')`,
    });
    expect(await api.column('Products(1)/tags/$ref?$orderby=label desc', '@odata.id')).toEqual([
      `${api.root}Tags('new')`,
      `${api.root}Tags('deck')`,
    ]);
  });

  test('a cross join links or expands its sets', async () => {
    const url = '$crossjoin(Products,Clerks)?$filter=Products/price gt Clerks/salary sub 100';
    expect((await api.read(url)).value).toMatchObject([
      {
        'Products@odata.navigationLink': `${api.root}Products(2)`,
        'Clerks@odata.navigationLink': `${api.root}Clerks(4)`,
      },
    ]);
    expect(await api.rows(`${url}&$expand=Products($select=name),Clerks($select=name)`)).toEqual([
      { Products: { name: 'Sail' }, Clerks: { name: 'Lea' } },
    ]);
    expect(
      (await api.pages('$crossjoin(Products,Clerks)', { prefer: 'maxpagesize=5' })).map(({ value }) => value.length),
    ).toEqual([5, 5, 2]);
  });

  test('$all walks every set', async () => {
    const found = (await api.pages('$all?$search=anna', { prefer: 'maxpagesize=1' })).flatMap(({ value }) => value);
    expect(found.map((entity) => entity['@odata.context'].split('#')[1])).toEqual([
      'Customers/$entity',
      'Profiles/$entity',
      'Orders/$entity',
      'Orders/$entity',
    ]);
    expect((await api.pages('$all?$top=7')).map(({ value }) => value.length)).toEqual([4, 2, 1]);
  });

  test('/$query takes its options from the body and the URL', async () => {
    const { json } = await api.post('Orders/$query?$top=1', '$filter=freight%20eq%2020&$select=id', {
      'content-type': 'text/plain',
    });
    expect(plain(json.value)).toEqual([{ id: 2 }]);
    expect((await api.get('Orders/$query')).status).toBe(405);
  });

  test('HEAD gives the headers of a GET and no body', async () => {
    const head = await api.send('HEAD', 'Orders(1)');
    expect([head.status, head.text, head.headers.etag]).toEqual([200, '', await api.etag('Orders(1)')]);
    expect((await api.send('HEAD', 'Orders(99)')).status).toBe(404);
  });

  test.each([
    'Orders(4)/customer',
    'Orders(4)/customer/$ref',
    "Customers('BO')/profile",
    'Orders(2)/note',
    'Orders(2)/note/$value',
  ])('%s is null, so 204', async (url) => {
    expect((await api.get(url)).status).toBe(204);
  });

  test.each([
    ['Nothing', 404, 'NotFound'],
    ['Orders(99)', 404, 'NotFound'],
    ['Orders(99)/lines', 404, 'NotFound'],
    ['Orders(99)/lines/$count', 404, 'NotFound'],
    ['Orders(99)/customer', 404, 'NotFound'],
    ['Orders(4)/customer/orders', 404, 'NotFound'],
    ['Orders(4)/customer/name', 404, 'NotFound'],
    ["Customers('BO')/orders(1)", 404, 'NotFound'],
    ["Customers('ANNA')/password", 404, 'NotFound'],
    ['Orders/note', 404, 'NotFound'],
    ["Orders('1')", 400, 'InvalidKey'],
    ['Orders(1.5)', 400, 'InvalidKey'],
    ['Orders(99999999999)', 400, 'InvalidKey'],
    ['Orders(null)', 400, 'InvalidKey'],
    ['Customers(1)', 400, 'InvalidKey'],
    ["Customers('%00')", 400, 'InvalidKey'],
    ['Lines(1)', 400, 'InvalidKey'],
    ['Lines(orderId=1,quantity=1)', 400, 'InvalidKey'],
    ['Orders(1)/$count', 400, 'BadRequest'],
    ['Orders(1)/customer(1)', 400, 'BadRequest'],
    ['Orders(1)?$top=1', 400, 'InvalidOption'],
    ['Orders(1)/note?$select=id', 400, 'UnknownProperty'],
    ['$metadata?$top=1', 400, 'InvalidOption'],
    ["Customers('%E0%A4')", 400, 'InvalidSyntax'],
    ['Orders?$schemaversion=2', 404, 'NotFound'],
    ['Orders?$deltatoken=x', 501, 'NotImplemented'],
    ['$all?$filter=true', 501, 'NotImplemented'],
  ])('%s is refused with %i %s', async (url, status, code) => {
    expect(await api.get(url)).toMatchObject({ status, error: { code } });
  });
});
