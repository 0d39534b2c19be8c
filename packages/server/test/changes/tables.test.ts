import { randomBytes } from 'node:crypto';
import { defineEntity, p, raw } from '@mikro-orm/postgresql';
import { describe, expect, test, vi } from 'vitest';
import { changeTrackingSql, entitySet, singleton } from '../../src/index.ts';
import { asAdministrator, createDatabase, createOrm, onEnd, plain, serve } from '../support/service.ts';
import { Board, boardOrm, Card, connect, follow, serveBoards, TRACK, track } from './support.ts';

const tracked = (entity, options) => entitySet(entity, { trackChanges: true, ...options });
const note = (more = {}, properties = {}) =>
  defineEntity({ name: 'Note', properties: { id: p.integer().primary(), tenant: p.string(), ...properties }, ...more });

/** Why the service has declined to track a query. */
async function declined(api, url, headers) {
  const response = await api.get(url, { ...TRACK, ...headers });
  expect([response.status, response.headers['preference-applied']]).toEqual([200, undefined]);
  return api.logs.findLast(({ reason }) => reason).reason;
}

describe('the log', async () => {
  const orm = await boardOrm();
  const api = await serveBoards(orm);
  const install = (options) => orm.sql(changeTrackingSql(['board', 'card'], options));
  const prune = () =>
    // Transactions of other tests in the cluster can hold it back for a moment.
    vi.waitFor(async () => {
      await orm.sql('select tradewind_changes.prune()');
      expect(await orm.sql('select from tradewind_changes.log')).toEqual([]);
    }, 30_000);

  test.each(
    [
      'truncate card',
      'truncate board cascade',
      'alter table card alter points type int4 using points + 1',
      'alter table card add extra int; alter table card drop extra',
      `alter table card disable trigger user; delete from card; ${changeTrackingSql(['card'])}`,
      `drop schema tradewind_changes cascade; ${changeTrackingSql(['board', 'card'])}`,
      'update tradewind_changes.tables set secret = default',
    ].map((sql) => [sql.slice(0, 50), sql]),
  )('cannot tell of %s, so a link answers 410 with the way to start again', async (_, sql) => {
    await orm.reset();
    const link = await track(api, 'Cards?$filter=points gt 0&$top=1');
    await orm.sql(sql);
    const { status, error, headers } = await api.get(link);
    expect([status, error.code, headers.location]).toEqual([
      410,
      'DeltaLinkExpired',
      `${api.root}Cards?$filter=points%20gt%200`,
    ]);
    const fresh = await track(api, headers.location);
    await orm.sql("insert into card (id, owner, points) values (9, 'ann', 1)");
    expect((await follow(api, fresh)).ids).toEqual([9]);
  });

  test('outlasts a second installation, an index and a vacuum', async () => {
    await orm.reset();
    const link = await track(api, 'Cards');
    await orm.sql('delete from card where id = 1');
    await install();
    for (const sql of ['create index on card (owner)', 'vacuum full analyze card']) await orm.sql(sql);
    expect((await follow(api, link)).removed).toEqual(['Cards(1) deleted']);
  });

  test('is pruned after its retention, which ends only the links that needed it', async () => {
    await orm.reset();
    const old = await track(api, 'Cards');
    await orm.sql('delete from card where id = 1');
    await orm.sql('select tradewind_changes.prune()');
    expect((await follow(api, old)).removed).toHaveLength(1);
    await install({ retentionHours: 0 });
    await prune();
    await install();
    const fresh = await track(api, 'Cards');
    await orm.sql('delete from card where id = 2');
    expect([(await api.get(old)).status, (await follow(api, fresh)).removed]).toEqual([410, ['Cards(2) deleted']]);
  });

  test('is pruned by the service', async () => {
    await orm.reset();
    await install({ retentionHours: 0 });
    const count = async () => (await orm.sql('select from tradewind_changes.log')).length;
    expect(await count()).toBeGreaterThan(0);
    await vi.waitFor(async () => {
      const own = await createOrm([Board, Card], { clientUrl: orm.config.get('clientUrl'), createSchema: false });
      await (await serveBoards(own)).read('Boards');
      await vi.waitFor(async () => expect(await count()).toBe(0), 2000);
    }, 30_000);
    await install();
  });

  test('from another cluster, whose transactions are ahead, neither shows nor ends new links', async () => {
    await orm.reset();
    await orm.sql(`update tradewind_changes.tables set pruned = '99999999999';
      insert into tradewind_changes.log (tracked, x, before) select id, (pg_current_xact_id()::text::int8 + i)::text::xid8, '(foreign)'
      from tradewind_changes.tables, generate_series(1, 2000) i`);
    const link = await track(api, 'Cards');
    await orm.sql('delete from card where id = 1');
    expect((await follow(api, link)).removed).toEqual(['Cards(1) deleted']);
    await orm.sql('truncate tradewind_changes.log');
  });

  test('does not read what a long transaction has passed', async () => {
    const long = await connect(orm);
    await long.query('begin; select pg_current_xact_id()');
    await orm.sql('update card set points = 7');
    const link = await track(api, 'Cards');
    await orm.sql("update tradewind_changes.log set before = '(unreadable)'");
    expect((await follow(api, link)).ids).toEqual([]);
    await long.query('rollback');
  });

  test('leaves no trace once its schema is dropped, and the preference is then declined', async () => {
    const link = await track(api, 'Cards');
    await orm.sql('drop schema tradewind_changes cascade');
    expect(await orm.sql('select from pg_trigger where not tgisinternal')).toEqual([]);
    expect((await api.get(link)).status).toBe(410);
    expect(await declined(api, 'Cards')).toMatch(/has not run/);
    await orm.sql(changeTrackingSql(['board']));
    expect(await declined(api, 'Cards')).toMatch(/did not name it/);
    await orm.sql('alter table board disable trigger user');
    expect(await declined(api, 'Boards')).toMatch(/triggers/);
  });
});

