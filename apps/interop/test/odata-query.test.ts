import buildQuery, { alias, decimal } from 'odata-query';
import { expect, test } from 'vitest';
import { serveNorthwind } from './northwind.ts';

const { root, rows, column, cell } = await serveNorthwind();

async function get(set: string, query) {
  const response = await fetch(root + (set + buildQuery(query)).replace(/^\//, ''));
  const body = await response.json();
  expect(response.status, JSON.stringify(body.error)).toBe(200);
  return body;
}
const idsOf = (orders) => orders.map((order) => order.OrderID);
const lines = 'select from order_details where order_id = orders.id';

test.each([
  ['a range', { Freight: { gt: 100, le: 110.5 } }, 'freight > 100 and freight <= 110.5'],
  ['a decimal with its suffix', { Freight: { lt: decimal('2.5') } }, 'freight < 2.5'],
  ['a date', { OrderDate: { ge: new Date('1998-04-01T00:00:00Z') } }, "order_date >= '1998-04-01Z'"],
  ['null', { ShippedDate: null }, 'shipped_date is null'],
  ['in', { ShipCountry: { in: ['UK', 'Spain'] } }, "ship_country in ('UK', 'Spain')"],
  ['or and not', { or: [{ ShipVia: 1 }, { not: { Freight: { gt: 5 } } }] }, 'ship_via = 1 or freight <= 5'],
  ['an ampersand', { ShipName: { contains: ' & ' } }, "ship_name like '% & %'"],
  ['an apostrophe', { ShipName: { contains: "'" } }, "ship_name like '%''%'"],
  ['a function', { 'tolower(ShipCity)': { startswith: 'kö' } }, "ship_city like 'Kö%'"],
  ['a path', { Customer: { ContactName: 'Maria Anders' } }, "customer_id = 'ALFKI'"],
  ['any', { Order_Details: { any: { Quantity: { gt: 90 } } } }, `exists (${lines} and quantity > 90)`],
  ['all', { Order_Details: { all: { Quantity: { gt: 60 } } } }, `not exists (${lines} and quantity <= 60)`],
])('filters by %s', async (_, filter, condition) => {
  const expected = await column(`select id from orders where ${condition} order by id`);
  expect(expected).not.toEqual([]);
  expect(idsOf((await get('Orders', { filter, select: ['OrderID'] })).value)).toEqual(expected);
});

test('passes a parameter alias', async () => {
  const who = alias('who', 'Thomas Hardy');
  expect((await get('Customers', { filter: { ContactName: who } })).value).toMatchObject([{ CustomerID: 'AROUT' }]);
});

test('addresses a key, and expands with nested options', async () => {
  const expand = { Orders: { orderBy: 'Freight desc', top: 3, count: true, expand: 'Shipper' } };
  const customer = await get('Customers', { key: 'ALFKI', expand });
  const expected = await column("select ship_via from orders where customer_id = 'ALFKI' order by freight desc, id");
  expect(customer['Orders@odata.count']).toBe(expected.length);
  expect(customer.Orders.map((order) => order.Shipper.ShipperID)).toEqual(expected.slice(0, 3));
});

test('pages with skip, top and count', async () => {
  const page = await get('Orders', { orderBy: [['Freight', 'desc']], skip: 1100, top: 50, count: true });
  expect(page['@odata.count']).toBe(await cell('select count(*)::int from orders'));
  expect(idsOf(page.value)).toEqual(
    await column('select id from orders order by freight desc, id offset 1100 limit 50'),
  );
});

test('searches', async () => {
  expect((await get('Customers', { search: 'Futterkiste' })).value).toMatchObject([{ CustomerID: 'ALFKI' }]);
});

test('groups and aggregates', async () => {
  const groupBy = { properties: ['ShipVia'], transform: { aggregate: { Freight: { with: 'sum', as: 'Total' } } } };
  const { value } = await get('Orders', {
    transform: [{ filter: { ShipCountry: 'UK' } }, { groupBy }],
    orderBy: 'ShipVia',
  });
  expect(value).toMatchObject(
    await rows(`select ship_via as "ShipVia", sum(freight)::float as "Total" from orders
                where ship_country = 'UK' group by 1 order by 1`),
  );
});

test('calls a function', async () => {
  const { value } = await get('', { func: { LowStockProducts: { threshold: 10 } } });
  expect(value.map((product) => product.ProductID)).toEqual(
    await column('select id from products where units_in_stock < 10 order by id'),
  );
});
