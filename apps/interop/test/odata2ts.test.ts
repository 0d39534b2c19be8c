import { FetchClient } from '@odata2ts/http-client-fetch';
import { expect, test } from 'vitest';
import { projectFor } from './generation.ts';
import { serveNorthwind } from './northwind.ts';

const { origin, root, rows, column, cell } = await serveNorthwind();
const project = await projectFor('odata2ts', root);
await project.run('@odata2ts/odata2ts/lib/run-cli.js', '-s', 'northwind.edmx', '-o', 'client', '-m', 'all', '-e', 'ts');
const { NorthwindModelService } = await import(`${project.folder}/client/NorthwindModelService.ts`);
const http = new FetchClient();
const service = new NorthwindModelService(http, `${origin}/odata`);
const ifMatch = ({ headers }) => ({ headers: { 'If-Match': headers.etag } });

test('the generated code compiles', async () => {
  expect((await project.typeCheck()).stdout).toBe('');
});

test('filters with paths, functions and lambdas, sorts and counts', async () => {
  const { data } = await service.Orders().query((query, order) =>
    query
      .filter(
        order.Customer.props.CompanyName.toLower().contains('e'),
        order.OrderDate.ge('1997-01-01T00:00:00+01:00'),
        order.Order_Details.any((line) => line.Quantity.gt(50)),
      )
      .orderBy(order.Freight.desc())
      .select('OrderID')
      .top(5)
      .count(),
  );
  const expected = await column(`
    select orders.id from orders join customers on customers.id = customer_id
    where company_name ilike '%e%' and order_date >= '1997-01-01 00:00+01'
      and exists (select from order_details where order_id = orders.id and quantity > 50)
    order by freight desc, orders.id`);
  expect(data['@odata.count']).toBe(expected.length);
  expect(data.value.map((order) => order.OrderID)).toEqual(expected.slice(0, 5));
});

test('expands with nested options', async () => {
  const { data } = await service
    .Customers('ALFKI')
    .query((query) => query.expanding('Orders', (orders, order) => orders.orderBy(order.OrderID.desc()).top(2)));
  expect(data.Orders.map((order) => order.OrderID)).toEqual(
    await column("select id from orders where customer_id = 'ALFKI' order by id desc limit 2"),
  );
});

test('takes a root with a trailing slash, which it doubles', async () => {
  const { data } = await new NorthwindModelService(http, root).Customers('ALFKI').query();
  expect(data.ContactName).toBe('Maria Anders');
});

test('addresses a composite key, and navigates from it', async () => {
  const [line] = await rows('select order_id, product_id from order_details order by 1, 2 limit 1');
  const { data } = await service
    .Order_Details({ OrderID: line.order_id, ProductID: line.product_id })
    .Product()
    .query();
  expect(data.ProductName).toBe(await cell('select product_name from products where id = ?', line.product_id));
});

test('pages by giving the next link to its HTTP client', async () => {
  const { data: first } = await service.Orders().query((query) => query.select('OrderID'));
  const { data: second } = await http.get(first['@odata.nextLink']);
  expect([...first.value, ...second.value].map((order) => order.OrderID)).toEqual(
    await column('select id from orders order by id'),
  );
});

test('creates, patches, replaces and deletes, with ETags', async () => {
  const created = await service.Products().create({ ProductName: "Chef's Crème", Discontinued: false });
  const product = service.Products(created.data.ProductID);
  const stored = () => rows('select product_name, unit_price from products where id = ?', created.data.ProductID);

  const patched = await product.patch({ UnitPrice: 4.25 }, ifMatch(created));
  expect(await stored()).toEqual([{ product_name: "Chef's Crème", unit_price: '4.2500' }]);
  await expect(product.patch({ UnitPrice: 1 }, ifMatch(created))).rejects.toMatchObject({ status: 412 });

  const replaced = await product.update({ ProductName: 'Plain', Discontinued: true }, ifMatch(patched));
  expect(await stored()).toEqual([{ product_name: 'Plain', unit_price: null }]);

  await product.delete(ifMatch(replaced));
  expect(await stored()).toEqual([]);
});

test('calls generated actions and functions', async () => {
  await service.Products(5).Discontinue({ headers: { 'If-Match': '*' } });
  expect(await cell('select discontinued from products where id = 5')).toBe(true);
  const { data } = await service.LowStockProducts({ threshold: 10 });
  expect(data.value.map((product) => product.ProductID)).toEqual(
    await column('select id from products where units_in_stock < 10 order by id'),
  );
});

test("shows the service's message in its error", async () => {
  await expect(service.Shippers().create({ Phone: '1' })).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining('CompanyName'),
  });
});
