import { p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { entitySet, routine } from '../../src/index.ts';
import { createOrm, dump, serve } from '../support/service.ts';
import { accepted, everyWay } from '../writing/support.ts';
import { entity } from './support.ts';

/** Grid 1 is ordinary, the arrays of 2 have two dimensions, and those of 3 start at another index than 1. */

const Owner = entity('Owner', { name: p.text() });
const Grid = entity('Grid', {
  note: p.text().nullable(),
  owner: () => p.manyToOne(Owner),
  cells: p.integer().array().columnType('int[]'),
  words: p.text().array(),
  copy: p.integer().array().columnType('int[]').formula('cells'),
});
const orm = await createOrm([Owner, Grid]);
await orm.sql(`insert into owner values (1, 'ann'), (2, 'bob');
  create function cells_of(n int) returns int[] stable return (select cells from grid where id = n);
  create function row_of(n int, out id int, out cells int[]) stable language sql as 'select id, cells from grid where id = n'`);
beforeEach(() =>
  orm.sql(`delete from grid; insert into grid (id, owner_id, cells, words) values (2, 2, '{{1,2},{3,4}}', '{{a,b},{c,d}}'),
    (1, 1, '{1,2}', '{a}'), (3, 1, '[0:1]={7,8}', '[-2:-1]={x,y}'); analyze`),
);

const cells = { type: 'Edm.Int32', collection: true, sqlType: 'int[]' };
const common = { kind: 'function', schema: 'public', parameters: { n: { type: 'Edm.Int32', sqlType: 'int' } } };
const pair = { name: 'Pair', properties: { id: { type: 'Edm.Int32' }, cells } };
const api = await serve({
  orm,
  entitySets: { Grids: Grid, Owners: Owner },
  operations: {
    CellsOf: routine({ ...common, name: 'cells_of', returns: cells }),
    RowOf: routine({ ...common, name: 'row_of', returns: { type: pair } }),
  },
});

describe('an array of several dimensions', () => {
  test.each([
    ['Grids?$select=cells', 'cells'],
    ['Grids(2)?$select=words', 'words'],
    ['Grids(2)?$select=copy', 'copy'],
    ['Grids(2)/cells', 'cells'],
    ['Grids(2)/cells/$count', 'cells'],
    ['Grids?$select=id&$filter=cells/$count eq 4', 'cells'],
    ['Grids?$select=cells($top=1)', 'cells'],
    ['CellsOf(n=2)', 'CellsOf'],
    ['RowOf(n=2)', 'cells'],
  ])('is refused by name in %s', async (url, target) => {
    const { status, error } = await api.get(url);
    expect({ status, ...error }).toMatchObject({ status: 503, target, message: expect.stringContaining('dimensions') });
  });

  test('is refused in Atom', async () => {
    const { status, text } = await api.get('Grids?$select=cells&$format=atom');
    expect(`${status} ${text}`).toMatch(/^503 .*cells holds an array of several dimensions/s);
  });

  test('leaves other rows, other properties and tests of membership alone', async () => {
    expect(await api.column('Grids?$filter=id ne 2', 'copy')).toEqual([
      [1, 2],
      [7, 8],
    ]);
    expect(await api.column('Grids?$select=id&$filter=cells/any(c:c eq 4)')).toEqual([2]);
    expect((await api.read('CellsOf(n=3)')).value).toEqual([7, 8]);
  });

  test('is not told of where its row is hidden', async () => {
    const rows = () => ({ owner: { name: 'ann' } });
    const hiding = await serve({ orm, entitySets: { Grids: entitySet(Grid, { rows }), Owners: Owner } });
    expect(await hiding.column('Grids')).toEqual([1, 3]);
    expect(await hiding.column('Grids?$filter=cells/$count eq 2')).toEqual([1, 3]);
    for (const url of ['Grids(2)/cells', 'Grids(2)/cells/$count'])
      expect((await hiding.get(url)).status, url).toBe(404);
  });
});

describe.each(await everyWay(orm, { Grids: Grid, Owners: Owner }))('a write %s', (_, writer) => {
  const minimal = { prefer: 'return=minimal' };

  test.each([
    ['PATCH', 'Grids(2)', { cells: [1, 2, 3, 4] }],
    ['PATCH', 'Grids(2)', { words: ['a', 'b', 'c', 'd', 'e'] }],
    ['PUT', 'Grids(2)/cells', { value: [1, 2, 3, 4] }],
    ['POST', 'Grids(2)/cells', { value: 5 }],
    ['POST', 'Grids(2)/words', { value: 'e' }],
  ])('cannot lose the shape: %s %s %j', async (method, url, body) => {
    const before = await dump(orm);
    const { status, text } = await writer.send(method, url, body, minimal);
    expect(`${status} ${text}`).toMatch(/^503 .*(cells|words) holds an array of several dimensions/);
    expect(await dump(orm)).toEqual(before);
  });

  test('to another property keeps the shape, and the entity can be deleted', async () => {
    await accepted(writer.patch('Grids(2)', { note: 'seen' }, minimal));
    expect(await orm.sql('select cells::text, words::text from grid where id = 2')).toEqual([
      { cells: '{{1,2},{3,4}}', words: '{{a,b},{c,d}}' },
    ]);
    await accepted(writer.delete('Grids(2)'));
  });

  test('keeps the first index of an array that is sent back or added to', async () => {
    await accepted(writer.patch('Grids(3)', { cells: [7, 8], words: ['x', 'y'] }));
    await accepted(writer.post('Grids(3)/cells', { value: 9 }));
    await accepted(writer.post('Grids(3)/words', { value: 'z' }));
    expect(await orm.sql('select cells::text, words::text from grid where id = 3')).toEqual([
      { cells: '[0:2]={7,8,9}', words: '[-2:0]={x,y,z}' },
    ]);
  });
});
