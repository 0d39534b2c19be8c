import { defineEntity, p, Type } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { createOrm, serve } from '../support/service.ts';
import { accepted, everyWay, refused, writable } from './support.ts';

class Code {
  constructor(text) {
    if (text.includes('!')) throw new RangeError('A code has no marks.');
    this.text = text;
  }
}
class CodeType extends Type {
  convertToJSValue = (value) => (typeof value === 'string' ? new Code(value) : value);
  convertToDatabaseValue = (value) => (value instanceof Code ? value.text : value);
  getColumnType = () => 'text';
}
class Mail {
  constructor(address) {
    if (!address.includes('@')) throw new Error('That is no address.');
    this.address = address;
  }
}
class Banned extends Error {}
class Guest {
  constructor(name, room) {
    if (name === 'Mallory') throw new Banned('Not here.');
    if (name.length < 2) throw new Error('A name has two letters.');
    this.name = name;
    this.room = room;
    this.floor = room.code.text[0];
  }
}

const Room = defineEntity({
  name: 'Room',
  properties: {
    code: p.type(CodeType).primary(),
    next: p.type(CodeType).nullable(),
    guests: () => p.oneToMany(GuestSchema).mappedBy('room'),
  },
});
const MailSchema = defineEntity({ class: Mail, embeddable: true, properties: { address: p.text() } });
const GuestSchema = defineEntity({
  class: Guest,
  properties: {
    id: p.integer().primary(),
    name: p.text(),
    floor: p.text().nullable(),
    mail: () => p.embedded(MailSchema).nullable(),
    room: () => p.manyToOne(Room),
  },
});
const orm = await createOrm([Room, MailSchema, GuestSchema]);
const SETS = { Rooms: Room, Guests: GuestSchema };
beforeEach(() =>
  orm.sql(`truncate room, guest restart identity; insert into room values ('1a');
    insert into guest (name, room_code) values ('Ann', '1a')`),
);

const room = { 'room@odata.bind': "Rooms('1a')" };

describe.each(await everyWay(orm, SETS, { sets: { Rooms: { properties: { next: { stored: 'same' } } } } }))(
  '%s',
  (_, api) => {
    test('values that the classes take are stored', async () => {
      await accepted(api.post('Rooms', { code: '2b', guests: [{ name: 'Bo', mail: { address: 'b@o' } }] }));
      expect(await api.rows("Rooms('2b')/guests?$select=name,mail")).toMatchObject([{ mail: { address: 'b@o' } }]);
    });

    test.each([
      ['POST', 'Rooms', { code: '2!' }, 'InvalidValue', 'code', /'2!'\.$/],
      ['PUT', "Rooms('2!')", {}, 'InvalidValue', 'code', /'2!'\.$/],
      ['PATCH', "Rooms('1a')", { next: '2!' }, 'InvalidValue', 'next', /'2!'\.$/],
      ['POST', 'Guests', { name: 'Bo', roomCode: '2!' }, 'InvalidValue', 'roomCode', /'2!'\.$/],
      ['POST', 'Guests', { name: 'B', ...room }, 'ValidationFailed', undefined, /^Guest .* values\.$/],
      ['POST', 'Rooms', { code: '2b', guests: [{ name: 'B' }] }, 'ValidationFailed', 'guests/0', /values\.$/],
      ['POST', 'Guests', room, 'MissingValue', 'name', /name/],
      ['POST', 'Guests', { name: 'Bo' }, 'MissingValue', 'roomCode', /room/],
      ['POST', 'Guests', { name: 'Bo', mail: { address: 'b' }, ...room }, 'ValidationFailed', undefined, /values\.$/],
      ['PATCH', 'Guests(1)', { mail: { address: 'b' } }, 'ValidationFailed', 'mail', /^Guest refuses .* mail\.$/],
    ])('%s %s %j is refused', async (method, url, body, code, target, message) => {
      const { error } = await refused(orm, () => api.send(method, url, body));
      expect([error.code, error.target, error.message]).toEqual([code, target, expect.stringMatching(message)]);
    });
  },
);

test("an exception's message is logged", async () => {
  const api = await serve({ orm, entitySets: writable(SETS) });
  await api.post('Guests', { name: 'B', ...room });
  expect(api.logs.at(-1)).toMatchObject({ status: 400, err: { message: expect.stringContaining('two letters') } });
});

test("the application's own mapping of an exception comes first", async () => {
  const errors = [(error) => (error instanceof Banned ? { status: 451, code: 'Banned', message: 'No.' } : undefined)];
  const api = await serve({ orm, entitySets: writable(SETS), errors });
  expect((await api.post('Guests', { name: 'Mallory', ...room })).status).toBe(451);
});

test('a key whose type takes only values of one form is served as it is stored', async () => {
  class TicketType extends CodeType {
    convertToJSValue = (value) => {
      if (value instanceof Code) return value;
      if (!value.startsWith('t_')) throw new Error('No ticket.');
      return new Code(value);
    };
    convertToDatabaseValue = (value) => value.text;
  }
  const Ticket = defineEntity({ name: 'Ticket', properties: { id: p.type(TicketType).primary(), n: p.integer() } });
  const own = await createOrm([Ticket]);
  const api = await serve({ orm: own, entitySets: writable({ Tickets: Ticket }) });
  await accepted(api.post('Tickets', { id: 't_1', n: 1 }));
  await accepted(api.patch("Tickets('t_1')", { n: 2 }));
  expect(await api.rows('Tickets')).toEqual([{ id: 't_1', n: 2 }]);
  expect((await refused(own, () => api.post('Tickets', { id: 'x', n: 1 }))).error.target).toBe('id');
  await accepted(api.delete("Tickets('t_1')"));
});

describe('a key that is a reference', async () => {
  const Peer = defineEntity({
    name: 'Peer',
    properties: { id: p.integer().primary().ref(), friends: () => p.manyToMany(Peer) },
  });
  const Loner = defineEntity({ name: 'Loner', properties: { id: p.integer().primary().ref(), note: p.text() } });
  const other = await createOrm([Peer, Loner]);
  const start = (entity, options) => serve({ orm: other, entitySets: { All: entitySet(entity, options) } });

  test('rules out only a write for which the ORM has to load a relation', async () => {
    const peers = await start(Peer, { write: true, hooks: { beforeUpdate() {} } });
    await other.sql('insert into peer values (1), (2)');
    const { status, error } = await peers.post('All(1)/friends/$ref', { '@odata.id': 'All(2)' });
    expect([status, error.message]).toEqual([501, expect.stringContaining("'friends'")]);
    await accepted((await start(Peer, { write: true })).post('All(1)/friends/$ref', { '@odata.id': 'All(2)' }));
    const api = await start(Loner, { write: true, hooks: { beforeCreate() {}, beforeUpdate() {} } });
    await accepted(api.post('All', { note: 'a' }));
    expect((await accepted(api.patch('All(1)', { note: 'b' }))).json).toMatchObject({ id: 1, note: 'b' });
  });
});
