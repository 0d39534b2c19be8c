import { defineEntity, p } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { createOrm, serve } from '../support/service.ts';

const Login = defineEntity({
  name: 'Login',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    pin: p.string().hidden().unique(),
    phrase: p.string().persist(false),
    digest: p.string().hidden().nullable(),
  },
});
const orm = await createOrm([Login]);
const digest = ({ entity }) => {
  if (entity.phrase) entity.digest = [...entity.phrase].reverse().join('');
};
const client = await serve({
  orm,
  log: { body: true },
  entitySets: {
    Logins: entitySet(Login, {
      write: true,
      properties: { pin: { writeOnly: true }, phrase: { writeOnly: true } },
      hooks: { beforeCreate: digest, beforeUpdate: digest },
    }),
  },
});
const stored = async () => (await orm.sql('select pin, digest from login'))[0];

test('a write-only property is stored or left to a hook, and never served', async () => {
  const created = await client.post('Logins', { name: 'ann', pin: 'SECRET1', phrase: 'abc' });
  expect([created.status, await stored()]).toEqual([201, { pin: 'SECRET1', digest: 'cba' }]);
  const changed = await client.patch('Logins(1)', { phrase: 'xyz' });
  expect(await stored()).toEqual({ pin: 'SECRET1', digest: 'zyx' });
  await client.put('Logins(1)/phrase', { value: '123' });
  await client.put('Logins(1)/pin', { value: 'SECRET2' });
  await client.put('Logins(1)', { name: 'bo' });
  expect(await stored()).toEqual({ pin: 'SECRET2', digest: '321' });
  const reads = await Promise.all(['', '?$format=csv', '?$format=atom'].map((url) => client.get(`Logins${url}`)));
  for (const { text } of [created, changed, ...reads]) expect(text).not.toMatch(/SECRET|pin|phrase/);
});

test.each([
  '(1)/pin',
  '(1)/phrase',
  "(pin='SECRET2')",
  '?$select=phrase',
  "?$filter=startswith(pin,'S')",
  '?$orderby=pin',
  '?$apply=groupby((pin))',
])('it cannot be reached by Logins%s', async (url) => expect((await client.get(`Logins${url}`)).status).toBe(403));

test('it is not searched or logged, and the metadata say what it is', async () => {
  expect(await client.rows('Logins?$search=SECRET2')).toEqual([]);
  expect((await client.post('Logins', { pin: 'SECRET3', phrase: 'SECRET4' })).status).toBe(400);
  expect(client.logs.at(-1).body).toBe('{"pin":"[redacted]","phrase":"[redacted]"}');
  expect((await client.read('$metadata?$format=json')).Default.Login.pin['@Core.Permissions']).toBe('Write');
});
