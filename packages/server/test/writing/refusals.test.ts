import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { createOrm, serve } from '../support/service.ts';
import { accepted, createRole, everyWay, refused, trigger, writable } from './support.ts';

const id = () => p.integer().primary().autoincrement(false);
const Ledger = defineEntity({
  name: 'Ledger',
  properties: { id: id(), postings: () => p.oneToMany(Posting).mappedBy('ledger').orphanRemoval() },
});
const Posting = defineEntity({
  name: 'Posting',
  properties: {
    id: id(),
    memo: p.text().nullable(),
    at: p.datetime(6).nullable(),
    ledger: () => p.manyToOne(Ledger).nullable(),
    flags: () => p.manyToMany(Flag),
  },
});
const Flag = defineEntity({ name: 'Flag', properties: { id: id() } });
const SETS = { Ledgers: Ledger, Postings: Posting, Flags: Flag };
const orm = await createOrm(Object.values(SETS));
await orm.sql('create table attempt (memo text)');
const role = await createRole(orm.sql);
const ways = await everyWay(orm, SETS);
const roleWays = await everyWay(orm, SETS, { entityManager: () => orm.em.fork({ session: { role } }) });

beforeEach(() =>
  orm.sql(`drop function if exists guard cascade; drop rule if exists guard on posting;
    drop policy if exists reading on posting; drop policy if exists writing on posting;
    alter table posting disable row level security;
    revoke all on all tables in schema public from ${role}; grant select on all tables in schema public to ${role};
    delete from posting; delete from ledger; delete from flag; delete from attempt;
    insert into ledger values (1), (2); insert into flag values (1), (2);
    insert into posting (id, memo, ledger_id) values (1, 'open', 1), (2, 'closed', 1);
    insert into posting_flags values (2, 1)`),
);

/** Requests that reach posting 2 or 9. Some also reach another posting, which nothing stops. */
const WRITES = {
  insert: [
    ['POST', 'Postings', { id: 9 }],
    ['PUT', 'Postings(9)', {}],
    ['POST', 'Ledgers(1)/postings', { id: 9 }],
    ['POST', 'Ledgers', { id: 3, postings: [{ id: 8 }, { id: 9 }] }],
  ],
  update: [
    ['PATCH', 'Postings(2)', { memo: 'new' }],
    ['PUT', 'Postings(2)', { memo: 'new' }],
    ['PUT', 'Postings(2)/memo', { value: 'new' }],
    ['PATCH', 'Postings/$each', { memo: 'new' }],
    ['PATCH', 'Ledgers(1)', { postings: [1, 2].map((id) => ({ id, memo: 'new' })) }],
    ['PUT', 'Postings(2)/ledger/$ref', { '@odata.id': 'Ledgers(2)' }],
  ],
  delete: [
    ['DELETE', 'Postings(2)', undefined],
    ['DELETE', 'Postings/$each', undefined],
    ['PATCH', 'Postings', { value: [{ '@removed': { reason: 'deleted' }, id: 2 }] }],
    ['PATCH', 'Ledgers(1)', { postings: [] }],
  ],
};
const ALL = Object.entries(WRITES).flatMap(([verb, requests]) => requests.map((request) => [verb, ...request]));
const guard = (verb, code) => {
  const row = verb === 'delete' ? 'old' : 'new';
  return orm.sql(
    trigger('guard', `before ${verb} on posting`, `if ${row}.id in (2, 9) then ${code}; end if; return ${row}`),
  );
};

