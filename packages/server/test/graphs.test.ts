import { beforeEach, describe, expect, test } from 'vitest';
import { dump, plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm);
beforeEach(() => orm.reset());
const lines = async (order) =>
  (await api.rows(`Orders(${order})/lines`)).map(({ productId, quantity }) => [productId, quantity]);
const tags = (product) => api.column(`Products(${product})/tags`, 'label');

describe('deep insert', () => {
  test('creates a graph of any depth, mixed with references, and answers with what was sent inline', async () => {
    const { status, json } = await api.post('Customers', {
      code: 'DEEP',
      name: 'Deep',
      profile: { bio: 'New' },
      orders: [
        {
          'clerk@odata.bind': `${api.root}Clerks(1)`,
          lines: [
            {
              quantity: 1,
              product: {
                name: 'Mast',
                tags: [{ label: 'tall' }, { label: 'new' }],
                'tags@odata.bind': ["/odata/Tags('deck')"],
              },
            },
            { quantity: 2, product: { '@id': 'Products(1)' } },
            { quantity: 3, productId: 2 },
          ],
        },
        { '@id': 'Orders(4)', note: 'adopted' },
      ],
    });
    expect(status).toBe(201);
    expect(json).toMatchObject({
      profile: { customerCode: 'DEEP', bio: 'New' },
      orders: [
        { id: 4, note: 'adopted', customerCode: 'DEEP' },
        {
          id: 6,
          clerkId: 1,
          lines: [
            { productId: 1, quantity: 2 },
            { productId: 2 },
            { product: { name: 'Mast', tags: [{ label: 'deck' }, { label: 'new' }, { label: 'tall' }] } },
          ],
        },
      ],
    });
  });

  test('a chain deeper than $expand may go is created and returned', async () => {
    const chain = (depth) => ({ name: `c${depth}`, ...(depth > 0 && { staff: [chain(depth - 1)] }) });
    const { json } = await api.post('Clerks', chain(14));
    expect(json).toMatchObject(chain(14));
  });

  test('1,000 lines take no more statements than a few batches', async () => {
    await orm.sql("insert into product (name) select 'p' from generate_series(1, 997)");
    const line = (_, i) => ({
      quantity: 1,
      ...(i % 2 ? { productId: i + 1 } : { 'product@odata.bind': `Products(${i + 1})` }),
    });
    const { json } = await api.post('Orders', { lines: Array.from({ length: 1000 }, line) });
    expect(json.lines).toHaveLength(1000);
    expect(api.logs.at(-1).statements).toBeLessThan(12);
  });

  test('POST to a navigation property links the new entity', async () => {
    expect((await api.post("Customers('ZED')/orders", { note: 'n' })).json.customerCode).toBe('ZED');
    expect((await api.post('Orders(4)/lines', { productId: 2, quantity: 5 })).headers.location).toBe(
      `${api.root}Lines(orderId=4,productId=2)`,
    );
    expect((await api.post('Products(3)/tags', { label: 'wood' })).status).toBe(201);
    expect(await tags(3)).toEqual(['wood']);
    expect((await api.post("Customers('NOONE')/orders", {})).status).toBe(404);
  });
});

