import { p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { routine } from '../../src/index.ts';
import { accepted } from '../writing/support.ts';
import { entity, serveModel, writable } from './support.ts';

/** The database's time zone is not UTC. */

const Stay = entity('Stay', {
  span: p.string().columnType('tstzrange').nullable(),
  spans: p.string().columnType('tstzmultirange').nullable(),
  list: p.text().array().columnType('tstzrange[]').nullable(),
  copy: p.string().columnType('tstzrange').formula('span'),
});

const JUNE = '["2024-06-01 00:00:00+00","2024-07-01 12:30:00.000001+00")';
const RANGES = [
  JUNE,
  '("0044-03-15 12:00:00+00 BC","1800-01-01 00:00:00+00"]',
  '(,"2024-01-01 00:00:00+00")',
  '[-infinity,infinity]',
  '(,)',
  'empty',
];
const spanOf = (returns) =>
  routine({
    kind: 'function',
    schema: 'public',
    name: returns.collection ? 'june_list' : 'june',
    returns: { type: 'Edm.String', ...returns },
  });
const api = await serveModel(
  [Stay],
  `insert into stay (id, span, spans, list) select i, r, multirange(r), array[r]
    from unnest(array['${RANGES.join("','")}']::tstzrange[]) with ordinality _(r, i);
  insert into stay (id) values (0);
  create function june() returns tstzrange stable return (select span from stay where id = 1);
  create function june_list() returns tstzrange[] stable return array[june()]`,
  { Stays: writable(Stay) },
  {
    operations: { June: spanOf({ sqlType: 'tstzrange' }), List: spanOf({ sqlType: 'tstzrange[]', collection: true }) },
  },
);

test('a range of instants is served as PostgreSQL prints it in UTC', async () => {
  expect(await api.rows('Stays')).toEqual([
    { id: 0, span: null, spans: null, list: [], copy: null },
    ...RANGES.map((span, i) => ({
      id: i + 1,
      span,
      spans: `{${span.replace('empty', '')}}`,
      list: [span],
      copy: span,
    })),
  ]);
});

test('a filter sees the text that is served', async () => {
  expect(await api.column(`Stays?$filter=span eq '${encodeURIComponent(JUNE)}'`)).toEqual([1]);
});

test("a routine's result is served in UTC too", async () => {
  expect([(await api.read('June()')).value, (await api.read('List()')).value]).toEqual([JUNE, [JUNE]]);
});

test('what is written with another offset comes back in UTC', async () => {
  const spans = '{[2024-01-01 02:00+02,2024-01-02 02:00+02),[2025-01-01Z,)}';
  const { json } = await accepted(api.patch('Stays(0)', { spans }));
  expect(json.spans).toBe('{["2024-01-01 00:00:00+00","2024-01-02 00:00:00+00"),["2025-01-01 00:00:00+00",)}');
});

test('an array of ranges with several dimensions is refused like any other', async () => {
  await api.orm.sql("insert into stay (id, list) values (10, '{{empty},{empty}}')");
  expect((await api.get('Stays(10)')).error.target).toBe('list');
});
