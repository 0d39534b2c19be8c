import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, everyWay, refused, trigger, writable } from './support.ts';

/** New children take their parent's key from the transaction, and so travel with it. */

const Shelf = defineEntity({
  name: 'Shelf',
  properties: { id: p.integer().primary(), owner: p.integer(), boxes: () => p.oneToMany(Box).mappedBy('shelf') },
});
const Box = defineEntity({
  name: 'Box',
  properties: {
    id: p.uuid().primary().defaultRaw('gen_random_uuid()'),
    label: p.string(),
    shelf: () => p.manyToOne(Shelf),
    inside: () => p.manyToOne(Box).nullable(),
    boxes: () => p.oneToMany(Box).mappedBy('inside'),
    pens: () => p.oneToMany(Pen).mappedBy('box'),
  },
});
const Pen = defineEntity({
  name: 'Pen',
  properties: { id: p.integer().primary(), label: p.string(), box: () => p.manyToOne(Box) },
});
const entities = { Shelves: Shelf, Boxes: Box, Pens: Pen };

let trips = 0;
const onPoolCreated = (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++));
const orm = await createOrm(Object.values(entities), { pool: { max: 1 }, driverOptions: { onPoolCreated } });
const sets = {
  Shelves: { rows: () => ({ owner: 1 }) },
  Boxes: { rows: () => ({ shelf: { owner: 1 }, label: { $ne: 'bad' } }) },
};
const start = (common) => serve({ orm, entitySets: writable(entities, sets, common) });

const box = (label, ...pens) => ({ label, pens: pens.map((each) => ({ label: each })) });
const stored = async () =>
  (
    await orm.sql(`select concat_ws(' ', shelf_id, box.label, pen.label) as path
      from box left join pen on box_id = box.id order by 1`)
  ).map(({ path }) => path);

beforeEach(() => orm.sql('truncate shelf, box, pen restart identity; drop function if exists react cascade'));

test.each([
  ['no code', {}],
  ['a hook', { hooks: { beforeCreate() {} } }],
])('an insert with children and %s takes one round trip', async (_, common) => {
  const api = await start(common);
  const counts = [];
  // Once a second, asking the catalogue adds a trip.
  for (const id of [1, 2, 3, 4]) {
    trips = 0;
    const { json } = await accepted(api.post('Shelves', { owner: 1, boxes: [{ label: 'a' }, { label: 'b' }] }));
    counts.push(trips);
    expect(json.boxes.map(({ shelfId, label }) => `${shelfId} ${label}`).sort()).toEqual([`${id} a`, `${id} b`]);
  }
  expect(Math.min(...counts)).toBe(1);
});

describe.each(await everyWay(orm, entities, { sets }))('%s', (_, api) => {
  test('each child gets the key of its own parent, whether the statement is new or kept', async () => {
    for (const id of [1, 2, 3]) {
      const { json } = await accepted(api.post('Shelves', { owner: 1, boxes: [box(`b${id}`, 'x', 'y')] }));
      const pens = ['x', 'y'].map((label) => ({ label, boxId: json.boxes[0].id }));
      expect(json).toMatchObject({ id, boxes: [{ shelfId: id, pens }] });
    }
    await accepted(api.post('Shelves', { owner: 1, boxes: [box('c', 'x'), box('d', 'y')] }));
    expect(await stored()).toEqual([...[1, 2, 3].flatMap((i) => [`${i} b${i} x`, `${i} b${i} y`]), '4 c x', '4 d y']);
  });

  test('a chain may be longer than the keys that are handed on', async () => {
    await orm.sql('insert into shelf (owner) values (1)');
    const labels = [...'abcdefg'];
    const chain = labels.reduceRight((inner, label) => [{ ...box(label, label), shelfId: 1, boxes: inner }], []);
    await accepted(api.post('Boxes', chain[0], { prefer: 'return=minimal' }));
    expect(await stored()).toEqual(labels.map((label) => `1 ${label} ${label}`));
    const nested = await orm.sql(
      'select o.label || i.label as pair from box i join box o on i.inside_id = o.id order by 1',
    );
    expect(nested.map(({ pair }) => pair)).toEqual(['ab', 'bc', 'cd', 'de', 'ef', 'fg']);
  });

  test.each([[['bad']], [['bad', 'a', 'b']], [['a', 'b', 'bad']]])(
    'one child outside the policy among %j refuses them all',
    async (labels) => {
      await accepted(api.post('Shelves', { owner: 1, boxes: [box('a'), box('b')] }));
      const body = { owner: 1, boxes: labels.map((label) => box(label)) };
      for (const prefer of ['return=representation', 'return=minimal']) {
        const { status, error } = await refused(orm, () => api.post('Shelves', body, { prefer }));
        expect([status, error.message]).toEqual([403, expect.stringContaining('Boxes')]);
      }
    },
  );

  test('the response is what a read gives, and has no child of another parent', async () => {
    for (const id of [1, 2, 3]) {
      const { json } = await accepted(api.post('Shelves', { owner: 1, boxes: [box('a'), box('b')] }));
      expect(json.boxes).toHaveLength(2);
      expect(json.boxes).toEqual((await api.read(`Shelves(${id})?$expand=boxes($expand=pens)`)).boxes);
    }
  });

  test('a parent outside the policy leaves no child', async () => {
    expect((await refused(orm, () => api.post('Shelves', { owner: 2, boxes: [box('a', 'x')] }))).status).toBe(403);
  });
});

