import { beforeEach, describe, expect, test } from 'vitest';
import { dump } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const shop = await serveShop(orm);
beforeEach(orm.reset);

describe('the key values that a parent fixes may be left out', () => {
  test.each([
    'Orders(1)/lines(2)',
    'Orders(1)/lines(productId=2)',
    'Orders(1)/lines(@p)?@p=2',
    'Orders(1)/lines(orderId=1,productId=2)',
    'Orders(1)/lines/$filter(quantity gt 0)/2',
    'Orders/1/lines/2',
    'Orders/1/lines/1/2',
    'Products(2)/lines(1)',
    'Products/2/lines/1',
  ])('%s', async (url) => {
    expect(await shop.read(url)).toMatchObject({ orderId: 1, productId: 2, quantity: 1 });
  });

  test('before more segments, in an expression and in a write', async () => {
    expect(await shop.read('Orders/1/lines/2/product/name/$value')).toBe('Sail');
    expect(await shop.read('Orders/1/lines/1/2/quantity/$value')).toBe('1');
    for (const quantity of [2, 2, 2])
      expect(await shop.column(`Orders?$filter=lines(1)/quantity eq ${quantity}`)).toEqual([1]);
    expect((await shop.put('Orders(2)/lines(1)', { quantity: 7 })).status).toBeLessThan(300);
    expect((await shop.delete('Orders/1/lines/1')).status).toBe(204);
    expect(await shop.column('Lines?$filter=productId eq 1', 'quantity')).toEqual([7]);
  });

  test.each([
    ['Orders(2)/lines(2)', 404],
    ['Orders(1)/lines(orderId=2,productId=1)', 404],
    ['Orders/1/lines/2/nothing', 404],
    ['Orders(1)/lines(orderId=1)', 400],
    ['Lines(1)', 400],
  ])('%s gets %i', async (url, status) => expect((await shop.get(url)).status).toBe(status));
});

describe('a relative id', () => {
  const customerOf = async (id) => (await shop.read(`Orders(${id})`)).customerCode;

  test.each([
    { '@odata.id': "../../Customers('ZED')" },
    { '@odata.id': "./../../../odata/Customers('ZED')" },
    { '@odata.id': "Customers('ZED')" },
    { '@odata.id': `${shop.root.replace('http:', '')}Customers('ZED')` },
    { '@odata.context': `${shop.root}$metadata#$ref`, '@odata.id': "./Customers('ZED')" },
    { '@odata.context': `${shop.root}$metadata#$ref`, '@odata.id': "../odata/Customers('ZED')" },
  ])('is resolved against the request, or the service root: %#', async (body) => {
    expect((await shop.put('Orders(1)/customer/$ref', body)).status).toBe(204);
    expect(await customerOf(1)).toBe('ZED');
  });

  test('in $id, in a binding and in a batch', async () => {
    expect((await shop.delete("Customers('ANNA')/orders/$ref?$id=../../Orders(1)")).status).toBe(204);
    expect((await shop.delete("Customers('ANNA')/orders/$ref?$id=../orders(2)")).status).toBe(204);
    expect([await customerOf(1), await customerOf(2)]).toEqual([null, null]);
    const created = await shop.post('Orders(4)/lines', { quantity: 1, 'product@odata.bind': '../Products(3)' });
    expect(created.json.productId).toBe(3);
    const request = {
      id: '1',
      method: 'put',
      url: './Orders(1)/customer/$ref',
      body: { '@id': "../../Customers('BO')" },
    };
    expect((await shop.post('$batch', { requests: [request] })).json.responses[0].status).toBe(204);
    expect(await customerOf(1)).toBe('BO');
  });

  test.each([
    "../../../Customers('ZED')",
    "../../../../../other/Customers('ZED')",
    "//elsewhere.test/odata/Customers('ZED')",
    '../../Nothing(1)',
  ])('%s is refused', async (id) => {
    const before = await dump(orm);
    expect((await shop.put('Orders(1)/customer/$ref', { '@odata.id': id })).error.code).toBe('InvalidReference');
    expect(await dump(orm)).toEqual(before);
  });
});

describe('what clients send beside the grammar', () => {
  test.each([
    '$filter=',
    '$search=',
    '$filter=%20&$search',
    '$filter=&$filter=id gt 0',
    '$expand=lines($filter=;$search= )',
  ])('an empty option counts as absent: %s', async (query) =>
    expect(await shop.column(`Orders?${query}`)).toEqual([1, 2, 3, 4, 5]),
  );

  test.each([
    "cast(id,'Edm.Int64') eq 2",
    "contains(cast(id, 'Edm.String' ),'2')",
    "isof('Shop.Order') and id eq 2",
    "cast('2','Edm.Int32') eq id",
  ])('a type name may be quoted: %s', async (filter) =>
    expect(await shop.column(`Orders?$filter=${filter}`)).toEqual([2]),
  );

  test('$expand does not affect a count', async () => {
    expect(await shop.read('Orders/$count?$expand=lines($top=1)')).toBe('5');
    expect((await shop.get('Orders/$count?$expand=nothing')).status).toBe(400);
  });

  test('a single fault is not repeated in details', async () => {
    const { error } = await shop.patch('Orders(1)', { freight: 'much' });
    expect(error).toEqual({ code: 'InvalidValue', target: 'freight', message: expect.any(String) });
  });
});
