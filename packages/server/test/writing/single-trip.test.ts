import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { computed } from '../../src/index.ts';
import { createOrm, serve } from '../support/service.ts';
import { accepted, refused, trigger, writable } from './support.ts';

const properties = {
  id: p.integer().primary().autoincrement(false),
  owner: p.integer(),
  text: p.string().length(10),
  frozen: p.boolean().default(false),
  gone: p.boolean().default(false),
  amount: p.decimal().columnType('numeric').nullable(),
  code: p.string().columnType('bpchar').nullable(),
  version: p.integer().version(),
};
const filters = { live: { cond: { gone: false }, default: true } };
const Memo = defineEntity({ name: 'Memo', filters, properties });
const Watched = defineEntity({ name: 'Watched', properties });

const Audited = defineEntity({ name: 'Audited', properties });
const Ruled = defineEntity({ name: 'Ruled', properties });
const Swelling = defineEntity({ name: 'Swelling', properties: { ...properties, text: p.text() } });

class Odd {
  get secret() {
    return undefined;
  }
  set secret(_) {
    throw new Error('This value cannot be held.');
  }
}
const OddSchema = defineEntity({
  class: Odd,
  properties: { id: p.integer().primary(), secret: p.text().defaultRaw("'x'").hidden().accessor(true) },
});

let trips = 0;
const onPoolCreated = (pool) => pool.on('connect', ({ connection }) => connection.on('readyForQuery', () => trips++));
const orm = await createOrm([Memo, Watched, Audited, Ruled, Swelling, OddSchema], { driverOptions: { onPoolCreated } });
await orm.sql(`create function count_change() returns trigger language plpgsql as
    $$ begin insert into changes values (new.text); return null; end $$;
  create table changes (text text);
  create trigger count_change after update of text on watched for each row execute function count_change();
  create trigger count_change after update on audited for each statement execute function count_change();
  create rule count_change as on update to ruled do also insert into changes select 'rule';
  ${trigger('swell', 'before insert on swelling', "new.text := repeat('x', 3000000); return new")}`);

const rows = ({ operation }) => (operation === 'update' ? { owner: 1, frozen: false } : { owner: 1 });
const api = await serve({
  orm,
  entitySets: writable({ Memos: Memo, Watched, Audited, Ruled }, {}, { rows }),
});

beforeEach(() =>
  orm.sql(`truncate memo, watched, changes; insert into watched (id, owner, text) values (1, 1, 'old');
    insert into memo (id, owner, text, frozen, gone, amount)
    values (1, 1, 'old', false, false, 1.50), (2, 2, 'old', false, false, 0), (3, 1, 'old', true, false, 0),
      (4, 1, 'old', false, true, 0)`),
);

const stored = async (id) => (await orm.sql(`select text, version, amount::text from memo where id = ${id}`))[0];

