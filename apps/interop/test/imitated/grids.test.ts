import { describe, expect, test } from 'vitest';
import { ORDERS, serveNorthwind } from '../northwind.ts';
import { imitate, orderIds, statusLines } from './wire.ts';

const { root, rows, column, cell } = await serveNorthwind();

test('a $top above the page size comes in one page, since grids follow no next link', async () => {
  const { json } = await imitate(root, {})('Orders?$select=OrderID&$skip=50&$top=1100&$count=true');
  expect(orderIds(json.value)).toEqual(await column('select id from orders order by id offset 50 limit 1100'));
  expect(json['@odata.count']).toBe(ORDERS);
  expect(json).not.toHaveProperty(['@odata.nextLink']);
});

describe('DevExtreme', () => {
  const verbose = 'application/json;odata=verbose';
  const send = imitate(root, { Accept: `${verbose},text/plain`, 'Content-Type': verbose });

  test('encodes the $ of options, writes + for a space, and gives numbers a suffix', async () => {
    const filter = '(OrderID+gt+10300L)+and+(Freight+ge+50.5m)+and+(Order_Details%2Fany(d%3Ad%2FDiscount+eq+0.15f))';
    const { json } = await send(`Orders?%24filter=${filter}&%24orderby=Freight+desc&%24top=20`);
    expect(orderIds(json.value)).toEqual(
      await column(`select id from orders where id > 10300 and freight >= 50.5
                    and id in (select order_id from order_details where discount = 0.15::real)
                    order by freight desc, id limit 20`),
    );
  });

  test('asks for a count alone with $top=0', async () => {
    expect((await send('Orders?%24top=0&%24count=true')).json).toMatchObject({ '@odata.count': ORDERS, value: [] });
  });

  test('writes with the verbose content type', async () => {
    const { json } = await send('Shippers', { method: 'POST', body: { CompanyName: 'Verbose' } });
    const shipper = `Shippers(${json.ShipperID})`;
    await send(shipper, { method: 'PATCH', body: { Phone: '555' } });
    expect(await cell("select phone from shippers where company_name = 'Verbose'")).toBe('555');
    expect((await send(shipper, { method: 'DELETE' })).status).toBe(204);
  });
});

describe('Kendo UI', () => {
  const send = imitate(root, {
    Accept: 'application/json, text/javascript, */*; q=0.01',
    'Content-Type': 'application/json;IEEE754Compatible=true',
  });

  test('reads a page with $format', async () => {
    const { json } = await send('Orders?%24format=json&%24top=5&%24skip=5&%24count=true');
    expect(orderIds(json.value)).toEqual(await column('select id from orders order by id offset 5 limit 5'));
  });

  test.each(['application/json', 'application/json;IEEE754Compatible=true'])(
    'puts back a whole row as %s, with its key and with every number as a string',
    async (type) => {
      const productId = await cell('select min(product_id) from order_details where order_id = 10250');
      const url = `Order_Details(OrderID=10250,ProductID=${productId})`;
      const { json } = await send(url);
      const row = { ...json, UnitPrice: 9.75, Quantity: json.Quantity + 1, Discount: 0.25 };
      const body = JSON.stringify(row, (_, value) => (typeof value === 'number' ? String(value) : value));
      const response = await send(url, { method: 'PUT', headers: { 'Content-Type': type }, body });
      expect(response.status, response.text).toBe(200);
      expect(
        await rows(
          'select unit_price, quantity, discount from order_details where (order_id, product_id) = (10250, ?)',
          productId,
        ),
      ).toEqual([{ unit_price: '9.7500', quantity: row.Quantity, discount: 0.25 }]);
    },
  );

  test('finds the answers to a batch by their changesetresponse_ boundary', async () => {
    const body = [
      '--sf_batch_1',
      'Content-Type: multipart/mixed; boundary=sf_changeset_1',
      '',
      '--sf_changeset_1',
      'Content-Type: application/http',
      'Content-Transfer-Encoding: binary',
      'Content-ID: 0',
      '',
      `POST ${root}Shippers HTTP/1.1`,
      'Content-Type: application/json;odata=minimalmetadata',
      'Accept: application/json;odata=minimalmetadata',
      '',
      '{"ShipperID":"0","CompanyName":"Kendo"}',
      '--sf_changeset_1--',
      '--sf_batch_1--',
    ].join('\r\n');
    const headers = { 'Content-Type': 'multipart/mixed; boundary=sf_batch_1' };
    const { text, type } = await send('$batch', { method: 'POST', headers, body });
    expect(type).toMatch(/^multipart\/mixed; ?boundary=batchresponse_[\da-f-]{36}$/);
    const [, answer = ''] = text.split(/--changesetresponse_[\da-f-]{36}/);
    expect(statusLines(answer), text).toEqual(['HTTP/1.1 201 Created']);
    expect(JSON.parse(answer.trim().split('\r\n').at(-1) ?? '').ShipperID).toBe(
      await cell("select id from shippers where company_name = 'Kendo'"),
    );
  });
});

describe('Syncfusion', () => {
  const send = imitate(root, { Accept: 'application/json, text/javascript, */*; q=0.01' });

  test('batches with bare line feeds, trailing spaces and Content-Id among the inner headers', async () => {
    const part = (id: number, line: string, body = '') => [
      '--changeset_s',
      'Content-Type: application/http',
      'Content-Transfer-Encoding: binary ',
      '',
      `${line} HTTP/1.1`,
      'Accept: application/json;odata=light;q=1,application/json;odata=verbose;q=0.5',
      `Content-Id: ${id}`,
      'Content-Type: application/json; charset=utf-8 ',
      '',
      body,
    ];
    await rows("insert into regions values (90, 'Doomed')");
    const body = [
      '--batch_s',
      'Content-Type: multipart/mixed; boundary=changeset_s',
      '',
      ...part(0, 'POST Regions', '{"RegionID":91,"RegionDescription":"Added"}'),
      ...part(1, 'PATCH Regions(1)', '{"RegionID":1,"RegionDescription":"Changed"}'),
      ...part(2, 'DELETE Regions(90)'),
      '--changeset_s--',
      '--batch_s--',
    ].join('\n');
    const headers = { 'Content-Type': 'multipart/mixed; charset=UTF-8;boundary=batch_s' };
    const { text } = await send('$batch', { method: 'POST', headers, body });
    expect(statusLines(text), text).toEqual(['HTTP/1.1 201 Created', 'HTTP/1.1 200 OK', 'HTTP/1.1 204 No Content']);
    expect(text.match(/Content-ID: \d/g)).toEqual([0, 1, 2].map((id) => `Content-ID: ${id}`));
    expect(await column('select region_description from regions where id in (1, 90, 91) order by id')).toEqual([
      'Changed',
      'Added',
    ]);
  });

  test('writes spaces after the commas of $apply, and a slash before the query', async () => {
    const apply =
      'groupby((ShipCountry, ShipVia), aggregate(Freight with max as Most, OrderID with countdistinct as Number))';
    const { json } = await send(`Orders/?$apply=${apply}&$orderby=ShipCountry,ShipVia`);
    expect(json.value).toMatchObject(
      await rows(`select ship_country as "ShipCountry", ship_via as "ShipVia", max(freight)::float as "Most",
                  count(*)::int as "Number" from orders group by 1, 2 order by 1, 2`),
    );
  });
});
