import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

/** Report 2 is hidden, and has more words than a `tsvector` holds. */

const Desk = defineEntity({
  name: 'Desk',
  properties: { id: p.integer().primary(), open: p.boolean(), reports: () => p.oneToMany(Report).mappedBy('desk') },
});
const Report = defineEntity({
  name: 'Report',
  properties: {
    id: p.integer().primary(),
    title: p.string(),
    fullBody: p.text().fieldName('Full body'),
    grade: p.integer(),
    desk: () => p.manyToOne(Desk),
  },
});
const orm = await createOrm([Desk, Report]);
await orm.sql(`insert into desk values (1, true), (2, false);
  insert into report (id, title, "Full body", grade, desk_id) values (1, 'Comets', 'tails', 1, 1),
    (2, 'Secret', (select string_agg(md5(i::text), ' ') from generate_series(1, 40000) i), 7, 2); analyze`);

const search = { fullText: 'english' };
const start = (rows) => serve({ orm, entitySets: { Desks: Desk, Reports: entitySet(Report, { search, rows }) } });
const costly = { $or: Array.from({ length: 300 }, (_, i) => ({ title: { $like: i === 0 ? 'Comets' : `x${i}%` } })) };
const related = await start(() => ({ desk: { open: true } }));
const HIDING = [
  ['a relation', related],
  // PostgreSQL takes the cheaper condition first.
  ['a costly condition', await start(() => costly)],
];
const noticed = () => new Promise((resolve) => setTimeout(resolve, 1100));
const DOCUMENT = `to_tsvector('english', coalesce(title, '') || ' ' || coalesce("Full body", ''))`;

test('a visible row that is too large fails the search', async () => {
  expect((await (await start()).get('Reports?$select=id&$search=comet')).error.code).toBe('LimitExceeded');
});

test.each(HIDING)('a row that is hidden by %s does not', async (_, api) => {
  for (const guess of [6, 7]) expect(await api.column(`Reports?$filter=grade eq ${guess}&$search=comet`)).toEqual([]);
  expect(await api.column('Reports?$search=comet NOT secret')).toEqual([1]);
  expect(await api.column('Reports?$apply=search(tail)')).toEqual([1]);
  expect(await api.column('Desks(2)/reports?$search=comet')).toEqual([]);
  await api.read('Desks?$expand=reports($search=comet)');
});

test('an index on some of the rows, or on less of their text, changes nothing', async () => {
  await orm.sql(`create index on report using gin (${DOCUMENT}) where grade < 5;
    create index on report using gin (to_tsvector('english', coalesce(title, '')))`);
  await noticed();
  for (const [, api] of HIDING) expect(await api.column('Reports?$search=comet')).toEqual([1]);
});

test('an index on the whole document lifts the guard that would keep it from use, until it is dropped', async () => {
  const [, [, api]] = HIDING;
  const sql = async () => {
    orm.statements.length = 0;
    expect(await api.column('Reports?$search=comet')).toEqual([1]);
    return orm.statements.find((text) => text.includes('@@'));
  };
  // An update would leave the large version of the row, which an index takes in while any transaction may see it.
  await orm.sql(`truncate report; insert into report (id, title, "Full body", grade, desk_id)
    values (1, 'Comets', 'tails', 1, 1), (2, 'Secret', '', 7, 2)`);
  await orm.sql(`create index whole on report using gin (${DOCUMENT})`);
  await noticed();
  for (const _ of [1, 2, 3]) expect(await sql()).not.toContain('case when');
  await orm.sql('drop index whole');
  await noticed();
  expect(await sql()).toContain('case when');
});
