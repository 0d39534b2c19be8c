import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { odataHandler } from '../../src/hosts/node/index.ts';
import { restoreBody } from '../../src/hosts/node/parsed-body.ts';
import { entitySet } from '../../src/index.ts';
import { clientFor, createOrm, onEnd } from '../support/service.ts';
import { Account, behavesAsThePlugin, listen, openLiveQuery } from './support.ts';

const orm = await createOrm([Account]);
let seen: unknown;
async function handlerWith(more) {
  const handler = await odataHandler({
    orm,
    explorer: true,
    entitySets: { Accounts: entitySet(Account, { write: true, properties: { scan: { stream: true } } }) },
    middleware: [
      ({ user, request: { params, ip } }, next) => {
        seen = { user, params, ip };
        return next();
      },
    ],
    ...more,
  });
  onEnd(handler.close);
  return handler;
}

const handler = await handlerWith();
const signIn = (request, _response, next) => {
  request.user = { name: 'ann' };
  next();
};
const setOwner = (request, _response, next) => {
  request.body.owner = 'set by the app';
  next();
};
const app = express()
  .use('/bare', handler)
  .use('/raw', express.raw({ type: '*/*' }), handler)
  .use('/text', express.text({ type: '*/*' }), handler)
  .use(express.json(), express.urlencoded())
  .use('/api', express.Router().use('/:shop/odata', signIn, handler))
  .use('/changed', setOwner, handler)
  .use('/small', await handlerWith({ limits: { bodyBytes: 50 } }))
  .use('/proxied', express().set('trust proxy', true).use(handler))
  .use(await handlerWith({ prefix: '/prefixed' }))
  .get('/other', (_request, response) => response.send('other'));
const origin = await listen(app);
const plain = await listen(await handlerWith({ prefix: '/:shop/odata' }));
const at = (path) => clientFor(`${origin}/${path}/`);

describe.each([
  ['Express', `${origin}/bare/`],
  ['Express, in a router behind express.json()', `${origin}/api/north/odata/`],
  ['Express, behind express.raw()', `${origin}/raw/`],
  ['Node', `${plain}/north/odata/`],
])('%s', (_, root) => behavesAsThePlugin(clientFor(root), orm));

test("the user, the path's parameters and the address reach the service", async () => {
  await at('api/north/odata').read('Accounts');
  expect(seen).toEqual({ user: { name: 'ann' }, params: { shop: 'north' }, ip: '127.0.0.1' });
  await clientFor(plain).read('/s%C3%BCd/odata/Accounts');
  expect(seen).toMatchObject({ user: undefined, params: { shop: 'süd' } });
});

test('requests outside the prefix pass by', async () => {
  expect(await clientFor(origin).read('/other')).toBe('other');
  expect((await at('prefixed').read(''))['@odata.context']).toBe(`${origin}/prefixed/$metadata`);
  expect((await clientFor(plain).get('/north/odatas')).status).toBe(404);
});

test("a proxy's headers count where Express trusts it", async () => {
  const headers = {
    'x-forwarded-proto': 'https',
    'x-forwarded-host': 'shop.test:8443',
    'x-forwarded-for': '192.0.2.1',
  };
  expect((await at('proxied').read('', headers))['@odata.context']).toBe('https://shop.test:8443/proxied/$metadata');
  expect(seen.ip).toBe('192.0.2.1');
  expect((await at('bare').read('', headers))['@odata.context']).toBe(`${origin}/bare/$metadata`);
});

test('MERGE and a malformed path reach the service', async () => {
  const client = at('prefixed');
  const { id } = (await client.post('Accounts', {})).json;
  expect((await client.send('MERGE', `Accounts(${id})`, { owner: 'é' })).json.owner).toBe('é');
  expect((await client.get('Accounts(%ff)')).error.code).toBe('InvalidSyntax');
});

describe('a body that was parsed', () => {
  test('keeps its digits although it was compressed', async () => {
    const body = gzipSync('{"serial":9007199254740993}');
    expect((await at('prefixed').post('Accounts', body, { 'content-encoding': 'gzip' })).text).toContain('740993');
  });

  test('keeps what the application changed, or is refused if that cost digits', async () => {
    expect((await at('changed').post('Accounts', { serial: 7 })).json).toMatchObject({
      owner: 'set by the app',
      serial: 7,
    });
    const { error } = await at('changed').post('Accounts', '{"serial":9007199254740993}');
    expect(error.message).toContain('9007199254740993 was rounded');
  });

  test('is held to the limit', async () => {
    const body = JSON.stringify({ owner: 'a'.repeat(60) });
    expect((await at('small').post('Accounts', body)).status).toBe(413);
    expect((await at('small').post('Accounts', gzipSync(body), { 'content-encoding': 'gzip' })).status).toBe(413);
  });

  test('as text is stored as it was sent, or refused', async () => {
    const client = at('text');
    const scan = `Accounts(${(await client.post('Accounts', {})).json.id})/scan`;
    await client.put(scan, 'né', { 'content-type': 'text/plain' });
    expect((await client.put(scan, Buffer.from([255, 0]), { 'content-type': 'image/png' })).status).toBe(400);
    expect((await client.put(scan, 'a=1', { 'content-type': 'text/plain' })).status).toBe(204);
    const form = { 'content-type': 'application/x-www-form-urlencoded' };
    expect((await at('prefixed').put(scan, 'a=%32', form)).status).toBe(400);
    expect(await client.read(scan)).toBe('a=1');
  });

  test.each([
    ['{"a":1.5,"b":"9007199254740993"}', true],
    ['{ "a": 12 }', true],
    ['{"a":9007199254740993}', false],
    ['{"a":0.1000000000000000000001}', false],
  ])('before Node saw it, as on a serverless host: %s is taken: %s', async (text, taken) => {
    const request = Readable.from([]);
    await request.toArray();
    const headers = { 'content-type': 'application/json', 'content-length': String(text.length) };
    const restore = () => restoreBody(Object.assign(request, { headers, body: JSON.parse(text) }), undefined, 100);
    if (taken) expect(JSON.parse(restore().bytes)).toEqual(JSON.parse(text));
    else expect(restore).toThrow('may have been rounded');
  });
});

test('close() ends live queries, and waits for a request that is under way', async () => {
  const [reached, gate] = [Promise.withResolvers(), Promise.withResolvers()];
  const events = [];
  const beforeCreate = async () => {
    reached.resolve();
    await gate.promise;
    events.push('hook');
  };
  const handler = await odataHandler({
    orm,
    entitySets: { Accounts: entitySet(Account, { write: true, trackChanges: true, hooks: { beforeCreate } }) },
    setUp: (app) => app.addHook('onClose', async () => void events.push('onClose')),
  });
  const client = clientFor(`${await listen(handler)}/`);
  const { ended } = await openLiveQuery(client, orm);
  const created = client.post('Accounts', {});
  await reached.promise;
  const closed = handler.close();
  await ended;
  gate.resolve();
  await closed;
  expect([(await created).status, events]).toEqual([201, ['hook', 'onClose']]);
});