test('the requests of a change set do not take keys from each other', async () => {
  const requests = [...'abc'].map((id) => {
    return { id, atomicityGroup: 'g', method: 'POST', url: 'Shelves', body: { owner: 1, boxes: [box(id, id)] } };
  });
  await (await start()).post('$batch', { requests });
  expect(await stored()).toEqual(['1 a a', '2 b b', '3 c c']);
});

test.each([1, 3, 6])('a change set checks the children of its request %i, and no earlier ones', async (last) => {
  const beforeCreate = async ({ em }) => void (await em.nativeUpdate(Shelf, {}, { owner: 2 }));
  const api = await serve({
    orm,
    entitySets: writable(entities, { ...sets, Shelves: { ...sets.Shelves, hooks: { beforeCreate } } }),
  });
  const send = async (label) => {
    const requests = Array.from({ length: last }, (_, i) => {
      const boxes = [box('a'), box(i + 1 === last ? label : 'b')];
      return { id: `${i}`, atomicityGroup: 'g', method: 'POST', url: 'Shelves', body: { owner: 1, boxes } };
    });
    return (await api.post('$batch', { requests })).json.responses.at(-1).status;
  };
  expect([await send('bad'), await stored()]).toEqual([403, []]);
  expect(await send('good')).toBe(201);
  expect(await stored()).toHaveLength(last * 2);
});

test("a child that a hook adds is not held to the caller's policy", async () => {
  const beforeCreate = ({ em, entity }) => void em.create(Box, { label: 'bad', shelf: entity });
  const entitySets = writable(entities, { ...sets, Shelves: { ...sets.Shelves, hooks: { beforeCreate } } });
  const { json } = await accepted((await serve({ orm, entitySets })).post('Shelves', { owner: 1, boxes: [box('a')] }));
  expect(json.boxes.map(({ label }) => label)).toEqual(['a']);
  expect(await stored()).toEqual(['1 a', '1 bad']);
});

test('a parent that a trigger skips is named as the cause', async () => {
  await orm.sql(trigger('react', 'before insert on shelf', 'return null'));
  const api = await start();
  const send = () => refused(orm, () => api.post('Shelves', { owner: 1, boxes: [box('a')] }));
  // What the catalogue said of the table is forgotten after a failure.
  await send();
  expect((await send()).error.code).toBe('ChangeSkipped');
});

test('the response has the children of a key that is stored with more digits than it is served with', async () => {
  const Size = defineEntity({
    name: 'Size',
    properties: { id: p.decimal().precision(4).scale(2).primary(), nibs: () => p.oneToMany(Nib).mappedBy('size') },
  });
  const Nib = defineEntity({ name: 'Nib', properties: { id: p.integer().primary(), size: () => p.manyToOne(Size) } });
  const api = await serve({ orm: await createOrm([Size, Nib]), entitySets: writable({ Sizes: Size, Nibs: Nib }) });
  const { json } = await accepted(api.post('Sizes', { id: 1.5, nibs: [{}, {}] }));
  expect(json.nibs.map(({ id }) => id)).toEqual([1, 2]);
});

test('a key stays as it is where its column is of another type than the ORM declares', async () => {
  const own = await createOrm(Object.values(entities), { schemaGenerator: { createForeignKeyConstraints: false } });
  await own.sql('alter table box alter id drop default, alter id type text; alter table pen alter box_id type text');
  const id = 'ABCDEF00-0000-4000-8000-000000000000';
  const beforeCreate = ({ em, entity }) =>
    void em.create(Pen, { label: 'x', box: em.create(Box, { id, label: 'a', shelf: entity }) });
  const api = await serve({ orm: own, entitySets: writable({ Shelves: Shelf }, {}, { hooks: { beforeCreate } }) });
  await accepted(api.post('Shelves', { owner: 1 }));
  expect(await own.sql('select box_id from pen')).toEqual([{ box_id: id }]);
});
