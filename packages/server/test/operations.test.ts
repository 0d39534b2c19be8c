import { beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { action, func, ODataError } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { dump, plain } from './support/service.ts';
import { Clerk, Customer, Order, Product, serveShop, shopOrm, Tag } from './support/shop.ts';

const orm = await shopOrm();
const hooked = [];
const Pair = { name: 'Pair', properties: { big: 'Edm.Int64', when: { type: 'Edm.DateTimeOffset', nullable: true } } };
const operations = {
  Annotate: action({
    on: Order,
    parameters: {
      text: { type: 'Edm.String', maxLength: 8, schema: z.string().min(2) },
      fail: { type: 'Edm.Boolean', nullable: true },
    },
    returns: Order,
    run: async ({ entity, parameters, em }) => {
      entity.note = parameters.text;
      await em.flush();
      if (parameters.fail) throw new ODataError({ status: 409, code: 'Refused', message: 'No.' });
      return entity;
    },
  }),
  Remind: action({ on: Order, run: ({ em }) => em.create(Tag, { label: `t${Math.random()}` }) }),
  Raise: action({
    on: [Clerk],
    parameters: { by: 'Edm.Int32' },
    returns: 'Edm.Int32',
    run: ({ entities, parameters }) =>
      entities.map((clerk) => Object.assign(clerk, { salary: clerk.salary + parameters.by })).length,
  }),
  Hire: action({ returns: Clerk, run: ({ em }) => em.create(Clerk, { name: 'New' }) }),
  Locked: action({ allow: () => false, run: () => undefined }),
  Label: [
    func({ on: Customer, returns: { type: 'Edm.String', nullable: true }, run: ({ entity }) => entity.region }),
    func({ on: Order, returns: 'Edm.Decimal', run: ({ entity }) => entity.freight }),
  ],
  Echo: func({
    parameters: { pairs: { type: Pair, collection: true } },
    returns: { type: Pair, collection: true },
    run: ({ parameters }) => parameters.pairs,
  }),
  Heavy: func({
    parameters: { least: 'Edm.Decimal' },
    returns: [Order],
    query: ({ parameters }) => ({ freight: { $gte: parameters.least } }),
  }),
  Ranked: func({ returns: [Product], run: ({ em }) => em.find(Product, {}, { orderBy: { name: 'asc' } }) }),
  Boss: func({ on: Clerk, returns: Clerk, run: ({ entity }) => entity.boss }),
  Sneaky: func({ returns: 'Edm.Int32', run: ({ em }) => em.nativeDelete(Tag, {}) }),
};
const beforeUpdate = ({ changes, previous }) => hooked.push([changes.note, previous.note]);
const api = await serveShop(orm, {
  operations,
  sets: { Orders: { concurrency: 'required', hooks: { beforeUpdate } } },
});
const any = { 'if-match': '*' };
beforeEach(() => orm.reset());

describe('actions', () => {
  test('a bound one changes its entity, through the hooks, and returns it as a query would', async () => {
    const { json, headers } = await api.post(
      'Orders(1)/Shop.Annotate?$select=note&$expand=clerk($select=name)',
      { text: 'done' },
      { 'if-match': await api.etag('Orders(1)') },
    );
    expect([plain(json), headers.etag, hooked.at(-1)]).toEqual([
      { note: 'done', clerk: { name: 'Jon' } },
      await api.etag('Orders(1)'),
      ['done', 'first'],
    ]);
  });

  test('one that is bound to a collection gets the entities of the path', async () => {
    expect((await api.post('Clerks(1)/staff/$filter(salary lt 450)/Raise', { by: 5 })).json).toEqual({
      '@odata.context': `${api.root}$metadata#Edm.Int32`,
      value: 1,
    });
    expect(await api.column('Clerks', 'salary')).toEqual([900, 500, 405, 300]);
  });

  test('one without parameters takes no body or an empty one, and can be referred to in a change set', async () => {
    expect([(await api.post('Hire')).json.id, (await api.post('Hire', {})).json.id]).toEqual([5, 6]);
    expect(
      (
        await sendBatch(api, [
          changeSet(request('POST', 'Hire', {}, { id: '1' }), request('PATCH', '$1', { salary: 1 })),
        ])
      ).statuses,
    ).toEqual([200, 200]);
    expect((await api.read('Clerks(7)')).salary).toBe(1);
  });

  test('of callers with one ETag only one wins, even if the entity itself is not changed', async () => {
    const headers = { 'if-match': await api.etag('Orders(1)') };
    const replies = await Promise.all(Array.from({ length: 6 }, () => api.post('Orders(1)/Remind', {}, headers)));
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 412, 412, 412, 412, 412]);
  });

  test.each([
    ['Orders(1)/Annotate', { text: 'ok' }, {}, 428],
    ['Orders(1)/Annotate', { text: 'ok' }, { 'if-match': 'W/"9"' }, 412],
    ['Orders(9)/Annotate', { text: 'ok' }, any, 404],
    ['Orders(1)/Annotate', { text: 'ok', fail: true }, any, 409],
    ['Orders(1)/Annotate', {}, any, 400],
    ['Orders(1)/Annotate', { text: 'x' }, any, 400],
    ['Orders(1)/Annotate', { text: 'far too long' }, any, 400],
    ['Orders(1)/Annotate', { text: 'ok', other: 1 }, any, 400],
    ['Orders(1)/Annotate?$select=nope', { text: 'ok' }, any, 400],
    ['Orders/Annotate', { text: 'ok' }, any, 404],
    ['Locked', {}, {}, 401],
    ['Ranked', {}, {}, 405],
  ])('POST %s %j %j gets %i and changes nothing', async (url, body, headers, status) => {
    const before = await dump(orm);
    expect((await api.post(url, body, headers)).status).toBe(status);
    expect(await dump(orm)).toEqual(before);
  });
});

