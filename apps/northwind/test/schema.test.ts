import { expect, test } from 'vitest';
import { createDatabase } from './database.ts';

test('the migrations build exactly what the entities describe', async () => {
  const { orm } = await createDatabase();
  expect(await orm.schema.getUpdateSchemaSQL({ wrap: false })).toContain('create table');
  await orm.migrator.up();
  expect(await orm.schema.getUpdateSchemaSQL({ wrap: false })).toBe('');
});

test('every foreign key is indexed, and only order details follow a delete', async () => {
  const { orm, query } = await createDatabase();
  await orm.migrator.up();
  const keys = await query(`
    select conname as name, confdeltype = 'a' as refuses, confdeltype = 'c' as cascades,
           exists (select from pg_index where indrelid = conrelid and indkey[0] = conkey[1]) as indexed
    from pg_constraint where contype = 'f'`);
  expect(keys).toHaveLength(11);
  expect(keys.filter(({ indexed }) => !indexed)).toEqual([]);
  expect(keys.filter(({ refuses }) => !refuses)).toMatchObject([
    { name: 'order_details_order_id_foreign', cascades: true },
  ]);
});

test('the migration to change tracking keeps the rows, and logs their next change', async () => {
  const { orm, query } = await createDatabase();
  await orm.migrator.up({ to: '0002-add-category-pictures' });
  await query("insert into shippers (id, company_name) values (1, 'Old')");
  await orm.migrator.up();
  expect(await query("update shippers set phone = '1' returning company_name")).toEqual([{ company_name: 'Old' }]);
  expect(await query('select count(*)::int from tradewind_changes.log')).toEqual([{ count: 1 }]);
});
