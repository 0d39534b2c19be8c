import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { action, entitySet, mapError } from '../src/index.ts';
import { createOrm, headerLogin, serve } from './support/service.ts';

class Closed extends Error {}
const Note = defineEntity({ name: 'Note', properties: { id: p.integer().primary(), text: p.string().nullable() } });
const admin = ({ user }) => user.roles.includes('admin');
const client = await serve(
  {
    orm: await createOrm([Note]),
    errors: [mapError(Closed, () => ({ status: 423, code: 'Closed', message: 'Closed.' }))],
    entitySets: {
      Notes: entitySet(Note, { write: true, properties: { text: { readable: admin, writable: admin } } }),
      Allowed: entitySet(Note, { allow: admin }),
      Own: entitySet(Note, { rows: async ({ user }) => ({ id: user.roles.length }) }),
      Closed: entitySet(Note, { rows: () => Promise.reject(new Closed()) }),
      Broken: entitySet(Note, { rows: ({ em }) => em.execute('select nothing') }),
    },
    operations: { Purge: action({ allow: admin, run: () => undefined }) },
  },
  headerLogin,
);

test.each([
  ['GET', 'Notes?$select=text'],
  ['POST', 'Notes', { text: 'a' }],
  ['GET', 'Allowed'],
  ['GET', 'Own'],
  ['POST', 'Purge'],
])('a rule that throws gives 401 without a user, and 500 with one: %s %s', async (method, url, body = undefined) => {
  const as = async (user) => (await client.send(method, url, body, { 'x-user': JSON.stringify(user) })).status;
  // Twice, so that the request has a plan.
  for (const _ of [1, 2]) expect(await as({ roles: ['admin'] })).toBeLessThan(300);
  expect(await as(null)).toBe(401);
  expect(client.logs.at(-1).err.type).toBe('TypeError');
  expect(await as({})).toBe(500);
});

test("an exception that is mapped, or is the database's, stays what it is", async () => {
  expect((await client.get('Closed/$count')).status).toBe(423);
  expect((await client.get('Broken/$count')).status).toBeGreaterThanOrEqual(500);
});
