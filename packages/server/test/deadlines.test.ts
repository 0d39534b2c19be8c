import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test, vi } from 'vitest';
import { entitySet } from '../src/index.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { relayTo } from './support/relay.ts';
import { asAdministrator, createDatabase, createOrm, serve } from './support/service.ts';

const Job = defineEntity({ name: 'Job', properties: { id: p.integer().primary(), name: p.string() } });

/** A service with one connection, so that it answers again only if that has come back to the pool. */
async function start(ormOptions, limits, hooks) {
  const url = await createDatabase({
    before: "create table job (id serial primary key, name text); insert into job (name) values ('a')",
  });
  const relay = await relayTo(url);
  const options = { clientUrl: relay.url, createSchema: false, pool: { max: 1 }, logger: () => undefined };
  const orm = await createOrm([Job], { ...options, ...ormOptions });
  const api = await serve({ orm, limits, entitySets: { Jobs: entitySet(Job, { write: true, hooks }) } });
  await api.read('Jobs');
  const sql = (text) => asAdministrator(text, url);
  const open = () => sql("select from pg_stat_activity where datname = current_database() and state ~ 'idle in'");
  const names = async () => (await api.get('Jobs')).json.value?.map(({ name }) => name);
  return { api, relay, orm, open, names, sql };
}

/** A hook that waits until it is released, and then writes. */
function hanging() {
  const [entered, released, finished] = [1, 2, 3].map(() => Promise.withResolvers());
  const afterUpdate = async ({ em }) => {
    entered.resolve();
    await released.promise;
    await em.execute("insert into job (name) values ('late')").then(
      () => finished.resolve('wrote'),
      () => finished.resolve('failed'),
    );
  };
  return { hooks: { afterUpdate }, entered: entered.promise, release: () => released.resolve() ?? finished.promise };
}

const comesTo = (look, value) => vi.waitFor(async () => expect(await look()).toEqual(value), { timeout: 20_000 });
const WAYS = [
  ['on the pool', {}],
  ["through the ORM's connection hooks", { onReserveConnection: async () => undefined }],
];

describe.concurrent.each(WAYS)('%s', (_, options) => {
  test.each([
    ['GET', undefined],
    ['PUT', { name: 'b' }],
  ])('a %s to a silent database gets 503, and the connection is replaced', async (method, body) => {
    const { api, relay, names } = await start(options, { statementMs: 500, connectionMs: 1000 });
    relay.mode = 'silent';
    // The second finds no connection, and its own is never greeted.
    for (const _ of [1, 2]) expect((await api.send(method, 'Jobs(1)', body)).status).toBe(503);
    relay.mode = 'open';
    await comesTo(names, ['a']);
  });

  test('a connection that is reset as a write begins is replaced', async () => {
    const { api, relay, names } = await start(options);
    relay.mode = 'resetting';
    expect((await api.put('Jobs(1)', { name: 'b' })).status).toBe(503);
    relay.mode = 'open';
    expect(await names()).toEqual(['a']);
  });

  test.each(['afterTransactionStart', 'beforeTransactionCommit', 'beforeTransactionRollback'])(
    'a subscriber that throws in %s loses no connection',
    async (event) => {
      const fail = () => Promise.reject(new Error('No.'));
      const hooks = event.endsWith('Rollback') ? { afterUpdate: fail } : undefined;
      const { api, names, open } = await start({ ...options, subscribers: [{ [event]: fail }] }, {}, hooks);
      expect((await api.put('Jobs(1)', { name: 'b' })).status).toBe(500);
      expect(await names()).toEqual(['a']);
      await comesTo(open, []);
    },
  );

  test.each([
    ['a request', async (api) => (await api.patch('Jobs(1)', { name: 'b' })).status],
    [
      'a change set',
      async (api) => (await sendBatch(api, [changeSet(request('PATCH', 'Jobs(1)', { name: 'b' }))])).statuses[0],
    ],
  ])('a hook that hangs in %s is given up after idleMs, and can write nothing later', async (_, send) => {
    const hook = hanging();
    const { api, names, open } = await start(options, { idleMs: 1000 }, hook.hooks);
    expect(await send(api)).toBe(503);
    await comesTo(open, []);
    expect(await hook.release()).toBe('failed');
    expect(await names()).toEqual(['a']);
  });

  test('a hook that keeps running statements is not', async () => {
    const afterUpdate = async ({ em }) => {
      for (const _ of [1, 2, 3]) await em.execute('select pg_sleep(0.5)');
    };
    const { api } = await start(options, { idleMs: 1000 }, { afterUpdate });
    expect((await api.patch('Jobs(1)', { name: 'b' })).status).toBe(200);
  });

  test('a write whose client has left is rolled back, although its hook hangs', async () => {
    const hook = hanging();
    const { api, names, open } = await start(options, { idleMs: 600_000 }, hook.hooks);
    const client = new AbortController();
    const init = { method: 'PATCH', headers: { 'content-type': 'application/json' }, body: '{"name":"b"}' };
    const sent = fetch(`${api.root}Jobs(1)`, { ...init, signal: client.signal }).catch(() => undefined);
    await hook.entered;
    client.abort();
    await sent;
    await comesTo(open, []);
    expect(await names()).toEqual(['a']);
  });

  test('the database ends a transaction whose service it no longer hears', async () => {
    const hook = hanging();
    const { api, relay, open } = await start(options, { idleMs: 1000 }, hook.hooks);
    const reply = api.patch('Jobs(1)', { name: 'b' });
    await hook.entered;
    relay.mode = 'silent';
    expect((await reply).status).toBe(503);
    await comesTo(open, []);
  });
});

test('a read takes one round trip, also while its settings are checked and mended', async () => {
  const { api, relay, orm } = await start();
  for (const setting of ['extra_float_digits = 1', 'extra_float_digits = 0', "datestyle = 'German'"]) {
    await orm.sql(`set ${setting}`);
    relay.turns = 0;
    for (const _ of [1, 2, 3]) await api.read('Jobs(1)');
    expect(relay.turns).toBe(3);
  }
});
