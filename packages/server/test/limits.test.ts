import { describe, expect, test } from 'vitest';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm);
const query = (set, options) => api.post(`${set}/$query`, options, { 'content-type': 'text/plain' });
const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);
const named = (limit) => ({ error: { target: limit, message: expect.stringContaining(`'${limit}'`) } });

describe('the default limits', () => {
  test.each([
    ['urlLength', `$filter=note eq '${'x'.repeat(70_000)}'`],
    ['expressionDepth', `$filter=${'('.repeat(3000)}true${')'.repeat(3000)}`],
    ['expressionDepth', '$filter=@a&@a=not @a'],
    [
      'expressionSize',
      `$filter=@a0&${Array.from({ length: 40 }, (_, i) => `@a${i}=@a${i + 1} or @a${i + 1}`).join('&')}&@a40=true`,
    ],
    ['expressionSize', `$filter=${nest(40, (inner) => `(id divby ${inner})`, 'id')} gt 1`],
    ['inLength', `$filter=id in (${Array(5001).fill(1)})`],
    ['expandDepth', `$expand=${nest(6, (inner) => `customer($expand=orders($expand=${inner}))`, 'clerk')}`],
    ['levels', '$expand=clerk($expand=boss($levels=33))'],
    ['joins', `$filter=clerk/${'boss/'.repeat(250)}id eq 1`],
    ['expressionSize', `$apply=${'concat(identity,identity)/'.repeat(30)}identity`],
  ])('%s', async (limit, options) => {
    expect(await query('Orders', options)).toMatchObject(named(limit));
  });

  test('jsonDepth and batchParts', async () => {
    expect(await api.post('Orders', '['.repeat(200_000))).toMatchObject(named('jsonDepth'));
    const requests = Array.from({ length: 1001 }, (_, id) => ({ id: String(id), method: 'delete', url: 'Orders(1)' }));
    expect(await api.post('$batch', { requests })).toMatchObject(named('batchParts'));
    expect((await api.get('Orders(1)')).status).toBe(200);
  });

  test("lie above what grids send: a thousand values with 'or' or 'in'", async () => {
    const ids = Array.from({ length: 1000 }, (_, i) => i);
    for (const filter of [ids.map((id) => `(id eq ${id})`).join(' or '), `id in (${ids})`])
      expect((await query('Orders', `$filter=${filter}`)).json.value).toHaveLength(5);
  });
});

describe('limits on a response', () => {
  test('nested expansions cannot multiply past responseRows, although each level reads few rows', async () => {
    const small = await serveShop(orm, { limits: { responseRows: 30 } });
    const url = `Clerks(1)?$expand=${nest(4, (inner) => `staff($expand=boss($expand=${inner}))`, 'staff')}`;
    for (const format of ['json', 'atom'])
      expect((await small.get(`${url}&$format=${format}`)).text).toContain("'responseRows'");
    expect((await api.get(url)).status).toBe(200);
  });

  test('responseBytes bounds a response, and a batch', async () => {
    const small = await serveShop(orm, { limits: { responseBytes: 400 } });
    expect(await small.get('Orders')).toMatchObject(named('responseBytes'));
    const { json } = await small.post('$batch', {
      requests: ['1', '2', '3', '4'].map((id) => ({ id, method: 'get', url: 'Orders(1)' })),
    });
    expect([json.responses[0].status, json.responses[3].body]).toMatchObject([200, named('responseBytes')]);
  });
});
