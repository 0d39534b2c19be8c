import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

const Meter = defineEntity({
  name: 'Meter',
  properties: {
    code: p.string().primary(),
    readings: () => p.oneToMany(Reading).mappedBy('meter'),
  },
});

const Reading = defineEntity({
  name: 'Reading',
  indexes: [{ name: 'by_note', expression: 'create index by_note on reading (note nulls first, id)' }],
  properties: {
    id: p.bigint('number').primary(),
    meter: () => p.manyToOne(Meter).index(),
    taken: p.datetime().index(),
    amount: p.decimal().precision(9).scale(2).nullable().index(),
    token: p.uuid().unique(),
    note: p.text().nullable(),
  },
});

const ROWS = 30_000;
const sent = [];
const orm = await createOrm([Meter, Reading], {
  pool: { max: 1 },
  // In another zone, statements that compare instants are not prepared.
  driverOptions: { options: '-c timezone=UTC' },
  onQuery: (sql, parameters) => sent.push({ sql, parameters }) && sql,
});
await orm.sql(`
  insert into meter select 'M' || n from generate_series(0, 4999) n;
  insert into reading select n, 'M' || n % 5000, '2024-01-01Z'::timestamptz + n * 7919 % ${ROWS} * interval '1 min',
    case when n % 3 > 0 then n * 31 % 9973 end, md5(n::text)::uuid, case when n % 4 > 0 then md5(n::text) end
  from generate_series(1, ${ROWS}) n;
  analyze`);
const api = await serve({
  orm,
  entitySets: {
    Meters: Meter,
    Readings: entitySet(Reading, { write: true, rows: ({ request }) => JSON.parse(request.headers['x-rows'] ?? '{}') }),
  },
});
const pool = await orm.em.getConnection().getNativeClient();

const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];
const asLiteral = (value) => `'${Array.isArray(value) ? `{${value}}` : value}'`;

