import { defineEntity, EntitySchema, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { createOrm } from '../support/service.ts';
import { accepted, everyWay, refused } from '../writing/support.ts';

const Tally = defineEntity({
  name: 'Tally',
  properties: {
    id: p.integer().primary(),
    n: p.integer().columnType('positive'),
    ratio: p.float().columnType('share'),
    on: p.boolean().columnType('flag'),
    at: p.datetime().columnType('moment'),
  },
});
const Unused = defineEntity({ name: 'Unused', properties: { id: p.integer().primary() } });
const plain = await createOrm([Unused]);
await plain.sql(`create domain positive as int check (value > 0); create domain share as float8;
  create domain flag as boolean; create domain moment as timestamptz;
  create table tally (id serial primary key, n positive not null, ratio share not null, "on" flag not null, at moment not null)`);
const Built = defineEntity({
  name: 'Built',
  properties: {
    id: p.integer().primary(),
    price: p.decimal().columnType('amount'),
    count: p.bigint('string').columnType('many'),
    at: p.datetime().columnType('moment'),
  },
});
const Named = new EntitySchema({
  name: 'Named',
  properties: {
    id: { type: 'number', primary: true },
    price: { type: 'decimal', columnType: 'amount' },
    count: { type: 'bigint', columnType: 'many' },
    at: { type: 'datetime', columnType: 'moment' },
  },
});
await plain.sql(`create domain amount as numeric(24, 2) check (value >= 0); create domain many as int8;
  create table built (id serial primary key, price amount not null, count many not null, at moment not null);
  create table named (like built including all)`);
plain.discoverEntity([Tally, Built, Named]);

describe.each(await everyWay(plain, { Tallies: Tally }))('a domain has the type of its property, %s', (_, api) => {
  test('in values, filters and orders', async () => {
    await plain.sql('truncate tally restart identity');
    const values = { ratio: 0.5, on: true, at: '2020-01-02T03:04:05Z' };
    for (const n of [10, 9])
      expect((await accepted(api.post('Tallies', { n, ...values }))).json).toMatchObject({ n, ...values });
    expect((await api.read('Tallies?$orderby=n')).value.map(({ n }) => n)).toEqual([9, 10]);
    expect((await api.read('Tallies?$filter=n gt 9 and on')).value.map(({ n }) => n)).toEqual([10]);
    expect((await accepted(api.patch('Tallies(1)', { n: 5, on: false }))).json).toMatchObject({ n: 5, on: false });
    for (const n of [0, 1.5]) await refused(plain, () => api.patch('Tallies(1)', { n }));
  });
});

describe.each(await everyWay(plain, { Built, Named }))('a domain of wide numbers, %s', (_, api) => {
  test.each(['Built', 'Named'])('is compared by value and keeps its digits in %s', async (set) => {
    await plain.sql('truncate built, named restart identity');
    const at = '2020-01-02T03:04:05Z';
    for (const n of [10, 9]) await accepted(api.post(set, { price: n + 0.5, count: n, at }));
    for (const query of ['$orderby=price', '$orderby=count'])
      expect((await api.read(`${set}?${query}`)).value).toMatchObject([9, 10].map((count) => ({ count, at })));
    expect((await api.read(`${set}?$filter=price gt 9.75 and count gt 9`)).value).toMatchObject([{ price: 10.5 }]);
    const wide = { price: '1234567890123456789012.25', count: '9007199254740993' };
    await accepted(api.patch(`${set}(1)`, wide, { 'content-type': 'application/json;IEEE754Compatible=true' }));
    expect(await plain.sql(`select price::text, count::text from ${set} where id = 1`)).toEqual([wide]);
    expect((await refused(plain, () => api.patch(`${set}(1)`, { price: -1 }))).status).toBe(400);
  });
});
