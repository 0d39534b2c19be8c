import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, everyWay, refused, writable } from './support.ts';

const id = () => p.integer().primary().autoincrement(false);
const Train = defineEntity({
  name: 'Train',
  properties: { id: id(), wagons: () => p.oneToMany(Wagon).mappedBy('train') },
});
const Wagon = defineEntity({
  name: 'Wagon',
  properties: {
    id: id(),
    train: () => p.manyToOne(Train),
    crates: () => p.oneToMany(Crate).mappedBy('wagon').orphanRemoval(),
    seats: () => p.oneToMany(Seat).mappedBy('wagon').orphanRemoval(),
    guards: () => p.oneToMany(Guard).mappedBy('wagon'),
    plate: () => p.oneToOne(Plate).owner().inversedBy('wagon').nullable().orphanRemoval(),
  },
});
const Crate = defineEntity({ name: 'Crate', properties: { id: id(), wagon: () => p.manyToOne(Wagon).nullable() } });
const Guard = defineEntity({ name: 'Guard', properties: { id: id(), wagon: () => p.manyToOne(Wagon).nullable() } });
const Plate = defineEntity({
  name: 'Plate',
  properties: { id: id(), wagon: () => p.oneToOne(Wagon).mappedBy('plate') },
});
const Seat = defineEntity({
  name: 'Seat',
  uniques: [{ properties: ['wagon', 'place'] }],
  properties: { id: id(), place: p.integer(), wagon: () => p.manyToOne(Wagon) },
});
const SETS = { Trains: Train, Wagons: Wagon, Crates: Crate, Guards: Guard, Plates: Plate, Seats: Seat };
const orm = await createOrm(Object.values(SETS));
const ways = await everyWay(orm, SETS);

beforeEach(() =>
  orm.sql(`truncate train, plate cascade;
    insert into train values (1); insert into plate values (1), (2);
    insert into wagon (id, train_id, plate_id) values (1, 1, 1), (2, 1, 2);
    insert into crate values (1, 1), (2, 2); insert into guard values (1, 1), (2, 2);
    insert into seat (id, place, wagon_id) values (1, 1, 1), (2, 2, 2), (3, 3, 1), (4, 4, 1)`),
);
const by = async (table, column) =>
  Object.fromEntries((await orm.sql(`select id, ${column} as value from ${table}`)).map((row) => [row.id, row.value]));
const bothOrders = (first, second) => [
  ['first', [first, second]],
  ['last', [second, first]],
];

describe.each(ways)('%s', (_, api) => {
  describe.each([
    ['that would be an orphan', 'crates', 'crate'],
    ['that can exist alone', 'guards', 'guard'],
  ])('a child %s moves', (_, name, table) => {
    const gains = { id: 1, [name]: [{ id: 1 }, { id: 2 }] };
    test.each(bothOrders(gains, { id: 2, [name]: [] }))('between full sets, its new parent %s', async (_, wagons) => {
      await accepted(api.patch('Trains(1)', { wagons }));
      expect(await by(table, 'wagon_id')).toEqual({ 1: 1, 2: 1 });
    });

    const delta = (id, item) => ({ id, [`${name}@delta`]: [item] });
    test.each(bothOrders(delta(1, { id: 2 }), delta(2, { '@removed': { reason: 'changed' }, id: 2 })))(
      'between deltas, its new parent %s',
      async (_, value) => {
        await accepted(api.patch('Wagons', { value }));
        expect(await by(table, 'wagon_id')).toEqual({ 1: 1, 2: 1 });
      },
    );

    test('in exchange for another', async () => {
      const wagons = [1, 2].map((id) => ({ id, [name]: [{ id: 3 - id }] }));
      await accepted(api.patch('Trains(1)', { wagons }));
      expect(await by(table, 'wagon_id')).toEqual({ 1: 2, 2: 1 });
    });

    test('to a new parent, out of one that is deleted', async () => {
      const wagons = [
        { '@removed': { reason: 'deleted' }, id: 2 },
        { id: 3, [name]: [{ id: 2 }] },
      ];
      await accepted(api.patch('Trains(1)', { 'wagons@delta': wagons }));
      expect(await by(table, 'wagon_id')).toEqual({ 1: 1, 2: 3 });
    });
  });

  test('a child with a required parent moves, and one that finds no new parent is deleted', async () => {
    const wagons = [
      { id: 2, seats: [{ id: 2 }, { id: 3 }] },
      { id: 1, seats: [{ id: 1 }] },
    ];
    await accepted(api.patch('Trains(1)', { wagons }));
    expect(await by('seat', 'wagon_id')).toEqual({ 1: 1, 2: 2, 3: 2 });
  });

  test.each(bothOrders({ id: 1, plateId: 2 }, { id: 2, plateId: null }))(
    'a one-to-one target moves, its new owner %s, and the one that it replaces is deleted',
    async (_, wagons) => {
      await accepted(api.patch('Trains(1)', { wagons }));
      expect([await by('wagon', 'plate_id'), await by('plate', 'true')]).toEqual([{ 1: 2, 2: null }, { 2: true }]);
    },
  );

  describe('a unique value is taken in the request that frees it', () => {
    test.each([
      ['by an orphan, for an update', { seats: [{ id: 3, place: 1 }] }, { 3: 1 }],
      ['by an orphan, for an insert', { seats: [{ id: 9, place: 1 }] }, { 9: 1 }],
      [
        'by an update, for an insert',
        {
          seats: [
            { id: 9, place: 1 },
            { id: 1, place: 7 },
          ],
        },
        { 1: 7, 9: 1 },
      ],
      [
        'along a chain',
        {
          seats: [
            { id: 4, place: 3 },
            { id: 3, place: 1 },
          ],
        },
        { 3: 1, 4: 3 },
      ],
      [
        'along a chain that runs against the keys',
        {
          seats: [
            { id: 1, place: 3 },
            { id: 3, place: 4 },
            { id: 4, place: 5 },
          ],
        },
        { 1: 3, 3: 4, 4: 5 },
      ],
      [
        'by a deletion that a delta lists last',
        {
          'seats@delta': [
            { id: 3, place: 1 },
            { '@removed': { reason: 'deleted' }, id: 1 },
          ],
        },
        { 3: 1, 4: 4 },
      ],
    ])('%s', async (_, body, places) => {
      await accepted(api.patch('Wagons(1)', body));
      expect(await by('seat where wagon_id = 1', 'place')).toEqual(places);
    });

    test('but not where it stays in use', async () => {
      const { status } = await refused(orm, () => api.patch('Wagons(1)', { seats: [{ id: 1 }, { id: 3, place: 1 }] }));
      expect(status).toBe(409);
    });
  });
});

test('a move is an update to the hooks, and needs no right to delete', async () => {
  const seen = [];
  const note =
    (name) =>
    ({ entity }) =>
      void seen.push([name, entity.id]);
  const Crates = { write: { update: true }, hooks: { beforeUpdate: note('update'), beforeDelete: note('delete') } };
  const api = await serve({ orm, entitySets: writable(SETS, { Crates }) });
  await accepted(
    api.patch('Trains(1)', {
      wagons: [
        { id: 2, crates: [] },
        { id: 1, crates: [{ id: 1 }, { id: 2 }] },
      ],
    }),
  );
  expect(seen).toEqual([['update', 2]]);
});
