import { Socket } from 'node:net';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, writable } from './support.ts';

const id = () => p.integer().primary().autoincrement(false);
const Hive = defineEntity({
  name: 'Hive',
  properties: { id: id(), bees: () => p.oneToMany(Bee).mappedBy('hive').orphanRemoval() },
});
const Bee = defineEntity({
  name: 'Bee',
  properties: { id: id(), age: p.integer(), seen: p.datetime(6).nullable(), hive: () => p.manyToOne(Hive).index() },
});
const SETS = { Hives: Hive, Bees: Bee };

/** A round trip begins with a write that follows an answer. */
let roundTrips = 0;
class CountingSocket extends Socket {
  #answered = true;
  write(...rest) {
    if (this.#answered) roundTrips++;
    this.#answered = false;
    return super.write(...rest);
  }
  emit(event, ...rest) {
    if (event === 'data') this.#answered = true;
    return super.emit(event, ...rest);
  }
  connect(...rest) {
    // Connecting puts the stream's own `write` back.
    const socket = super.connect(...rest);
    Reflect.deleteProperty(this, 'write');
    return socket;
  }
}
const orm = await createOrm(Object.values(SETS), {
  pool: { max: 1 },
  driverOptions: { stream: () => new CountingSocket() },
});
const fill = (bees) =>
  orm.sql(`truncate hive cascade; insert into hive values (1), (2);
    insert into bee (id, age, hive_id) select n, 0, 1 from generate_series(1, ${bees}) n`);

describe.each([
  ['without hooks', {}],
  ['with hooks', { hooks: { beforeCreate() {}, beforeUpdate() {}, beforeDelete() {} } }],
])('%s, statements do not grow row by row', async (_, Bees) => {
  const api = await serve({ orm, entitySets: writable(SETS, { Bees }) });
  const BEES = 1000;
  const each = (make) => Array.from({ length: BEES }, (_, index) => make(index + 1));
  const seen = '2031-03-04T05:06:07.654321Z';

  test.each([
    ['a parent is deleted', 'DELETE', 'Hives(1)', undefined, 'true', 0],
    ['its children are', 'DELETE', 'Hives(1)/bees/$each', undefined, 'true', 0],
    ['they become orphans', 'PATCH', 'Hives(1)', { bees: [] }, 'true', 0],
    [
      'each gets its own values',
      'PATCH',
      'Bees',
      { value: each((id) => ({ id, age: id, seen })) },
      `age = id and seen = '${seen}'`,
      BEES,
    ],
    [
      'they move',
      'PATCH',
      'Hives',
      {
        value: [
          { id: 2, bees: each((id) => ({ id })) },
          { id: 1, bees: [] },
        ],
      },
      'hive_id = 2',
      BEES,
    ],
    ['others replace them', 'PATCH', 'Hives(1)', { bees: each((id) => ({ id: -id, age: 0 })) }, 'id < 0', BEES],
  ])('when %s', async (_, method, url, body, condition, count) => {
    await fill(BEES);
    await accepted(api.send(method, url, body, { prefer: 'return=minimal' }));
    expect(api.logs.at(-1).statements).toBeLessThan(25);
    expect(
      await orm.sql(`select count(*)::int as total, count(*) filter (where ${condition})::int as count from bee`),
    ).toEqual([{ total: count, count }]);
  });
});

test('an update with a hook and a row policy takes at most four round trips', async () => {
  const beforeUpdate = ({ entity }) => {
    entity.seen = new Date(entity.age);
  };
  const api = await serve({
    orm,
    entitySets: writable(SETS, { Bees: { rows: () => ({ hive: 1 }), hooks: { beforeUpdate } } }),
  });
  await fill(1);
  for (const age of [1, 2, 3]) await accepted(api.patch('Bees(1)', { age }));
  roundTrips = 0;
  for (const _ of [1, 2, 3]) await orm.sql('select');
  expect(roundTrips).toBe(3);

  roundTrips = 0;
  expect((await api.patch('Bees(1)', { age: 4 })).json).toMatchObject({ age: 4, seen: '1970-01-01T00:00:00.004Z' });
  expect(roundTrips).toBeLessThanOrEqual(4);
});
