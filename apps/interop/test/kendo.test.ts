import { expect, test } from 'vitest';
import { openPage } from './browser.ts';
import { serveNorthwind } from './northwind.ts';

const { root, requests, rows, column, cell } = await serveNorthwind();
const files = ['jquery/dist/jquery.min.js', 'kendo-ui-core/umd/kendo.ui.core.min.js'];
const page = await openPage(
  ['jquery', 'kendo-ui-core'],
  files.map((file) => `<script src="/${file}"></script>`).join(''),
);
await page?.evaluate((root) => {
  window.newSource = (set, id, fields, settings) => {
    const one = (row) => `${root}${set}(${row[id]})`;
    const [url, batch] = [root + set, { url: `${root}$batch` }];
    return new kendo.data.DataSource({
      type: 'odata-v4',
      transport: { read: { url }, create: { url }, update: { url: one }, destroy: { url: one }, batch },
      schema: { model: { id, fields } },
      serverPaging: true,
      serverSorting: true,
      serverFiltering: true,
      pageSize: 100,
      ...settings,
    });
  };
}, root);

test('filters, sorts, pages and counts on the server', async () => {
  const found = await page.evaluate(async () => {
    const source = newSource('Orders', 'OrderID', { Freight: { type: 'number' }, OrderDate: { type: 'date' } });
    const filter = [
      { field: 'Freight', operator: 'gt', value: 50.5 },
      { field: 'OrderDate', operator: 'lt', value: new Date('1998-01-01T12:00Z') },
      { field: 'ShipCountry', operator: 'contains', value: 'erm' },
      { field: 'ShippedDate', operator: 'isnotnull' },
    ];
    await source.query({ filter, sort: { field: 'Freight', dir: 'desc' }, page: 2, pageSize: 5 });
    return { ids: [...source.view().map(({ OrderID }) => OrderID)], total: source.total() };
  });
  const ids = await column(`select id from orders where freight > 50.5 and order_date < '1998-01-01 12:00Z'
                            and ship_country like '%erm%' and shipped_date is not null order by freight desc, id`);
  expect(found).toEqual({ ids: ids.slice(5, 10), total: ids.length });
  expect(found.ids).toHaveLength(5);
});

test.each([false, true])('creates, updates and destroys, with batch: %s', async (batch) => {
  const doomed = await cell("insert into shippers (company_name) values ('Doomed') returning id");
  requests.length = 0;
  const created = await page.evaluate(
    async ({ batch, doomed }) => {
      const source = newSource('Shippers', 'ShipperID', { ShipperID: { type: 'number' } }, { batch });
      await source.read();
      const added = source.add({ CompanyName: `New ${batch}` });
      source.get(1).set('Phone', `call ${batch}`);
      source.remove(source.get(doomed));
      await source.sync();
      return added.ShipperID;
    },
    { batch, doomed },
  );
  expect(await column('select id from shippers where company_name in (?, ?)', `New ${batch}`, 'Doomed')).toEqual([
    created,
  ]);
  expect(await rows('select phone from shippers where id = 1')).toEqual([{ phone: `call ${batch}` }]);
  expect(requests.includes('POST /odata/$batch')).toBe(batch);
});
