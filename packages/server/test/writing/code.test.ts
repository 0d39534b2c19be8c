import { ChangeSetType, defineEntity, p, UnitOfWork } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { FLUSH_MEMBERS } from '../../src/database/orm-flush.ts';
import { ODataError } from '../../src/index.ts';
import { createOrm, dump, serve } from '../support/service.ts';
import { accepted, refused, trigger, writable } from './support.ts';

const id = p.integer().primary();
const soft = { live: { cond: { closed: null }, default: true } };
const Trip = defineEntity({
  name: 'Trip',
  filters: soft,
  properties: {
    id,
    name: p.string().nullable(),
    closed: p.integer().nullable(),
    stops: () => p.oneToMany(Stop).mappedBy('trip').orphanRemoval(),
    guides: () =>
      p
        .manyToMany(Guide)
        .inversedBy('trips')
        .pivotEntity(() => Duty),
  },
});
const Stop = defineEntity({
  name: 'Stop',
  filters: soft,
  properties: { id, closed: p.integer().nullable(), trip: () => p.manyToOne(Trip) },
});
const Guide = defineEntity({ name: 'Guide', properties: { id, trips: () => p.manyToMany(Trip).mappedBy('guides') } });
const Duty = defineEntity({
  name: 'Duty',
  properties: { trip: () => p.manyToOne(Trip).primary(), guide: () => p.manyToOne(Guide).primary() },
});

let subscriber = {};
const events = ['beforeFlush', 'onFlush'].map((name) => [name, (args) => subscriber[name]?.(args)]);
const orm = await createOrm([Trip, Stop, Guide, Duty], { subscribers: [Object.fromEntries(events)] });
const start = (sets, more, options) =>
  serve({ orm, entitySets: writable({ Trips: Trip, Stops: Stop, Guides: Guide, ...more }, sets), ...options });
const api = await start();
const column = async (sql) => (await orm.sql(sql)).map((row) => Object.values(row)[0]);

beforeEach(async () => {
  subscriber = {};
  await orm.sql(`truncate trip, stop, guide, duty restart identity; drop function if exists react cascade;
    insert into trip (name) values ('old'); insert into stop (trip_id, closed) values (1, null), (1, null), (1, 2020);
    insert into guide values (1), (2); insert into duty values (1, 1)`);
});

test('the ORM has the members by which its flush is taken over', () => {
  expect(FLUSH_MEMBERS.filter((name) => typeof UnitOfWork.prototype[name] !== 'function')).toEqual([]);
});

describe('a hook', () => {
  const change = { name: 'new', stops: [{ id: 1 }, {}] };
  const inSavepoint =
    (end) =>
    ({ em }) =>
      em.transactional((inner) => inner.flush().then(end)).catch(() => {});

  test.each([
    ["rolls back a savepoint that has the request's rows", inSavepoint(() => Promise.reject(new Error('optional')))],
    ['clears the EntityManager', ({ em }) => em.clear()],
  ])('that %s fails the request', async (_, beforeUpdate) => {
    const own = await start({ Trips: { hooks: { beforeUpdate } } });
    const before = await dump(orm);
    expect((await own.patch('Trips(1)', change)).status).toBe(500);
    expect(await dump(orm)).toEqual(before);
  });

  test('may query while it reads a stream', async () => {
    const beforeUpdate = async ({ em, entity }) => {
      for await (const { id } of em.stream(Guide, { orderBy: { id: 'asc' } }))
        entity.name += (await em.execute('select ?::int * 2 as twice', [id]))[0].twice;
    };
    const own = await start({ Trips: { hooks: { beforeUpdate } } });
    expect((await accepted(own.patch('Trips(1)', { name: 'new' }))).json.name).toBe('new24');
  });

  test('may flush them in a savepoint that it keeps, and then roll back another', async () => {
    const beforeUpdate = async (context) => {
      await inSavepoint(() => {})(context);
      await inSavepoint(() => Promise.reject(new Error('optional')))(context);
    };
    const own = await start({ Trips: { hooks: { beforeUpdate } } });
    await accepted(own.patch('Trips(1)', change));
    expect([await column('select name from trip'), await column('select id from stop order by 1')]).toEqual([
      ['new'],
      [1, 3, 4],
    ]);
  });

  test('can load the many-to-many collection of a new entity', async () => {
    const seen = [];
    const beforeCreate = async ({ entity }) => seen.push(...(await entity.guides.loadItems()).map((each) => each.id));
    await accepted((await start({ Trips: { hooks: { beforeCreate } } })).post('Trips', { guides: [{ id: 2 }] }));
    expect(seen).toEqual([2]);
  });

  test('that takes a delete back has it refused', async () => {
    const own = await start({ Stops: { hooks: { beforeDelete: ({ em, entity }) => em.persist(entity) } } });
    expect((await refused(orm, () => own.delete('Stops(1)'))).error.code).toBe('ChangeSkipped');
  });

  test('of a served pivot entity runs for a link too', async () => {
    const seen = [];
    const hook = ({ entity }) => {
      seen.push([entity.trip.id, entity.guide.id]);
      if (seen.length <= 2) throw new ODataError({ status: 422, code: 'No', message: 'No.' });
    };
    const own = await start({ Duties: { hooks: { beforeCreate: hook, beforeDelete: hook } } }, { Duties: Duty });
    const link = () => own.post('Trips(1)/guides/$ref', { '@id': 'Guides(2)' });
    const unlink = () => own.delete('Guides(1)/trips(1)/$ref');
    expect([(await refused(orm, link)).status, (await refused(orm, unlink)).status]).toEqual([422, 422]);
    await accepted(link());
    await accepted(unlink());
    expect([seen.slice(2), await column('select guide_id from duty')]).toEqual([
      [
        [1, 2],
        [1, 1],
      ],
      [2],
    ]);
  });
});

