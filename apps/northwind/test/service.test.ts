import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildApp } from '../src/app.ts';
import { readCsvFolder } from '../src/data/csv/folder.ts';
import { prepareDatabase } from '../src/data/prepare.ts';
import { csvFolder, FILES } from './csv-files.ts';
import { createDatabase } from './database.ts';

const CLASSIC = join(import.meta.dirname, '../../../../shared/northwind');

async function serve(folder = csvFolder()) {
  const { orm } = await createDatabase();
  await prepareDatabase(orm, () => readCsvFolder(folder, orm.getMetadata(), (warning) => expect.fail(warning)));
  const app = await buildApp(orm, 'silent');
  onTestFinished(() => app.close());
  return app;
}

const NAVIGATION = {
  Categories: ['Products'],
  Customers: ['Orders'],
  Employees: ['Employee1', 'Employees1', 'Orders', 'Territories'],
  Orders: ['Customer', 'Employee', 'Shipper', 'Order_Details'],
  Order_Details: ['Order', 'Product'],
  Products: ['Category', 'Supplier', 'Order_Details'],
  Regions: ['Territories'],
  Shippers: ['Orders'],
  Suppliers: ['Products'],
  Territories: ['Region', 'Employees'],
};

test("each set has its file's columns as properties, and its navigation", async () => {
  const app = await serve();
  const headers = new Map(Object.entries(FILES).map(([file, text]) => [file, text.replace(/\n.*/s, '').split(',')]));
  const sets = (await app.inject('/odata/')).json().value.map(({ name }: { name: string }) => name);
  expect(sets.sort()).toEqual(Object.keys(NAVIGATION).sort());
  for (const [set, navigation] of Object.entries(NAVIGATION)) {
    const [first] = (await app.inject(`/odata/${set}?$expand=${navigation}`)).json().value;
    const names = Object.keys(first).filter((name) => !name.includes('@'));
    expect(names.sort(), set).toEqual([...(headers.get(`${set}.csv`) ?? []), ...navigation].sort());
  }
});

test('an order needs If-Match and takes its details with it, and other deletes are refused while referred to', async () => {
  const app = await serve();
  const remove = async (path: string, headers = {}) =>
    (await app.inject({ method: 'DELETE', url: `/odata/${path}`, headers })).statusCode;
  const any = { 'if-match': '*' };
  const referred = ["Customers('GULLS')", 'Employees(2)', 'Shippers(7)', 'Categories(3)', "Territories('00501')"];
  for (const path of referred) expect(await remove(path), path).toBe(409);
  expect(await remove('Products(1)', any)).toBe(409);
  expect([await remove('Orders(500)'), await remove('Products(2)')]).toEqual([428, 428]);
  expect(await remove('Orders(500)', any)).toBe(204);
  expect((await app.inject('/odata/Order_Details/$count')).body).toBe('0');
  expect(await remove("Customers('GULLS')")).toBe(204);
});

test('the classic data loads whole', async ({ skip }) => {
  skip(!existsSync(CLASSIC) && !process.env.TRADEWIND_REQUIRE_SHARED, `${CLASSIC} is absent`);
  const app = await serve(CLASSIC);
  for (const set of Object.keys(NAVIGATION)) {
    const lines = readFileSync(join(CLASSIC, `${set}.csv`), 'utf8')
      .trim()
      .split('\n');
    expect((await app.inject(`/odata/${set}/$count`)).body, set).toBe(String(lines.length - 1));
  }
});
