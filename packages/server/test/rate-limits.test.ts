import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import rateLimitPlugin from '@fastify/rate-limit';
import getPort from 'get-port';
import { Redis } from 'ioredis';
import { expect, test } from 'vitest';
import { limitFailedLogins, rateLimit } from '../src/index.ts';
import { request, sendBatch } from './support/multipart.ts';
import { headerLogin, onEnd } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();

function limitedService(store = {}) {
  const middleware = [];
  return serveShop(orm, { middleware }, async (app) => {
    headerLogin(app);
    await app.register(rateLimitPlugin, { global: false, ...store });
    middleware.push(rateLimit(app.createRateLimit({ max: 3, timeWindow: 60_000, keyGenerator: ({ user }) => user })));
  });
}
const as = (api, user) => api.with({ 'x-user': JSON.stringify(user) });

test("a user's requests and batch parts count toward one limit", async () => {
  const api = await limitedService();
  await as(api, 'ann').read('Tags');
  expect((await sendBatch(as(api, 'ann'), Array(3).fill(request('GET', 'Tags')))).statuses).toEqual([200, 200, 429]);
  const { status, error, headers } = await as(api, 'ann').get('Tags');
  expect([status, error.code, Number(headers['retry-after']) > 0]).toEqual([429, 'TooManyRequests', true]);
  await as(api, 'bob').read('Tags');
});

test('failed logins are limited, and successful ones do not count', async () => {
  const api = await serveShop(orm, {}, async (app) => {
    await app.register(rateLimitPlugin, { global: false });
    const signIn = async ({ headers }) => {
      if (headers.authorization !== 'right') throw Object.assign(new Error('Wrong.'), { statusCode: 401 });
    };
    app.addHook('onRequest', limitFailedLogins(app.createRateLimit({ max: 2, timeWindow: 60_000 }), signIn));
  });
  const statuses = [];
  for (const authorization of ['right', 'right', 'right', 'wrong', 'right', 'wrong', 'wrong', 'right'])
    statuses.push((await api.get('Tags', { authorization })).status);
  expect(statuses).toEqual([200, 200, 200, 401, 200, 401, 429, 429]);
});

test('with Redis the limit holds across instances', async (context) => {
  if (spawnSync('redis-server', ['--version']).error && !process.env.TRADEWIND_REQUIRE_SHARED)
    context.skip('redis-server is not installed.');
  const port = await getPort();
  const server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
    stdio: 'ignore',
  });
  await once(server, 'spawn');
  onEnd(() => server.kill());
  const redis = new Redis(port, '127.0.0.1').on('error', () => undefined);
  onEnd(() => redis.disconnect());
  const [first, second] = [await limitedService({ redis }), await limitedService({ redis })];
  const statuses = [];
  for (const api of [first, second, first, second]) statuses.push((await as(api, 'ann').get('Tags')).status);
  expect(statuses).toEqual([200, 200, 200, 429]);
});
