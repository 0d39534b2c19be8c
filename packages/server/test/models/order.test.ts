import { p, raw } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { writeSkipToken } from '../../src/parse/skip-token.ts';
import { entity, serveModel } from './support.ts';

const Band = entity(
  'Band',
  { name: p.string(), songs: () => p.oneToMany(Song).mappedBy('band').orderBy({ slot: 'desc' }) },
  { orderBy: { [raw('random()')]: 'asc' } },
);
const Song = entity(
  'Song',
  {
    year: p.integer().nullable(),
    slot: p.integer().hidden(),
    mood: p.string().customOrder('low', 'mid', 'high').nullable(),
    band: () => p.manyToOne(Band),
  },
  { orderBy: [{ year: 'asc' }, { band: { name: 'desc' } }] },
);
const Clip = entity('Clip');
const Playlist = entity('Playlist', { clips: () => p.manyToMany(Clip).fixedOrder() });

const api = await serveModel(
  [Band, Song, Clip, Playlist],
  `insert into band values (1, 'a'), (2, 'b');
   insert into song (id, year, slot, mood, band_id) values
     (1, null, 7001, 'high', 1), (2, 1990, 7003, 'low', 1), (3, 1990, 7000, null, 2), (4, 1980, 7002, 'mid', 1), (5, 2000, 7004, 'odd', 1);
   insert into clip values (1), (2), (3), (4); insert into playlist values (1);
   insert into playlist_clips (playlist_id, clip_id) values (1, 3), (1, 1), (1, 4), (1, 2)`,
  {
    Bands: Band,
    Songs: entitySet(Song, { properties: { year: { readable: ({ user }) => !user?.guest } } }),
    Clips: Clip,
    Playlists: Playlist,
  },
);
const ids = (rows) => [...rows].map(({ id }) => id);

test("a set without $orderby is in its entity's order, as em.find has it", async () => {
  expect(ids(await api.orm.em.fork().find(Song, {}))).toEqual([4, 3, 2, 5, 1]);
  expect(await api.walk('Songs')).toEqual([4, 3, 2, 5, 1]);
  expect(await api.column('Songs?$skip=1&$top=2&$count=true')).toEqual([3, 2]);
  expect(await api.walk('Songs?$orderby=bandId')).toEqual([1, 2, 4, 5, 3]);
});

test('the order shows nothing of a property that the caller cannot read', async () => {
  expect(await api.walk('Songs', { 'x-user': '{"guest":true}' })).toEqual([1, 2, 3, 4, 5]);
});

test("a collection is in its relation's order, and its links hold no hidden value", async () => {
  const pages = await api.pages('Bands(1)/songs', { prefer: 'maxpagesize=1' });
  expect(pages.flatMap(({ value }) => ids(value))).toEqual([5, 2, 4, 1]);
  const token = new URL(pages[0]['@odata.nextLink']).searchParams.get('$skiptoken');
  expect(Buffer.from(token, 'base64url').toString()).not.toContain('7004');
});

test('a many-to-many with a fixed order is in that order, in an expansion and in its further pages', async () => {
  expect(await api.walk('Playlists(1)/clips?$count=true')).toEqual([3, 1, 4, 2]);
  const first = await api.read('Playlists(1)?$expand=clips', { prefer: 'maxpagesize=1' });
  expect([...ids(first.clips), ...(await api.walk(first['clips@odata.nextLink']))]).toEqual([3, 1, 4, 2]);
  expect(await api.walk('Playlists(1)/clips?$orderby=id desc')).toEqual([4, 3, 2, 1]);
});

test('$orderby follows a custom order', async () => {
  expect(await api.walk('Songs?$orderby=mood')).toEqual([3, 2, 4, 1, 5]);
  expect(await api.walk('Songs?$orderby=mood desc')).toEqual([5, 1, 4, 2, 3]);
});

test('a next link that began in the order of the keys goes on in it', async () => {
  expect(await api.walk(`Songs?$skiptoken=${writeSkipToken({ after: ['1'] }, {})}`)).toEqual([2, 3, 4, 5]);
});

test('an order that cannot be followed is named at the start', () => {
  expect(api.warnings()).toEqual([expect.stringMatching(/^Band: the ORM's 'orderBy'/)]);
});