describe('a subscriber', () => {
  test('that loads a collection does not bring its orphan back', async () => {
    subscriber.beforeFlush = ({ uow }) => Promise.all([...uow.getIdentityMap()].map((entity) => entity.stops?.load()));
    await accepted(api.patch('Trips(1)', { stops: [{ id: 2 }] }));
    expect(await column('select id from stop order by 1')).toEqual([2, 3]);
  });

  test.each([true, false])(
    'that makes deletes soft leaves alone what is deleted already; it skips those: %s',
    async (skips) => {
      subscriber.onFlush = ({ uow }) => {
        for (const { type, entity } of uow.getChangeSets()) {
          if (type !== ChangeSetType.DELETE || (skips && entity.closed)) continue;
          entity.closed = 2026;
          uow.computeChangeSet(entity, ChangeSetType.UPDATE);
        }
      };
      await accepted(api.delete('Trips(1)'));
      expect(await column('select closed from stop order by id')).toEqual([2026, 2026, 2020]);
    },
  );

  test('does not keep a real delete from reaching what a filter hides', async () => {
    await orm.sql('delete from duty');
    await accepted(api.delete('Trips(1)'));
    expect(await column('select id from stop')).toEqual([]);
  });
});

describe('a link', () => {
  test('sets off no trigger of its far end', async () => {
    await orm.sql(trigger('react', 'before update on guide', "raise exception 'append only'"));
    await api.patch('Guides(1)', {});
    await accepted(api.post('Trips(1)/guides/$ref', { '@id': 'Guides(2)' }));
  });

  test('that is made from both ends at once is made once', async () => {
    const own = await start({
      Trips: { hooks: { beforeUpdate: () => new Promise((resolve) => setTimeout(resolve, 5)) } },
    });
    const link = (i) =>
      i % 2
        ? own.post('Trips(1)/guides/$ref', { '@id': 'Guides(2)' })
        : own.post('Guides(2)/trips/$ref', { '@id': 'Trips(1)' });
    const replies = await Promise.all(Array.from({ length: 8 }, (_, i) => link(i)));
    expect([replies.map(({ status }) => status), await column('select count(*)::int from duty')]).toEqual([
      Array(8).fill(204),
      [2],
    ]);
  });
});

test('a delta that names a generated key which is gone creates nothing', async () => {
  await refused(orm, () => api.patch('Trips', { value: [{ id: 77, name: 'x' }] }));
  await refused(orm, () => api.patch('Trips(1)', { 'stops@delta': [{ id: 77, closed: null }] }));
  await accepted(
    api.patch('Trips', {
      value: [
        { id: 0, name: 'x' },
        { id: -1, name: 'y' },
      ],
    }),
  );
  expect(await column('select name from trip order by id')).toEqual(['old', 'x', 'y']);
});

describe("a trigger's refusal", () => {
  test.each([
    ["raise exception 'Closed for %', 'winter'", 400, 'ChangeRefused', 'Closed for winter'],
    ["raise exception 'Not yours' using errcode = '42501'", 403, 'Forbidden', 'Not yours'],
    ["raise exception 'Own code' using errcode = 'U0001'", 400, 'ChangeRefused', 'Own code'],
    ['select 1 into strict new.closed where false', 400, 'ChangeRefused', 'query returned no rows'],
  ])('by %s shows its message only with triggerMessages', async (code, status, name, message) => {
    await orm.sql(trigger('react', 'before insert on trip', `${code}; return new`));
    const [silent, telling] = [
      await api.post('Trips', {}),
      await (await start({}, {}, { triggerMessages: true })).post('Trips', {}),
    ];
    expect([silent.status, silent.error.code, silent.text.includes(message)]).toEqual([status, name, false]);
    expect([telling.status, telling.error.message]).toEqual([status, message]);
  });
});
