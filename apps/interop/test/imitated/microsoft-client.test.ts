import { expect, test } from 'vitest';
import { serveNorthwind } from '../northwind.ts';
import { imitate, statusLines } from './wire.ts';

const { root, rows, column, cell } = await serveNorthwind();
const json = 'application/json;odata.metadata=minimal';
const send = imitate(root, {
  Accept: json,
  'Accept-Charset': 'UTF-8',
  'Content-Type': json,
  'OData-Version': '4.0',
  'OData-MaxVersion': '4.0',
});

test('a projection with full metadata carries what the context needs to track it', async () => {
  const response = await send('Products?$select=ProductName&$top=1', {
    headers: { Accept: 'application/json;odata.metadata=full' },
  });
  expect(response.type).toContain('odata.metadata=full');
  expect(response.json.value).toMatchObject([
    {
      '@odata.type': '#NorthwindModel.Product',
      '@odata.id': `${root}Products(1)`,
      '@odata.editLink': `${root}Products(1)`,
      '@odata.etag': expect.stringMatching(/^W\/"/),
      ProductName: await cell('select product_name from products where id = 1'),
    },
  ]);
});

test('a create has type annotations, an unset key and a binding, and gets an absolute Location', async () => {
  const body = {
    '@odata.type': '#NorthwindModel.Product',
    ProductID: 0,
    ProductName: 'Annotated',
    'UnitPrice@odata.type': '#Decimal',
    UnitPrice: 1.5,
    Discontinued: false,
    'Category@odata.bind': `${root}Categories(2)`,
  };
  const response = await send('Products', { method: 'POST', body });
  const id = await cell("select id from products where product_name = 'Annotated' and category_id = 2 and id > 0");
  expect(response).toMatchObject({ status: 201, headers: { location: `${root}Products(${id})` } });
});

test('a create that asks for no content gets the id in headers', async () => {
  const response = await send('Shippers', {
    method: 'POST',
    headers: { Prefer: 'return=minimal' },
    body: { CompanyName: 'Quiet' },
  });
  const url = `${root}Shippers(${await cell("select id from shippers where company_name = 'Quiet'")})`;
  expect(response).toMatchObject({ status: 204, headers: { location: url, 'odata-entityid': url } });
});

test('an update and a delete tunnel through POST', async () => {
  const { headers } = await send('Orders(10248)');
  const tunnel = (method: string, etag: string, body?: object) =>
    send('Orders(10248)', { method: 'POST', headers: { 'X-HTTP-Method': method, 'If-Match': etag }, body });
  const patched = await tunnel('PATCH', headers.etag, {
    '@odata.type': '#NorthwindModel.Order',
    OrderID: 10248,
    Freight: 7,
  });
  expect(await cell('select freight from orders where id = 10248')).toBe('7.0000');
  expect((await tunnel('DELETE', patched.headers.etag)).status).toBe(204);
  expect(await column('select id from orders where id = 10248')).toEqual([]);
});

test('a change set links new entities with $1 in a URL and $2 in a $ref body', async () => {
  const part = (id: number, line: string, body: object) => [
    '--changeset_c',
    'Content-Type: application/http',
    'Content-Transfer-Encoding: binary',
    `Content-ID: ${id}`,
    '',
    `${line} HTTP/1.1`,
    'OData-Version: 4.0',
    `Content-Type: ${json}`,
    '',
    JSON.stringify(body),
  ];
  const body = [
    '--batch_b',
    'Content-Type: multipart/mixed; boundary=changeset_c',
    '',
    ...part(1, `POST ${root}Employees`, { LastName: 'Linked', FirstName: 'Lou' }),
    ...part(2, `POST ${root}Territories`, { TerritoryID: 'X1', TerritoryDescription: 'New', RegionID: 1 }),
    ...part(3, 'POST $1/Territories/$ref', { '@odata.id': '$2' }),
    ...part(4, `PUT ${root}Employees(3)/Employee1/$ref`, { '@odata.id': '$1' }),
    '--changeset_c--',
    '--batch_b--',
    '',
  ].join('\r\n');
  const headers = { Accept: 'multipart/mixed', 'Content-Type': 'multipart/mixed; boundary=batch_b' };
  const { text } = await send('$batch', { method: 'POST', headers, body });
  expect(statusLines(text), text).toEqual([
    ...Array(2).fill('HTTP/1.1 201 Created'),
    ...Array(2).fill('HTTP/1.1 204 No Content'),
  ]);
  expect(text.match(/Content-ID: \d/g)).toEqual([1, 2, 3, 4].map((id) => `Content-ID: ${id}`));
  expect(
    await rows(`select last_name, territory_id from employees join employee_territories on employee_id = id
                where id = (select reports_to from employees where id = 3)`),
  ).toEqual([{ last_name: 'Linked', territory_id: 'X1' }]);
});
