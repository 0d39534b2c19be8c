import { describe, expect, test } from 'vitest';
import { openPage } from '../browser.ts';
import { serveNorthwind } from '../northwind.ts';

const { root, v2, rows, column, cell } = await serveNorthwind();
const page = await openPage(['datajs'], '<script src="/datajs/lib/datajs.js"></script>');
await page?.evaluate((base) => {
  window.send = ({ requestUri, ...request }, handler) =>
    new Promise((resolve, reject) =>
      OData.request(
        { ...request, requestUri: new URL(requestUri, base).href },
        (data, { statusCode }) => resolve(data ?? statusCode),
        ({ message, response }) => reject(new Error(`${message} ${response?.statusCode} ${response?.body}`)),
        handler,
        undefined,
        window.metadata,
      ),
    );
  return send({ requestUri: '$metadata' }, OData.metadataHandler).then((metadata) => {
    window.metadata = metadata;
  });
}, v2);

test('reads the service document and $metadata', async () => {
  const { sets, declared } = await page.evaluate(async () => ({
    sets: (await send({ requestUri: '' })).workspaces[0].collections.map(({ title }) => title),
    declared: metadata.dataServices.schema[0].entityContainer[0].entitySet.map(({ name }) => name),
  }));
  expect(sets).toContain('Order_Details');
  expect(declared).toEqual(sets);
});

describe.each(['application/json', 'application/atom+xml'])('in %s', (type) => {
  const headers = { Accept: type, 'Content-Type': type };

  test('follows next links', async () => {
    const ids = await page.evaluate(async (headers) => {
      const ids = [];
      for (let requestUri = 'Orders?$select=OrderID'; requestUri; ) {
        const { results, __next } = await send({ requestUri, headers });
        ids.push(...results.map(({ OrderID }) => OrderID));
        requestUri = __next;
      }
      return ids;
    }, headers);
    expect(ids).toEqual(await column('select id from orders order by id'));
  });

  test('filters, counts and expands', async () => {
    const found = await page.evaluate(async (headers) => {
      const requestUri = "Orders?$filter=substringof('Futter',ShipName)&$inlinecount=allpages&$top=2&$expand=Customer";
      const { __count, results } = await send({ requestUri, headers });
      return results.map((each) => ({
        total: Number(__count),
        date: each.OrderDate.getTime(),
        city: each.Customer.City,
      }));
    }, headers);
    expect(found).toEqual(
      await rows(`select count(*) over ()::int as total, extract(epoch from order_date)::float8 * 1000 as date, city
                  from orders o join customers c on c.id = customer_id where ship_name like '%Futter%' order by o.id limit 2`),
    );
    expect(found).toHaveLength(2);
  });

  test('inserts deeply, sends back what it read, and deletes', async () => {
    const id = await page.evaluate(async (headers) => {
      const line = { ProductID: 1, UnitPrice: '2.5', Quantity: 3, Discount: 0 };
      const data = { Customer: { __metadata: { uri: "Customers('ALFKI')" } }, Order_Details: [line] };
      const { __metadata } = await send({ method: 'POST', requestUri: 'Orders', headers, data });
      const order = await send({ requestUri: __metadata.uri, headers });
      order.Freight = '9.8765';
      const conditional = { ...headers, 'If-Match': order.__metadata.etag };
      await send({ method: 'PUT', requestUri: __metadata.uri, headers: conditional, data: order });
      return order.OrderID;
    }, headers);
    const stored =
      'select customer_id, freight, quantity from orders o join order_details on order_id = o.id where o.id = ?';
    expect(await rows(stored, id)).toEqual([{ customer_id: 'ALFKI', freight: '9.8765', quantity: 3 }]);
    await page.evaluate(
      (id) => send({ method: 'DELETE', requestUri: `Orders(${id})`, headers: { 'If-Match': '*' } }),
      id,
    );
    expect(await rows(stored, id)).toEqual([]);
  });
});

test('batches a change set with $1, and a read', async () => {
  const { statuses, count } = await page.evaluate(async () => {
    const __changeRequests = [
      { method: 'POST', requestUri: 'Shippers', headers: { 'Content-ID': '1' }, data: { CompanyName: 'Batched' } },
      { method: 'POST', requestUri: '$1/Orders', data: { ShipName: 'Batched' } },
    ];
    const data = { __batchRequests: [{ __changeRequests }, { requestUri: 'Shippers' }] };
    const [changes, read] = (await send({ method: 'POST', requestUri: '$batch', data }, OData.batchHandler))
      .__batchResponses;
    return { statuses: changes.__changeResponses.map(({ statusCode }) => statusCode), count: read.data.results.length };
  });
  expect({ statuses, count }).toEqual({
    statuses: ['201', '201'],
    count: await cell('select count(*)::int from shippers'),
  });
  expect(
    await column("select company_name from orders join shippers s on s.id = ship_via where ship_name = 'Batched'"),
  ).toEqual(['Batched']);
});

test('is told that the root of version 4 is the wrong one', async () => {
  await expect(page.evaluate((root) => send({ requestUri: `${root}Orders` }), root)).rejects.toThrow(
    /answers in OData 4/,
  );
});
