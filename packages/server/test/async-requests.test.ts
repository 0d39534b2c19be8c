import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import rateLimitPlugin from '@fastify/rate-limit';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { SignJWT } from 'jose';
import { beforeEach, describe, expect, test } from 'vitest';
import { entitySet, rateLimit, tenantDatabases } from '../src/index.ts';
import { Entry, ledger } from './support/ledger.ts';
import { createDatabase, createOrm, dump, headerLogin, onEnd, serve } from './support/service.ts';

const clientUrl = await createDatabase();
// With one connection, a job that needed a second from the ORM's pool would hang.
const orm = await createOrm([Entry], { clientUrl, pool: { min: 0, max: 1 } });
const other = await createOrm([Entry], { clientUrl, createSchema: false });
const ASYNC = { prefer: 'respond-async' };
let pauses = {};
const pause = (place, caller) => pauses[place]?.(caller);
const start = (settings, more = {}, setUp = headerLogin) => serve({ ...ledger(orm, settings, pause), ...more }, setUp);
const signedIn = (service, user) => service.with({ 'x-user': JSON.stringify(user) });

const service = await start({ queue: 'main' });
const ann = signedIn(service, { name: 'ann' });
const texts = async (from = other) => (await from.sql('select text from entry order by text')).map(({ text }) => text);
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

async function accepted(sending) {
  const { status, headers, text } = await sending;
  expect([status, headers['preference-applied'], headers['retry-after']], text).toEqual([202, 'respond-async', '1']);
  return headers.location;
}

async function result(client, monitor, headers) {
  await eventually(async () => (await client.get(monitor)).status).not.toBe(202);
  return client.get(monitor, headers);
}
const outcome = async (client, sending) => result(client, await accepted(sending));

beforeEach(async () => {
  pauses = {};
  await other.sql('delete from entry');
});

test('a write is accepted, and its result comes in both forms', async () => {
  const monitor = await accepted(ann.post('Entries', { text: 'é', owner: 'ann' }, ASYNC));
  const { status, headers, json } = await result(ann, monitor);
  expect([status, headers.asyncresult, json.text]).toEqual([200, '201', 'é']);
  expect(headers.location).toBe(`${service.root}Entries(${json.id})`);
  const message = await ann.get(monitor, { accept: 'application/http' });
  const [head, body] = message.text.split('\r\n\r\n');
  expect([message.status, message.headers['content-type']]).toEqual([200, 'application/http']);
  expect(head).toMatch(/^HTTP\/1\.1 201 Created\r\n/);
  expect(head).toContain(`content-length: ${Buffer.byteLength(body)}`);
  expect(JSON.parse(body)).toEqual(json);
  expect((await ann.delete(monitor)).status).toBe(409);
  expect((await ann.post(monitor, {})).status).toBe(405);
  expect(await ann.read('$metadata')).toContain('AsynchronousRequestsSupported');
});

test('reads, exports, imports and batches run under the policy of their caller', async () => {
  await other.sql("insert into entry (text, owner) values ('hidden', 'bob')");
  const file = { ...ASYNC, 'content-type': 'text/csv' };
  expect((await outcome(ann, ann.post('Entries', 'text,owner\na,ann\n', file))).json).toMatchObject({ created: 1 });
  expect((await outcome(ann, ann.get('Entries?$select=text', ASYNC))).json.value).toMatchObject([{ text: 'a' }]);
  const query = ann.post('Entries/$query', '$compute=text as t&$select=t', {
    ...ASYNC,
    'content-type': 'text/plain',
    accept: 'text/csv',
  });
  expect((await outcome(ann, query)).text).toMatch(/t\r\n.*"a"\r\n$/);
  const refusal = await outcome(ann, ann.post('Entries', { text: 'x', owner: 'bob' }, ASYNC));
  expect([refusal.status, refusal.headers.asyncresult, refusal.error.code]).toEqual([200, '403', 'Forbidden']);
  const requests = [
    { id: '1', atomicityGroup: 'g', method: 'POST', url: 'Entries', body: { text: 'b', owner: 'ann' } },
    { id: '2', atomicityGroup: 'g', method: 'PATCH', url: '$1', body: { text: 'c' }, headers: ASYNC },
    { id: '3', method: 'GET', url: 'Entries/$count' },
  ];
  const { json } = await outcome(ann, ann.post('$batch', { requests }, ASYNC));
  expect(json.responses).toMatchObject([{ status: 201 }, { status: 200, body: { text: 'c' } }, { body: '2' }]);
  expect(await texts()).toEqual(['a', 'c', 'hidden']);
});