describe('deep update', () => {
  test('a full set updates, adds and drops', async () => {
    await api.patch('Orders(1)', {
      lines: [
        { productId: 1, quantity: 9 },
        { productId: 3, quantity: 1 },
      ],
    });
    expect(await lines(1)).toEqual([
      [1, 9],
      [3, 1],
    ]);
    await api.patch("Customers('ANNA')", { orders: [{ '@id': 'Orders(2)' }, { id: 3 }] });
    expect(await api.column('Orders', 'customerCode')).toEqual([null, 'ANNA', 'ANNA', null, "A/B ü'"]);
    await api.patch('Products(1)', { tags: [{ label: 'unused' }, { label: 'new' }] });
    expect(await tags(1)).toEqual(['new', 'unused']);
  });

  test('a delta leaves the rest alone', async () => {
    await api.patch("Customers('ANNA')", {
      'orders@delta': [
        { '@removed': { reason: 'deleted' }, id: 1 },
        { '@removed': {}, '@id': 'Orders(2)' },
        { note: 'added' },
      ],
    });
    expect(await api.rows('Orders?$select=id,customerCode&$filter=id in (1,2,6)')).toEqual([
      { id: 2, customerCode: null },
      { id: 6, customerCode: 'ANNA' },
    ]);
    await api.patch('Products(1)', {
      'tags@delta': [{ '@removed': {}, label: 'deck' }],
      'tags@odata.bind': ["Tags('unused')"],
    });
    expect(await tags(1)).toEqual(['new', 'unused']);
  });

  test('a single navigation property is updated, replaced and cleared', async () => {
    await api.patch('Orders(1)', { customer: { code: 'ANNA', region: 'East' }, clerk: { name: 'Max' } });
    expect(await api.read('Orders(1)?$expand=customer,clerk')).toMatchObject({
      customer: { region: 'East' },
      clerk: { id: 5 },
    });
    await api.patch('Orders(1)', { customer: null, 'clerk@odata.bind': null });
    expect(await api.read('Orders(1)')).toMatchObject({ customerCode: null, clerkId: null });
    await api.patch("Customers('ANNA')", { profile: { '@id': 'Profiles(2)' } });
    expect(await api.column('Profiles', 'customerCode')).toEqual([null, 'ANNA']);
  });

  test('PUT replaces nested entities, and leaves references to them as they are', async () => {
    await api.put("Customers('ANNA')", { name: 'A', orders: [{ id: 1, note: 'kept' }, { '@id': 'Orders(2)' }] });
    expect(await api.rows("Customers('ANNA')/orders?$select=freight,note")).toEqual([
      { freight: null, note: 'kept' },
      { freight: 20, note: null },
    ]);
  });

  test('nested ETags are honoured', async () => {
    const body = (etag) => ({ name: 'N', 'orders@delta': [{ id: 1, '@odata.etag': etag, note: 'x' }] });
    expect(await api.patch("Customers('ANNA')", body('W/"7"'))).toMatchObject({
      status: 412,
      error: { target: 'orders/0' },
    });
    expect((await api.patch("Customers('ANNA')", body(await api.etag('Orders(1)')))).status).toBe(200);
  });
});

describe('$ref', () => {
  const ref = (id) => ({ '@odata.id': id });

  test('many-to-many links are added, removed and replaced, from either side', async () => {
    for (const _ of [1, 2]) expect((await api.post('Products(3)/tags/$ref', ref("Tags('deck')"))).status).toBe(204);
    await api.post("Tags('unused')/products/$ref", { '@id': 'Products(3)' });
    expect(await tags(3)).toEqual(['deck', 'unused']);
    await api.delete(`Products(3)/tags/$ref?$id=${api.root}Tags('deck')`);
    await api.delete("Tags('new')/products(1)/$ref");
    expect([await tags(3), await tags(1)]).toEqual([['unused'], ['deck']]);
    await api.put('Products(1)/tags/$ref', { value: [ref("Tags('new')")] });
    await api.delete('Products(2)/tags/$ref');
    expect([await tags(1), await tags(2)]).toEqual([['new'], []]);
  });

  test('foreign keys are set and cleared, from either side', async () => {
    await api.put('Orders(4)/customer/$ref', ref("Customers('ZED')"));
    await api.post("Customers('ZED')/orders/$ref", ref('Orders(3)'));
    await api.delete('Orders(1)/customer/$ref');
    await api.delete("Customers('ANNA')/orders(2)/$ref");
    expect(await api.column('Orders?$top=4', 'customerCode')).toEqual([null, null, 'ZED', 'ZED']);
  });
});

