import { expect, test } from 'vitest';
import { readCsvFolder } from '../src/data/csv/folder.ts';
import { generate } from '../src/data/generated/generate.ts';
import { prepareDatabase } from '../src/data/prepare.ts';
import { OrderDetail } from '../src/entities/index.ts';
import { csvFolder } from './csv-files.ts';
import { connect, createDatabase } from './database.ts';

const COUNTS =
  'select (select count(*)::int from orders) as orders, (select count(*)::int from customers) as customers';

test('CSV values arrive with every digit and character', async () => {
  const { orm, query } = await createDatabase();
  await prepareDatabase(orm, () => readCsvFolder(csvFolder(), orm.getMetadata(), () => {}));
  const rows = await query(`
    select freight::text, (order_date at time zone 'UTC')::text as ordered, ship_name, company_name, c.address,
           c.postal_code, first_name, reports_to, discount::text, version
    from orders o join customers c on c.id = customer_id join employees e on e.id = employee_id
    join order_details on order_id = o.id`);
  expect(rows).toEqual([
    {
      freight: '123456789012345.6789',
      ordered: '1997-01-02 03:04:05.123456',
      ship_name: null,
      company_name: "Gull's Nest?",
      address: 'Pier 1\\n',
      postal_code: '00123',
      first_name: 'Åsa',
      reports_to: 2,
      discount: '0.15',
      version: 1,
    },
  ]);
});

test.each([
  { orders: 0, nextOrder: 1 },
  { orders: 20, nextOrder: 10_268 },
])('after $orders orders, keys continue and the schema is whole and analysed', async ({ orders, nextOrder }) => {
  const { orm, query } = await createDatabase();
  await prepareDatabase(orm, () => generate(orders));
  expect(await query('insert into orders default values returning id')).toEqual([{ id: nextOrder }]);
  expect(await query("insert into shippers (company_name) values ('x') returning id")).toEqual([{ id: 7 }]);
  expect(await orm.schema.getUpdateSchemaSQL({ wrap: false })).toBe('');
  expect(await query("select from pg_stats where tablename = 'customers' and attname = 'country'")).toHaveLength(1);
});

test('a database with a single row anywhere is left alone', async () => {
  const { orm, query } = await createDatabase();
  await orm.migrator.up();
  await query("insert into regions values (99, 'Mine')");
  expect(await prepareDatabase(orm, () => generate(20))).toBe(false);
  expect(await query(COUNTS)).toEqual([{ orders: 0, customers: 0 }]);
});

test('a load that fails at its end, or is stopped, leaves nothing, and the next start loads', async () => {
  const { orm, query } = await createDatabase();
  const stray = { entity: OrderDetail, rows: [{ order: 1, product: 1, unitPrice: 1, quantity: 1, discount: 0 }] };
  await expect(prepareDatabase(orm, () => [...generate(20), stray])).rejects.toThrow('order_details_order_id_foreign');
  await expect(prepareDatabase(orm, () => generate(20), AbortSignal.abort())).rejects.toThrow('aborted');
  expect(await query(COUNTS)).toEqual([{ orders: 0, customers: 0 }]);
  expect(await orm.schema.getUpdateSchemaSQL({ wrap: false })).toBe('');
  expect(await prepareDatabase(orm, () => generate(20))).toBe(true);
});

test('of instances that start together, one migrates and loads', async () => {
  const { url, query } = await createDatabase();
  const loaded = await Promise.all([1, 2, 3].map(() => prepareDatabase(connect(url).orm, () => generate(200))));
  expect(loaded.sort()).toEqual([false, false, true]);
  expect(await query(COUNTS)).toEqual([{ orders: 200, customers: 91 }]);
});