test('a job serves the range of a stream, and an upload that is too large to keep is answered at once', async () => {
  const Scan = defineEntity({ name: 'Scan', properties: { id: p.integer().primary(), image: p.blob() } });
  const scans = await createOrm([Scan]);
  await scans.sql("insert into scan values (1, 'abcdef')");
  const entitySets = { Scans: entitySet(Scan, { write: true, properties: { image: { stream: true } } }) };
  const limits = { bodyBytes: 100, uploadBytes: 1000 };
  const api = await serve({ orm: scans, entitySets, limits, respondAsync: { queue: 'scans' } });
  const range = { range: 'bytes=1-2', 'if-range': await api.etag('Scans(1)') };
  const { headers, text } = await outcome(api, api.get('Scans(1)/image', { ...ASYNC, ...range }));
  expect([headers.asyncresult, text]).toEqual(['206', 'bc']);
  const upload = (size) => api.put('Scans(1)/image', Buffer.alloc(size), { ...ASYNC, 'content-type': 'image/png' });
  expect((await outcome(api, upload(100))).headers.asyncresult).toBe('204');
  expect([(await upload(101)).status, (await api.get('Scans(1)/image')).bytes.length]).toEqual([204, 101]);
});

test('an update is noted before its commit, like any write', async () => {
  const { json } = await ann.post('Entries', { text: 'old', owner: 'ann' });
  const monitor = await accepted(ann.patch(`Entries(${json.id})`, { text: 'new' }, ASYNC));
  expect((await result(ann, monitor)).json.text).toBe('new');
  expect((await ann.delete(monitor)).status).toBe(409);
});

test('a job runs as the role that signed in', async () => {
  const role = `reader_${randomUUID().slice(0, 8)}`;
  await other.sql(`create role ${role}; grant select on entry to ${role}; insert into entry (text) values ('a')`);
  onEnd(() => other.sql(`drop owned by ${role}; drop role ${role}`));
  const secret = 's'.repeat(32);
  const entitySets = { Entries: entitySet(Entry, { write: true }) };
  const roles = await start(
    { queue: 'roles' },
    { orm: other, entitySets, auth: { scheme: 'jwt', secret, roles: [role] } },
    () => {},
  );
  const bearer = async (expires) => {
    const token = await new SignJWT({ role })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime(expires)
      .sign(Buffer.from(secret));
    return roles.with({ authorization: `Bearer ${token}` });
  };
  const [first, renewed] = [await bearer('1h'), await bearer('2h')];
  expect((await outcome(renewed, first.get('Entries', ASYNC))).json.value).toHaveLength(1);
  const book = await outcome(first, first.post('Book', { text: 'x' }, ASYNC));
  expect([book.headers.asyncresult, await texts()]).toEqual(['403', ['a']]);
  await roles.app.close();
});

test('the parts of a queued batch count toward a rate limit', async () => {
  const middleware = [];
  const limited = await start({ queue: 'limited' }, { middleware }, async (app) => {
    await app.register(rateLimitPlugin, { global: false });
    const count = rateLimit(app.createRateLimit({ max: 2, timeWindow: 60_000 }));
    middleware.push((context, next) => (context.url.startsWith('$async') ? next() : count(context, next)));
  });
  await outcome(limited, limited.get('Entries', ASYNC));
  const requests = ['1', '2'].map((id) => ({ id, method: 'GET', url: 'Entries' }));
  const { json } = await outcome(limited, limited.post('$batch', { requests }, ASYNC));
  expect(json.responses.map(({ status }) => status)).toEqual([200, 429]);
  await limited.app.close();
});

test('a faulty request is refused at once, and `wait` gives a result that comes in time', async () => {
  expect((await ann.get('Entries?$filter=nothing eq 1', ASYNC)).status).toBe(400);
  const { status, headers, json } = await ann.post('Book', { text: 'w' }, { prefer: 'respond-async, wait=20' });
  expect([status, headers['preference-applied'], json.value]).toEqual([200, undefined, 'w']);
});

