import { setTimeout as pause } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import cors from '@fastify/cors';
import { RequestContext } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { corsOptions, currentContext, mapError, odata } from '../src/index.ts';
import { request, sendBatch } from './support/multipart.ts';
import { clientFor, headerLogin } from './support/service.ts';
import { serveShop, shopOrm, Tag } from './support/shop.ts';

const orm = await shopOrm();
const lines = (api) => api.logs.filter(({ msg }) => msg === 'odata request');
const throwing = (error) => ({ Tags: { hooks: { beforeCreate: () => Promise.reject(error) } } });

describe('middleware', () => {
  test('is an onion that can change a response, or give its own', async () => {
    const order = [];
    const layer = (name) => async (_, next) => {
      order.push(`${name} in`);
      const response = await next();
      order.push(`${name} out`);
      return { ...response, headers: { ...response.headers, [`X-${name}`]: 'yes' } };
    };
    const gate = (context, next) => (context.entitySet === 'Tags' ? { status: 418, headers: {}, body: 'tea' } : next());
    const api = await serveShop(orm, { middleware: [layer('a'), layer('b'), gate] });
    expect((await api.get('Orders(1)')).headers).toMatchObject({ 'x-a': 'yes', 'x-b': 'yes' });
    expect(order).toEqual(['a in', 'b in', 'b out', 'a out']);
    expect(await api.get('Products(1)/tags')).toMatchObject({ status: 418, text: 'tea' });
  });

  test("a request's context stays the same across await, and never mixes with another's", async () => {
    const check = async (context, next) => {
      const { em, signal } = context;
      context.state.user = context.user;
      await pause(Math.random() * 20);
      const response = await next();
      const same =
        currentContext() === context &&
        RequestContext.getEntityManager() === em &&
        context.signal === signal &&
        !signal.aborted;
      return { ...response, headers: { 'x-same': String(same), ...response.headers } };
    };
    const beforeCreate = async ({ entity, state, em }) => {
      await pause(Math.random() * 20);
      entity.name = `${state.user} ${currentContext().user} ${currentContext().em === em}`;
    };
    const api = await serveShop(
      orm,
      { middleware: [check], sets: { Clerks: { hooks: { beforeCreate } } } },
      headerLogin,
    );
    const replies = await Promise.all(
      Array.from({ length: 30 }, (_, i) => api.post('Clerks', {}, { 'x-user': String(i + 1) })),
    );
    expect(replies.map(({ json, headers }) => [json.name, headers['x-same']])).toEqual(
      replies.map((_, i) => [`${i + 1} ${i + 1} true`, 'true']),
    );
    expect(currentContext()).toBeUndefined();
  });
});

describe('errors', () => {
  class OutOfStock extends Error {}

  test("the application's exceptions are mapped by class", async () => {
    const errors = [
      mapError(OutOfStock, (error) => ({ status: 409, code: 'OutOfStock', message: error.message, target: 'label' })),
    ];
    const api = await serveShop(orm, { errors, sets: throwing(new (class extends OutOfStock {})('None left.')) });
    expect(await api.post('Tags', { label: 'x' })).toMatchObject({
      status: 409,
      json: { error: { code: 'OutOfStock', message: 'None left.', target: 'label' } },
    });
  });

  test('anything else is a 500 with the request id, whose cause is only in the log', async () => {
    const api = await serveShop(orm, { sets: throwing(new Error('the secret cause')) });
    const { status, error, text } = await api.post('Tags', { label: 'x' });
    const [line] = lines(api);
    expect([status, error.code, error.innererror.requestId, line.err.message]).toEqual([
      500,
      'InternalError',
      line.id,
      'the secret cause',
    ]);
    expect(text).not.toContain('secret');
  });

  test("Fastify's own failures and those of the app's hooks are OData errors, each with one log line", async () => {
    const api = await serveShop(orm, { limits: { bodyBytes: 100 } }, (app) =>
      app.addHook('onRequest', async ({ headers }, reply) => {
        if (headers['x-mode'] === 'throw') throw Object.assign(new Error('Sign in.'), { statusCode: 401 });
        if (headers['x-mode'] === 'reply') return reply.code(402).send('pay');
      }),
    );
    const replies = [
      await api.post('Tags', { label: 'x'.repeat(200) }),
      await api.send('MERGE', "Tags('new')", { label: 'x'.repeat(200) }),
      await api.post('Tags', '{}', { 'content-type': 'not a type' }),
      await api.get('Tags', { 'x-mode': 'throw' }),
      await api.get('Tags(%zz)'),
      await api.send('PROPFIND', 'Tags'),
    ];
    expect(replies.map(({ status, error, headers }) => [status, error.code, headers['odata-version']])).toEqual(
      [
        [413, 'PayloadTooLarge'],
        [413, 'PayloadTooLarge'],
        [415, 'UnsupportedMediaType'],
        [401, 'Unauthorized'],
        [400, 'InvalidSyntax'],
        [405, 'MethodNotAllowed'],
      ].map((pair) => [...pair, '4.0']),
    );
    await api.get('Tags', { 'x-mode': 'reply' });
    await expect.poll(() => lines(api).map(({ status }) => status)).toEqual([413, 413, 415, 401, 400, 405, 402]);
  });
});

