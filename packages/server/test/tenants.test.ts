import { defineEntity, MikroORM, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet, ODataError, tenantDatabases } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { createDatabase, createOrm, onEnd, serve } from './support/service.ts';

const note = (more = {}) =>
  defineEntity({
    name: 'Note',
    properties: { id: p.integer().primary(), tenant: p.string(), text: p.string() },
    ...more,
  });
const as = (api, tenant) => api.with({ 'x-tenant': tenant });

/** Each tenant writes a note, directly and in a batch, and then sees only its own. */
async function expectApart(api, tenants = ['a', 'b']) {
  for (const tenant of tenants) {
    expect((await as(api, tenant).post('Notes', { tenant, text: `${tenant}1` })).status).toBe(201);
    expect(
      (await sendBatch(as(api, tenant), [changeSet(request('POST', 'Notes', { tenant, text: `${tenant}2` }))]))
        .statuses,
    ).toEqual([201]);
  }
  for (let round = 0; round < 4; round++) {
    const seen = await Promise.all(tenants.map((tenant) => as(api, tenant).column('Notes?$count=true', 'text')));
    expect(seen).toEqual(tenants.map((tenant) => [`${tenant}1`, `${tenant}2`]));
  }
}

describe('tenants', () => {
  test('by a column, through an ORM filter that no write can leave', async () => {
    const Note = note({ filters: { tenant: { cond: ({ tenant }) => ({ tenant }), default: true } } });
    const orm = await createOrm([Note]);
    const entityManager = ({ headers }) => {
      const em = orm.em.fork();
      em.setFilterParams('tenant', { tenant: headers['x-tenant'] });
      return em;
    };
    const api = await serve({ orm, entityManager, entitySets: { Notes: entitySet(Note, { write: true }) } });
    await expectApart(api);
    const replies = [
      await as(api, 'b').delete('Notes(1)'),
      await as(api, 'a').patch('Notes(1)', { tenant: 'b' }),
      await as(api, 'a').post('Notes', { tenant: 'b', text: 'x' }),
    ];
    expect(replies.map(({ status }) => status)).toEqual([404, 403, 403]);
  });

  test('by a schema, which may be added while the service runs', async () => {
    const Note = note({ schema: '*' });
    const orm = await createOrm([Note], { createSchema: false });
    const api = await serve({
      orm,
      entityManager: ({ headers }) => orm.em.fork({ schema: headers['x-tenant'] }),
      entitySets: { Notes: entitySet(Note, { write: true }) },
    });
    for (const schema of ['a', 'b']) await orm.schema.create({ schema });
    await expectApart(api);
  });

  test("by a schema, which also takes the many-to-many links of the application's code", async () => {
    const id = () => p.integer().primary();
    const Tag = defineEntity({
      name: 'Tag',
      properties: { id: id(), books: () => p.manyToMany(Book).mappedBy('tags') },
    });
    const Book = defineEntity({
      name: 'Book',
      properties: { id: id(), tags: () => p.manyToMany(Tag).inversedBy('books') },
    });
    const tables = (
      schema,
    ) => `create table ${schema}.tag (id serial primary key); create table ${schema}.book (id serial primary key);
      create table ${schema}.book_tags (book_id int, tag_id int, primary key (book_id, tag_id)); insert into ${schema}.book_tags values (1, 1);
      insert into ${schema}.tag values (1), (2), (3); insert into ${schema}.book values (1);`;
    const orm = await createOrm([Tag, Book], {
      createSchema: false,
      before: `create schema a; ${tables('a')} ${tables('public')}`,
    });
    const beforeUpdate = async ({ em, entity }) => {
      await entity.tags.load();
      entity.tags.set([em.getReference(Tag, 2)]);
      (await em.findOne(Tag, 3)).books.add(entity);
    };
    const api = await serve({
      orm,
      entityManager: () => orm.em.fork({ schema: 'a' }),
      entitySets: { Books: entitySet(Book, { write: true, hooks: { beforeUpdate } }) },
    });
    expect((await api.patch('Books(1)', {})).status).toBe(200);
    const linked = async (schema) =>
      (await orm.sql(`select tag_id from ${schema}.book_tags order by 1`)).map(({ tag_id }) => tag_id);
    expect([await linked('a'), await linked('public')]).toEqual([[2, 3], [1]]);
  });

  test('by a database, with a bound on the open pools', async () => {
    const Note = note();
    const orm = await createOrm([Note]);
    const urls = new Map();
    const opened = [];
    const databases = tenantDatabases({
      max: 2,
      tenant: ({ headers }) => headers['x-tenant'],
      open: async (tenant) => {
        if (!urls.has(tenant)) throw new ODataError({ status: 404, code: 'NoTenant', message: 'No such tenant.' });
        const own = await MikroORM.init({ clientUrl: urls.get(tenant), entities: [Note] });
        await own.schema.update();
        opened.push(await own.em.getConnection().getNativeClient());
        expect(opened.filter((pool) => !pool.ended).length).toBeLessThanOrEqual(2);
        return own;
      },
    });
    const api = await serve({
      orm,
      entityManager: databases.entityManager,
      entitySets: { Notes: entitySet(Note, { write: true }) },
    });
    expect((await as(api, 'a').get('Notes')).error.code).toBe('NoTenant');
    for (const tenant of ['a', 'b', 'c']) urls.set(tenant, await createDatabase());
    onEnd(databases.close);
    await expectApart(api, ['a', 'b', 'c']);
    expect(opened.length).toBeGreaterThan(3);
    await databases.close();
    expect(opened.filter((pool) => !pool.ended)).toEqual([]);
  });

  test.each(['transaction', 'connection'])(
    "by row-level security, with the ORM's session context set for each %s",
    async (sessionContext) => {
      const Note = note();
      const orm = await createOrm([Note], { sessionContext });
      const role = `tenant_${Math.random().toString(36).slice(2)}`;
      await orm.sql(`create role ${role}; grant all on note, note_id_seq to ${role}; alter table note enable row level security;
      create policy own on note using (tenant = current_setting('app.tenant'))`);
      onEnd(() => orm.sql(`reset role; drop owned by ${role}; drop role ${role}`));
      const entityManager = ({ headers }) =>
        orm.em.fork({ session: { role, variables: { 'app.tenant': headers['x-tenant'] } } });
      const api = await serve({ orm, entityManager, entitySets: { Notes: entitySet(Note, { write: true }) } });
      await expectApart(api);
      expect([
        (await as(api, 'b').get('Notes(1)')).status,
        (await as(api, 'a').post('Notes', { tenant: 'b', text: 'x' })).status,
      ]).toEqual([404, 403]);
    },
  );

  test('onReserveConnection runs before a read', async () => {
    const Note = note();
    let reserved = 0;
    const orm = await createOrm([Note], { onReserveConnection: async () => reserved++ });
    const api = await serve({ orm, entitySets: { Notes: Note } });
    const before = reserved;
    await api.read('Notes');
    expect(reserved).toBe(before + 1);
  });
});