describe('tables', () => {
  test('with any name, key and values, from a writer with any settings', async () => {
    const Odd = defineEntity({
      name: 'Odd',
      tableName: "line's \\ $$ ?",
      properties: {
        code: p.string().columnType('citext').primary(),
        at: p.datetime(6).primary(),
        ratio: p.double(),
        wait: p.interval(),
        day: p.date(),
        price: p.decimal().columnType('money'),
        tags: p.array(),
      },
    });
    const orm = await createOrm([Odd], { createSchema: false });
    const sql = (text) =>
      asAdministrator(
        text.replaceAll('#', () => `"line's \\ $$ ?"`),
        orm.config.get('clientUrl'),
      );
    await sql(`create extension citext; create table # (code citext, at timestamptz, ratio float8, wait interval, day date,
      price money, tags text[], unserved json default '"\\u0000"', primary key (code, at));
      insert into # values ('a,"(b', '2024-01-02 03:04:05.123456Z', 0.1::float8 + 0.2, '-1 day 2 hours', '2024-01-02', 1234.5, '{"x y",null}')`);
    await asAdministrator(changeTrackingSql(["line's \\ $$ ?"]), orm.config.get('clientUrl'));
    const api = await serve({ orm, entitySets: { Odds: tracked(Odd) } });
    const filter =
      "ratio eq 0.30000000000000004 and wait eq duration'-PT22H' and day eq 2024-01-02 and price eq 1234.5 and tags/any(t:t eq 'x y')";
    const link = await track(api, `Odds?$filter=${filter}`);
    await sql(`set datestyle = 'SQL, DMY'; set intervalstyle = sql_standard; set extra_float_digits = -5;
      set timezone = 'Asia/Kolkata'; update # set code = upper(code)`);
    const { rows, removed } = await follow(api, link);
    expect(removed).toEqual([`Odds(code='a,"(b',at=2024-01-02T03:04:05.123456Z) deleted`]);
    expect(rows).toMatchObject([{ code: 'A,"(B' }]);
  });

  test('with files, of which the log has only the start', async () => {
    const Note = note(
      {},
      {
        hash: p.blob().nullable(),
        file: p.blob().nullable().lazy(),
        size: p.integer().formula((columns) => `length(${columns.file})`),
      },
    );
    const orm = await createOrm([Note]);
    await orm.sql(`alter table note add gone int, add "it's" text default '("a",)'; alter table note drop gone;
      ${changeTrackingSql(['note'])}`);
    const file = randomBytes(1_000_000).toString('hex');
    await orm.sql(`insert into note select i, 'a', '\\x01', '\\x${file}' from generate_series(1, 3) i`);
    const Notes = tracked(Note, { rows: () => ({ file: { $ne: null } }), properties: { file: { stream: true } } });
    const api = await serve({ orm, entitySets: { Notes } });
    const link = await track(api, "Notes?$filter=hash eq binary'AQ' and hash in (binary'AQ') and hash ne null");
    await orm.sql(`update note set tenant = 'b' where id = 1; update note set file = null where id = 2;
      delete from note where id = 3`);
    expect(await follow(api, link)).toMatchObject({
      rows: [{ id: 1, tenant: 'b', size: 1_000_000 }],
      removed: ['Notes(2) changed', 'Notes(3) deleted'],
    });
    const [{ longest }] = await orm.sql(
      'select max(greatest(length(before), length(after))) longest from tradewind_changes.log',
    );
    expect(longest).toBeLessThan(140_000);
    expect(await declined(api, 'Notes?$filter=size gt 100000')).toMatch(/computes with file/);
  });

  test('with partitions', async () => {
    const Note = note();
    const orm = await createOrm([Note], { createSchema: false });
    await orm.sql(`create table note (id int, tenant text) partition by range (id);
      create table low partition of note for values from (0) to (10); ${changeTrackingSql(['note'])}
      create table high partition of note for values from (10) to (20); insert into note values (1, 'a'), (2, 'a')`);
    const api = await serve({ orm, entitySets: { Notes: tracked(Note) } });
    const link = await track(api, 'Notes');
    await orm.sql("update note set id = 11 where id = 1; insert into high values (12, 'a')");
    expect(await follow(api, link)).toMatchObject({ ids: [11, 12], removed: ['Notes(1) deleted'] });
    await orm.sql('truncate low');
    expect((await api.get(link)).status).toBe(410);
    await orm.sql('create table odd (tenant text, id int); alter table note attach partition odd default');
    expect(await declined(api, 'Notes')).toMatch(/another order/);
  });

  test('of a hierarchy, with soft deletion, an embeddable and formulas', async () => {
    const Size = defineEntity({ name: 'Size', embeddable: true, properties: { width: p.integer() } });
    const Boat = defineEntity({
      name: 'Boat',
      discriminatorColumn: 'kind',
      discriminatorValue: 'boat',
      filters: { afloat: { cond: { sunk: false }, default: true } },
      properties: {
        id: p.integer().primary(),
        kind: p.string(),
        sunk: p.boolean().default(false),
        size: () => p.embedded(Size).object(),
        twice: p.integer().formula((columns) => `abs(${columns.id} * 2)`),
        fleet: p.integer().formula('(select count(*) from boat)'),
      },
    });
    const Yacht = defineEntity({ name: 'Yacht', extends: Boat, discriminatorValue: 'yacht', properties: {} });
    const orm = await createOrm([Size, Boat, Yacht]);
    await orm.sql(`${changeTrackingSql(['boat'])}
      insert into boat (id, kind, size) select i, case when i = 4 then 'boat' else 'yacht' end, '{"width":2}' from generate_series(1, 4) i`);
    const api = await serve({ orm, entitySets: { Boats: tracked(Boat) } });
    expect(await declined(api, 'Boats')).toMatch(/other rows/);
    const link = await track(api, 'Boats/Default.Yacht?$select=id,twice&$filter=size/width eq 2');
    await orm.sql(`update boat set sunk = true where id = 1; update boat set kind = 'boat' where id = 2;
      update boat set size = '{"width":3}' where id = 3; update boat set kind = 'yacht' where id = 4`);
    const { rows, removed } = await follow(api, link);
    expect([plain(rows), removed]).toEqual([[{ id: 4, twice: 8 }], [1, 2, 3].map((id) => `Boats(${id}) changed`)]);
  });

  test('that the ORM sorts by a hidden column are walked by key, so that no row slips', async () => {
    const Note = note({ orderBy: { rank: 'asc' } }, { rank: p.integer().hidden() });
    const orm = await createOrm([Note]);
    await orm.sql(
      `${changeTrackingSql(['note'])} insert into note (id, tenant, rank) values (1, 'a', 3), (2, 'a', 2), (3, 'a', 1)`,
    );
    const api = await serve({ orm, entitySets: { Notes: tracked(Note) } });
    const pages = await api.pages('Notes', { prefer: 'track-changes,maxpagesize=1' });
    expect(pages.map(({ value }) => value[0].id)).toEqual([1, 2, 3]);
  });

  test('must be tables', async () => {
    const orm = await createOrm([Board, Card]);
    await orm.sql('create view few as select 1');
    await expect(orm.sql(changeTrackingSql(['few']))).rejects.toThrow(/is no table/);
    await expect(serve({ orm, entitySets: { Top: singleton(Board, { trackChanges: true }) } })).rejects.toThrow(
      /singleton/,
    );
    expect(() => changeTrackingSql([Board])).toThrow(/as its name/);
    expect(() => changeTrackingSql(['board'], { retentionHours: '1; drop' })).toThrow(/number of hours/);
  });
});

