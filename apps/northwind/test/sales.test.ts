import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildApp } from '../src/app.ts';
import { generate } from '../src/data/generated/generate.ts';
import { prepareDatabase } from '../src/data/prepare.ts';
import { createDatabase } from './database.ts';

const SECRET = 'only for this test';

async function serve() {
  const { orm } = await createDatabase();
  await prepareDatabase(orm, () => generate(100));
  const app = await buildApp(orm, 'silent', SECRET);
  onTestFinished(() => app.close());
  const sql = async (text) => Object.values((await orm.em.getConnection().execute(text))[0])[0];
  const sender = (root, headers) => (method, url, payload) =>
    app.inject({ method, url: root + url, payload, headers: { 'if-match': '*', ...headers } });
  return { app, sql, sender, open: sender('/odata/') };
}

const mint = (employeeId, secret = SECRET) =>
  String(
    execFileSync(process.execPath, [join(import.meta.dirname, '../src/token.ts'), employeeId], {
      env: { JWT_SECRET: secret },
    }),
  ).trim();

test('every set has delta links, and the load is not in the log', async () => {
  const { sql, sender } = await serve();
  const open = sender('/odata/', { prefer: 'odata.track-changes' });
  expect(await sql('select count(*)::int from tradewind_changes.log')).toBe(0);
  const links = {};
  for (const { name } of (await open('GET', '')).json().value.filter(({ kind = 'EntitySet' }) => kind === 'EntitySet'))
    links[name] = (await open('GET', `${name}?$top=0`)).json()['@odata.deltaLink'].split('/odata/')[1];
  expect(Object.keys(links)).toHaveLength(10);
  const lines = await sql('select count(*)::int from order_details where order_id = 10248');
  await open('DELETE', 'Orders(10248)');
  const { value } = (await open('GET', links.Order_Details)).json();
  expect(value.map(({ reason }) => reason)).toEqual(Array(lines).fill('deleted'));
});

test('a file is imported by the worker in the same process', async () => {
  const { sql, sender, open } = await serve();
  const post = sender('/odata/', { prefer: 'respond-async', 'content-type': 'text/csv' });
  const { statusCode, headers } = await post('POST', 'Shippers', 'Company name;Phone\nBarge & Co;555\n');
  expect(statusCode).toBe(202);
  const result = async () => (await open('GET', headers.location.split('/odata/')[1])).json();
  await expect.poll(result, { timeout: 30_000 }).toMatchObject({ created: 1 });
  expect(await sql("select phone from shippers where company_name = 'Barge & Co'")).toBe('555');
});

test('the operations ship, discontinue, add up and find', async () => {
  const { open, sql } = await serve();
  const { OrderID } = (
    await open('POST', 'Orders', {
      CustomerID: 'ALFKI',
      Order_Details: [{ ProductID: 1, UnitPrice: 10, Quantity: 3, Discount: 0.15 }],
    })
  ).json();
  expect((await open('POST', `Orders(${OrderID})/NorthwindModel.Ship`, { ShipVia: 2 })).json()).toMatchObject({
    ShipVia: 2,
    ShippedDate: expect.any(String),
  });
  expect((await open('POST', `Orders(${OrderID})/Ship`)).json().error.code).toBe('AlreadyShipped');
  await open('PATCH', 'Products(1)', { Discontinued: false });
  expect((await open('POST', 'Products(1)/Discontinue')).json().Discontinued).toBe(true);

  const total = async () => (await open('GET', "Customers('ALFKI')/TotalSales()")).json().value;
  const withOrder = await total();
  await open('DELETE', `Orders(${OrderID})`);
  expect(withOrder - (await total())).toBeCloseTo(25.5, 6);
  expect((await open('GET', 'LowStockProducts(threshold=20)/$count')).body).toBe(
    await sql('select count(*) from products where units_in_stock < 20'),
  );
});

test('a category has a picture', async () => {
  const { app, open } = await serve();
  await app.inject({
    method: 'PUT',
    url: '/odata/Categories(1)/Picture',
    payload: Buffer.from('GIF89a'),
    headers: { 'content-type': 'image/gif' },
  });
  expect(await open('GET', 'Categories(1)/Picture')).toMatchObject({
    body: 'GIF89a',
    headers: { 'content-type': 'image/gif' },
  });
});

test("/sales/ needs a token, and shows and changes only the caller's orders", async () => {
  const { sql, sender, open } = await serve();
  for (const headers of [
    {},
    { authorization: 'Bearer nonsense' },
    { authorization: `Bearer ${mint('1', 'another secret')}` },
  ]) {
    const refused = await sender('/sales/', headers)('GET', 'Orders');
    expect([refused.statusCode, refused.json().error.code, refused.headers['www-authenticate']]).toEqual([
      401,
      'Unauthorized',
      'Bearer',
    ]);
  }
  const sales = sender('/sales/', { authorization: `Bearer ${mint('4')}` });
  expect((await sales('GET', 'Orders/$count')).body).toBe(
    await sql('select count(*) from orders where employee_id = 4'),
  );
  expect((await sales('GET', 'Order_Details/$count')).body).toBe(
    await sql('select count(*) from order_details join orders o on o.id = order_id where employee_id = 4'),
  );

  const other = (await open('GET', 'Orders?$filter=EmployeeID ne 4&$top=1')).json().value[0];
  const created = (await sales('POST', 'Orders', { Freight: 1 })).json();
  const replies = [
    await sales('DELETE', `Orders(${other.OrderID})`),
    await sales('PATCH', `Orders(${created.OrderID})`, { EmployeeID: 1 }),
    await sales('PATCH', 'Products(1)', {}),
    await sales('POST', 'Products(1)/Discontinue'),
    await sales('GET', 'Employees?$orderby=BirthDate'),
  ];
  expect([created.EmployeeID, ...replies.map(({ statusCode }) => statusCode)]).toEqual([4, 404, 403, 405, 404, 403]);
  expect((await sales('GET', 'Employees')).body).not.toMatch(/HomePhone|BirthDate/);
  const totals = await Promise.all(
    [sales, open].map(
      async (send) => (await send('GET', `Customers('${other.CustomerID}')/TotalSales()`)).json().value,
    ),
  );
  expect(totals[0]).toBeLessThan(totals[1]);
});
