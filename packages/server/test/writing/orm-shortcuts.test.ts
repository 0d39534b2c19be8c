import { defineEntity, p, Utils, wrap } from '@mikro-orm/postgresql';
import { expect, test, vi } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, writable } from './support.ts';

/** A service spares the ORM some work. These fail where an upgrade ends that, or where an application could tell. */

const id = () => p.integer().primary();
const Maker = defineEntity({ name: 'Maker', properties: { id: id(), name: p.string() } });
const Tool = defineEntity({
  name: 'Tool',
  properties: { id: id(), name: p.string(), size: p.integer().nullable(), maker: () => p.manyToOne(Maker).nullable() },
});
const orm = await createOrm([Maker, Tool], { allowGlobalContext: false });
await orm.sql(
  "insert into maker values (1, 'm'), (2, 'n'); insert into tool values (1, 'saw', 3, 1), (2, 'awl', 1, 2)",
);
await serve({ orm, entitySets: { ...writable({ Tools: Tool }), Makers: Maker } });
const described = Object.getOwnPropertyDescriptor;

test('scalars are plain fields, and entities share the accessors of a one-way relation', async () => {
  const [saw, awl] = await orm.em.fork().findAll(Tool, { orderBy: { id: 'asc' } });
  expect(described(saw, 'name')).toEqual({ value: 'saw', writable: true, enumerable: true, configurable: true });
  expect(described(saw, 'maker').get).toBeTypeOf('function');
  expect(described(saw, 'maker').get).toBe(described(awl, 'maker').get);
  expect(wrap(awl).toObject()).toEqual({ id: 2, name: 'awl', size: 1, maker: 2 });
});

test('a class that no set writes is left as it is', async () => {
  expect(described(await orm.em.fork().findOne(Maker, 1), 'name').get).toBeTypeOf('function');
});

test('a snapshot is compiled with the shorter copy, and shares no date or object with its entity', async () => {
  const properties = { id: id(), at: p.datetime(), data: p.json(), tags: p.array(), size: p.integer() };
  const Note = defineEntity({ name: 'Note', properties });
  const own = await createOrm([Note]);
  const { createFunction } = Utils;
  const compiled = vi.spyOn(Utils, 'createFunction');
  await serve({ orm: own, entitySets: writable({ Notes: Note }) });
  expect(compiled.mock.calls.some(([context]) => String(context.get('clone')).includes('getTime'))).toBe(true);
  expect(compiled.mock.calls.some(([context]) => String(context.get('clone')).includes('allParents'))).toBe(false);
  compiled.mockRestore();
  expect(Utils.createFunction).toBe(createFunction);

  const em = own.em.fork();
  const note = em.create(Note, { at: new Date(0), data: { a: [1] }, tags: ['x'], size: 1 });
  await em.flush();
  note.at.setUTCFullYear(2000);
  note.data.a.push(2);
  note.tags.push('y');
  await em.flush();
  expect(await own.sql("select extract(year from at at time zone 'UTC')::int as year, data, tags from note")).toEqual([
    { year: 2000, data: { a: [1, 2] }, tags: ['x', 'y'] },
  ]);
});

test('a new entity has only the fields that it was given', () => {
  expect(Object.keys(orm.em.fork().create(Tool, { name: 'file' }))).toEqual(['name']);
});

test("the application's own changes are found, merged and saved", async () => {
  const em = orm.em.fork();
  const saw = await em.findOne(Tool, 1);
  const change = async (inner) =>
    Object.assign(await inner.findOne(Tool, 1), { size: 4, maker: inner.getReference(Maker, 2) });
  await em.transactional(change, { clear: true });
  expect([saw.size, saw.maker.id]).toEqual([4, 2]);
  saw.name = 'hacksaw';
  await em.flush();
  expect(await orm.sql('select * from tool where id = 1')).toEqual([{ id: 1, name: 'hacksaw', size: 4, maker_id: 2 }]);
});

test('a fork leaves the environment alone and the global context closed, and other options take effect', async () => {
  vi.stubEnv('MIKRO_ORM_COLORS', 'untouched');
  orm.em.fork();
  expect(process.env.MIKRO_ORM_COLORS).toBe('untouched');
  await expect(orm.em.findAll(Tool)).rejects.toThrow(/global/);
  orm.config.set('colors', false);
  expect(process.env.MIKRO_ORM_COLORS).toBe('false');
  vi.unstubAllEnvs();
});

test('a flush that nobody listens to stores what `onUpdate` removes, and one that a subscriber hears has its events', async () => {
  const Draft = defineEntity({ name: 'Draft', properties: { id: id() } });
  const clearing = (page, em) => void em.remove(em.getReference(Draft, page.id)) || 'cleared';
  const Page = defineEntity({
    name: 'Page',
    properties: { id: id(), text: p.string(), state: p.string().onUpdate(clearing) },
  });
  const own = await createOrm([Draft, Page]);
  await own.sql("insert into draft values (1), (2); insert into page values (1, '', ''), (2, '', '')");
  const api = await serve({ orm: own, entitySets: writable({ Pages: Page }, {}, { hooks: { beforeUpdate() {} } }) });
  expect((await accepted(api.patch('Pages(1)', { text: 'a' }))).json.state).toBe('cleared');
  expect(await own.sql('select id from draft')).toEqual([{ id: 2 }]);

  const heard = [];
  const events = ['beforeFlush', 'onFlush', 'afterFlush'];
  own.em.getEventManager().registerSubscriber(Object.fromEntries(events.map((name) => [name, () => heard.push(name)])));
  await accepted(api.patch('Pages(2)', { text: 'a' }));
  expect(heard).toEqual(events);
  expect(await own.sql('select id from draft')).toEqual([]);
});
