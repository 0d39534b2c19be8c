import { beforeEach, expect, test } from 'vitest';
import { ORDERS, serveNorthwind } from './northwind.ts';
import { openUi5Page } from './openui5-page.ts';

const { root, requests, rows, column, cell } = await serveNorthwind();
const page = await openUi5Page('v4', { serviceUrl: root, operationMode: 'Server', updateGroupId: 'changes' });

beforeEach(() => {
  requests.length = 0;
});

const batches = () => requests.filter((request) => request === 'POST /odata/$batch').length;

test('loads $metadata, and asks for a security token with HEAD', async () => {
  const facts = await page.evaluate(async () => {
    const model = newModel({ earlyRequests: true });
    await model.bindProperty("/Customers('ALFKI')/City").requestValue();
    const paths = ['/Orders/Freight', '/Order_Details/$Type/$Key', '/Orders/OrderID@Org.OData.Core.V1.Computed'];
    return Promise.all(paths.map((path) => model.getMetaModel().requestObject(path)));
  });
  expect(facts).toMatchObject([{ $Type: 'Edm.Decimal', $Precision: 19, $Scale: 4 }, ['OrderID', 'ProductID'], true]);
  expect(requests).toContain('HEAD /odata/');
});

test('reads a filtered list and an entity in one batch', async () => {
  const { found, count, customer } = await page.evaluate(async () => {
    const { Filter, Sorter } = ui5;
    const model = newModel();
    const filters = [
      new Filter('Freight', 'BT', '50.5', '200'),
      new Filter({ path: 'ShipCountry', operator: 'Contains', value1: 'GERM', caseSensitive: false }),
      new Filter({
        path: 'Order_Details',
        operator: 'Any',
        variable: 'l',
        condition: new Filter('l/Quantity', 'GT', 9),
      }),
    ];
    const list = model.bindList('/Orders', null, new Sorter('Freight', true), filters, {
      $count: true,
      $expand: 'Shipper',
    });
    await model.getMetaModel().requestObject('/');
    const [contexts, customer] = await Promise.all([
      list.requestContexts(0, 5),
      model.bindContext("/Customers('BERGS')").requestObject(),
    ]);
    return { found: contexts.map((context) => context.getObject()), count: list.getCount(), customer };
  });
  const expected = await rows(`
    select id as "OrderID", trim_scale(freight) as "Freight", json_build_object('ShipperID', ship_via) as "Shipper"
    from orders where freight between 50.5 and 200 and ship_country = 'Germany'
      and exists (select from order_details where order_id = id and quantity > 9) order by freight desc, id`);
  expect(found).toMatchObject(expected.slice(0, 5));
  expect(count).toBe(expected.length);
  expect(customer.CompanyName).toBe('Berglunds snabbköp');
  expect(batches()).toBe(1);
});

test('pages as a growing table does', async () => {
  const ids = await page.evaluate(async () => {
    const list = newModel().bindList('/Orders', null, [], [], { $select: 'OrderID' });
    const ids = [];
    while (!list.isLengthFinal() || ids.length < list.getLength())
      ids.push(...(await list.requestContexts(ids.length, 500)).map((context) => context.getProperty('OrderID')));
    return ids;
  });
  expect(ids).toEqual(await column('select id from orders order by id'));
  expect(batches()).toBe(Math.ceil(ORDERS / 500));
});

test('aggregates with $apply', async () => {
  const totals = await page.evaluate(async () => {
    const $$aggregation = { group: { ShipVia: {} }, aggregate: { Total: { name: 'Freight', with: 'sum' } } };
    const list = newModel().bindList('/Orders', null, new ui5.Sorter('ShipVia'), [], { $$aggregation });
    return (await list.requestContexts(0, 50)).map((context) => context.getObject());
  });
  expect(totals).toMatchObject(
    await rows('select ship_via as "ShipVia", trim_scale(sum(freight)) as "Total" from orders group by 1 order by 1'),
  );
});

