import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { applyLoad } from '../src/load.ts';
import { shapePath } from '../src/shapes.ts';

async function load(count: number, respond: (response: ServerResponse) => void) {
  const paths = new Set<string | undefined>();
  const server = createServer((request, response) => {
    paths.add(request.url);
    respond(response);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  let sent = 0;
  const origin = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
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

test('query shapes differ in more than their literals', () => {
  const shapes = Array.from({ length: 100_000 }, (_, n) => shapePath(n).replace(/ ([gl][te]) [^ &]+/g, ' $1 ?'));
  expect(new Set(shapes).size).toBe(shapes.length);
});
