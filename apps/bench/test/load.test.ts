import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { applyWrk, hasWrk } from '../src/compare/wrk.ts';
import { applyLoad, CONNECTIONS } from '../src/load.ts';
import type { Request } from '../src/request.ts';
import { shapePath } from '../src/shapes.ts';

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
}

async function load(count: number, respond: (response: ServerResponse) => void) {
  const paths = new Set<string | undefined>();
  const origin = await serve((request, response) => {
    paths.add(request.url);
    respond(response);
  });
  let sent = 0;
  const { requests } = await applyLoad(origin, () => (sent < count ? { path: `/${sent++}` } : undefined));
  return { counted: requests, served: paths.size };
}

test.each<[string, (response: ServerResponse) => void]>([
  ['a body longer than one read', (response) => response.end('é'.repeat(300_000))],
  ['a chunked body', (response) => response.write('[0', () => response.end(']'))],
  ['no body', (response) => response.writeHead(204).end()],
  ['a long head', (response) => response.setHeader('x-padding', 'x'.repeat(3000)).end('{}')],
])('each response with %s is counted once', async (_, respond) => {
  expect(await load(50, respond)).toEqual({ counted: 50, served: 50 });
});

test('a failed request is not counted as throughput, but ends the run', async () => {
  await expect(load(50, (response) => response.writeHead(503).end())).rejects.toMatchObject({
    cause: { message: expect.stringContaining('503') },
  });
});

async function underWrk(status: number, requests: Request[]) {
  const served: string[] = [];
  const origin = await serve(async (request, response) => {
    // The last requests may be cut off.
    const body = await text(request).catch(() => undefined);
    if (body !== undefined) served.push(`${request.method} ${request.url} ${request.headers['x-caller']} ${body}`);
    response.writeHead(status).end();
  });
  return { served, ...(await applyWrk(origin, requests, 1)) };
}

describe('wrk', () => {
  beforeEach((context) => {
    if (!hasWrk() && !process.env.TRADEWIND_REQUIRE_SHARED) context.skip('wrk is not installed.');
  });

  test('sends each request as it was given, and counts the answers', async () => {
    const { served, requests } = await underWrk(200, [
      { path: '/a?b=c d', headers: { 'x-caller': '1' } },
      { method: 'PATCH', path: '/e', headers: { 'x-caller': '2' }, body: '"é]]\n"' },
    ]);
    expect(new Set(served)).toEqual(new Set(['GET /a?b=c%20d 1 ', 'PATCH /e 2 "é]]\n"']));
    expect(requests).toBeGreaterThan(0);
    expect(Math.abs(served.length - requests)).toBeLessThanOrEqual(CONNECTIONS);
  });

  test('ends the run at a failed request', async () => {
    await expect(underWrk(503, [{ path: '/' }])).rejects.toThrow('were refused');
  });
});

test('query shapes differ in more than their literals', () => {
  const shapes = Array.from({ length: 100_000 }, (_, n) => shapePath(n).replace(/ ([gl][te]) [^ &]+/g, ' $1 ?'));
  expect(new Set(shapes).size).toBe(shapes.length);
});
