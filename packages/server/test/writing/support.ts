import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { dump, headerLogin, onEnd, serve } from '../support/service.ts';

/** Writable sets of the entities. `options` adds to a set's, by its name. */
export const writable = (entities, options = {}, common = {}) =>
  Object.fromEntries(
    Object.entries(entities).map(([name, entity]) => [
      name,
      entitySet(entity, { write: true, ...common, ...options[name] }),
    ]),
  );

/** A client whose writes each travel in a change set, and are answered as their part is. */
function inChangeSets(api) {
  const send = async (method, url, body, headers) => {
    const requests = [{ id: '1', atomicityGroup: 'g', method, url, body, headers }];
    const [part] = (await api.post('$batch', { requests })).json.responses;
    return { ...part, json: part.body, text: JSON.stringify(part.body), error: part.body?.error };
  };
  const withBody = ['post', 'patch', 'put'].map((name) => [name, (...rest) => send(name.toUpperCase(), ...rest)]);
  return {
    ...api,
    ...Object.fromEntries(withBody),
    send,
    delete: (url, headers) => send('DELETE', url, undefined, headers),
  };
}

/** Clients for `describe.each`. A write must do the same with and without code to see it, and in a change set. */
export async function everyWay(orm, entities, { sets, ...options } = {}) {
  const nothing = () => {};
  const hooks = { beforeCreate: nothing, beforeUpdate: nothing, beforeDelete: nothing };
  const start = (common) => serve({ orm, entitySets: writable(entities, sets, common), ...options }, headerLogin);
  const api = await start({});
  return [
    ['alone', api],
    ['with hooks', await start({ hooks })],
    ['in a change set', inChangeSets(api)],
  ];
}

/** Expects a 4xx that changes no row, and gives the reply. */
export async function refused(orm, send) {
  const before = await dump(orm);
  const reply = await send();
  expect(`${reply.status} ${reply.text}`).toMatch(/^4\d\d /);
  expect(await dump(orm)).toEqual(before);
  return reply;
}

/** Expects a 2xx, and gives the reply. */
export async function accepted(sending) {
  const reply = await sending;
  expect(`${reply.status} ${reply.text}`).toMatch(/^2\d\d /);
  return reply;
}

/** SQL for a row trigger. `when` is as in `before insert on notes`. */
export const trigger = (name, when, code) => `
  create function ${name}() returns trigger language plpgsql as $$ begin ${code}; end $$;
  create trigger ${name} ${when} for each row execute function ${name}();`;

/** A role with no privileges, which goes when the file ends. */
export async function createRole(sql) {
  const role = `role_${randomUUID().replaceAll('-', '')}`;
  await sql(`create role ${role}`);
  onEnd(() => sql(`drop owned by ${role}; drop role ${role}`));
  return role;
}
