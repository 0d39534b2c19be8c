import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm } from '../support/service.ts';
import { accepted, everyWay, refused } from './support.ts';

const id = () => p.integer().primary().autoincrement(false);
const Harbour = defineEntity({
  name: 'Harbour',
  properties: {
    id: id(),
    berthed: p.integer().formula((harbour) => `(select count(*)::int from boat where harbour_id = ${harbour.id})`),
    boats: () => p.oneToMany(Boat).mappedBy('harbour'),
  },
});
const Owner = defineEntity({ name: 'Owner', properties: { id: id() } });
const Boat = defineEntity({
  name: 'Boat',
  properties: {
    id: id(),
    version: p.integer().version().hidden(),
    harbour: () => p.manyToOne(Harbour).nullable(),
    owner: () => p.manyToOne(Owner).nullable(),
  },
});
const stamped = (name, stamp) =>
  defineEntity({ name, properties: { id: id(), text: p.text(), stamp: stamp.version() } });
const Buoy = defineEntity({ name: 'Buoy', properties: { id: id(), text: p.text() } });
const SETS = {
  Harbours: Harbour,
  Owners: Owner,
  Boats: Boat,
  Buoys: Buoy,
  Tides: stamped('Tide', p.datetime().length(0)),
  Winds: stamped('Wind', p.datetime()),
};
const orm = await createOrm(Object.values(SETS), {
  createSchema: false,
  before: `
    create table harbour (id int primary key);
    create table owner (id int primary key);
    create table boat (id int primary key, version int not null default 1,
      harbour_id int references harbour on delete set null, owner_id int references owner on delete set null);
    create table tide (id int primary key, text text not null, stamp timestamptz(0) not null default current_timestamp(0));
    create table wind (id int primary key, text text not null, stamp timestamptz not null default now());
    create table far_buoy (id int primary key, text text not null);
    create extension postgres_fdw`,
});
// The foreign table's server is this same database.
const { hostname, port, username, password, pathname } = new URL(orm.config.get('clientUrl'));
await orm.sql(`
  create server far foreign data wrapper postgres_fdw options (host '${hostname}', port '${port}', dbname '${pathname.slice(1)}');
  create user mapping for current_user server far options (user '${username}', password '${decodeURIComponent(password)}');
  create foreign table buoy (id int, text text) server far options (table_name 'far_buoy')`);
const ways = await everyWay(orm, SETS);

beforeEach(() =>
  orm.sql(`delete from boat; delete from harbour; delete from owner; delete from tide; delete from wind; delete from far_buoy;
    insert into harbour values (1), (2); insert into owner values (1); insert into boat values (1, 1, 1, 1);
    insert into tide values (1, ''); insert into wind values (1, '', '2024-01-01 00:00:00.123456Z');
    insert into far_buoy values (1, '')`),
);

describe.each(ways)('%s', (_, api) => {
  /** The entity after a change, read by a client that holds the ETag from before it. */
  async function readAfter(url, change) {
    const etag = await api.etag(url);
    await change();
    const { status, json } = await api.get(url, { 'if-none-match': etag });
    expect(status).toBe(200);
    return { etag, json };
  }

  test.each([
    ['its parent is deleted', 'harbourId', () => accepted(api.delete('Harbours(1)'))],
    ['a parent that has no collection of it is deleted', 'ownerId', () => accepted(api.delete('Owners(1)'))],
    ['every parent is deleted', 'harbourId', () => accepted(api.delete('Harbours/$each'))],
    ['its parent lets it go', 'harbourId', () => accepted(api.patch('Harbours(1)', { boats: [] }))],
  ])('an entity with a version gets a new ETag when %s', async (_, foreignKey, change) => {
    const { etag, json } = await readAfter('Boats(1)', change);
    expect(json[foreignKey]).toBeNull();
    expect((await refused(orm, () => api.delete('Boats(1)', { 'if-match': etag }))).status).toBe(412);
  });

  test.each([
    ['a request', () => accepted(api.post('Boats', { id: 2, harbourId: 1 }))],
    ['SQL', () => orm.sql('insert into boat values (2, 1, 1)')],
  ])('304 is not given once %s has changed what a formula counts', async (_, change) => {
    expect((await readAfter('Harbours(1)', change)).json.berthed).toBe(2);
  });

  test('a row of a foreign table gets a new ETag when it changes at its source', async () => {
    const { etag, json } = await readAfter('Buoys(1)', () => orm.sql("update far_buoy set text = 'theirs'"));
    expect(json.text).toBe('theirs');
    const patch = (etag) => api.patch('Buoys(1)', { text: 'mine' }, { 'if-match': etag });
    expect((await refused(orm, () => patch(etag))).status).toBe(412);
    await accepted(patch(json['@odata.etag']));
  });

  test.each(['Tides(1)', 'Winds(1)'])(
    'each quick write of %s gives a new ETag, which the next can use',
    async (url) => {
      const etags = [await api.etag(url)];
      for (const [index, method] of ['PUT', 'PUT', 'PATCH', 'PUT', 'PATCH', 'PATCH'].entries()) {
        const reply = await accepted(api.send(method, url, { text: `${index}` }, { 'if-match': etags.at(-1) }));
        etags.push(reply.headers.etag);
      }
      expect(new Set(etags).size).toBe(7);
      expect(await api.etag(url)).toBe(etags.at(-1));
      expect((await api.patch(url, { text: 'late' }, { 'if-match': etags.at(-2) })).status).toBe(412);
    },
  );

  test.each(['Boats(1)', 'Owners(1)', 'Tides(1)'])('%s gets 304 while it is unchanged', async (url) => {
    expect((await api.get(url, { 'if-none-match': await api.etag(url) })).status).toBe(304);
  });
});
