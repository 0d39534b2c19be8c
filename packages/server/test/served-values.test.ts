import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

const text = (columnType) => p.string().columnType(columnType).nullable();
const Row = defineEntity({
  name: 'Row',
  tableName: 'odd',
  properties: {
    id: p.integer().primary(),
    day: p.date().nullable(),
    at: p.datetime().nullable(),
    zoneless: p.datetime().columnType('timestamp').nullable(),
    clock: p.time().columnType('time(6)').nullable(),
    term: p.interval().nullable(),
    terms: p.array().columnType('interval[]').nullable(),
    host: text('inet'),
    hosts: p.array().columnType('inet[]').nullable(),
    email: text('text collate ignore_case'),
    code: text('text collate "C"'),
  },
});

const Price = defineEntity({
  name: 'Price',
  properties: { until: p.date().primary(), ends: p.datetime().primary(), amount: p.integer() },
});

const orm = await createOrm([Row, Price], {
  before: "create collation ignore_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false)",
});
await orm.sql(`insert into odd (day, at, zoneless, clock, term, terms, host, hosts, email, code) values
  ('2020-06-30', '2020-06-30Z', '2020-06-30', '12:00', '360 days', '{1 day}', '192.0.2.0/24', '{}', 'ann@example.org', 'ann'),
  ('infinity', 'infinity', 'infinity', '24:00', '1 year', '{1 year}', '192.0.2.1', '{192.0.2.1}', 'Bob@example.org', 'Bob@example.org'),
  ('-infinity', '-infinity', '-infinity', '00:00', '-1 year -1 mon +00:00:00.5', null, '2001:db8::1', null, '12', 'x'),
  (null, null, null, null, null, null, null, null, null, null)`);
const api = await serve({
  orm,
  entitySets: { Rows: entitySet(Row, { write: true }), Prices: entitySet(Price, { write: true }) },
});
const found = (filter) => api.column(`Rows?$filter=${encodeURIComponent(filter)}`);

describe('a value that PostgreSQL holds in another form', () => {
  const bare = (value) => value;
  test.each([
    ['day', bare, ['2020-06-30', '9999-12-31', '0001-01-01']],
    ['at', bare, ['2020-06-30T00:00:00Z', '9999-12-31T23:59:59.999999Z', '0001-01-01T00:00:00Z']],
    ['zoneless', bare, ['2020-06-30T00:00:00Z', '9999-12-31T23:59:59.999999Z', '0001-01-01T00:00:00Z']],
    ['clock', bare, ['12:00:00', '23:59:59.999999', '00:00:00']],
    ['term', (value) => `duration'${value}'`, ['P360D', 'P365DT6H', '-P395DT5H59M59.5S']],
    ['host', (value) => `'${value}'`, ['192.0.2.0/24', '192.0.2.1', '2001:db8::1']],
  ])('is found by the %s that is served', async (name, literal, served) => {
    expect(await api.column('Rows', name)).toEqual([...served, null]);
    // The ordinary value comes first and last, so that its plan meets the others, and theirs meet it.
    for (const i of [0, 0, 1, 2, 0]) {
      const value = literal(served[i]);
      for (const filter of [
        `${name} eq ${value}`,
        `${value} eq ${name}`,
        `${name} in (${value})`,
        `${name} ge ${value} and ${name} le ${value}`,
        `not (${name} ne ${value} or ${name} gt ${value} or ${name} lt ${value})`,
      ])
        expect(await found(filter), filter).toEqual([i + 1]);
    }
    const pages = await api.pages(`Rows?$orderby=${name}`, { prefer: 'maxpagesize=1' });
    expect(pages.map(({ value }) => value[0].id)).toEqual(await api.column(`Rows?$orderby=${name}`));
  });

  test.each([
    ['year(day) eq 2020', [1]],
    ['year(day) eq 9999 and month(at) eq 12 and hour(zoneless) eq 23 and hour(clock) eq 23', [2]],
    ['date(at) eq 0001-01-01', [3]],
    ["day sub 9999-12-30 eq duration'P1D'", [2]],
    ["cast(day,Edm.String) eq '9999-12-31'", [2]],
    ['day eq 9999-12-31T00:00:00Z', [2]],
    ['at gt 9999-12-31', [2]],
    ["terms/any(t: t eq duration'P365DT6H')", [2]],
    ['2020-01-01T00:00:00Z add term eq 2020-12-31T06:00:00Z', [2]],
    ["hosts/any(h: h eq '192.0.2.1')", [2]],
  ])('is the served one in %s', async (filter, ids) => expect(await found(filter)).toEqual(ids));

  test('is found by the key that is served', async () => {
    await orm.sql("insert into price values ('infinity', 'infinity', 1)");
    const url = 'Prices(until=9999-12-31,ends=9999-12-31T23:59:59.999999Z)';
    expect((await api.read(url)).amount).toBe(1);
    expect((await api.patch(url, { amount: 2 })).json).toMatchObject({ amount: 2 });
    expect((await api.put(url, { ...(await api.read(url)), amount: 3 })).json).toMatchObject({ amount: 3 });
    expect(await orm.sql('select * from price')).toEqual([{ until: 'infinity', ends: 'infinity', amount: 3 }]);
    expect((await api.delete(url)).status).toBe(204);
    expect(await api.rows('Prices')).toEqual([]);
  });

  test('the last tick of a .NET day stays in that day', async () => {
    const [at, clock] = ['9999-12-31T23:59:59.9999999+00:00', '23:59:59.9999999'];
    const { json } = await api.post('Rows', { at, clock });
    expect(json).toMatchObject({ at: '9999-12-31T23:59:59.999999Z', clock: '23:59:59.999999' });
    expect(await found(`at eq ${at} and clock eq ${clock}`)).toEqual([2, json.id]);
    expect(await found('at le 2020-06-29T23:59:59.9999999Z')).toEqual([3]);
    await api.delete(`Rows(${json.id})`);
  });
});

describe('columns with collations of their own', () => {
  test.each([
    ["email eq 'BOB@example.org'", [2]],
    ["contains(email,'Bob') and startswith(email,'B') and endswith(email,'org')", [2]],
    ['contains(email,code) and startswith(email,code)', [1, 2]],
    ["indexof(email,'@') eq 3 and matchesPattern(email,'^a')", [1]],
    ['email eq code', [2, 4]],
    ["concat(email,code) eq '12x'", [3]],
    ["case(id eq 1:email,true:code) eq 'x'", [3]],
    ['cast(email,Edm.Int32) eq 12', [3]],
  ])('can be filtered by %s', async (filter, ids) => expect(await found(filter)).toEqual(ids));

  test('can be searched', async () => expect(await api.column('Rows?$search=bob')).toEqual([2]));
});
