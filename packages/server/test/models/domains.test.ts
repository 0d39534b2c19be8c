import { defineEntity, p } from '@mikro-orm/postgresql';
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
plain.discoverEntity(Tally);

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
