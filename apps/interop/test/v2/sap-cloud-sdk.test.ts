import { writeFile } from 'node:fs/promises';
import { asc, desc, substringOf } from '@sap-cloud-sdk/odata-v2';
import { setGlobalLogLevel } from '@sap-cloud-sdk/util';
import BigNumber from 'bignumber.js';
import moment from 'moment';
import { expect, test } from 'vitest';
import { projectFor } from '../generation.ts';
import { ORDERS, serveNorthwind } from '../northwind.ts';

// It warns at each write that it was given no CSRF token.
setGlobalLogLevel('error');

const { origin, v2, rows, column, cell } = await serveNorthwind();
const project = await projectFor('sap-cloud-sdk-v2', v2);
await writeFile(`${project.folder}/services.json`, JSON.stringify({ 'northwind.edmx': { basePath: '/v2' } }));
await project.run('@sap-cloud-sdk/generator/dist/cli.js', '-i', 'northwind.edmx', '-o', '.', '-s', 'services.json');
const service = (await import(`${project.folder}/northwind/index.ts`)).northwind();
const { customersApi, ordersApi, order_DetailsApi, productsApi, shippersApi, operations, batch, changeset } = service;
const [orders, products, shippers] = [ordersApi, productsApi, shippersApi].map((api) => api.requestBuilder());
const { ORDER_ID, FREIGHT, ORDER_DATE, SHIP_COUNTRY, ORDER_DETAILS, CUSTOMER } = ordersApi.schema;
const destination = { url: origin };

test('the generated code compiles', async () => {
  expect((await project.typeCheck()).stdout).toBe('');
});

test('filters, sorts, counts, and selects through navigation properties', async () => {
  const found = await orders
    .getAll()
    .select(ORDER_ID, ORDER_DATE, CUSTOMER.select(customersApi.schema.CITY), ORDER_DETAILS)
    .filter(
      FREIGHT.greaterThan(new BigNumber('50.5')),
      ORDER_DATE.lessThan(moment.utc('1998-01-01')),
      substringOf('erm', SHIP_COUNTRY).equals(true),
    )
    .orderBy(desc(FREIGHT), asc(ORDER_ID))
    .top(10)
    .execute(destination);
  expect(
    found.map((each) => [each.orderId, each.orderDate.unix(), each.customer.city, each.orderDetails.length]),
  ).toEqual(
    await column(`select json_build_array(o.id, extract(epoch from order_date), city,
                    (select count(*) from order_details where order_id = o.id))
                  from orders o join customers c on c.id = customer_id where freight > 50.5 and order_date < '1998-01-01Z'
                  and ship_country like '%erm%' order by freight desc, o.id limit 10`),
  );
  expect(found).toHaveLength(10);
  expect(Number(await orders.getAll().count().execute(destination))).toBe(ORDERS);
});

test('creates an order with its lines, changes it and deletes it', async () => {
  const line = order_DetailsApi.entityBuilder().productId(1).unitPrice(new BigNumber('2.5')).quantity(3).discount(0.15);
  const draft = ordersApi.entityBuilder().customerId('ALFKI').orderDate(moment.unix(1e9)).orderDetails([line.build()]);
  const created = await orders.create(draft.build()).execute(destination);
  created.freight = new BigNumber('12.34');
  await orders.update(created).execute(destination);
  const stored = `select freight, extract(epoch from order_date)::int as date, discount
                  from orders o join order_details on order_id = o.id where o.id = ?`;
  expect(await rows(stored, created.orderId)).toEqual([{ freight: '12.3400', date: 1e9, discount: 0.15 }]);
  await orders.delete(await orders.getByKey(created.orderId).execute(destination)).execute(destination);
  expect(await rows(stored, created.orderId)).toEqual([]);
});

test('calls function imports', async () => {
  const low = await operations.lowStockProducts({ threshold: 10 }).execute(destination);
  expect(low.map(({ productId }) => productId)).toEqual(
    await column('select id from products where units_in_stock < 10 order by id'),
  );
  const total = await operations.totalSales({ customerId: 'BERGS' }).execute(destination);
  expect(total.toFixed(4)).toBe(
    await cell(`select round(sum(unit_price * quantity * (1 - discount::numeric)), 4)
                from order_details join orders o on o.id = order_id where customer_id = 'BERGS'`),
  );
});

test('batches a change set and a read, and is refused a stale change', async () => {
  const product = await products.getByKey(3).execute(destination);
  product.unitsInStock = 321;
  const shipper = shippersApi.entityBuilder().companyName('Batched').build();
  const [changes, read, stale] = await batch(
    changeset(shippers.create(shipper), products.update(product)),
    products.getByKey(3),
    changeset(products.update(product)),
  ).execute(destination);
  expect(changes.responses.map(({ httpCode }) => httpCode)).toEqual([201, 204]);
  expect(changes.responses[0].as(shippersApi).shipperId).toBe(
    await cell("select id from shippers where company_name = 'Batched'"),
  );
  expect([read.as(productsApi)[0].unitsInStock, stale.httpCode]).toEqual([321, 412]);
});