/** Repeats a request until PostgreSQL may have switched to generic plans, and counts the table rows that it then reads. */
async function rowsRead(url, headers) {
  for (let run = 0; run < 8; run++) {
    sent.length = 0;
    await api.read(url, headers);
  }
  let rows = 0;
  for (const { sql, parameters } of sent) {
    const prepared = await pool.query(
      'select name, generic_plans + custom_plans as runs from pg_prepared_statements where statement = $1',
      [sql],
    );
    expect(Number(prepared.rows[0].runs)).toBeGreaterThan(5);
    const values = parameters.length > 0 ? `(${parameters.map(asLiteral)})` : '';
    const explained = await pool.query(`explain (analyze, format json) execute ${prepared.rows[0].name}${values}`);
    for (const node of nodesOf(explained.rows[0]['QUERY PLAN'][0].Plan).filter((each) => each['Relation Name']))
      rows += (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'];
  }
  return rows;
}

describe('indexes serve', () => {
  test('not a filter on an expression, which shows that the measure can fail', async () => {
    expect(await rowsRead('Readings?$filter=length(note) eq 1')).toBeGreaterThanOrEqual(ROWS);
  });

  test.each([
    'Readings(777)',
    "Meters('M7')/readings",
    'Readings?$filter=id in (5,6,7)',
    "Readings?$filter=meterCode eq 'M7'&$count=true",
    'Readings?$filter=token eq c4ca4238-a0b9-2382-0dcc-509a6f75849b',
    'Readings?$filter=amount eq 31',
    'Readings?$filter=taken ge 2024-01-02T00:00:00Z and taken lt 2024-01-02T00:20:00Z',
    'Readings?$orderby=taken desc&$top=20',
    'Readings?$orderby=amount&$top=20',
    'Readings?$orderby=amount desc&$top=20',
    'Readings?$orderby=note&$top=20',
    'Readings?$top=20&$expand=meter',
    "Readings?$filter=taken ge 2024-01-02T00:00:00Z sub duration'PT20M' and taken lt 2024-01-02T00:00:00Z",
    'Meters?$top=10&$expand=readings($orderby=taken desc;$top=3;$count=true;$expand=meter)',
  ])('%s', async (url) => {
    expect(await rowsRead(url)).toBeLessThan(300);
  });

  test('a row policy, with one prepared statement for all callers', async () => {
    const as = (meter) => ({ 'x-rows': JSON.stringify({ meter }) });
    expect(await rowsRead('Readings', as('M7'))).toBeLessThan(300);
    const [{ sql }] = sent;
    expect(await api.column('Readings', 'meterCode', as('M8'))).toEqual(Array(6).fill('M8'));
    expect(sent.at(-1).sql).toBe(sql);
  });

  test.each([
    'Readings?$filter=amount eq 31',
    'Readings?$filter=amount eq 31 and 5 div id lt 1',
    "Readings?$filter=taken lt 2024-01-01T00:00:00Z add duration'PT20M'",
  ])('%s under a policy through a relation', async (url) => {
    const rows = { meter: { readings: { note: { $ne: 'x' } } } };
    expect(await rowsRead(url, { 'x-rows': JSON.stringify(rows) })).toBeLessThan(3000);
  });

  test('an order beside a filter that can fail, whose guard passes over the related rows once at most', async () => {
    const read = (readings) =>
      rowsRead('Readings?$filter=5 div id lt 1&$orderby=taken&$top=20', {
        'x-rows': JSON.stringify({ meter: { readings } }),
      });
    expect(await read({ amount: 31 })).toBeLessThan(300);
    expect(await read({ note: { $ne: 'x' } })).toBeLessThan(1.5 * ROWS);
  });

  test.each([
    ['id', 'id'],
    ['taken desc', 'taken desc, id'],
    ['amount', 'amount nulls first, id'],
    ['amount desc', 'amount desc nulls last, id'],
    ['note', 'note nulls first, id'],
    ['note desc', 'note desc nulls last, id'],
  ])('the late pages of a walk by %s', async (order, sql) => {
    const pages = await api.pages(`Readings?$orderby=${order}&$select=id`, { prefer: 'maxpagesize=3700' });
    const expected = await orm.sql(`select id::int from reading order by ${sql}`);
    expect(pages.flatMap(({ value }) => value.map(({ id }) => id))).toEqual(expected.map(({ id }) => id));
    for (const page of [pages[4], pages.at(-2)])
      expect(await rowsRead(page['@odata.nextLink'], { prefer: 'maxpagesize=20' })).toBeLessThan(300);
  });
});

test('a count is the same whether the scan for the page gives it or a second one does', async () => {
  const fresh = await serve({ orm, entitySets: { Readings: Reading } });
  const seen = [];
  for (const most of [50, 60, 3, 0, 20_000, 50]) {
    const page = await fresh.read(`Readings?$filter=id le ${most}&$orderby=taken&$top=5&$count=true`);
    expect([page['@odata.count'], page.value.length]).toEqual([most, Math.min(most, 5)]);
    seen.push(sent.at(-1).sql.match(/from "reading"/g).length);
  }
  expect(seen).toEqual([2, 1, 1, 1, 1, 2]);
});

test('a skip reaches across the nulls of an indexed order', async () => {
  const expected = await orm.sql('select id::int from reading order by amount nulls first, id offset 9998 limit 4');
  expect(await api.column('Readings?$orderby=amount&$skip=9998&$top=4')).toEqual(expected.map(({ id }) => id));
});

describe('prepared statements', () => {
  const count = async () => (await pool.query('select from pg_prepared_statements')).rowCount;

  test('stay bounded on a connection, however many shapes come', async () => {
    for (let top = 1; top <= 130; top++) for (const _ of [1, 2]) await api.read(`Meters?$top=${top}`);
    expect(await count()).toBe(100);
  });

  test('are made again after an error, whether or not that left them prepared', async () => {
    for (const id of [1, 1, 2, 1, 2]) {
      const { status } = await api.get(`Readings?$filter=id eq 1 and 1 div (id sub ${id}) eq 1`);
      expect(status).toBe(id === 1 ? 400 : 200);
    }
  });
});
