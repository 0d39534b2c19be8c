import { beforeEach, describe, expect, test } from 'vitest';
import { action, func } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { dump, headerLogin } from './support/service.ts';
import { Order, serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const isBoss = ({ user }) => user.id === 1;
const own = ({ user }) => (user.id === 1 ? {} : { clerk: user.id });
const sets = {
  Orders: {
    allow: ({ user }) => Boolean(user),
    rows: async (context) => ({ ...own(context), ...(context.operation === 'delete' && { note: null }) }),
    properties: { freight: { writable: isBoss } },
  },
  Lines: { rows: (context) => ({ order: own(context) }) },
  Clerks: { properties: { salary: { readable: isBoss } }, hierarchies: { Chain: 'boss' } },
  Profiles: { allow: isBoss },
  Tags: {
    rows: () => ({ label: { $ne: 'deck' } }),
    allow: ({ operation, user }) => operation === 'read' || user.id === 1,
  },
};
const operations = {
  All: func({ returns: [Order], query: () => ({}) }),
  Loaded: func({ returns: [Order], run: ({ em }) => em.find(Order, {}, { orderBy: { id: 'asc' } }) }),
  Touch: action({ on: Order, run: () => undefined }),
};
const anonymous = await serveShop(orm, { sets, operations }, headerLogin);
const [boss, jon, kim] = [1, 2, 3].map((id) => anonymous.with({ 'x-user': JSON.stringify({ id }) }));
beforeEach(() => orm.reset());

describe('allow', () => {
  test('is 401 without a user and 403 with one, however the set is reached', async () => {
    expect([
      (await anonymous.get('Orders')).status,
      (await anonymous.get('Lines?$filter=order/id eq 1')).status,
    ]).toEqual([401, 401]);
    const ways = [
      'Profiles',
      "Customers('ANNA')/profile",
      'Customers?$expand=profile',
      'Customers?$orderby=profile/bio',
      'Customers?$apply=groupby((profile/bio))',
      'Tags?$filter=$root/Profiles/any()',
      '$crossjoin(Tags,Profiles)',
      '$entity?$id=Profiles(1)',
    ];
    for (const url of ways)
      expect([url, (await jon.get(url)).status, (await boss.get(url)).status]).toEqual([url, 403, 200]);
    expect(await jon.read("Customers('ANNA')?$expand=*")).not.toHaveProperty('profile');
  });
});

describe('rows', () => {
  test.each([
    ['Orders', (json) => json.value.map(({ id }) => id), [1, 3]],
    ['All()', (json) => json.value.map(({ id }) => id), [1, 3]],
    ['Loaded()', (json) => json.value.map(({ id }) => id), [1, 3]],
    ["Customers('ANNA')/orders/$count", (text) => text, '1'],
    ["Customers('ANNA')/orders/$ref", (json) => json.value.length, 1],
    [
      "Customers('ANNA')?$expand=orders($count=true)",
      (json) => [json['orders@odata.count'], json.orders.length],
      [1, 1],
    ],
    ['Customers?$filter=orders/any(o: o/freight eq 20)', (json) => json.value, []],
    ['Clerks?$orderby=orders/$count desc,id desc&$top=2', (json) => json.value.map(({ id }) => id), [2, 4]],
    ['Products?$apply=aggregate(lines/quantity with sum as q)', (json) => json.value[0].q, 7],
    ['Lines?$search=nothing OR NOT nothing&$count=true', (json) => json['@odata.count'], 3],
    ['Tags?$filter=$root/Orders(2)/freight eq 20', (json) => json.value, []],
  ])('hold in %s', async (url, pick, expected) => {
    expect(pick(await jon.read(url))).toEqual(expected);
  });

  test("one caller's values never reach another, however often the same query runs", async () => {
    for (let round = 0; round < 8; round++)
      expect(await Promise.all([jon, kim, boss].map((caller) => caller.column('Orders')))).toEqual([
        [1, 3],
        [2],
        [1, 2, 3, 4, 5],
      ]);
  });

  test.each([
    ['GET', 'Orders(#)'],
    ['GET', 'Orders(#)/lines'],
    ['PATCH', 'Orders(#)', {}],
    ['DELETE', 'Orders(#)'],
    ['PUT', 'Orders(#)/note', { value: 'x' }],
    ['POST', 'Orders(#)/lines', { productId: 3, quantity: 1 }],
    ['POST', 'Orders(#)/Touch', {}],
    ['POST', 'Lines', '{"orderId":#,"productId":1,"quantity":1}'],
    ['PUT', 'Lines(orderId=#,productId=1)', { quantity: 1 }],
    ['POST', 'Lines', '{"order@odata.bind":"Orders(#)","productId":3,"quantity":1}'],
    ['POST', "Customers('ZED')/orders/$ref", '{"@id":"Orders(#)"}'],
    ['PATCH', "Customers('ANNA')", '{"orders@delta":[{"@removed":{"reason":"deleted"},"id":#}]}'],
  ])('a hidden row looks like a missing one: %s %s %j', async (method, url, body) => {
    const before = await dump(orm);
    const [hidden, missing] = await Promise.all(
      ['2', '9'].map((id) =>
        jon.send(method, url.replace('#', id), typeof body === 'string' ? body.replace('#', id) : body),
      ),
    );
    expect([hidden.status, hidden.text]).toEqual([missing.status, missing.text]);
    expect([400, 404]).toContain(hidden.status);
    expect(await dump(orm)).toEqual(before);
  });

  test.each([
    ['PATCH', 'Orders(1)', { clerkId: 3 }],
    ['POST', 'Orders', { clerkId: 3 }],
    ['POST', 'Customers', { code: 'N', name: 'N', orders: [{}] }],
    ['DELETE', 'Clerks(2)/orders(1)/$ref', undefined],
    ['PATCH', 'Orders/$each', { clerkId: null }],
    ['DELETE', 'Orders(1)', undefined],
    ['PATCH', 'Orders(1)', { freight: 1 }],
    ['PATCH', 'Products(1)', { 'tags@delta': [{ label: 'brand new' }] }],
  ])('%s %s %j is forbidden, and changes nothing', async (method, url, body) => {
    const before = await dump(orm);
    expect((await jon.send(method, url, body)).status).toBe(403);
    expect((await sendBatch(jon, [changeSet(request(method, url, body))])).statuses).toEqual([403]);
    expect(await dump(orm)).toEqual(before);
  });

  test('changes to many entities leave the hidden ones alone', async () => {
    await jon.patch('Orders/$each', { note: 'mine' });
    await jon.patch("Customers('ANNA')", { orders: [] });
    await jon.delete('Products(1)/tags/$ref');
    expect(await boss.rows('Orders?$top=2&$select=note,customerCode')).toEqual([
      { note: 'mine', customerCode: null },
      { note: null, customerCode: 'ANNA' },
    ]);
    expect(await orm.sql('select tag_label from product_tags where product_id = 1')).toEqual([{ tag_label: 'deck' }]);
  });

  test.each([() => undefined, () => ({ clerk: undefined })])(
    'a condition with a hole fails, and shows nothing (%#)',
    async (rows) => {
      expect((await (await serveShop(orm, { sets: { Orders: { rows } } })).get('Orders')).status).toBe(500);
    },
  );

  test('an async allow fails, and lets nobody in', async () => {
    expect(
      (await (await serveShop(orm, { sets: { Orders: { allow: async () => false } } })).get('Orders')).status,
    ).toBe(500);
  });
});

describe('readable', () => {
  test.each([
    'Clerks?$select=salary',
    'Clerks?$filter=salary gt 1',
    'Clerks?$orderby=salary',
    'Clerks(1)/salary',
    'Clerks?$compute=salary as s',
    'Clerks?$apply=groupby((salary))',
    'Clerks?$apply=topcount(1,salary)',
    'Orders?$filter=clerk/staff/any(s: s/salary gt 1)',
    'Orders?$expand=clerk($filter=@a gt 1)&@a=salary',
  ])('%s is forbidden', async (url) =>
    expect([(await jon.get(url)).status, (await boss.get(url)).status]).toEqual([403, 200]),
  );

  test('the property is left out of what is implied, and PUT keeps it', async () => {
    for (const url of [
      'Clerks?$select=*',
      'Orders?$expand=clerk',
      'Orders?$apply=groupby((clerk))',
      'Clerks?$format=csv',
      'Clerks?$format=atom',
    ])
      expect((await jon.get(url)).text).not.toContain('salary');
    expect((await jon.put('Clerks(2)', { name: 'J' })).text).not.toContain('salary');
    expect((await boss.read('Clerks(2)')).salary).toBe(500);
  });

  test('it is not searched', async () => {
    const api = await serveShop(orm, { sets: { Customers: { properties: { email: { readable: false } } } } });
    expect([
      await api.column('Customers?$search=example'),
      (await api.get("Customers(email='anna@example.org')")).status,
    ]).toEqual([[], 403]);
  });
});
