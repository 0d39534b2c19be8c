import { expect, test } from 'vitest';
import { serveNorthwind } from '../northwind.ts';
import { imitate, orderIds } from './wire.ts';

const { root, rows, column, cell } = await serveNorthwind();
const versions = { DataServiceVersion: '1.0;NetFx', MaxDataServiceVersion: '3.0;NetFx' };
const send = imitate(root, { ...versions, Accept: 'application/json', 'Content-Type': 'application/json' });
const sendForXml = imitate(root, { ...versions, Accept: 'application/atom+xml,application/xml' });

test.each([
  ["OrderDate ge datetime'1998-05-01T00:00:00'", "order_date >= '1998-05-01Z'"],
  ["OrderDate lt datetime'1996-07-10T00:00'", "order_date < '1996-07-10Z'"],
  ["substringof('Futter',ShipName)", "ship_name like '%Futter%'"],
  ["substringof('Futter',ShipName) eq true and Freight gt 10M", "ship_name like '%Futter%' and freight > 10"],
])('%s filters, and $inlinecount counts', async (filter, condition) => {
  const expected = await column(`select id from orders where ${condition} order by id`);
  const { json } = await send(`Orders()?$filter=${filter}&$inlinecount=allpages&$top=3`);
  expect(json, JSON.stringify(json)).toHaveProperty(['@odata.count'], expected.length);
  expect(orderIds(json.value)).toEqual(expected.slice(0, 3));
});

// Northwind has no GUID property to compare with.
test("guid'…' is the same value as the bare literal", async () => {
  const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
  const count = async (other: string) => (await send(`Regions/$count?$filter=guid'${guid}' eq ${other}`)).text;
  expect(await count(guid)).toBe(await cell('select count(*)::text from regions'));
  expect(await count(guid.replace('0f', '1f'))).toBe('0');
});

test.each([
  ['as a method', 'ALFKI', { method: 'MERGE' }],
  ['through POST', 'ANATR', { method: 'POST', headers: { 'X-HTTP-Method': 'MERGE' } }],
])('MERGE %s changes only what it names', async (_, id, request) => {
  const stored = async () => (await rows('select * from customers where id = ?', id))[0];
  const before = await stored();
  await send(`Customers('${id}')`, { ...request, body: { City: 'Merged' } });
  expect(await stored()).toEqual({ ...before, city: 'Merged' });
});

test('a collection is an Atom feed, with a next link', async () => {
  const idsIn = (feed: string) => [...feed.matchAll(/:OrderID[^>]*>(\d+)</g)].map(([, id]) => Number(id));
  const first = await sendForXml('Orders');
  expect(first.type).toMatch(/^application\/atom\+xml/);
  expect(first.text).toMatch(/<feed [^>]*xmlns="http:\/\/www\.w3\.org\/2005\/Atom"/);
  const [, link = ''] = /<link rel="next" href="([^"]+)"/.exec(first.text) ?? [];
  const second = await sendForXml(link.replaceAll('&amp;', '&'));
  expect(idsIn(first.text + second.text)).toEqual(await column('select id from orders order by id'));
});

test('a single property is XML', async () => {
  const { type, text } = await sendForXml("Customers('ANTON')/CompanyName");
  expect(type).toMatch(/^application\/xml/);
  expect(text).toMatch(/>Antonio Moreno Taquería<\/[\w:]+>$/);
});

test('an error is XML too', async () => {
  const { status, type, text } = await sendForXml("Customers('NOONE')");
  expect({ status, type }).toEqual({ status: 404, type: expect.stringMatching(/^application\/xml/) });
  expect(text).toMatch(/<(\w+:)?message>/);
});