describe('many entities at once', () => {
  test('a delta payload upserts and deletes, and is answered in kind', async () => {
    const value = [
      { code: 'ANNA', tier: 2 },
      { code: 'NEW', name: 'New' },
      { '@removed': {}, '@id': "Customers('ZED')" },
    ];
    const { json } = await api.patch(
      'Customers?$select=code,tier',
      { '@context': '#$delta', value },
      { 'odata-version': '4.01' },
    );
    expect(json).toMatchObject({
      '@context': expect.stringMatching(/#Customers\/\$delta$/),
      value: [{ code: 'ANNA', tier: 2 }, { code: 'NEW', tier: 1 }, { '@removed': { reason: 'deleted' } }],
    });
    expect((await api.get("Customers('ZED')")).status).toBe(404);
    expect(
      (
        await api.patch('Orders(1)/lines', {
          value: [
            { productId: 1, quantity: 7 },
            { '@removed': {}, productId: 2 },
          ],
        })
      ).status,
    ).toBe(204);
    expect(await lines(1)).toEqual([[1, 7]]);
  });

  test('$each updates and deletes what a filter selects', async () => {
    const { json } = await api.patch('Orders/$filter(freight eq @f)/$each?@f=20&$select=id,note', { note: 'bulk' });
    expect(plain(json.value)).toEqual([
      { id: 2, note: 'bulk' },
      { id: 5, note: 'bulk' },
    ]);
    expect((await api.delete("Customers('ANNA')/orders/$filter(note eq 'bulk')/$each")).status).toBe(204);
    expect(await api.column('Orders')).toEqual([1, 3, 4, 5]);
  });
});

describe('a faulty graph changes nothing', () => {
  const line = (productId, quantity = 1) => ({ productId, quantity });
  test.each([
    ['POST', 'Orders', { lines: [line(1), line(99)] }, 400],
    ['POST', 'Orders', { lines: [line(1), line(1)] }, 409],
    ['POST', 'Orders', { lines: [line(1), { productId: 2 }] }, 400],
    ['POST', 'Orders', { 'customer@odata.bind': "Customers('NOONE')" }, 400],
    ['POST', 'Orders', { 'customer@odata.bind': 'Clerks(1)' }, 400],
    ['POST', 'Orders', { 'customer@odata.bind': "http://elsewhere.invalid/odata/Customers('ZED')" }, 400],
    ['POST', 'Orders', { customer: { code: 'ZED', name: 'Overwritten' } }, 409],
    ['POST', 'Orders', { lines: {} }, 400],
    ['POST', "Customers('ZED')/orders", { customerCode: 'BO' }, 400],
    ['POST', "Customers('ZED')/orders", { 'customer@odata.bind': "Customers('BO')" }, 400],
    ['POST', 'Orders(1)/lines', line(1), 409],
    ['PATCH', 'Orders(4)', { lines: [line(1), line(1, 2)] }, 409],
    ['PATCH', 'Orders(4)', { lines: [{ '@id': 'Lines(orderId=1,productId=1)' }] }, 400],
    ['PATCH', 'Orders(1)', { note: 'x', lines: [line(1, 0)] }, 400],
    ['PATCH', 'Orders(1)', { lines: [{ '@removed': {}, productId: 1 }] }, 400],
    ['PATCH', "Customers('BO')", { 'orders@delta': [{ '@removed': { reason: 'deleted' }, id: 1 }] }, 400],
    [
      'PATCH',
      'Customers',
      {
        value: [
          { code: 'ZED', tier: 9 },
          { '@removed': {}, code: 'BO' },
        ],
      },
      409,
    ],
    ['PATCH', 'Lines/$each', { quantity: -1 }, 400],
    ['POST', 'Products(1)/tags/$ref', { '@odata.id': "Tags('none')" }, 400],
    ['POST', 'Products(1)/tags/$ref', {}, 400],
    ['DELETE', "Products(3)/tags('deck')/$ref", undefined, 404],
    ['DELETE', 'Orders(1)/lines(orderId=1,productId=1)/$ref', undefined, 400],
    ['DELETE', 'Lines(orderId=1,productId=1)/order/$ref', undefined, 400],
    ['PUT', 'Lines(orderId=1,productId=1)/order/$ref', { '@odata.id': 'Orders(4)' }, 400],
  ])('%s %s %j gets %i', async (method, url, body, status) => {
    const before = await dump(orm);
    expect((await api.send(method, url, body)).status).toBe(status);
    expect(await dump(orm)).toEqual(before);
  });

  test.each([
    ['POST', 'Orders', { lines: [line(1)] }],
    ['PATCH', 'Orders(1)', { 'lines@delta': [line(1, 5)] }],
    ['PATCH', 'Orders(1)', { lines: [] }],
    ['POST', 'Orders(4)/lines', line(1)],
    ['PATCH', 'Orders(1)', { customer: { code: 'ANNA', name: 'x' } }],
    ['PATCH', 'Profiles(1)', { customer: { code: 'NEW', name: 'x' } }],
    ['PATCH', "Tags('unused')", { 'products@odata.bind': ['Products(1)'] }],
  ])('a nested write needs the grant of a direct one: %s %s %j', async (method, url, body) => {
    const readOnly = { write: false };
    const guarded = await serveShop(orm, { sets: { Lines: readOnly, Customers: readOnly, Products: readOnly } });
    const before = await dump(orm);
    expect((await guarded.send(method, url, body)).status).toBe(405);
    expect(await dump(orm)).toEqual(before);
  });
});
