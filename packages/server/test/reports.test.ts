import { defineEntity, p, sql } from '@mikro-orm/core';
import { describe, expect, test } from 'vitest';
import { action, func, routine } from '../src/index.ts';
import { createOrm, serve } from './support/service.ts';

const Sale = defineEntity({
  name: 'Sale',
  properties: {
    id: p.integer().primary(),
    region: p.text(),
    amount: p.decimal().precision(30).scale(2),
    soldAt: p.datetime().columnType('timestamp'),
  },
});
const orm = await createOrm([Sale]);
await orm.sql(`insert into sale values (1, 'north', 10, '2024-01-01'), (2, 'south', 5.5, '2024-01-02'),
  (3, 'north', 1, '2024-01-03 12:00'), (4, 'east', 12345678901234567890.12, '2024-01-04');
  create function twice(n int) returns int immutable return 2 * n`);

const Total = { name: 'Total', properties: { region: 'Edm.String', total: 'Edm.Decimal', last: 'Edm.DateTimeOffset' } };
const returns = { type: Total, collection: true };
const parameters = { since: 'Edm.Int32' };
const Place = { name: 'Place', properties: { city: 'Edm.String' } };
const Stop = {
  name: 'Stop',
  properties: {
    n: 'Edm.Int32',
    at: { type: Place, nullable: true },
    tags: { type: 'Edm.String', collection: true },
    data: 'Edm.Binary',
  },
};
const STOPS = [
  { n: 2, at: { city: 'Oslo' }, tags: ['a', 'b'], data: new Uint8Array([255]), secret: 'x' },
  { n: 1, at: null, tags: [], data: new Uint8Array() },
];
const operations = {
  FromArray: func({
    parameters,
    returns,
    run: () => [
      { region: 'east', total: '12345678901234567890.12', last: new Date('2024-01-04Z') },
      { region: 'north', total: '11', last: new Date('2024-01-03T12:00Z') },
      { region: 'south', total: '5.5', last: new Date('2024-01-02Z') },
    ],
  }),
  FromBuilder: func({
    parameters,
    returns,
    query: ({ em, parameters }) =>
      em
        .createQueryBuilder(Sale)
        .select(['region', sql`sum(amount)`.as('total'), sql`max(sold_at)`.as('last')])
        .where({ id: { $gte: parameters.since } })
        .groupBy('region')
        .orderBy({ region: 'asc' }),
  }),
  FromSql: func({
    parameters,
    returns,
    query: async ({ parameters }) =>
      sql`select region, sum(amount) as total, max(sold_at) as last from sale where id >= ${parameters.since} group by 1 order by 1 -- end`,
  }),
  Stops: func({ returns: { type: Stop, collection: true }, run: () => STOPS }),
  Close: action({ returns: { type: Stop, collection: true }, run: () => STOPS }),
  Regions: func({
    on: [Sale],
    parameters: { prefix: 'Edm.String' },
    returns: { type: 'Edm.String', collection: true },
    query: ({ parameters }) => sql`select distinct ${parameters.prefix} || region as value from sale order by 1`,
  }),
  Area: [
    func({ parameters: { side: 'Edm.Int32' }, returns: 'Edm.Int32', run: ({ parameters: { side } }) => side * side }),
    func({
      parameters: { a: 'Edm.Int32', b: 'Edm.Int32' },
      returns: 'Edm.Int32',
      run: ({ parameters: { a, b } }) => a * b,
    }),
  ],
  Twice: routine({
    kind: 'function',
    schema: 'public',
    name: 'twice',
    parameters: { n: { type: 'Edm.Int32' } },
    returns: { type: 'Edm.Int32' },
  }),
};
const options = { orm, entitySets: { Sales: Sale }, operations };
const { get, read, rows, column, pages, post } = await serve(options);

describe.each(['FromArray', 'FromBuilder', 'FromSql'])('%s', (name) => {
  const call = `${name}(since=1)`;

  test('is filtered, sorted, selected and counted', async () => {
    expect(
      await read(`${call}?$filter=total lt 20 and hour(last) le 12&$orderby=total&$select=region,last&$count=true`),
    ).toMatchObject({
      '@odata.count': 2,
      value: [
        { region: 'south', last: '2024-01-02T00:00:00Z' },
        { region: 'north', last: '2024-01-03T12:00:00Z' },
      ],
    });
    expect(await read(`${call}/$count`)).toBe('3');
  });

  test('is aggregated with every digit', async () => {
    expect((await get(`${call}?$apply=aggregate(total with sum as all)`)).text).toContain(
      '"all":12345678901234567906.62',
    );
    expect(await column(`${call}?$apply=orderby(total)/top(2)/compute(total mul 2 as both)`, 'both')).toEqual([11, 22]);
  });

  test('is paged in its own order', async () => {
    const all = await pages(`${call}?$select=region`, { prefer: 'maxpagesize=2' });
    expect(all.map(({ value }) => value.map(({ region }) => region))).toEqual([['east', 'north'], ['south']]);
    expect((await get(`${call}?$top=1&$format=atom`)).status).toBe(406);
  });
});

test('nested values are served alike with and without options, and can be filtered by', async () => {
  expect(await rows('Stops()?$skip=0')).toEqual(await rows('Stops()'));
  expect(await column("Stops()?$filter=at/city eq 'Oslo' and tags/any(t: t eq 'b')", 'n')).toEqual([2]);
  expect((await post('Close?$orderby=n&$select=n', {})).json.value).toEqual([{ n: 1 }, { n: 2 }]);
});

test('a parameter stays text in SQL', async () => {
  expect((await read("Sales/Regions(prefix='''%3F $1 ')?$top=1")).value).toEqual(["'? $1 east"]);
});

test('overloads are told apart by their parameters', async () => {
  expect([(await read('Area(side=3)')).value, (await read('Area(b=3,a=2)')).value]).toEqual([9, 6]);
  expect((await get('Area(a=1)')).error.message).toBe(
    'Area takes (side) or (a, b), and the parameters given fit none.',
  );
});

test.each([
  [{ side: 'Edm.String' }, 'Edm.Int32', "parameters' names"],
  [{ edge: 'Edm.Int32' }, 'Edm.Int32', "parameters' types"],
  [{}, 'Edm.String', 'the same type'],
])('an overload with %j that returns %s stops the start', async (given, type, message) => {
  const Area = [...operations.Area, func({ parameters: given, returns: type, run: () => 0 })];
  await expect(serve({ ...options, operations: { Area } })).rejects.toThrow(message);
});

test('a routine of the database needs no SQL types where OData has the same', async () => {
  expect((await read('Twice(n=21)')).value).toBe(42);
});
