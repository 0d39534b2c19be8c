import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createDatabase, createOrm, serve } from './support/service.ts';

const clientUrl = await createDatabase();
let tables = 0;

/** Serves a table of one value on one connection, and has its usual statements prepared. */
async function serving(property, declaration, values, options = {}) {
  const tableName = `probe${++tables}`;
  const Probe = defineEntity({ name: 'Probe', tableName, properties: { id: p.integer().primary(), value: property } });
  const before = `create table ${tableName} (id serial primary key, value ${declaration} not null)`;
  const orm = await createOrm([Probe], { clientUrl, before, createSchema: false, pool: { max: 1 } });
  const api = await serve({ orm, entitySets: { Probes: entitySet(Probe, { write: true, ...options }) } });
  for (const value of values) expect((await api.post('Probes', { value })).status).toBe(201);
  const walk = async () =>
    (await api.pages('Probes?$orderby=value', { prefer: 'maxpagesize=1' })).map(({ value }) => value[0].value);
  for (const _ of [1, 2, 3]) {
    await api.patch('Probes(1)', { value: values[0] });
    await walk();
  }
  return { api, walk, orm, tableName, alter: (how) => orm.sql(`alter table ${tableName} ${how}`) };
}

const NOON = '2024-07-01T12:00:00Z';
const [ONE, TWO] = ['2024-07-01T13:00:00Z', '2024-07-01T14:00:00Z'];
const GUIDS = [1, 2, 3].map((n) => `0123456${n}-89ab-cdef-0123-456789abcdef`);

test.each([
  ['real', 'float8', p.double(), [0, 1, 2], [1.23456789012, 1.23456789013, 1.23456789014]],
  ['int', 'bigint', p.bigint('number'), [0, 1, 2], [2 ** 40, 2 ** 40 + 1, 2 ** 40 + 2]],
  ['int', 'numeric', p.decimal('number').columnType('numeric'), [0, 1, 2], [0.25, 0.5, 0.75]],
  ['varchar(1)', 'text', p.text(), ['a', 'b', 'c'], ['one', 'three', 'two']],
  [
    'timestamp',
    "timestamptz using value at time zone 'UTC'",
    p.datetime().columnType('timestamp'),
    [NOON, ONE, TWO],
    [NOON, ONE, TWO],
  ],
  ['timestamptz', "timestamp using value at time zone 'UTC'", p.datetime(), [NOON, ONE, TWO], [NOON, ONE, TWO]],
  [
    'date',
    'timestamp',
    p.date(),
    ['2024-01-01', '2024-01-02', '2024-01-03'],
    ['2025-01-01', '2025-01-02', '2025-01-03'],
  ],
])('a column that goes from %s to %s keeps its values exact', async (from, to, property, before, after) => {
  const { api, walk, alter } = await serving(property, from, before);
  await alter(`alter value type ${to}`);
  expect(await walk()).toEqual(before);
  expect((await api.delete('Probes(3)')).status).toBe(204);
  for (const i of [0, 1]) expect((await api.patch(`Probes(${i + 1})`, { value: after[i] })).json.value).toBe(after[i]);
  expect((await api.post('Probes', { value: after[2] })).json.value).toBe(after[2]);
  expect(await walk()).toEqual(after);
  const literal = to === 'text' ? `'${after[1]}'` : after[1];
  for (const test of [`eq ${literal}`, `in (${literal})`])
    expect(await api.column(`Probes?$filter=value ${test}`), test).toEqual([2]);
  if (after[1] === ONE) expect(await api.column('Probes?$filter=hour(value) eq 13')).toEqual([2]);
});

test("a policy's prepared statement follows its column from text to uuid", async () => {
  const rows = () => ({ value: GUIDS[0] });
  const { api, walk, alter } = await serving(p.text(), 'text', [GUIDS[0]], { rows });
  await alter('alter value type uuid using value::uuid');
  expect(await walk()).toEqual([GUIDS[0]]);
  expect((await api.delete('Probes(1)')).status).toBe(204);
});

test.each([
  ['int', p.integer(), 1, "alter value type text using 'one'"],
  ['numeric', p.decimal(), 1, "alter value type text using '1,5'"],
  ['bool', p.boolean(), true, 'alter value type int using 1'],
  ['date', p.date(), '2024-01-01', "alter value type timestamp using value + time '12:00'"],
  ['timestamptz', p.datetime(), NOON, 'alter value type text'],
  ['text', p.text(), 'a', 'rename value to other'],
  ['text', p.text(), 'a', 'rename to elsewhere'],
])('a %s column that no longer fits the model gives 503 in every format', async (from, property, value, how) => {
  const { api, alter } = await serving(property, from, [value]);
  await alter(how);
  for (const url of ['Probes', 'Probes?$format=atom', 'Probes?$format=csv', 'Probes(1)/value/$value'])
    expect(await api.get(url), url).toMatchObject({ status: 503, text: expect.stringContaining('do not match') });
  expect((await api.post('Probes', { value })).status).not.toBe(500);
});

test('a malformed value is no conflict, although a hook keeps its statement from being tried again', async () => {
  const { api } = await serving(p.string().columnType('inet'), 'inet', ['10.0.0.1'], { hooks: { beforeUpdate() {} } });
  for (const i of [2, 3, 4]) await api.patch('Probes(1)', { value: `10.0.0.${i}` });
  expect(await api.patch('Probes(1)', { value: 'nowhere' })).toMatchObject({
    status: 400,
    error: { code: 'InvalidValue' },
  });
});
