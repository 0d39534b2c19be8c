import { o } from 'o.js';
import { expect, test } from 'vitest';
import { serveNorthwind } from './northwind.ts';

const { root, rows, column, cell } = await serveNorthwind();

/** o.js replaces its batch settings as a whole. */
const batching = (useChangset: boolean) =>
  o(root, {
    batch: {
      useChangset,
      useRelativeURLs: false,
      endpoint: '$batch',
      headers: new Headers(),
      boundaryPrefix: 'batch_',
      changsetBoundaryPrefix: 'changeset_',
    },
  });

test('reads by key', async () => {
  expect(await o(root).get("Customers('ANTON')").query()).toMatchObject({ CompanyName: 'Antonio Moreno Taquería' });
});

test('queries with quotes, parentheses and a star, all of which it encodes', async () => {
  const found = await o(root).get('Orders').query({
    $filter: "contains(Shipper/CompanyName,'O''Hare')",
    $select: '*',
    $expand: 'Customer($select=City)',
    $top: 5,
  });
  expect(found.map((order) => ({ id: order.OrderID, city: order.Customer.City }))).toEqual(
    await rows(`select orders.id, city from orders join customers on customers.id = customer_id
                where ship_via in (select id from shippers where company_name like '%O''Hare%') order by 1 limit 5`),
  );
});

test('follows a next link', async () => {
  const first = await (await o(root).get('Orders').fetch({ $orderby: 'ShippedDate desc' })).json();
  const rest = await o(root).get(first['@odata.nextLink']).query();
  expect([...first.value, ...rest].map((order) => order.OrderID)).toEqual(
    await column('select id from orders order by shipped_date desc nulls last, id'),
  );
});

test('creates, patches, replaces and deletes', async () => {
  const { ShipperID } = await o(root).post('Shippers', { CompanyName: 'First' }).query();
  const shipper = `Shippers(${ShipperID})`;
  const stored = () => rows('select company_name, phone from shippers where id = ?', ShipperID);
  await o(root).patch(shipper, { Phone: '555' }).query();
  expect(await stored()).toEqual([{ company_name: 'First', phone: '555' }]);
  await o(root).put(shipper, { CompanyName: 'Second' }).query();
  expect(await stored()).toEqual([{ company_name: 'Second', phone: null }]);
  await o(root).delete(shipper).query();
  await expect(o(root).get(shipper).query()).rejects.toMatchObject({ status: 404 });
});

test('batches reads and writes', async () => {
  const responses = await batching(false).post('Shippers', { CompanyName: 'Loose' }).get("Customers('ALFKI')").batch();
  const ShipperID = await cell("select id from shippers where company_name = 'Loose'");
  expect(responses).toMatchObject([
    { contentId: 1, status: 201, body: { ShipperID } },
    { contentId: 2, status: 200, body: { ContactName: 'Maria Anders' } },
  ]);
});

test('batches a change set', async () => {
  const responses = await batching(true)
    .post('Shippers', { CompanyName: 'Together' })
    .patch("Customers('AROUT')", { City: 'Leeds' })
    .get('Regions')
    .batch();
  expect(responses).toMatchObject([
    { status: 201, body: { ShipperID: await cell("select id from shippers where company_name = 'Together'") } },
    { status: 200, body: { City: 'Leeds' } },
  ]);
  expect(await cell("select city from customers where id = 'AROUT'")).toBe('Leeds');
});
