import { EdmV4, OData } from '@odata/client';
import { expect, test } from 'vitest';
import { ORDERS, serveNorthwind } from './northwind.ts';

const { root, rows, column, cell } = await serveNorthwind();
const client = OData.New4({ serviceEndpoint: root });
const [customers, orders, shippers] = ['Customers', 'Orders', 'Shippers'].map((name) => client.getEntitySet(name));
const part = (options) => client.newBatchRequest(options);
const create = (CompanyName: string, more = {}) =>
  part({ collection: 'Shippers', method: 'POST', entity: { CompanyName }, ...more });

test('reads by key and by example', async () => {
  expect(await customers.retrieve('ALFKI')).toMatchObject({ ContactName: 'Maria Anders' });
  expect(await customers.find({ CompanyName: 'Berglunds snabbköp' })).toMatchObject([{ CustomerID: 'BERGS' }]);
});

test('filters, sorts, expands and counts', async () => {
  const since = EdmV4.DateTimeOffset.from(new Date('1998-01-01T00:00:00Z'));
  const filter = client.newFilter().field('Freight').gt(100).field('OrderDate').ge(since);
  const found = await orders.query(
    client.newOptions().filter(filter).orderby('Freight', 'desc').expand('Customer').top(5),
  );
  const expected = await column(
    "select customer_id from orders where freight > 100 and order_date >= '1998-01-01Z' order by freight desc, id",
  );
  expect(found.map((order) => order.Customer.CustomerID)).toEqual(expected.slice(0, 5));
  expect(await orders.count(filter)).toBe(expected.length);
});

test('pages with skip and top', async () => {
  const ids = [];
  for (let skip = 0; skip < ORDERS; skip += 500) {
    const page = await orders.query(client.newOptions().select('OrderID').skip(skip).top(500));
    ids.push(...page.map((order) => order.OrderID));
  }
  expect(ids).toEqual(await column('select id from orders order by id'));
});

test('creates, changes and deletes', async () => {
  const { ShipperID } = await shippers.create({ CompanyName: 'Paquetería Sur' });
  await shippers.update(ShipperID, { Phone: '555' });
  const stored = () => rows('select company_name, phone from shippers where id = ?', ShipperID);
  expect(await stored()).toEqual([{ company_name: 'Paquetería Sur', phone: '555' }]);
  await shippers.delete(ShipperID);
  expect(await stored()).toEqual([]);
});

test("throws the service's message", async () => {
  await expect(shippers.create({ Phone: '1' })).rejects.toThrow('CompanyName');
});

test.each(['execBatchRequests', 'execBatchRequestsJson'])('reads and writes through %s', async (execute) => {
  const responses = await client[execute]([
    create(execute),
    part({ collection: 'Customers', id: 'ANTON', method: 'PATCH', entity: { Fax: execute } }),
    part({ collection: 'Customers', id: 'ANTON' }),
    part({ collection: 'Shippers', params: client.newOptions().filter(`CompanyName eq '${execute}'`) }),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([201, 200, 200, 200]);
  expect(await responses[2].json()).toMatchObject({ CompanyName: 'Antonio Moreno Taquería', Fax: execute });
  const ShipperID = await cell('select id from shippers where company_name = ?', execute);
  expect(await responses[3].json()).toMatchObject({ value: [{ ShipperID }] });
});

test('an atomicity group fails as a whole', async () => {
  const responses = await client.execBatchRequestsJson([
    create('Undone', { atomicityGroup: 'both' }),
    part({ collection: 'Shippers', id: 1, method: 'DELETE', atomicityGroup: 'both' }),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([424, 409]);
  expect(await column("select id from shippers where company_name = 'Undone'")).toEqual([]);
});
