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
