import { expect, test } from 'vitest';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { dump } from './support/service.ts';
import { SHOP, serveShop, shopOrm } from './support/shop.ts';

/** Every hook and every statement is a step, and each in turn is made to fail. */

let stepsLeft = Number.POSITIVE_INFINITY;
const due = () => stepsLeft-- === 0;
const committed = [];

const orm = await shopOrm({ onQuery: (sql) => (due() ? `injected ${sql}` : sql) });
const hook = () => {
  if (due()) throw new Error('injected');
};
const hooks = {
  beforeCreate: hook,
  afterCreate: hook,
  beforeUpdate: hook,
  afterUpdate: hook,
  beforeDelete: hook,
  afterDelete: hook,
  afterCommit: ({ entity }) => committed.push(entity),
};
const api = await serveShop(orm, { sets: Object.fromEntries(Object.keys(SHOP).map((name) => [name, { hooks }])) });

const deepUpdate = {
  name: 'Changed',
  profile: { id: 1, bio: 'Changed' },
  'orders@delta': [
    { '@removed': { reason: 'deleted' }, id: 1 },
    { id: 2, placed: '2020-01-01T00:00:00.000001Z', lines: [{ productId: 2, quantity: 1 }] },
    { lines: [{ quantity: 1, product: { name: 'New', 'tags@odata.bind': ["Tags('new')"] } }] },
  ],
};
const parts = [
  request('POST', 'Orders', { customerCode: 'ZED' }, { id: '1' }),
  request('POST', '$1/lines', { productId: 1, quantity: 1 }),
  request('POST', 'Products(3)/tags/$ref', { '@odata.id': "Tags('new')" }),
  request('POST', 'Orders(4)/lines', { productId: 1, quantity: 1 }),
  request('DELETE', 'Orders(3)'),
];

test.each([
  ['a deep update', async () => [(await api.patch("Customers('ANNA')", deepUpdate)).status]],
  ['a change set', async () => (await sendBatch(api, [changeSet(...parts)])).statuses],
])('a failure at any step of %s leaves the database as it was', async (_, write) => {
  await orm.reset();
  committed.length = 0;
  const before = await dump(orm);
  let step = 0;
  for (; ; step++) {
    stepsLeft = step;
    const statuses = await write();
    const injected = stepsLeft < 0;
    stepsLeft = Number.POSITIVE_INFINITY;
    if (!injected) {
      expect(statuses.every((status) => status < 300)).toBe(true);
      break;
    }
    expect([step, statuses, committed]).toEqual([step, [500], []]);
    expect(await dump(orm)).toEqual(before);
  }
  expect(step).toBeGreaterThan(20);
  expect(await dump(orm)).not.toEqual(before);
  expect(committed.length).toBeGreaterThan(4);
});
