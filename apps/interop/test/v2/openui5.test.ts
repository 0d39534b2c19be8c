import { expect, test } from 'vitest';
import { ORDERS, serveNorthwind } from '../northwind.ts';
import { openUi5Page } from '../openui5-page.ts';

const { v2, requests, rows, column, cell } = await serveNorthwind();
const page = await openUi5Page('v2', { serviceUrl: v2, defaultBindingMode: 'TwoWay' });
// The model takes callbacks, as the last argument's members.
await page?.evaluate(() => {
  window.call = (model, method, ...args) =>
    new Promise((success, error) => model[method](...args.slice(0, -1), { ...args.at(-1), success, error }));
});

test('loads $metadata, with its associations and function imports', async () => {
  const facts = await page.evaluate(async () => {
    const meta = newModel().getMetaModel();
    await meta.loaded();
    const order = meta.getODataEntityType('NorthwindModel.Order');
    return [
      meta.getODataProperty(order, 'OrderDate').type,
      meta.getODataAssociationEnd(order, 'Order_Details').multiplicity,
      meta.getODataAssociationSetEnd(order, 'Shipper').entitySet,
      meta.getODataFunctionImport('Ship').parameter.map(({ name }) => name),
    ];
  });
  expect(facts).toEqual(['Edm.DateTime', '*', 'Shippers', ['OrderID', 'ShipVia', 'ShippedDate']]);
});

test.each([
  ['JSON, in a batch', {}],
  ['Atom, without a batch', { json: false, useBatch: false }],
])('binds a filtered list with its count, as %s', async (_, settings) => {
  const { found, count } = await page.evaluate(async (settings) => {
    const { Filter, Sorter } = ui5;
    const model = newModel(settings);
    await model.metadataLoaded(true);
    const filters = [
      new Filter('Freight', 'BT', '50.5', '200'),
      new Filter('OrderDate', 'LT', new Date('1998-01-01Z')),
      new Filter({ path: 'ShipCountry', operator: 'Contains', value1: 'GERM', caseSensitive: false }),
    ];
    const list = model.bindList('/Orders', null, new Sorter('Freight', true), filters, {
      expand: 'Shipper',
      select: 'OrderID,Freight,OrderDate,Shipper/CompanyName',
      countMode: 'Inline',
    });
    await new Promise((resolve) => list.initialize().attachDataReceived(resolve).getContexts(0, 5));
    const found = list.getContexts(0, 5).map((row) => ({
      id: row.getProperty('OrderID'),
      freight: row.getProperty('Freight'),
      date: row.getProperty('OrderDate').getTime(),
      shipper: row.getProperty('Shipper/CompanyName'),
    }));
    return { found, count: list.getLength() };
  }, settings);
  const expected = await rows(`
    select o.id, trim_scale(freight) as freight, extract(epoch from order_date)::float8 * 1000 as date,
      company_name as shipper from orders o join shippers s on s.id = ship_via
    where freight between 50.5 and 200 and order_date < '1998-01-01Z' and ship_country = 'Germany'
    order by freight desc, o.id`);
  expect({ found, count }).toEqual({ found: expected.slice(0, 5), count: expected.length });
  expect(count).toBeGreaterThan(5);
});

test('reads /$count', async () => {
  expect(await page.evaluate(() => call(newModel(), 'read', '/Orders/$count', {}))).toBe(String(ORDERS));
});

test('creates an order with its lines, changes it twice and removes it', async () => {
  const id = await page.evaluate(async () => {
    window.model = newModel();
    await model.metadataLoaded(true);
    const order = model.createEntry('/Orders', { properties: { CustomerID: 'ALFKI', OrderDate: new Date(1e12) } });
    const lines = model.bindList('Order_Details', order).initialize();
    lines.create({ ProductID: 1, UnitPrice: '2.5', Quantity: 3, Discount: 0.15 });
    await Promise.all([order.created(), call(model, 'submitChanges', {})]);
    for (const freight of ['1.5', '12.3456']) {
      model.setProperty('Freight', freight, order);
      await call(model, 'submitChanges', {});
    }
    return order.getProperty('OrderID');
  });
  const stored = `select freight, extract(epoch from order_date)::int as date, unit_price
                  from orders o join order_details on order_id = o.id where o.id = ?`;
  expect(await rows(stored, id)).toEqual([{ freight: '12.3456', date: 1e9, unit_price: '2.5000' }]);
  expect(requests).toContain('POST /v2/$batch');
  await page.evaluate((id) => call(model, 'remove', `/Orders(${id})`, {}), id);
  expect(await column('select id from orders where id = ?', id)).toEqual([]);
});

test('keeps the microseconds that a Date lacks, when it sends back the whole entity', async () => {
  await rows("update orders set order_date = '1997-01-01 00:00:00.123456Z' where id = 10300");
  await page.evaluate(async () => {
    const model = newModel({ defaultUpdateMethod: 'PUT' });
    await call(model, 'read', '/Orders(10300)', {});
    model.setProperty('/Orders(10300)/ShipCity', 'Put');
    await call(model, 'submitChanges', {});
  });
  expect(await rows("select ship_city, to_char(order_date, 'US') as micros from orders where id = 10300")).toEqual([
    { ship_city: 'Put', micros: '123456' },
  ]);
});

test('is refused a change to a stale entity', async () => {
  await page.evaluate(() => {
    window.model = newModel();
    return call(model, 'read', '/Products(2)', {});
  });
  await rows('update products set version = version + 1 where id = 2');
  const status = await page.evaluate(() =>
    call(model, 'update', '/Products(2)', { ProductName: 'Too late' }, {}).catch((error) => error.statusCode),
  );
  expect(status).toBe('412');
});

test('ties an error to its field', async () => {
  const targets = await page.evaluate(async () => {
    ui5.Messaging.removeAllMessages();
    await call(newModel(), 'update', "/Customers('BERGS')", { City: 'x'.repeat(16) }, {}).catch(() => {});
    return ui5.Messaging.getMessageModel()
      .getData()
      .flatMap((message) => message.getTargets());
  });
  expect(targets).toContain("/Customers('BERGS')/City");
});

test('calls a bound action by its key, with its ETag', async () => {
  const id = await cell('select min(id) from orders where shipped_date is null');
  const shipped = await page.evaluate(async (id) => {
    const model = newModel();
    const eTag = (await call(model, 'read', `/Orders(${id})`, {})).__metadata.etag;
    const urlParameters = { OrderID: id, ShipVia: 2, ShippedDate: new Date(1e12) };
    return (await call(model, 'callFunction', '/Ship', { method: 'POST', urlParameters, eTag })).ShippedDate.getTime();
  }, id);
  expect(shipped).toBe(1e12);
  expect(
    await rows('select ship_via, extract(epoch from shipped_date)::int as date from orders where id = ?', id),
  ).toEqual([{ ship_via: 2, date: 1e9 }]);
});