describe('the log', () => {
  test("has one line for each request, which counts the application's statements too", async () => {
    const api = await serveShop(orm, { middleware: [async ({ em }, next) => (await em.count(Tag)) && next()] });
    await api.get("Customers('ANNA')/orders?$expand=lines&apikey=hush");
    await api.patch('Orders(1)', { freight: 'hush' });
    expect(lines(api)).toMatchObject([
      {
        id: expect.any(String),
        operation: 'read',
        entitySet: 'Orders',
        status: 200,
        durationMs: expect.any(Number),
        statements: 3,
      },
      { operation: 'update', entitySet: 'Orders', status: 400, code: 'InvalidValue', target: 'freight', statements: 1 },
    ]);
    expect(JSON.stringify(api.logs)).not.toContain('hush');
  });

  test('can have the body of a failed request, capped and redacted', async () => {
    const api = await serveShop(orm, { log: { body: { maxLength: 90, redact: ['Email'] } } });
    await api.post('Tags', { label: 'fine' });
    await api.post('Customers', { name: 'a\nb', email: 'hush', orders: [{ Password: { hash: 'hush' } }] });
    await api.post('Customers', '{"password":"hush"');
    await api.put("Customers('NOONE')/email", { value: 'hush' });
    await api.post('Tags', { label: 1, more: 'x'.repeat(500) });
    expect(lines(api).map(({ body }) => body)).toEqual([
      undefined,
      '{"name":"a\\nb","email":"[redacted]","orders":[{"Password":"[redacted]"}]}',
      '[redacted] (18 bytes)',
      '[redacted]',
      `{"label":1,"more":"${'x'.repeat(71)}…`,
    ]);
  });
});

describe('mounting', () => {
  test("two services share an app, and the app's other routes are as they were", async () => {
    const api = await serveShop(orm, {}, async (app) => {
      app.post('/echo', async ({ body }) => body);
      await app.register(odata, { prefix: '/:tenant/v2', orm, entitySets: { Labels: Tag } });
    });
    const second = clientFor(`${api.origin}/acme/v2/`);
    expect((await second.read('Labels'))['@odata.context']).toBe(`${second.root}$metadata#Labels`);
    expect([
      (await second.get('Orders')).status,
      (await second.get('Labels?$expand=products')).status,
      (await api.get('Labels')).status,
    ]).toEqual([404, 400, 404]);
    const app = clientFor(`${api.origin}/`);
    expect((await app.post('echo', { a: 1 })).json).toEqual({ a: 1 });
    for (const reply of [await app.post('echo', '{'), await app.get('nothing'), await app.get('%zz')])
      expect(reply.json.statusCode).toBe(reply.status);
  });

  test('links are built on the public URL, and ids are understood under it', async () => {
    const api = await serveShop(orm, { publicUrl: 'https://shop.invalid/api' });
    const { headers } = await api.post('Orders', {
      'customer@odata.bind': "https://shop.invalid/api/Customers('ZED')",
    });
    expect(headers.location).toMatch(/^https:\/\/shop\.invalid\/api\/Orders\(\d+\)$/);
  });

  test('compression and CORS work, for $metadata and $batch too', async () => {
    const api = await serveShop(orm, {}, async (app) => {
      await app.register(compress, { threshold: 0 });
      await app.register(cors, { origin: ['https://app.invalid'], ...corsOptions });
    });
    const headers = { origin: 'https://app.invalid', 'accept-encoding': 'gzip' };
    const batch = await sendBatch(api, [request('GET', 'Orders')], headers);
    for (const reply of [
      await api.get('$metadata', headers),
      await api.get('Orders?$format=csv', headers),
      await api.get('Nothing', headers),
      batch,
    ]) {
      expect(reply.headers).toMatchObject({
        'content-encoding': 'gzip',
        'access-control-expose-headers': expect.stringContaining('OData-Version'),
        vary: expect.stringContaining('Origin'),
      });
    }
    expect([batch.statuses, batch.headers['content-type']]).toEqual([
      [200],
      expect.stringMatching(/^multipart\/mixed/),
    ]);
    const preflight = await api.send('OPTIONS', '$batch', undefined, {
      ...headers,
      'access-control-request-method': 'PATCH',
    });
    expect([preflight.status, preflight.headers['access-control-allow-headers']]).toEqual([
      204,
      expect.stringContaining('If-Match'),
    ]);
    expect((await api.post('Tags', gzipSync('{"label":"zipped"}'), { 'content-encoding': 'gzip' })).status).toBe(201);
  });
});
