import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm } from '../support/service.ts';
import { accepted, everyWay, refused, trigger } from './support.ts';

const Station = defineEntity({
  name: 'Station',
  properties: {
    sign: p.text().primary(),
    slug: p.text(),
    name: p.text().nullable(),
    readings: () => p.oneToMany(Reading).mappedBy('station').orphanRemoval(),
  },
});
const Reading = defineEntity({
  name: 'Reading',
  properties: {
    at: p.datetime(6).primary().defaultRaw('clock_timestamp()'),
    level: p.integer(),
    station: () => p.manyToOne(Station),
  },
});
const SETS = { Stations: Station, Readings: Reading };
const orm = await createOrm(Object.values(SETS));
await orm.sql(
  trigger(
    'fill',
    'before insert on station',
    'new.sign := upper(new.sign); new.slug := coalesce(new.slug, lower(new.name)); return new',
  ),
);
const ways = await everyWay(orm, SETS);

// As a Date, each of these is the same instant.
const [ROUND, FIRST, SECOND] = ['123', '123001', '123456'].map((digits) => `2031-03-04T05:06:07.${digits}Z`);
beforeEach(() =>
  orm.sql(`delete from reading; delete from station; insert into station (sign, slug) values ('A', 'a'), ('B', 'b');
    insert into reading (at, level, station_sign) values ('${ROUND}', 1, 'A'), ('${FIRST}', 2, 'A'), ('${SECOND}', 3, 'A')`),
);
const levels = async () =>
  (await orm.sql("select level from reading where station_sign = 'A' order by at")).map((row) => row.level);

describe.each(ways)('%s', (_, api) => {
  test.each([
    ['PATCH', `Readings(${FIRST})`, { level: 9 }, [1, 9, 3]],
    ['PUT', `Readings(${FIRST})`, { level: 9 }, [1, 9, 3]],
    ['DELETE', `Readings(${FIRST})`, undefined, [1, 3]],
    ['PATCH', 'Readings/$filter(level gt 1)/$each', { level: 9 }, [1, 9, 9]],
    ['DELETE', 'Readings/$filter(level gt 1)/$each', undefined, [1]],
    [
      'PATCH',
      "Stations('A')",
      {
        readings: [
          { at: FIRST, level: 8 },
          { at: SECOND, level: 9 },
        ],
      },
      [8, 9],
    ],
    ['PUT', `Readings(${SECOND})/station/$ref`, { '@odata.id': "Stations('B')" }, [1, 2]],
    ['POST', "Stations('A')/readings", { at: '2031-03-04T05:06:07.123002Z', level: 9 }, [1, 2, 9, 3]],
    ['DELETE', "Stations('A')", undefined, []],
  ])('keys that differ by microseconds are told apart: %s %s', async (method, url, body, left) => {
    await accepted(api.send(method, url, body));
    expect(await levels()).toEqual(left);
  });

  test.each([
    ['a default makes', 'POST', "Stations('B')/readings", { level: 7 }, { level: 7 }],
    ['a trigger changes', 'POST', 'Stations', { sign: 'c', slug: 'c' }, { sign: 'C' }],
    ['a trigger changes, in an upsert', 'PUT', "Stations('c')", { slug: 'c' }, { sign: 'C' }],
  ])('Location leads to a row whose key %s', async (_, method, url, body, values) => {
    const { status, headers, json } = await api.send(method, url, body);
    expect([status, json]).toMatchObject([201, values]);
    expect(await api.read(headers.location)).toMatchObject({ ...values, '@odata.etag': headers.etag });
  });

  test('children refer to the key that a trigger gave their new parent', async () => {
    const { json } = await accepted(
      api.post('Stations', { sign: 'c', slug: 'c', readings: [{ at: '2040-01-01T00:00:00Z', level: 7 }] }),
    );
    expect(json.readings).toMatchObject([{ level: 7, stationSign: 'C' }]);
  });

  test('a not null column that a trigger fills may be left out, and is missed where it does not', async () => {
    expect((await accepted(api.post('Stations', { sign: 'C', name: 'Weir' }))).json.slug).toBe('weir');
    const { status, text } = await refused(orm, () => api.post('Stations', { sign: 'D' }));
    expect([status, text]).toEqual([400, expect.stringContaining('slug')]);
  });
});
