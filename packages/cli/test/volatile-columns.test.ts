import { expect, test } from 'vitest';
import { databaseWith, serveDatabase } from './support/command.ts';

/** The ways in which the clock gets into the column `seen`. */
const CLOCKS = [
  'select page, tick() as seen from log',
  'select page, seen from log, now() seen',
  'select page, seen from log, (values (now())) v (seen)',
  'with c as (select now() as seen) select page, (select seen from c) from log',
  'select page, (select max(seen) from clock0) as seen from log',
  'select page, s.seen from log, now() t, lateral (select t as seen) s',
  'select page, null as seen from log where n = 1 union all select page, now() from log where n > 1',
  `with recursive r as (select page, now() as a, null::timestamptz as seen, 1 as depth from log
     union all select page, a, a, 2 from r where depth = 1) select page, seen from r where depth = 2`,
];

const { url, sql } = await databaseWith(`
  create table log (n int primary key, page text, at timestamptz);
  insert into log select n, 'p' || n % 2, now() - n * interval '1 hour' from generate_series(1, 40) n;
  create function tick() returns timestamptz stable return now();
  create function scrambled(n int) returns int stable return n * 7 % 41;
  ${CLOCKS.map((query, i) => `create view clock${i} as ${query};`).join('\n')}
  create function aged() returns table (n int, age interval) stable language sql as 'select n, now() - at from log';
  create view ranks as select page, scrambled(n) as rank from log;
  create view recent as select page || '' as page, (select count(*) from log where at < now()) as total from log;
  create view ages as select n, page, now() - at as age from log;`);
const served = await serveDatabase(url, { views: true, functions: true });

/** Gives up on a walk that goes round in circles. */
async function walk(query, name) {
  const values = [];
  for (let link = query; link && values.length < 100; ) {
    const page = await served.read(link, { prefer: 'maxpagesize=7' });
    values.push(...page.value.map((row) => row[name]));
    link = page['@odata.nextLink'];
  }
  return values;
}
const NUMBERS = Array.from({ length: 40 }, (_, i) => i + 1);

test.each(CLOCKS.map((query, i) => [query, i]))('each row comes once of %s', async (_, i) => {
  const keys = await walk(`clock${i}?$orderby=seen`, '_row');
  expect([keys.length, new Set(await walk(`clock${i}`, '_row')).size]).toEqual([40, 40]);
  expect((await served.get(`clock${i}('${keys.at(-1)}')`)).status).toBe(200);
});

test("rows that differ only in a function's value each come once", async () => {
  expect((await walk('ranks', 'rank')).sort((a, b) => a - b)).toEqual(NUMBERS);
});

test('the clock in a condition makes no column volatile', () => {
  const { set } = served.blueprint.entities.find(({ options }) => options.tableName === 'recent');
  expect(JSON.stringify(set.options)).not.toContain('volatile');
});

test.each([
  ['ages?$orderby=age', NUMBERS],
  ['ages?$orderby=age desc', NUMBERS.toReversed()],
  ['ages?$compute=totalseconds(age) as seconds&$orderby=seconds', NUMBERS],
  ['ages?$apply=groupby((n),aggregate(age with max as most))&$orderby=most', NUMBERS],
  ['aged()?$orderby=age', NUMBERS],
  ['log?$orderby=now() sub at', NUMBERS],
  ['log?$compute=now() sub at as age&$orderby=age', NUMBERS],
  ['log?$apply=compute(now() sub at as age)/groupby((n,age))&$orderby=age', NUMBERS],
])('a walk of %s has each row once', async (query, expected) => {
  expect(await walk(query, 'n')).toEqual(expected);
});

test('the clock fails no If-Match, and is never answered with 304', async () => {
  const etag = await served.etag('ages(1)');
  expect((await served.get('ages(1)', { 'if-none-match': etag })).status).toBe(200);
  const changed = await served.patch('ages(1)', { page: 'new' }, { 'if-match': etag });
  expect(changed.status).toBe(200);
  expect((await served.patch('ages(1)', { page: 'late' }, { 'if-match': etag })).status).toBe(412);
  expect((await served.delete('ages(1)', { 'if-match': changed.headers.etag })).status).toBe(204);
  expect(await sql('select n from log where n = 1')).toEqual([]);
});
