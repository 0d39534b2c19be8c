import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { writable } from './support.ts';

/** What middleware changes after a request of a change set is saved, however little the ORM is told of it. */

const id = () => p.integer().primary();
const Tag = defineEntity({ name: 'Tag', properties: { id: id(), name: p.string() } });
const Note = defineEntity({
  name: 'Note',
  properties: { id: id(), card: () => p.manyToOne(Card).inversedBy('notes') },
});
const Seal = defineEntity({
  name: 'Seal',
  properties: { id: id(), card: () => p.oneToOne(Card).owner().inversedBy('seal') },
});
const Card = defineEntity({
  name: 'Card',
  properties: {
    id: id(),
    text: p.string(),
    due: p.datetime(),
    data: p.json(),
    main: () => p.manyToOne(Tag),
    tags: () => p.manyToMany(Tag),
    notes: () => p.oneToMany(Note).mappedBy('card'),
    seal: () => p.oneToOne(Seal).mappedBy('card').nullable(),
  },
});
const orm = await createOrm([Card, Tag, Note, Seal]);

let card = null;
let afterwards = null;
const middleware = async ({ em, isBatchPart }, next) => {
  const response = await next();
  if (isBatchPart) await afterwards(em);
  return response;
};
const hooks = {
  beforeUpdate({ entity }) {
    card = entity;
  },
};
const api = await serve({ orm, entitySets: writable({ Cards: Card }, {}, { hooks }), middleware: [middleware] });
const unscheduled = (em, entity, data) => em.create(entity, data, { persist: false, partial: true });

beforeEach(() =>
  orm.sql(`truncate card, tag, note, seal restart identity cascade; insert into tag (name) values ('a'), ('b');
    insert into card (text, due, data, main_id) values ('old', '2020-06-01Z', '{"n": 1}', 1)`),
);

test.each([
  ['a value', () => Object.assign(card, { text: 'later' }), "card where text = 'later'"],
  ['a date in place', () => card.due.setUTCFullYear(2030), "card where due = '2030-06-01Z'"],
  ['JSON in place', () => card.data.n++, "card where data->>'n' = '2'"],
  ['a link', (em) => Object.assign(card, { main: em.getReference(Tag, 2) }), 'card where main_id = 2'],
  ['a link by its key', () => Object.assign(card, { main: 2 }), 'card where main_id = 2'],
  ['a value of a reference', () => Object.assign(card.main, { name: 'c' }), "tag where name = 'c'"],
  ['a many-to-many link', (em) => card.tags.add(em.getReference(Tag, 2)), 'card_tags where tag_id = 2'],
  ['a child in a collection', (em) => card.notes.add(unscheduled(em, Note, {})), 'note'],
  ['a child that only names its parent', (em) => card.notes.load().then(() => unscheduled(em, Note, { card })), 'note'],
  ['the other end of a one-to-one link', (em) => unscheduled(em, Seal, { card }), 'seal'],
  ['a new entity', (em) => em.create(Tag, { name: 'c' }), "tag where name = 'c'"],
  ['a removal', (em) => em.remove(em.getReference(Tag, 2)), 'tag'],
])('%s', async (_, change, rows) => {
  afterwards = change;
  const requests = [{ id: '1', atomicityGroup: 'g', method: 'PATCH', url: 'Cards(1)', body: { text: 'new' } }];
  expect((await api.post('$batch', { requests })).json.responses[0].status).toBe(200);
  expect(await orm.sql(`select count(*)::int from ${rows}`)).toEqual([{ count: 1 }]);
});

test.each([
  ['a number', p.integer()],
  ['an instant', p.datetime()],
])('an entity knows the version, %s, that an update without a change has given it', async (_, version) => {
  const Form = defineEntity({ name: 'Form', properties: { id: id(), text: p.string(), version: version.version() } });
  const own = await createOrm([Form]);
  await own.sql("insert into form (text) values ('same'), ('same')");
  const api = await serve({ orm: own, entitySets: writable({ Forms: Form }, {}, { hooks }), middleware: [middleware] });
  for (const [url, body] of [
    ['Forms(1)', { text: 'same' }],
    ['Forms/$each', {}],
  ]) {
    afterwards = () => Object.assign(card, { text: 'later' });
    const requests = [{ id: '1', atomicityGroup: 'g', method: 'PATCH', url, body }];
    expect((await api.post('$batch', { requests })).json.responses[0].status).toBeLessThan(300);
  }
  expect(await own.sql('select text from form')).toEqual([{ text: 'later' }, { text: 'later' }]);
});

test('an update without a change renews the version of a row that a rule writes', async () => {
  const Slip = defineEntity({
    name: 'Slip',
    properties: { id: id(), text: p.string(), version: p.integer().version() },
  });
  const before = `create table kept (id int primary key, text text, version int); insert into kept values (1, 'same', 1);
    create view slip as table kept;
    create rule keep as on update to slip do instead update kept set text = new.text, version = new.version where id = old.id`;
  const own = await createOrm([Slip], { createSchema: false, before });
  const api = await serve({ orm: own, entitySets: writable({ Slips: Slip }, {}, { hooks }) });
  expect((await api.patch('Slips(1)', { text: 'same' })).json).toMatchObject({ version: 2 });
});
