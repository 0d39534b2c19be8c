import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, headerLogin, serve } from './support/service.ts';

const Folder = defineEntity({
  name: 'Folder',
  properties: {
    id: p.integer().primary(),
    owner: p.integer().index(),
    name: p.string(),
    shares: () => p.oneToMany(Share).mappedBy('folder'),
    papers: () => p.oneToMany(Paper).mappedBy('folder'),
  },
});
const Share = defineEntity({
  name: 'Share',
  properties: { id: p.integer().primary(), folder: () => p.manyToOne(Folder).index(), reader: p.integer().index() },
});
const Paper = defineEntity({
  name: 'Paper',
  properties: { id: p.integer().primary(), folder: () => p.manyToOne(Folder).index(), title: p.string() },
});

const sent = [];
const orm = await createOrm([Folder, Share, Paper], {
  pool: { max: 1 },
  onQuery: (sql, parameters) => sent.push({ sql, parameters }) && sql,
});
await orm.sql(`
  insert into folder select n, n % 1000, 'f' from generate_series(1, 10000) n;
  insert into share select n, n, n % 1000 from generate_series(1, 10000) n;
  insert into paper (folder_id, title) select n % 10000 + 1, 't' from generate_series(0, 29999) n;
  select setval('folder_id_seq', 20000);
  analyze`);
const pool = await orm.em.getConnection().getNativeClient();
const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];

describe.each([
  ['a to-one relation', (id) => ({ folder: { owner: id } })],
  ['a to-many relation', (id) => ({ folder: { shares: { reader: id } } })],
  ['either of the two', (id) => ({ folder: { $or: [{ owner: id }, { shares: { reader: id } }] } })],
  ['a condition that only the ORM translates', (id) => ({ folder: { owner: id, name: { $like: 'f%' } } })],
])('a policy through %s', async (name, rows) => {
  const Papers = entitySet(Paper, { write: true, rows: ({ user }) => rows(user.id) });
  const api = await serve({ orm, entitySets: { Folders: entitySet(Folder, { write: true }), Papers } }, headerLogin);
  const as = (id) => ({ 'x-user': JSON.stringify({ id }) });

  test.each([
    ['GET', 'Papers(7)', undefined],
    ['GET', 'Folders(7)?$expand=papers', undefined],
    ['PATCH', 'Papers(7)', { title: 'new' }],
    ['POST', 'Papers', { folderId: 7, title: 'new' }],
    ['POST', 'Folders(7)/papers', { title: 'new' }],
  ])('has indexes for all that %s %s reads and checks', async (method, url, body) => {
    sent.length = 0;
    expect((await api.send(method, url, body && { ...body, title: `${Math.random()}` }, as(7))).status).toBeLessThan(
      300,
    );
    const reads = sent.filter(({ sql }) => sql.startsWith('select'));
    expect(reads.some(({ sql }) => sql.includes('exists'))).toBe(true);
    for (const { sql, parameters } of reads) {
      const {
        rows: [
          {
            'QUERY PLAN': [{ Plan }],
          },
        ],
      } = await pool.query(`explain (analyze, format json) ${sql}`, parameters);
      const scans = nodesOf(Plan).filter((node) => node['Relation Name']);
      const visited = scans.map(
        (node) => (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'],
      );
      expect(Math.max(...visited), sql).toBeLessThan(200);
    }
  });

  test('has indexes for the check of new children, whose keys only the database knows', async () => {
    sent.length = 0;
    const folder = { owner: 7, name: 'f', papers: [{ title: 'a' }, { title: 'b' }] };
    const { status, json } = await api.post('Folders', folder, as(7));
    // A new folder is shared with nobody.
    expect(status).toBe(name === 'a to-many relation' ? 403 : 201);
    const check = sent.find(({ sql }) => sql.startsWith('select') && sql.includes('tradewind.keys_0'));
    await pool.query("select set_config('tradewind.keys_0', $1, false)", [
      json.papers?.map(({ id }) => id).join() ?? '',
    ]);
    const explained = await pool.query(`explain (format json) ${check.sql}`, check.parameters);
    await pool.query('reset tradewind.keys_0');
    const scans = nodesOf(explained.rows[0]['QUERY PLAN'][0].Plan).filter((node) => node['Relation Name']);
    expect(scans.map((node) => node['Node Type'])).not.toContain('Seq Scan');
  });

  test('is one prepared statement for 1,000 callers', async () => {
    sent.length = 0;
    for (let id = 0; id < 1000; id++)
      await api.app.inject({ url: `/odata/Papers(${id + 1000})?$select=title`, headers: as(id) });
    const prepared = await pool.query('select from pg_prepared_statements where statement = $1', [sent[0].sql]);
    expect([sent.length, new Set(sent.map(({ sql }) => sql)).size, prepared.rowCount]).toEqual([1000, 1, 1]);
  });
});
