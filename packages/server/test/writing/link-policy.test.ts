import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, createRole, refused, writable } from './support.ts';

const id = () => p.integer().primary().autoincrement(false);
const filters = { school: { cond: ({ school }) => ({ school }), default: true } };
const Pupil = defineEntity({
  name: 'Pupil',
  properties: {
    id: id(),
    choirs: () => p.manyToMany(Choir).mappedBy('singers'),
    house: () => p.manyToOne(House).nullable(),
    locker: () => p.oneToOne(Locker).owner().inversedBy('pupil').nullable().orphanRemoval(),
    bus: () => p.manyToOne(Bus).nullable(),
  },
});
const Choir = defineEntity({
  name: 'Choir',
  properties: { id: id(), singers: () => p.manyToMany(Pupil).inversedBy('choirs') },
});
const House = defineEntity({
  name: 'House',
  properties: { id: id(), pupils: () => p.oneToMany(Pupil).mappedBy('house') },
});
const Locker = defineEntity({
  name: 'Locker',
  properties: { id: id(), pupil: () => p.oneToOne(Pupil).mappedBy('locker') },
});
const Bus = defineEntity({ name: 'Bus', filters, properties: { id: id(), school: p.text() } });
const SETS = { Pupils: Pupil, Choirs: Choir, Houses: House, Lockers: Locker };
const orm = await createOrm([...Object.values(SETS), Bus]);
const role = await createRole(orm.sql);
await orm.sql(`grant all on all tables in schema public to ${role}; alter table house enable row level security;
  create policy own on house using (id <> current_setting('app.other')::int)`);

function start(sets, { session, more } = {}) {
  const entityManager = () => {
    const em = orm.em.fork({ session });
    em.setFilterParams('school', { school: 'north' });
    return em;
  };
  return serve({ orm, entitySets: writable({ ...SETS, ...more }, sets), entityManager });
}
const open = await start({});

beforeEach(() =>
  orm.sql(`delete from pupil; delete from choir; delete from house; delete from locker; delete from bus;
    insert into choir values (1), (2); insert into house values (1), (2); insert into locker values (1), (2);
    insert into bus values (1, 'north'), (2, 'south');
    insert into pupil (id, house_id, locker_id, bus_id) values (1, 1, 1, 1), (2, null, null, null);
    insert into choir_singers (choir_id, pupil_id) values (1, 2), (2, 1)`),
);
const ref = (url) => ({ '@odata.id': url });
const writesOnly =
  (condition) =>
  ({ operation }) =>
    operation === 'read' ? {} : condition;

/** Each request is refused under the policy, and for that reason: without the policy it is accepted. */
function refusesAll(api, status, requests) {
  test.each(requests)('%s %s %j', async (method, url, body) => {
    expect((await refused(orm, () => api.send(method, url, body))).status).toBe(status);
    await accepted(open.send(method, url, body));
  });
}

describe("a many-to-many link obeys its owning side's update rows, as they were before it", async () => {
  refusesAll(await start({ Choirs: { rows: writesOnly({ singers: 1 }) } }), 403, [
    ['POST', 'Choirs(1)/singers/$ref', ref('Pupils(1)')],
    ['POST', 'Pupils(1)/choirs/$ref', ref('Choirs(1)')],
    ['PUT', 'Pupils(1)/choirs/$ref', { value: [ref('Choirs(1)'), ref('Choirs(2)')] }],
    ['PATCH', 'Pupils(1)', { 'choirs@odata.bind': ['Choirs(1)'] }],
    ['POST', 'Pupils', { id: 3, choirs: [{ id: 1 }] }],
    ['POST', 'Choirs(1)/singers', { id: 3 }],
    ['DELETE', 'Pupils(2)/choirs(1)/$ref', undefined],
    ['PATCH', 'Pupils(2)', { choirs: [] }],
  ]);
});