describe('an update that no code sees', () => {
  test.each([[{}], [{ 'if-match': '*' }], [{ 'if-match': 'W/"2"' }]])(
    'takes one round trip with %j',
    async (headers) => {
      // The catalogue is asked once a second, in a round trip of its own.
      await vi.waitFor(async () => {
        await orm.sql('update memo set version = 2');
        trips = 0;
        const reply = await accepted(api.patch('Memos(1)', { id: 1, text: 'new' }, headers));
        expect([trips, reply.json.text, reply.json['@odata.etag']]).toEqual([1, 'new', 'W/"3"']);
      });
      expect(await stored(1)).toMatchObject({ text: 'new', version: 3 });
    },
  );

  test.each([
    ["another's row", 2, { text: 'new' }, { 'if-match': '*' }, 412],
    ["another's row, which it would make its own", 2, { owner: 1 }, { 'if-match': '*' }, 412],
    ['a row that it may only read', 3, { frozen: false }, {}, 403],
    ['a filtered row', 4, { gone: false }, { 'if-match': '*' }, 412],
    ['an old ETag', 1, { text: 'new' }, { 'if-match': 'W/"7"' }, 412],
    ['a malformed ETag', 1, { text: 'new' }, { 'if-match': 'W/"%00"' }, 412],
    ['a move out of the policy', 1, { owner: 2 }, {}, 403],
  ])('is refused for %s as one that has located its row is', async (_, id, body, headers, status) => {
    const reply = await refused(orm, () => api.patch(`Memos(${id})`, body, headers));
    const requests = [{ id: '1', atomicityGroup: 'g', method: 'PATCH', url: `Memos(${id})`, body, headers }];
    const [located] = (await api.post('$batch', { requests })).json.responses;
    expect([reply.status, reply.json.error.message]).toEqual([located.status, located.body.error.message]);
    expect(reply.status).toBe(status);
  });

  test('creates a missing row', async () => {
    expect((await api.patch('Memos(9)', { owner: 1, text: 'new' })).status).toBe(201);
    expect(await stored(9)).toMatchObject({ text: 'new', version: 1 });
  });

  test('leaves digits alone that are not served', async () => {
    await accepted(api.patch('Memos(1)', { text: 'new', amount: 1.5 }));
    expect(await stored(1)).toMatchObject({ text: 'new', amount: '1.50' });
  });

  test('takes a value back that its domain would no longer take', async () => {
    await orm.sql(`create domain short as varchar(10); alter table memo alter text type short;
      alter domain short add check (length(value) > 3) not valid`);
    onTestFinished(() => orm.sql('alter table memo alter text type varchar(10); drop domain short'));
    await accepted(api.patch('Memos(1)', { text: 'old', frozen: false }));
    expect((await refused(orm, () => api.patch('Memos(1)', { text: 'new' }))).status).toBe(400);
  });

  test('leaves blanks alone that are not served', async () => {
    await orm.sql("update memo set code = 'ab  '");
    await accepted(api.patch('Memos(1)', { text: 'new', code: 'ab' }));
    expect(await orm.sql('select distinct octet_length(code) as bytes from memo')).toEqual([{ bytes: 4 }]);
  });

  test.each(['Audited', 'Ruled'])(
    'leaves no trace in %s, whose statements are watched, when it is refused',
    async (set) => {
      expect((await refused(orm, () => api.patch(`${set}(1)`, { text: 'new' }, { 'if-match': '*' }))).status).toBe(412);
    },
  );

  test('sets off no trigger on a column that keeps its value', async () => {
    await accepted(api.patch('Watched(1)', { text: 'old' }));
    await accepted(api.patch('Watched(1)', { text: 'new' }));
    expect(await orm.sql('select text from changes')).toEqual([{ text: 'new' }]);
  });

  test.each([
    ['gives the row away', 'owner = 2', { 'if-match': '*' }, 'old'],
    ['freezes it', 'frozen = true', {}, 'old'],
    ['deletes it softly', 'gone = true', { 'if-match': '*' }, 'old'],
    ['changes its version', 'version = 5', { 'if-match': 'W/"1"' }, 'old'],
    ['changes what does not matter', 'version = 5', {}, 'new'],
  ])('sees the result of a writer that it has waited for, who %s', async (_, assignment, headers, text) => {
    const other = orm.em.fork();
    await other.begin();
    await other.execute(`update memo set ${assignment} where id = 1`);
    const sending = api.patch('Memos(1)', { owner: 1, frozen: false, gone: false, text: 'new' }, headers);
    const waiting = "select from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()";
    await vi.waitFor(async () => expect(await orm.sql(waiting)).toHaveLength(1), 10_000);
    await other.commit();
    expect((await sending).status === 200).toBe(text === 'new');
    expect(await stored(1)).toMatchObject(text === 'new' ? { text, version: 6 } : { text });
  });
});

test('an insert takes one round trip', async () => {
  let id = 10;
  await vi.waitFor(async () => {
    trips = 0;
    const reply = await accepted(api.post('Memos', { id: ++id, owner: 1, text: 'new' }));
    expect([trips, reply.status, reply.json.version]).toEqual([1, 201, 1]);
  });
  expect((await refused(orm, () => api.post('Memos', { id: 99, owner: 2, text: 'new' }))).status).toBe(403);
});

test('an insert changes nothing where the database or code makes its response fail', async () => {
  const broken = computed(Memo, { type: 'Edm.String', needs: ['text'], value: () => JSON.parse('{') });
  const entitySets = writable({ Swelling, Memos: Memo }, { Memos: { computed: { broken } } });
  const limited = await serve({ orm, entitySets, limits: { responseBytes: 200_000 } });
  const body = { id: 50, owner: 1, text: 'new' };
  expect((await refused(orm, () => limited.post('Swelling', body))).error.code).toBe('LimitExceeded');
  expect((await limited.post('Memos', body)).status).toBe(500);
  expect(await stored(50)).toBeUndefined();
});

test('a committed insert is no failure where its entity cannot take what was stored', async () => {
  const own = await serve({ orm, entitySets: writable({ Odd }) });
  expect((await own.post('Odd', {})).status).toBe(201);
  expect(await orm.sql('select secret from odd')).toEqual([{ secret: 'x' }]);
  expect(own.logs.filter(({ err }) => err?.message === 'This value cannot be held.')).toHaveLength(1);
});

test("a hook's queries run before the commit, even if it does not wait for them", async () => {
  const afterCreate = ({ em }) => {
    for (const text of 'abc') void em.execute('insert into changes select ? from pg_sleep(0.02)', [text]);
  };
  const own = await serve({ orm, entitySets: writable({ Memos: Memo }, {}, { hooks: { afterCreate } }) });
  await accepted(own.post('Memos', { id: 60, owner: 1, text: 'new' }));
  const writers = await orm.sql('select xmin::text from changes union all select xmin::text from memo where id = 60');
  expect(writers).toEqual(Array(4).fill(writers[0]));
});
