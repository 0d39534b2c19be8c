import { writeFile } from 'node:fs/promises';
import { and, any, asc, desc, filterFunctions, or } from '@sap-cloud-sdk/odata-v4';
import { setGlobalLogLevel } from '@sap-cloud-sdk/util';
import BigNumber from 'bignumber.js';
import moment from 'moment';
import { expect, test } from 'vitest';
import { projectFor } from './generation.ts';
import { ORDERS, serveNorthwind } from './northwind.ts';

// It warns at each write that it was given no CSRF token, and at each batch that the JSON is not that of OData 2.
setGlobalLogLevel('error');

const { origin, root, requests, rows, column, cell } = await serveNorthwind();
const project = await projectFor('sap-cloud-sdk', root);
await writeFile(`${project.folder}/services.json`, JSON.stringify({ 'northwind.edmx': { basePath: '/odata' } }));
await project.run('@sap-cloud-sdk/generator/dist/cli.js', '-i', 'northwind.edmx', '-o', '.', '-s', 'services.json');
const { northwind } = await import(`${project.folder}/northwind/index.ts`);
const { customersApi, ordersApi, order_DetailsApi, productsApi, shippersApi, operations, batch, changeset } =
  northwind();
const destination = { url: origin };
const [orders, customers, products, shippers] = [ordersApi, customersApi, productsApi, shippersApi].map((api) =>
  api.requestBuilder(),
);
const { ORDER_ID, FREIGHT, ORDER_DATE, SHIP_COUNTRY, ORDER_DETAILS, CUSTOMER } = ordersApi.schema;
const newShipper = (companyName: string) => shippersApi.entityBuilder().companyName(companyName).build();

test('the generated code compiles', async () => {
  expect((await project.typeCheck()).stdout).toBe('');
});

test('filters by decimals, dates and strings, and sorts', async () => {
  const found = await orders
    .getAll()
    .select(ORDER_ID, FREIGHT)
    .filter(
      and(FREIGHT.greaterThan(new BigNumber('50.5')), ORDER_DATE.lessThan(moment.utc('1997-01-01'))),
      or(SHIP_COUNTRY.equals('Germany'), filterFunctions().startsWith(SHIP_COUNTRY, 'Sw').equals(true)),
    )
    .orderBy(desc(FREIGHT), asc(ORDER_ID))
    .top(10)
    .execute(destination);
  expect(found.map(({ orderId, freight }) => ({ id: orderId, freight: freight.toFixed(4) }))).toEqual(
    await rows(`select id, freight from orders where freight > 50.5 and order_date < '1997-01-01Z'
                and (ship_country = 'Germany' or ship_country like 'Sw%') order by freight desc, id limit 10`),
  );
});

test('counts through a lambda', async () => {
  const large = ORDER_DETAILS.filter(any(order_DetailsApi.schema.QUANTITY.greaterThan(80)));
  expect(await orders.getAll().filter(large).count().execute(destination)).toBe(
    await cell('select count(distinct order_id)::int from order_details where quantity > 80'),
  );
});

test('reads by key with expansions', async () => {
  const order = await orders.getByKey(10250).expand(CUSTOMER, ORDER_DETAILS).execute(destination);
  expect(order.customer.companyName).toBe('Antonio Moreno Taquería');
  expect(order.orderDetails.map((line) => line.productId)).toEqual(
    await column('select product_id from order_details where order_id = 10250 order by 1'),
  );
});

test('pages with skip and top, since it follows no next link', async () => {
  const ids = [];
  for (let skip = 0; skip < ORDERS; skip += 500) {
    const page = await orders.getAll().select(ORDER_ID).skip(skip).top(500).execute(destination);
    ids.push(...page.map((order) => order.orderId));
  }
  expect(ids).toEqual(await column('select id from orders order by id'));
});

test('creates an order with its lines, changes it and deletes it', async () => {
  const line = order_DetailsApi.entityBuilder().productId(1).unitPrice(new BigNumber('2.5')).quantity(3).discount(0);
  const draft = ordersApi.entityBuilder().customerId('ALFKI').orderDate(moment.utc('1998-05-06T10:00:00'));
  const created = await orders.create(draft.orderDetails([line.build()]).build()).execute(destination);
  expect(requests).toContain('HEAD /odata/Orders/');
  expect(await column('select unit_price from order_details where order_id = ?', created.orderId)).toEqual(['2.5000']);

  created.freight = new BigNumber('12.34');
  await orders.update(created).execute(destination);
  expect(await cell('select freight from orders where id = ?', created.orderId)).toBe('12.3400');

  await orders.delete(await orders.getByKey(created.orderId).execute(destination)).execute(destination);
  expect(await column('select id from orders where id = ?', created.orderId)).toEqual([]);
});

test('replaces an entity with PUT', async () => {
  const customer = await customers.getByKey('BERGS').execute(destination);
  customer.city = 'Luleå';
  await customers.update(customer).replaceWholeEntityWithPut().execute(destination);
  expect(await rows("select city, contact_name from customers where id = 'BERGS'")).toEqual([
    { city: 'Luleå', contact_name: 'Christina Berglund' },
  ]);
});

test('is refused a change to a stale entity', async () => {
  const product = await products.getByKey(2).execute(destination);
  await rows('update products set version = version + 1 where id = 2');
  product.productName = 'Too late';
  await expect(products.update(product).execute(destination)).rejects.toMatchObject({
    rootCause: { response: { status: 412 } },
  });
});

test('calls a function import', async () => {
  const low = await operations.lowStockProducts({ threshold: 10 }).execute(destination);
  expect(low.map((product) => product.productId)).toEqual(
    await column('select id from products where units_in_stock < 10 order by id'),
  );
});

test('batches a change set and reads', async () => {
  const product = await products.getByKey(3).execute(destination);
  product.unitsInStock = 321;
  const [changes, byKey, list] = await batch(
    changeset(shippers.create(newShipper('Batched')), products.update(product)),
    products.getByKey(3),
    customers.getAll().filter(customersApi.schema.COMPANY_NAME.equals('Around the Horn')),
  ).execute(destination);
  expect(changes.responses.map((response) => response.httpCode)).toEqual([201, 200]);
  expect(changes.responses[0].as(shippersApi).shipperId).toBe(
    await cell("select id from shippers where company_name = 'Batched'"),
  );
  expect(byKey.as(productsApi)[0].unitsInStock).toBe(321);
  expect(list.as(customersApi).map((customer) => customer.customerId)).toEqual(['AROUT']);
});

test('sees a failed change set as one error, and nothing of it is kept', async () => {
  const [failure] = await batch(changeset(shippers.create(newShipper('Undone')), shippers.delete(1))).execute(
    destination,
  );
  expect(failure.isSuccess()).toBe(false);
  expect(failure).toMatchObject({ httpCode: 409, body: { error: { message: expect.any(String) } } });
  expect(await column("select id from shippers where company_name = 'Undone'")).toEqual([]);
});
