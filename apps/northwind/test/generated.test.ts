import { expect, test } from 'vitest';
import { customerKeys } from '../src/data/generated/customers.ts';
import { generate } from '../src/data/generated/generate.ts';
import { prepareDatabase } from '../src/data/prepare.ts';
import { createDatabase } from './database.ts';

async function generated(orders: number) {
  const { orm, query } = await createDatabase();
  await prepareDatabase(orm, () => generate(orders));
  return query;
}

test('the same size gives the same rows, in whatever order the tables are read', () => {
  const forwards = generate(100).map(({ rows }) => [...rows]);
  const backwards = generate(100)
    .toReversed()
    .map(({ rows }) => [...rows]);
  expect(backwards.toReversed()).toEqual(forwards);
  expect(forwards.flat().length).toBeGreaterThan(500);
});

test('the well-known customers are there, and have orders', async () => {
  const query = await generated(5);
  const rows = await query(`
    select concat_ws('/', c.id, company_name, contact_name) as customer
    from customers c join orders on customer_id = c.id order by c.id`);
  expect(rows.map(({ customer }) => customer)).toEqual([
    'ALFKI/Alfreds Futterkiste/Maria Anders',
    'ANATR/Ana Trujillo Emparedados y helados/Ana Trujillo',
    'ANTON/Antonio Moreno Taquería/Antonio Moreno',
    'AROUT/Around the Horn/Thomas Hardy',
    'BERGS/Berglunds snabbköp/Christina Berglund',
  ]);
});

test('the default data is believable', async () => {
  const query = await generated(830);
  const claims = {
    'starts in July 1996': "to_char(min(order_date), 'YYYY-MM') = '1996-07' from orders",
    'ends in May 1998': "to_char(max(order_date), 'YYYY-MM') = '1998-05' from orders",
    'ships after the order': 'bool_and(shipped_date > order_date) from orders',
    'has a few unshipped orders': 'count(*) between 1 and 50 from orders where shipped_date is null',
    'has lines in every order': 'count(distinct order_id) = 830 from order_details',
    'has null and other regions': 'count(region) between 1 and count(*) - 1 from customers',
    'has accents': "bool_or(company_name ~ '[éöñ]') from customers",
    'has apostrophes': "bool_or(company_name like '%''%') from customers",
    'has customers without orders': 'count(distinct customer_id) between 80 and 90 from orders',
    'has distinct product names': 'count(distinct product_name) = 77 from products',
    'has one head of staff': 'count(*) = 1 from employees where reports_to is null',
  };
  for (const [claim, sql] of Object.entries(claims)) {
    expect.soft(await query(`select ${sql}`).then(([row]) => Object.values(row ?? {})), claim).toEqual([true]);
  }
});

test('the other tables grow in proportion', async () => {
  const query = await generated(8300);
  const sizes = { orders: 8300, customers: 910, products: 770, employees: 90, suppliers: 290, categories: 80 };
  const counts = Object.keys(sizes).map((table) => `(select count(*)::int from ${table}) as ${table}`);
  expect(await query(`select ${counts}`)).toEqual([sizes]);
});

test('customer keys stay five distinct letters when names repeat', () => {
  expect(new Set(customerKeys(20_000).filter((key) => /^[A-Z]{5}$/.test(key))).size).toBe(20_000);
});