describe('a policy that the log cannot follow is declined', async () => {
  const orm = await boardOrm();
  await orm.sql("create function is_mine(int) returns bool language sql as 'select true'");

  test.each([
    ['a relation', () => ({ board: { title: 'Deck' } })],
    ['a subquery', () => ({ [raw('(select count(*) from board)')]: 2 })],
    ['a function', () => ({ [raw('is_mine(points)')]: true })],
    ['the clock', () => ({ [raw('extract(year from current_date)')]: { $gt: 0 } })],
    ['a setting', () => ({ owner: raw("current_setting('app.user', true)") })],
  ])('%s', async (_, rows) => {
    expect(await declined(await serveBoards(orm, { cards: { rows } }), 'Cards')).toMatch(/depend on/);
  });

  test('but not one whose values look like that', async () => {
    const rows = () => ({ $or: [{ [raw('lower(owner)')]: 'select now()' }, { board: 1 }], text: { $like: '%o%' } });
    const api = await serveBoards(orm, { cards: { rows } });
    const link = await track(api, 'Cards');
    await orm.sql('delete from card');
    expect((await follow(api, link)).removed.sort()).toEqual(['Cards(1) deleted', 'Cards(2) deleted']);
  });
});

describe('tenants keep apart', () => {
  const as = (api, tenant) => api.with({ 'x-tenant': tenant });
  async function expectApart(api, sqlOf) {
    for (const [i, tenant] of ['a', 'b'].entries()) await sqlOf(tenant)(`insert into # values (${i}, '${tenant}')`);
    const [a, b] = [await track(as(api, 'a'), 'Notes'), await track(as(api, 'b'), 'Notes')];
    await sqlOf('b')("delete from # where tenant = 'b'");
    expect((await follow(as(api, 'a'), a)).removed).toEqual([]);
    expect((await follow(as(api, 'b'), b)).removed).toEqual(['Notes(1) deleted']);
    expect((await as(api, 'a').get(b)).status).toBe(410);
  }

  test('by a column', async () => {
    const Note = note({ filters: { tenant: { cond: ({ tenant }) => ({ tenant }), default: true } } });
    const orm = await createOrm([Note]);
    await orm.sql(changeTrackingSql(['note']));
    const entityManager = ({ headers }) => {
      const em = orm.em.fork();
      em.setFilterParams('tenant', { tenant: headers['x-tenant'] });
      return em;
    };
    const api = await serve({ orm, entityManager, entitySets: { Notes: tracked(Note) } });
    await expectApart(api, () => (sql) => orm.sql(sql.replace('#', 'note')));
  });

  test('by a schema', async () => {
    const Note = note({ schema: '*' });
    const orm = await createOrm([Note], { createSchema: false });
    for (const schema of ['a', 'b']) {
      await orm.schema.create({ schema });
      await orm.sql(changeTrackingSql([{ schema, name: 'note' }]));
    }
    const entityManager = ({ headers }) => orm.em.fork({ schema: headers['x-tenant'] });
    const api = await serve({ orm, entityManager, entitySets: { Notes: tracked(Note) } });
    await expectApart(api, (schema) => (sql) => orm.sql(sql.replace('#', `${schema}.note`)));
  });

  test('by a database, also one that is a copy of the other', async () => {
    const Note = note();
    const clientUrl = await createDatabase({
      before: `create table note (id int primary key, tenant text); ${changeTrackingSql(['note'])}`,
    });
    const copy = await createDatabase({ options: `template ${new URL(clientUrl).pathname.slice(1)}` });
    const open = (url) => createOrm([Note], { clientUrl: url, createSchema: false });
    const orms = { a: await open(clientUrl), b: await open(copy) };
    const entityManager = ({ headers }) => orms[headers['x-tenant']].em;
    const api = await serve({ orm: orms.a, entityManager, entitySets: { Notes: tracked(Note) } });
    await expectApart(api, (tenant) => (sql) => orms[tenant].sql(sql.replace('#', 'note')));
  });

  test('by a role, which reads the log only of what it may read whole', async () => {
    const Note = note();
    const orm = await createOrm([Note]);
    const role = `tenant_${Math.random().toString(36).slice(2)}`;
    await orm.sql(`${changeTrackingSql(['note'])} create role ${role}; grant all on note, note_id_seq to ${role}`);
    onEnd(() => orm.sql(`drop owned by ${role}; drop role ${role}`));
    const entityManager = () => orm.em.fork({ session: { role } });
    const api = await serve({ orm, entityManager, entitySets: { Notes: tracked(Note, { write: true }) } });
    const link = await track(api, 'Notes');
    await api.post('Notes', { id: 1, tenant: 'a' });
    expect((await follow(api, link)).ids).toEqual([1]);

    const client = await connect(orm);
    await client.query(`set role ${role}`);
    const logged = async () => (await client.query('select from tradewind_changes.log')).rowCount;
    expect(await logged()).toBe(1);
    await expect(client.query('delete from tradewind_changes.log')).rejects.toThrow(/permission denied/);
    await orm.sql("alter table note enable row level security; create policy own on note using (tenant = 'b')");
    expect([await logged(), (await api.get(link)).status]).toEqual([0, 410]);
    expect(await declined(api, 'Notes')).toMatch(/cannot read all/);
    await orm.sql(
      `alter table note disable row level security; revoke all on note from ${role}; grant select (id) on note to ${role}`,
    );
    expect(await logged()).toBe(0);
  });
});