describe('functions', () => {
  test('overloads are chosen by what they are bound to, and null is 204', async () => {
    expect([
      (await api.read("Customers('ANNA')/Label()")).value,
      (await api.read('Orders(1)/Shop.Label')).value,
    ]).toEqual(['North', 5.5]);
    for (const url of ["Customers('BO')/Label()", 'Clerks(1)/Boss()']) expect((await api.get(url)).status).toBe(204);
  });

  test('complex parameters and results keep every digit', async () => {
    const { text } = await api.get(
      'Echo(pairs=@p)?@p=[{"big":9007199254740993,"when":"2024-01-01T01:00:00%2B01:00"},{"big":1}]',
    );
    expect(text).toContain(
      '#Collection(Shop.Pair)","value":[{"big":9007199254740993,"when":"2024-01-01T00:00:00Z"},{"big":1,"when":null}]',
    );
  });

  test.each(['Heavy(least=5.5)', 'Heavy(least=@n)?@n=5.5', 'Heavy?least=5.5', 'Heavy()?@least=5.5'])(
    '%s passes its parameter',
    async (url) => {
      expect(await api.column(url)).toEqual([1, 2, 5]);
    },
  );

  test("the caller's options and further segments apply to a query, in SQL", async () => {
    const pages = await api.pages('Heavy(least=2)?$filter=id ne 2&$orderby=id desc&$expand=clerk&$count=true', {
      prefer: 'maxpagesize=1',
    });
    expect(pages.map((page) => [page['@odata.count'], page.value[0].clerk.name])).toEqual([
      [2, 'Lea'],
      [2, 'Jon'],
    ]);
    expect([
      await api.read('Heavy(least=6)/$count'),
      (await api.read('Heavy(least=6)(2)/clerk/Boss()/name')).value,
    ]).toEqual(['2', 'Ida']);
    expect(await api.rows('Heavy(least=6)?$apply=aggregate(freight with sum as s)')).toEqual([{ s: 40 }]);
  });

  test('entities that a function returns keep their order', async () => {
    expect(
      (await api.pages('Ranked()', { prefer: 'maxpagesize=2' })).flatMap(({ value }) => value.map(({ name }) => name)),
    ).toEqual(['Oar', 'Rope', 'Sail']);
  });

  test.each([
    ['Heavy()', 400],
    ["Heavy(least='x')", 400],
    ['Heavy(least=1,most=2)', 400],
    ['Heavy(least=6)(1)', 404],
    ['Orders(1)/Label()?$top=1', 400],
    ['Hire', 405],
    ['Orders?$filter=Shop.Label() gt 1', 501],
    ['Sneaky()', 500],
  ])('GET %s gets %i', async (url, status) => {
    expect([(await api.get(url)).status, await api.read('Tags/$count')]).toEqual([status, '3']);
  });
});
