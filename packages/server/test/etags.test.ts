import { beforeEach, describe, expect, test } from 'vitest';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm, { sets: { Orders: { concurrency: 'required' } } });
beforeEach(() => orm.reset());

describe.each([
  ['a version column', 'Orders(4)', (i) => ({ note: `n${i}` })],
  ['xmin', "Customers('ZED')", (i) => ({ name: `n${i}` })],
])('ETags from %s', (_, url, change) => {
  test('the header and the body agree, and an unchanged entity gives 304', async () => {
    const { headers, json } = await api.get(url);
    expect(json['@odata.etag']).toBe(headers.etag);
    expect(await api.get(url, { 'if-none-match': `W/"other", ${headers.etag}` })).toMatchObject({
      status: 304,
      text: '',
      headers: { etag: headers.etag },
    });
    await api.patch(url, change(1), { 'if-match': '*' });
    expect((await api.get(url, { 'if-none-match': headers.etag })).status).toBe(200);
    expect((await api.get(url, { 'if-match': headers.etag })).status).toBe(412);
  });

  test('a stale or malformed ETag gets 412', async () => {
    const first = await api.etag(url);
    const { headers } = await api.patch(url, change(1), { 'if-match': first, prefer: 'return=minimal' });
    expect(headers.etag).toBe(await api.etag(url));
    for (const stale of [first, 'nonsense', '']) {
      expect((await api.patch(url, change(2), { 'if-match': stale })).status).toBe(412);
      expect((await api.delete(url, { 'if-match': stale })).status).toBe(412);
    }
    expect((await api.delete(url, { 'if-match': headers.etag })).status).toBe(204);
  });

  test.each([
    ['different values', (i) => ['PATCH', change(i)]],
    ['no change at all', () => ['PATCH', {}]],
    ['deletes', () => ['DELETE', undefined]],
    ['updates and deletes', (i) => (i % 2 ? ['DELETE', undefined] : ['PATCH', change(i)])],
  ])('of concurrent writers with one ETag exactly one wins: %s', async (_, request) => {
    const headers = { 'if-match': await api.etag(url) };
    const replies = await Promise.all(
      Array.from({ length: 16 }, (_, i) => api.send(request(i)[0], url, request(i)[1], headers)),
    );
    expect(replies.filter(({ status }) => status < 300)).toHaveLength(1);
    expect(replies.filter(({ status }) => status === 412 || status === 404)).toHaveLength(15);
  });
});

describe('ETags', () => {
  test('a set that requires them answers 428 to every change without one', async () => {
    const replies = [
      await api.patch('Orders(1)', {}),
      await api.delete('Orders(1)'),
      await api.put('Orders(1)/note', { value: 'x' }),
      await api.delete('Orders(1)/customer/$ref'),
      await api.patch('Orders/$each', { note: 'x' }),
      await api.patch("Customers('ANNA')", { 'orders@delta': [{ id: 1, note: 'x' }] }),
    ];
    expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(428));
    expect((await api.patch('Orders(99)', {})).status).toBe(404);
  });

  test("an ETag in the body counts in 4.01, and not in a grid's 4.0 request", async () => {
    const body = { '@odata.etag': 'W/"0"', name: 'N' };
    expect((await api.patch("Customers('ZED')", body, { 'odata-version': '4.01' })).status).toBe(412);
    expect((await api.patch("Customers('ZED')", body)).status).toBe(200);
  });

  test('an expansion is never answered with 304, since the ETag does not cover it', async () => {
    expect((await api.get('Orders(1)?$expand=lines', { 'if-none-match': await api.etag('Orders(1)') })).status).toBe(
      200,
    );
  });

  test.each([
    ['POST', 'Products(3)/tags/$ref', { '@odata.id': "Tags('new')" }, ['Products(3)', "Tags('new')"]],
    ['DELETE', "Tags('new')/products(1)/$ref", undefined, ['Products(1)', "Tags('new')"]],
    ['POST', "Customers('ZED')/orders/$ref", { '@odata.id': 'Orders(4)' }, ["Customers('ZED')", 'Orders(4)']],
    ['POST', 'Orders(4)/lines', { productId: 1, quantity: 1 }, ['Orders(4)']],
  ])('%s %s changes the ETags of the linked entities', async (method, url, body, entities) => {
    const before = await Promise.all(entities.map(api.etag));
    expect((await api.send(method, url, body)).status).toBeLessThan(300);
    for (const [i, entity] of entities.entries()) expect(await api.etag(entity)).not.toBe(before[i]);
  });

  test('two writers without ETags both succeed, and neither undoes the other', async () => {
    await Promise.all([{ name: 'A' }, { region: 'B' }, { tier: 3 }].map((body) => api.patch("Customers('ZED')", body)));
    expect(await api.read("Customers('ZED')")).toMatchObject({ name: 'A', region: 'B', tier: 3 });
  });
});
