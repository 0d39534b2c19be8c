import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { ORDERS, serveNorthwind } from '../northwind.ts';
import { startWcfClient } from './wcf-client.ts';

const MISSING =
  "Mono's client is missing. On Debian: apt-get install mono-mcs libmono-system-data-services-client4.0-cil";
const { root, v2, requests, rows, column, cell } = await serveNorthwind();
let client: Awaited<ReturnType<typeof startWcfClient>>;

beforeAll(async () => {
  client = await startWcfClient();
  if (client) return client.close;
  if (process.env.TRADEWIND_REQUIRE_SHARED) throw new Error(MISSING);
  console.warn(`Skipped: ${MISSING}`);
});
beforeEach(({ skip }) => {
  skip(!client, MISSING);
  requests.length = 0;
});

const run = (...words: unknown[]) => client.run(v2, ...words);
const orderIds = (condition: string) => column(`select id from orders where ${condition} order by id`);

test('LINQ filters', async () => {
  const expected = await Promise.all(
    [
      "freight > 50.5 and order_date < '1997-01-01Z'",
      "ship_name like '%Futter%' or upper(ship_country) like 'SW%'",
      "shipped_date is null and extract(year from order_date at time zone 'UTC') = 1998",
      "customer_id in (select id from customers where city = 'México D.F.') and id % 2 = 0",
      "left(replace(ship_name, ' ', ''), 9) = 'Aroundthe'",
      'floor(freight) = 32',
    ].map(orderIds),
  );
  expect(expected.map((ids) => ids.length)).not.toContain(0);
  expect(await run('Filters')).toEqual(expected);
});

test('OrderBy, Skip and Take', async () => {
  expect(await run('Sorted')).toEqual(
    await column('select id from orders order by freight desc nulls last, id offset 3 limit 5'),
  );
});

test('Count and IncludeTotalCount', async () => {
  const discounted = await cell('select count(*)::int from order_details where discount = 0.15::real');
  expect(await run('Counts')).toEqual([discounted, 7, ORDERS, 2]);
});

test('a projection through a navigation property', async () => {
  expect(await run('Projection')).toEqual(
    await rows(
      'select o.id, freight, company_name from orders o join customers c on c.id = customer_id order by 1 limit 3',
    ),
  );
});

test('Expand, two levels deep', async () => {
  expect(await run('Expand')).toEqual(
    await rows(`select product_name, quantity, l.unit_price from order_details l join products p on p.id = product_id
                where order_id = 10250 order by product_id`),
  );
  expect(requests).toHaveLength(1);
});

test('LoadProperty of an entity, a collection, a value and nothing', async () => {
  const [own] = await rows('select freight, ship_region from orders where id = 10250');
  const orders = await orderIds('customer_id = (select customer_id from orders where id = 10250)');
  expect(await run('LoadProperty')).toEqual({ ...own, orders, manager: null });
});

test('continuation', async () => {
  const pages = await run('Continuation');
  expect(pages.length).toBeGreaterThan(1);
  expect(pages.flat()).toEqual(await column('select id from orders order by ship_country nulls first, id'));
});

test('service operations, with a filter on the result', async () => {
  expect(await run('Operations')).toEqual({
    low: await column('select id from products where units_in_stock < 10 and not discontinued order by id'),
    total: await cell(`select round(sum(unit_price * quantity * (1 - discount::numeric)), 4) from order_details
                       join orders o on o.id = order_id where customer_id = 'ALFKI'`),
  });
});

test('ExecuteBatch goes on after a query that fails', async () => {
  expect(await run('ExecuteBatch')).toEqual([await cell('select count(*)::int from shippers'), -404, 2]);
});

describe.each([
  ['None', 0],
  ['Batch', 1],
])('SaveChanges(%s)', (options, n) => {
  test('AddObject and AddRelatedObject', async () => {
    const added = await run('Add', options);
    const [name, date] = [' <Å & 😀>\r\n', '1998-05-06 07:08:09.123456'];
    const customer_id = `${options.slice(0, 4).toUpperCase()}'`;
    expect(added).toEqual({ statuses: [201, 201, 201], id: added.line, line: added.id, customer_id, name, date });
    expect(
      await rows(
        `select customer_id, company_name as name, freight, (order_date at time zone 'UTC')::text as date, product_id,
         discount from orders o join customers c on c.id = customer_id join order_details on order_id = o.id where o.id = ?`,
        added.id,
      ),
    ).toEqual([{ customer_id, name, date, freight: '123456789012345.6789', product_id: 7, discount: 0.15 }]);
    expect(requests).toHaveLength(n ? 1 : 3);
  });

  test('AddObject with SetLink for its key', async () => {
    const lines = 'select product_id from order_details where order_id = 10260';
    const product = await cell(`select min(id) from products where id not in (${lines})`);
    expect(await run('AddWithLinks', options, product)).toMatchObject({ order: 10260, product });
    expect(await column(lines)).toContain(product);
  });

  test('SetLink, to an entity and to null', async () => {
    expect(await run('SetLink', options, 10270 + n)).toEqual([204, 204]);
    expect(await rows('select customer_id, ship_via from orders where id = ?', 10270 + n)).toEqual([
      { customer_id: 'BERGS', ship_via: null },
    ]);
  });

  test('AddLink and DeleteLink', async () => {
    const own = 'select territory_id from employee_territories where employee_id = 1 order by 1';
    const [, ...kept] = await column(own);
    const added = await cell(`select max(id) from territories where id not in (${own})`);
    expect(await run('MoveTerritory', options, added)).toEqual([204, 204]);
    expect(await column(own)).toEqual([...kept, added].sort());
  });

  test('UpdateObject changes one value and keeps every digit of the rest', async () => {
    const id = 10280 + n;
    await rows(
      "update orders set order_date = '1997-01-01 00:00:00.000001Z', ship_name = E' a\\001\\r\\n' where id = ?",
      id,
    );
    const stored = (freight: string) =>
      rows(`select to_jsonb(o) - 'freight' - 'version' as rest, ${freight} as freight from orders o where id = ?`, id);
    const expected = await stored('freight + 3');
    expect(await run('UpdateTwice', options, id)).toEqual([[204], [204]]);
    expect(await stored('freight')).toEqual(expected);
  });

  test('UpdateObject with a conflict', async () => {
    expect(await run('Conflict', options, 1 + n)).toEqual([[204], [412]]);
    expect(await cell('select units_in_stock from products where id = ?', 1 + n)).toBe(111);
  });

  test('DeleteObject', async () => {
    expect(await run('Delete', options, 10290 + n)).toEqual([204]);
    expect(await orderIds(`id = ${10290 + n}`)).toEqual([]);
  });
});

test('a batch that fails keeps nothing', async () => {
  expect(await run('FailingBatch')).toEqual([409]);
  expect(await column("select id from shippers where company_name = 'Undone'")).toEqual([]);
});

test('the root of version 4 says that it is the wrong one', async () => {
  await expect(client.run(root, 'Sorted')).rejects.toThrow(/answers in OData 4, and the client reads OData 2/);
});
