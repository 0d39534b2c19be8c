import { expect, test } from 'vitest';
import { ORDERS, serveNorthwind } from '../northwind.ts';
import { imitate, orderIds } from './wire.ts';

const { root, rows, column } = await serveNorthwind();
const accept = [
  'application/json;odata.metadata=minimal;q=1.0',
  'application/json;odata=minimalmetadata;q=0.9',
  'application/atomsvc+xml;q=0.8',
  'application/atom+xml;q=0.8',
  'application/xml;q=0.7',
  'text/plain;q=0.7',
].join(',');
const send = imitate(root, { accept, 'OData-MaxVersion': '4.0', MaxDataServiceVersion: '3.0' });

test.each(['/odata/', '/odata'])('the service document at %s is version 4 JSON, and names $metadata', async (url) => {
  const response = await fetch(new URL(url, root), { headers: { accept }, redirect: 'error' });
  expect(response.headers.get('odata-version')).toBe('4.0');
  const document = await response.json();
  expect(document['@odata.context']).toBe(`${root}$metadata`);
  expect(document.value).toContainEqual(expect.objectContaining({ name: 'Orders', url: 'Orders' }));
});

test.each([
  ['only XML', { accept: 'application/xml' }],
  ['anything', { accept: '*/*' }],
  ['no Accept', {}],
  ['the list that it sends for data', { accept }],
])('$metadata is XML of version 4.0 for %s', async (_, headers) => {
  const response = await imitate(root, { 'OData-MaxVersion': '4.0', ...headers })('$metadata');
  expect(response.type).toMatch(/^application\/xml/);
  expect(response.text).toMatch(/<edmx:Edmx [^>]*Version="4\.0"/);
});

test('a table loads through absolute next links, which keep an API key', async () => {
  const first = await send('Orders?api_key=s3cret');
  const link = first.json['@odata.nextLink'];
  expect(link.startsWith(`${root}Orders?`)).toBe(true);
  expect(new URL(link).searchParams.get('api_key')).toBe('s3cret');
  const second = await send(link);
  expect(orderIds([...first.json.value, ...second.json.value])).toEqual(
    await column('select id from orders order by id'),
  );
  expect(second.json).not.toHaveProperty(['@odata.nextLink']);
});

test.each(['', '$metadata', 'Orders/$count'])('an API key is no obstacle at "%s"', async (path) => {
  expect(
    (await send(`${path}?api_key=s3cret`, { headers: path === '$metadata' ? { accept: 'application/xml' } : {} }))
      .status,
  ).toBe(200);
});

test('a row count is plain text', async () => {
  expect(await send('Orders/$count')).toMatchObject({ type: expect.stringMatching(/^text\/plain/), text: `${ORDERS}` });
});

test('folded steps filter, sort, choose columns and expand', async () => {
  const { json } = await send(
    'Orders?$filter=OrderDate ge 1998-01-01T00:00:00%2B01:00 and ShipRegion ne null&$orderby=Freight desc' +
      '&$select=OrderID&$expand=Customer($select=CompanyName)&$top=1000',
  );
  expect(json.value.map((order) => ({ id: order.OrderID, company_name: order.Customer.CompanyName }))).toEqual(
    await rows(`select orders.id, company_name from orders join customers on customers.id = customer_id
                where order_date >= '1998-01-01 00:00+01' and ship_region is not null order by freight desc, 1`),
  );
});