test('an action reports progress to its caller alone, and DELETE undoes it', async () => {
  const stopped = Promise.withResolvers();
  pauses.slow = ({ signal }) => once(signal, 'abort').then(stopped.resolve);
  const monitor = await accepted(ann.post('Book', { text: 'slow' }, ASYNC));
  await eventually(async () => (await ann.get(monitor)).json).toEqual({
    status: 'running',
    done: 1,
    total: 2,
    message: 'Booking',
  });
  for (const stranger of [service, signedIn(service, { name: 'bob' })])
    expect([(await stranger.get(monitor)).status, (await stranger.delete(monitor)).status]).toEqual([404, 404]);
  const renewed = signedIn(service, { name: 'ann', exp: 1 });
  expect((await renewed.delete(monitor)).status).toBe(204);
  await stopped.promise;
  expect((await ann.get(monitor)).status).toBe(404);
  expect(await ann.rows('Entries')).toEqual([]);
});

test('a job that is cancelled just before its commit changes nothing', async () => {
  const monitor = Promise.withResolvers();
  const cancelled = Promise.withResolvers();
  pauses.late = async () => cancelled.resolve((await ann.delete(await monitor.promise)).status);
  monitor.resolve(await accepted(ann.post('Book', { text: 'late' }, ASYNC)));
  expect(await cancelled.promise).toBe(204);
  expect(await ann.rows('Entries')).toEqual([]);
});

test('no credential is stored, the queue has a limit, and a result expires', async () => {
  const web = await start({ queue: 'apart', workers: 0, maxQueued: 2 });
  const secrets = { authorization: 'Bearer SECRET-of-the-bearer', cookie: 'id=SECRET', 'x-key': 'SECRET' };
  const caller = signedIn(web, { name: 'ann', accessToken: 'SECRET', raw: 'SECRET-of-the-bearer' }).with(secrets);
  const sent = await Promise.all([1, 2, 3].map(() => caller.get('Entries?key=SECRET&$top=1', ASYNC)));
  expect(sent.map(({ status }) => status).sort()).toEqual([202, 202, 503]);
  const monitor = sent.find(({ status }) => status === 202).headers.location;
  expect((await caller.get(monitor)).json).toEqual({ status: 'queued' });
  const stored = JSON.stringify(await dump(other));
  expect(stored).toContain('$top=1');
  expect(stored).not.toContain('SECRET');
  const requests = [{ id: '1', method: 'GET', url: 'Entries', headers: secrets }];
  expect((await caller.post('$batch', { requests }, ASYNC)).status).toBe(200);

  const worker = await start({ queue: 'apart', keepSeconds: 2 });
  expect((await result(caller, monitor)).headers.asyncresult).toBe('200');
  await eventually(async () => (await caller.get(monitor)).status).toBe(404);
  await Promise.all([worker.app.close(), web.app.close()]);
});

describe('tenants', () => {
  test("a job writes to its caller's database, and another tenant does not see its monitor", async () => {
    const own = await createOrm([Entry]);
    const { entityManager } = tenantDatabases({
      max: 1,
      tenant: (request) => request.headers['x-tenant'],
      open: (name) => ({ em: (name === 'a' ? own : other).em, close: async () => undefined }),
    });
    const { app, with: as } = await start({ queue: 'tenants', headers: ['X-Tenant'] }, { entityManager });
    const [a, b] = [as({ 'x-tenant': 'a' }), as({ 'x-tenant': 'b' })];
    const monitor = await accepted(a.post('Book', { text: 'mine' }, ASYNC));
    expect((await result(a, monitor)).headers.asyncresult).toBe('200');
    expect((await b.get(monitor)).status).toBe(404);
    expect([await texts(own), await texts()]).toEqual([['mine'], []]);
    await app.close();
  });

  test.each([
    ["the header 'x-tenant' is not stored", (request) => request.headers['x-tenant']],
    ['request.tenant is not stored', (request) => request.tenant],
    ['another database, schema', (request) => Object.keys(request.headers).includes('x-tenant') && 'acme'],
  ])('a job fails rather than run for the default tenant: %s', async (reason, tenantOf) => {
    const entityManager = (request) => other.em.fork({ schema: tenantOf(request) || undefined });
    const lossy = await start({ queue: 'lossy' }, { entityManager });
    const caller = lossy.with({ 'x-tenant': 'acme' });
    expect((await outcome(caller, caller.post('Book', { text: 'x' }, ASYNC))).headers.asyncresult).toBe('500');
    expect(JSON.stringify(lossy.logs)).toContain(reason);
    expect(await texts()).toEqual([]);
    await lossy.app.close();
  });
});

