import { randomUUID } from 'node:crypto';
import { defineEntity, p } from '@mikro-orm/core';
import { SignJWT } from 'jose';
import { expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { asAdministrator, createOrm, onEnd, serve } from './support/service.ts';

const [whole, partial] = ['whole', 'partial'].map((name) => `${name}_${randomUUID().slice(0, 8)}`);
await asAdministrator(`create role ${whole}; create role ${partial}`);
onEnd(() => asAdministrator(`drop role ${whole}, ${partial}`));

const Memo = defineEntity({
  name: 'Memo',
  properties: {
    id: p.integer().primary(),
    text: p.text(),
    owner: p.text(),
    embargo: p.date().nullable(),
    held: p.boolean().formula('embargo is not null'),
  },
});
const Line = defineEntity({
  name: 'Line',
  expression: 'select owner, text from memo',
  properties: { owner: p.text(), text: p.text() },
});
const orm = await createOrm([Memo, Line]);
await orm.sql(`insert into memo values (1, 'a', 'ada', null), (2, 'b', 'ada', '2999-01-01'), (3, 'c', 'bob', null);
  grant all on memo to ${whole}; grant select (id, text, owner), update (text) on memo to ${partial}`);

const secret = 'a secret that is long enough for HS256';
const seen = [];
const served = await serve({
  orm,
  auth: { scheme: 'jwt', secret, roles: [whole, partial] },
  entitySets: {
    Own: entitySet(Memo, { write: true, rows: ({ user }) => ({ owner: user.sub }) }),
    Released: entitySet(Memo, { rows: () => ({ embargo: null }) }),
    Hooked: entitySet(Memo, {
      write: true,
      hooks: { afterUpdate: async ({ em }) => seen.push(...(await em.execute('select current_user::text as role'))) },
    }),
    Lines: entitySet(Line, { rowKey: { name: 'Row' }, properties: { text: { readable: false } } }),
  },
});
const as = async (role) => {
  const token = await new SignJWT({ role, sub: 'ada' }).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(secret));
  return served.with({ authorization: `Bearer ${token}` });
};
const [all, some] = [await as(whole), await as(partial)];

test("the application's policy sees the claims, and applies beside the grants", async () => {
  expect(await all.column('Own', 'held')).toEqual([false, true]);
  expect(await some.rows('Own?$top=1')).toEqual([{ id: 1, text: 'a', owner: 'ada' }]);
  expect([
    (await some.patch('Own(2)', { text: 'B' })).status,
    (await some.patch('Own(3)', { text: 'C' })).status,
  ]).toEqual([200, 404]);
});

test('a policy on a column that the role may not read refuses, and does not let every row pass', async () => {
  expect(await all.column('Released')).toEqual([1, 3]);
  expect((await some.get('Released')).status).toBe(403);
});

test('hooks run as the role', async () => {
  expect((await all.patch('Hooked(1)', { text: 'A' })).status).toBe(200);
  expect(seen).toEqual([{ role: whole }]);
});

test('the key of a set that has none holds nothing of a property that is not for all to read', async () => {
  const [first, second] = await all.column("Lines?$filter=owner eq 'ada'", 'Row');
  expect([first.slice(32), second]).toEqual(['-1', `${first.slice(0, 32)}-2`]);
});