describe.each([
  ['allow', { allow: ({ operation }) => operation !== 'delete' }, 401],
  ['rows', { rows: ({ operation }) => (operation === 'delete' ? { id: 2 } : {}) }, 403],
  ['grant', { write: { update: true } }, 405],
])("a one-to-one orphan is a delete, under its set's %s", async (_, Lockers, status) => {
  refusesAll(await start({ Lockers }), status, [
    ['DELETE', 'Lockers(1)', undefined],
    ['PATCH', 'Pupils(1)', { lockerId: null }],
    ['PATCH', 'Pupils(1)', { lockerId: 2 }],
    ['PATCH', 'Pupils(1)', { locker: null }],
    ['PATCH', 'Pupils(1)', { locker: { id: 3 } }],
    ['DELETE', 'Pupils(1)/lockerId', undefined],
    ['DELETE', 'Pupils(1)/locker/$ref', undefined],
    ['PUT', 'Lockers(2)/pupil/$ref', ref('Pupils(1)')],
  ]);
});

test('what the model cascades from a permitted delete follows it, hidden or not', async () => {
  const api = await start({ Lockers: { write: false, rows: () => ({ id: 2 }) } });
  await accepted(api.delete('Pupils(1)'));
  expect(await orm.sql('select id from locker')).toEqual([{ id: 2 }]);
});

const TO_HOUSE_2 = [
  ['PATCH', 'Pupils(2)', { houseId: 2 }],
  ['PUT', 'Pupils(2)', { houseId: 2 }],
  ['PUT', 'Pupils(2)/houseId', { value: 2 }],
  ['PATCH', 'Pupils/$each', { houseId: 2 }],
  ['POST', 'Pupils', { id: 3, houseId: 2 }],
  ['POST', 'Choirs', { id: 3, singers: [{ id: 3, houseId: 2 }] }],
  ['PATCH', 'Pupils(2)', { 'house@odata.bind': 'Houses(2)' }],
  ['PUT', 'Pupils(2)/house/$ref', ref('Houses(2)')],
];

describe.each([
  ['its collection', { Houses: { properties: { pupils: { writable: () => false } } } }],
  ['its reference', { Pupils: { properties: { house: { writable: () => false } } } }],
])('a link obeys the writable rule of %s', async (_, sets) => {
  refusesAll(await start(sets), 403, [
    ...TO_HOUSE_2,
    ['PATCH', 'Pupils(1)', { houseId: null }],
    ['POST', 'Houses(2)/pupils', { id: 3 }],
    ['POST', 'Houses(2)/pupils/$ref', ref('Pupils(2)')],
  ]);
});

describe.each([
  ['rows', { Houses: { rows: () => ({ id: 1 }) } }, undefined],
  ['row security', {}, { role, variables: { 'app.other': '2' } }],
])('a link cannot point at a row that %s hides', async (_, sets, session) => {
  const api = await start(sets, { session });
  refusesAll(api, 400, TO_HOUSE_2);

  test('and can at one that it shows', async () => {
    expect((await accepted(api.post('Pupils', { id: 3, houseId: 1 }))).json.houseId).toBe(1);
  });
});

describe.each([
  ['has no set', {}],
  ['has a set', { Buses: Bus }],
])("a foreign key cannot point at another tenant's row of an entity that %s", async (_, more) => {
  const api = await start({}, { more });
  test.each([
    ['PATCH', 'Pupils(2)', (busId) => ({ busId })],
    ['POST', 'Pupils', (busId) => ({ id: 3, busId })],
    ['PATCH', 'Houses(1)', (busId) => ({ 'pupils@delta': [{ id: 3, busId }] })],
  ])('%s %s, and is refused as for a missing row', async (method, url, bodyOf) => {
    const [other, missing] = [
      await refused(orm, () => api.send(method, url, bodyOf(2))),
      await api.send(method, url, bodyOf(99)),
    ];
    expect([other.status, other.error.code]).toEqual([missing.status, missing.error.code]);
    await accepted(api.send(method, url, bodyOf(1)));
  });
});

test('a foreign key to a hidden row may be sent back as it was served', async () => {
  const api = await start({ Houses: { rows: () => ({ id: 2 }) } });
  await accepted(api.put('Pupils(1)', await api.read('Pupils(1)')));
  expect(await orm.sql('select house_id from pupil where id = 1')).toEqual([{ house_id: 1 }]);
});