test('shows a grand total above the groups', async () => {
  const [total, ...groups] = await page.evaluate(async () => {
    const $$aggregation = {
      group: { ShipVia: {} },
      aggregate: { Total: { name: 'Freight', with: 'sum', grandTotal: true } },
    };
    const list = newModel().bindList('/Orders', null, new ui5.Sorter('ShipVia'), [], { $$aggregation });
    return (await list.requestContexts(0, 50)).map((context) => context.getProperty('Total'));
  });
  expect(total).toBe(await cell('select trim_scale(sum(freight)) from orders'));
  expect(groups).toEqual(
    await column('select trim_scale(sum(freight)) from orders group by ship_via order by ship_via'),
  );
});

test('creates an order with its lines, changes it and deletes it', async () => {
  const id = await page.evaluate(async () => {
    const model = newModel({ autoExpandSelect: true });
    const order = model.bindList('/Orders').create({ CustomerID: 'ALFKI', Freight: '123456789012345.6789' }, true);
    model.bindList('Order_Details', order).create({ ProductID: 1, UnitPrice: '2.5', Quantity: 3, Discount: 0 }, true);
    await Promise.all([model.submitBatch('changes'), order.created()]);
    await order.setProperty('ShipCity', 'Tromsø', '$auto');
    window.order = order;
    return order.getProperty('OrderID');
  });
  const stored = () =>
    rows('select freight, ship_city, quantity from orders left join order_details on order_id = id where id = ?', id);
  expect(await stored()).toEqual([{ freight: '123456789012345.6789', ship_city: 'Tromsø', quantity: 3 }]);
  await page.evaluate(() => window.order.delete('$auto'));
  expect(await stored()).toEqual([]);
});

test.each(['$auto', '$direct'])('takes the new ETag from a 204, in the group %s', async (group) => {
  const noContent = page.waitForResponse(
    async (response) => response.status() === 204 || (await response.text()).includes('HTTP/1.1 204 No Content'),
  );
  await page.evaluate(async (group) => {
    const parameters = { $$patchWithoutSideEffects: true, $$updateGroupId: group };
    const product = newModel({ groupId: group }).bindContext('/Products(1)', null, parameters).getBoundContext();
    await product.requestObject();
    await product.setProperty('UnitsInStock', 1);
    await product.setProperty('QuantityPerUnit', group);
  }, group);
  expect((await noContent).request().method()).toBe(group === '$auto' ? 'POST' : 'PATCH');
  expect(await cell('select quantity_per_unit from products where id = 1')).toBe(group);
});

test('ties the error of a change set to the change that caused it, and nothing is kept', async () => {
  const messages = await page.evaluate(async () => {
    ui5.Messaging.removeAllMessages();
    const model = newModel();
    const [first, second] = await model.bindList('/Shippers').requestContexts(0, 2);
    const changes = [first.setProperty('Phone', 'undone'), second.setProperty('CompanyName', 'x'.repeat(41))];
    await Promise.allSettled([...changes, model.submitBatch('changes')]);
    return ui5.Messaging.getMessageModel()
      .getData()
      .map((message) => message.getTargets());
  });
  expect(messages).toEqual([['/Shippers(2)/CompanyName']]);
  expect(await column("select id from shippers where phone = 'undone'")).toEqual([]);
});

test('is refused a change to a stale entity', async () => {
  await page.evaluate(() => {
    window.product = newModel().bindContext('/Products(2)').getBoundContext();
    return window.product.requestObject();
  });
  await rows('update products set version = version + 1 where id = 2');
  const refusal = await page.evaluate(() =>
    window.product.setProperty('UnitsInStock', 1, '$auto').catch((error) => (error.cause ?? error).status),
  );
  expect(refusal).toBe(412);
});

test('invokes a bound action', async () => {
  const id = await cell('select min(id) from orders where shipped_date is null');
  const shipped = await page.evaluate(async (id) => {
    const model = newModel();
    const order = model.bindContext(`/Orders(${id})`).getBoundContext();
    await order.requestObject();
    const ship = model.bindContext('NorthwindModel.Ship(...)', order);
    await ship.setParameter('ShippedDate', '1998-06-01T00:00:00Z').invoke();
    return order.getProperty('ShippedDate');
  }, id);
  expect(shipped).toBe('1998-06-01T00:00:00Z');
  expect(await column("select id from orders where shipped_date = '1998-06-01Z'")).toEqual([id]);
});