describe.each(ways)('%s', (_, api) => {
  test.each(ALL)(
    'a trigger that skips the %s makes a refusal, and what it did is undone: %s %s',
    async (verb, ...request) => {
      await guard(verb, "insert into attempt values ('diverted'); return null");
      await refused(orm, () => api.send(...request));
    },
  );

  test.each(ALL)(
    'a trigger that raises at the %s makes a refusal, without its words: %s %s',
    async (verb, ...request) => {
      await guard(verb, "raise exception 'secret period' using detail = 'secret detail', hint = 'secret hint'");
      expect((await refused(orm, () => api.send(...request))).text).not.toContain('secret');
    },
  );

  test('a deferred trigger that raises at the commit is a refusal too', async () => {
    await orm.sql(`create function guard() returns trigger language plpgsql as $$ begin raise exception 'secret'; end $$;
      create constraint trigger guard after update on posting initially deferred for each row execute function guard()`);
    expect((await refused(orm, () => api.patch('Postings(1)', { memo: 'new' }))).text).not.toContain('secret');
  });

  test("a trigger's own bug is not the request's fault", async () => {
    await guard('update', 'perform no_such_function()');
    expect((await api.patch('Postings(2)', { memo: 'new' })).status).toBeGreaterThanOrEqual(500);
  });

  test.each([
    ['insert', 'POST', 'Postings(1)/flags/$ref', { '@odata.id': 'Flags(2)' }],
    ['delete', 'DELETE', 'Postings(2)/flags(1)/$ref', undefined],
  ])('a link whose %s a trigger skips is refused', async (verb, ...request) => {
    await orm.sql(trigger('guard', `before ${verb} on posting_flags`, 'return null'));
    await refused(orm, () => api.send(...request));
  });

  test('a table with a conditional rule takes the updates that the rule lets through, and refuses the others', async () => {
    await orm.sql("create rule guard as on update to posting where old.memo = 'closed' do instead nothing");
    expect((await accepted(api.patch('Postings(1)', { memo: 'new' }))).json.memo).toBe('new');
    expect((await accepted(api.put('Postings(1)', { memo: 'newer' }))).json.memo).toBe('newer');
    await refused(orm, () => api.patch('Postings(2)', { memo: 'new' }));
  });
});

describe.each(roleWays)('as a role, %s', (_, api) => {
  const AT = '2031-03-04T05:06:07.654321Z';
  const ONE_OF_EACH = {
    insert: ['POST', 'Ledgers(1)/postings', { id: 9, at: AT }, { 1: null, 2: null, 9: AT }],
    update: ['PUT', 'Postings(1)', { at: AT }, { 1: AT, 2: null }],
    delete: ['DELETE', 'Postings(1)', undefined, { 2: null }],
  };
  const times = async () => Object.fromEntries((await api.rows('Postings')).map(({ id, at }) => [id, at]));
  const canOnly = async (verb) => {
    for (const [other, [method, url, body]] of Object.entries(ONE_OF_EACH)) {
      if (other !== verb) await refused(orm, () => api.send(method, url, body));
    }
    const [method, url, body, left] = ONE_OF_EACH[verb];
    await accepted(api.send(method, url, body));
    expect(await times()).toEqual(left);
  };
  const secure = (verb, condition) =>
    orm.sql(`grant all on all tables in schema public to ${role}; alter table posting enable row level security;
      create policy reading on posting for select using (true);
      create policy writing on posting for ${verb} ${verb === 'insert' ? 'with check' : 'using'} (${condition})`);

  test.each(Object.keys(ONE_OF_EACH))('the privilege to %s, with that to select, allows just that', async (verb) => {
    await orm.sql(`grant ${verb} on posting to ${role}`);
    await canOnly(verb);
  });

  test.each(Object.keys(ONE_OF_EACH))('a row security policy to %s allows just that', async (verb) => {
    await secure(verb, 'true');
    await canOnly(verb);
  });

  test.each(ALL)('row security that stops the %s makes a refusal: %s %s', async (verb, ...request) => {
    await secure(verb, 'id not in (2, 9)');
    await refused(orm, () => api.send(...request));
  });

  test('a DELETE that may not update still honours If-Match', async () => {
    await orm.sql(`grant delete on posting to ${role}`);
    const stale = await api.etag('Postings(1)');
    await orm.sql("update posting set memo = 'theirs'");
    expect((await api.delete('Postings(1)', { 'if-match': stale })).status).toBe(412);
    expect((await api.delete('Postings(1)', { 'if-match': await api.etag('Postings(1)') })).status).toBe(204);
  });

  test('the privilege to update one column allows a PATCH of it', async () => {
    await orm.sql(`grant update (memo) on posting to ${role}`);
    expect((await accepted(api.patch('Postings(1)', { memo: 'new' }))).json.memo).toBe('new');
    await refused(orm, () => api.patch('Postings(1)', { at: AT }));
  });
});

test('no after-hook runs for a write that the database skipped', async () => {
  const seen = [];
  const hooks = { afterDelete: () => seen.push('deleted'), afterCommit: () => seen.push('committed') };
  const api = await serve({ orm, entitySets: writable(SETS, { Postings: { hooks } }) });
  await guard('delete', 'return null');
  await refused(orm, () => api.delete('Postings(2)'));
  expect(seen).toEqual([]);
});