test('a user who is no plain data is answered at once, unless the application can store them', async () => {
  class User {
    name = 'ann';
  }
  const signIn = (app) =>
    app.addHook('onRequest', async (request) => void Object.assign(request, { user: new User() }));
  const [plain, able] = [
    await start({ queue: 'users', workers: 0 }, {}, signIn),
    await start({ queue: 'users', saveUser: ({ user }) => user.name, loadUser: (name) => ({ name }) }, {}, signIn),
  ];
  expect((await plain.get('Entries', ASYNC)).status).toBe(200);
  await outcome(able, able.post('Book', { text: 'x' }, ASYNC));
  expect(await ann.column('Entries', 'owner')).toEqual(['ann']);
  await Promise.all([plain.app.close(), able.app.close()]);
});

test('work that a shutdown interrupts is done by the next worker', async () => {
  const reached = Promise.withResolvers();
  pauses.long = ({ signal }) => reached.resolve() ?? once(signal, 'abort');
  const first = await start({ queue: 'restart' });
  const monitor = await accepted(first.post('Book', { text: 'long' }, ASYNC));
  await reached.promise;
  await first.app.close();
  pauses = {};
  const second = await start({ queue: 'restart' });
  expect((await result(second, monitor.replace(first.root, ''))).json.value).toBe('long');
  expect(await texts()).toEqual(['long']);
  await second.app.close();
});

test('work survives kill -9 before its commit, after it, and within a batch, and is written once', async () => {
  const web = await start({ queue: 'killed', workers: 0 });
  const requests = [
    { id: '1', method: 'GET', url: 'Entries/$count?$filter=text eq %27part%27' },
    { id: '2', atomicityGroup: 'g', method: 'POST', url: 'Entries', body: { text: 'set' } },
    { id: '3', atomicityGroup: 'g', method: 'PATCH', url: '$2', body: { text: 'change set' } },
    { id: '4', method: 'POST', url: 'Entries', body: { text: 'part' } },
    { id: '5', method: 'POST', url: 'Book', body: { text: 'in batch' } },
    { id: '6', dependsOn: ['4'], method: 'GET', url: '$4/text' },
  ];
  const monitors = [
    await accepted(web.post('Book', { text: 'uncommitted' }, ASYNC)),
    await accepted(web.post('Entries?$select=text', { text: 'committed' }, ASYNC)),
    await accepted(web.post('$batch', { requests }, ASYNC)),
  ];
  const places = ['uncommitted', 'after Entries?$select=text', 'in batch'];
  const script = join(import.meta.dirname, 'support/ledger-worker.ts');
  const worker = spawn(process.execPath, ['--conditions=tradewind-source', script, clientUrl, 'killed', ...places], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onEnd(() => worker.kill('SIGKILL'));
  const reached = [];
  for await (const line of createInterface(worker.stdout)) if (reached.push(line) === places.length) break;
  expect(await texts()).toEqual(['change set', 'committed', 'part']);
  worker.kill('SIGKILL');
  await once(worker, 'exit');

  await start({ queue: 'killed' });
  const [first, second, batch] = await Promise.all(monitors.map((monitor) => result(web, monitor)));
  expect([first.json.value, second.headers.asyncresult, second.json.text]).toEqual(['uncommitted', '201', 'committed']);
  expect(batch.json.responses.map(({ status }) => status)).toEqual([200, 201, 200, 201, 200, 200]);
  expect([batch.json.responses[0].body, batch.json.responses[5].body.value]).toEqual(['0', 'part']);
  expect(await texts()).toEqual(['change set', 'committed', 'in batch', 'part', 'uncommitted']);
}, 120_000);
