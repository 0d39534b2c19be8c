import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { createOrm } from './support/service.ts';
import { SHOP, serveShop, shopOrm } from './support/shop.ts';

/** Without a mend, each of these waits for a keep-alive of 72 s or for ever, and so runs into the test's own limit. */

const orm = await shopOrm();
const start = (options = {}) => serveShop(orm, options, undefined, { forceCloseConnections: 'idle' });
const keptAlive = async (url) => (await once(get(url, { agent: new Agent({ keepAlive: true }) }), 'response'))[0];
const LARGE = { middleware: [() => ({ status: 200, headers: {}, body: new Uint8Array(30_000_000) })] };

test('closing the app answers a running request, and does not wait for its keep-alive', async () => {
  const [entered, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const api = await start({ middleware: [(_, next) => entered.resolve() ?? released.promise.then(next)] });
  const answer = keptAlive(`${api.root}Tags`);
  await entered.promise;
  const closed = api.app.close();
  await expect.poll(() => api.app.server.listening).toBe(false);
  released.resolve();
  expect((await answer).resume().statusCode).toBe(200);
  await closed;
});

test.each([
  ['nothing', ''],
  ['half of its headers', 'GET /odata/Tags HTTP/1.1\r\nHo'],
  [
    'half of its body',
    'POST /odata/Tags HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{',
  ],
])('closing the app ends a connection that has sent %s', async (_, sent) => {
  const api = await start({ limits: { statementMs: 200 } });
  const accepted = once(api.app.server, 'connection');
  const socket = connect(Number(new URL(api.origin).port), '127.0.0.1').on('error', () => undefined);
  socket.resume().write(sent);
  const [own] = await accepted;
  await expect.poll(() => own.bytesRead).toBe(sent.length);
  await api.app.close();
  expect(own.destroyed).toBe(true);
});

test('closing the app lets a long answer be sent to its end', async () => {
  const api = await start(LARGE);
  const response = await keptAlive(`${api.root}Tags`);
  const closed = api.app.close();
  await expect.poll(() => api.app.server.listening).toBe(false);
  let size = 0;
  for await (const chunk of response) size += chunk.length;
  expect(size).toBe(30_000_000);
  await closed;
});

test('closing the app does not wait past statementMs for a client that has stopped reading', async () => {
  const api = await start({ ...LARGE, limits: { statementMs: 200 } });
  const response = await keptAlive(`${api.root}Tags`);
  await api.app.close();
  await expect(response.toArray()).rejects.toThrow('aborted');
});

test('closing an ORM that has served only reads ends its pool', async () => {
  const clientUrl = orm.config.get('clientUrl');
  const own = await createOrm(Object.values(SHOP), { clientUrl, createSchema: false, ensureDatabase: false });
  await (await serveShop(own)).read('Tags');
  const pool = await own.em.getConnection().getNativeClient();
  await own.close();
  expect([pool.ended, pool.totalCount]).toEqual([true, 0]);
});
