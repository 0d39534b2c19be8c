import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { dump, plain } from '../support/service.ts';
import { embeddable, entity, serveModel, writable } from './support.ts';

class Page {
  views = 0;
  createdAt = new Date();
  constructor(title) {
    this.title = title.trim();
  }
  get slug() {
    return this.title.toLowerCase();
  }
}
const PageSchema = defineEntity({
  class: Page,
  properties: {
    id: p.integer().primary(),
    title: p.string(),
    slug: p.string().getter(),
    views: p.integer(),
    createdAt: p.datetime(),
    token: p.string().hydrate(false).nullable(),
  },
});
const Stamp = embeddable('Stamp', {
  by: p.string(),
  count: p.integer().default(1),
  tag: p.string().onCreate(() => 'new'),
});
const Song = entity('Song', { code: p.string().unique() });
const Playlist = entity('Playlist', {
  songs: () => p.manyToMany(Song).fixedOrder(),
  opener: () => p.manyToOne(Song).targetKey('code').nullable(),
  made: () => p.embedded(Stamp).nullable(),
  changes: () => p.embedded(Stamp).array(),
  owner: p.string().concurrencyCheck().nullable(),
  double: p.integer().generated('(id * 2) stored'),
});
const Reading = defineEntity({
  name: 'Reading',
  partitionBy: { type: 'hash', expression: 'id', partitions: 2 },
  properties: { id: p.integer().primary(), value: p.integer() },
});

const api = await serveModel(
  [PageSchema, Stamp, Song, Playlist, Reading],
  "insert into song (code) values ('a'), ('b'), ('c')",
  { Pages: writable(Page), Songs: writable(Song), Playlists: writable(Playlist), Readings: writable(Reading) },
  {
    orm: {
      disableTransactions: true,
      assign: {
        onlyOwnProperties: true,
        mergeEmbeddedProperties: false,
        convertCustomTypes: true,
        ignoreUndefined: true,
      },
    },
  },
);
const songs = (...ids) => ids.map((id) => ({ '@id': `Songs(${id})` }));

test('a class initializes, derives and keeps what a body leaves out, though its constructor needs an argument', async () => {
  const created = await api.post('Pages', { title: ' Hi ', token: 't' });
  expect(plain(created.json)).toEqual({
    id: 1,
    title: expect.stringContaining('Hi'),
    slug: expect.stringContaining('hi'),
    views: 0,
    createdAt: expect.any(String),
  });
  const { createdAt } = created.json;
  expect((await api.patch('Pages(1)', { title: 'Ho', token: 'u' })).json).toMatchObject({ title: 'Ho', createdAt });
  expect((await api.put('Pages(1)', { title: 'Ha' })).json).toMatchObject({ views: 0, createdAt });
  expect(await api.orm.sql('select token from page')).toEqual([{ token: 'u' }]);
});

test('a fixed order is the one in which the links are sent', async () => {
  const { id } = (await api.post('Playlists', { songs: songs(3, 1) })).json;
  await api.post(`Playlists(${id})/songs/$ref`, songs(2)[0]);
  expect(await api.column(`Playlists(${id})/songs`)).toEqual([3, 1, 2]);
  await api.patch(`Playlists(${id})`, { songs: songs(2, 3, 1) });
  expect(await api.column(`Playlists(${id})/songs`)).toEqual([2, 3, 1]);
});

test("embeddables get their defaults, and merge, whatever the ORM's own assign is set to", async () => {
  const body = { made: { by: 'x' }, changes: [{ by: 'y' }], 'opener@odata.bind': 'Songs(2)', owner: 'me' };
  const { json } = await api.post('Playlists', body);
  const defaults = { count: 1, tag: 'new' };
  expect(json).toMatchObject({ made: defaults, changes: [defaults], openerCode: 'b', double: json.id * 2 });
  const changed = await api.patch(`Playlists(${json.id})`, { made: { count: 2 }, openerCode: 'c' });
  expect(changed.json).toMatchObject({ made: { by: 'x', count: 2, tag: 'new' }, openerCode: 'c', owner: 'me' });
});

test('a partitioned table is written', async () => {
  const { headers } = await api.post('Readings', { value: 1 });
  expect((await api.patch('Readings(1)', { value: 2 }, { 'if-match': headers.etag })).json.value).toBe(2);
  expect((await api.delete('Readings(1)', { 'if-match': headers.etag })).status).toBe(412);
});

test('a request is all or nothing although the ORM has disableTransactions', async () => {
  const before = await dump(api.orm);
  const requests = ['d', 'a'].map((code) => ({
    id: code,
    atomicityGroup: 'g',
    method: 'POST',
    url: 'Songs',
    body: { code },
  }));
  expect((await api.post('$batch', { requests })).json.responses.map(({ status }) => status)).toContain(409);
  expect((await api.post('Playlists', { made: { by: 'x' }, songs: [{ code: 'e' }, { code: 'a' }] })).status).toBe(409);
  expect(await dump(api.orm)).toEqual(before);
});

test('a constructor that needs a hidden value, which no body can give, makes a POST a 400', async () => {
  class Account {
    constructor(password) {
      this.password = password.trim();
    }
  }
  const properties = { id: p.integer().primary(), password: p.string().hidden() };
  const accounts = await serveModel([defineEntity({ class: Account, properties })], '', {
    Accounts: writable(Account),
  });
  expect((await accounts.post('Accounts', {})).error.code).toBe('MissingValue');
});

test('an array of embeddables is stored where the constructor takes it', async () => {
  class Log {
    constructor(entries) {
      this.entries = entries;
    }
  }
  const Entry = embeddable('Entry', { text: p.string() });
  const properties = { id: p.integer().primary(), entries: () => p.embedded(Entry).array() };
  const schema = defineEntity({ class: Log, constructorParams: ['entries'], properties });
  const logs = await serveModel([schema, Entry], '', { Logs: writable(Log) });
  const entries = [{ text: 'a' }, { text: 'b' }];
  expect((await logs.post('Logs', { entries })).json.entries).toEqual(entries);
});
