import { describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { addPages, Page } from './support/archive.ts';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { startInstance } from './support/processes.ts';
import { createOrm, serve } from './support/service.ts';

async function archive(rows, options) {
  const orm = await createOrm([Page], options);
  await orm.sql(rows);
  const start = (limits) =>
    serve({
      orm,
      limits,
      entitySets: { Pages: entitySet(Page, { write: true, hooks: { beforeUpdate: () => undefined } }) },
    });
  return { orm, start, pool: await orm.em.getConnection().getNativeClient() };
}

/** Reads a body without keeping it. */
async function sizeOf(response) {
  let size = 0;
  for await (const chunk of response.body ?? []) size += chunk.length;
  return size;
}

describe('responseBytes', () => {
  test('stops a read in the middle of a row, and the service goes on', async () => {
    const { start, pool } = await archive(`${addPages(1, 60_000_000)}; ${addPages(1, 5)}`, { pool: { max: 1 } });
    const api = await start({ responseBytes: 1000 });
    const sockets = [];
    pool.on('acquire', (client) => sockets.push(client.connection.stream));
    for (const reply of [await api.get('Pages(1)'), await api.patch('Pages(1)', { seen: true })])
      expect(reply).toMatchObject({ status: 400, error: { code: 'LimitExceeded', target: 'responseBytes' } });
    expect(Math.max(...sockets.map(({ bytesRead }) => bytesRead))).toBeLessThan(2_000_000);
    expect(await api.column('Pages?$select=seen', 'seen')).toEqual([false, false]);
  });

  test('holds in a transaction that middleware has opened', async () => {
    const { orm, pool } = await archive(addPages(300, 100_000), { pool: { max: 1 } });
    const transactional = async ({ em }, next) => {
      await em.begin();
      return next().finally(() => em.rollback().catch(() => undefined));
    };
    const api = await serve({
      orm,
      limits: { responseBytes: 1000 },
      middleware: [transactional],
      entitySets: { Pages: Page },
    });
    const sockets = [];
    pool.on('acquire', (client) => sockets.push(client.connection.stream));
    expect(await api.get('Pages')).toMatchObject({ status: 400, error: { target: 'responseBytes' } });
    expect(sockets[0].bytesRead).toBeLessThan(2_000_000);
    expect(await api.read('Pages/$count')).toBe('300');
  });

  test('holds for the rows of a change set together', async () => {
    const { start } = await archive(addPages(8, 500_000));
    const api = await start({ responseBytes: 1_000_000 });
    const patches = Array.from({ length: 8 }, (_, i) => request('PATCH', `Pages(${i + 1})?$select=id`, { seen: true }));
    expect((await sendBatch(api, [changeSet(...patches)])).statuses).toEqual([400]);
    expect((await sendBatch(api, patches)).statuses).toEqual(Array(8).fill(200));
  });

  test('does not bound CSV, even where wide rows follow narrow ones', async () => {
    const { start } = await archive(`${addPages(150, 1)}; ${addPages(150, 200_000)}; ${addPages(1, 1)}`);
    const lines = (await (await start({ responseBytes: 5_000_000 })).read('Pages?$format=csv')).split('\r\n');
    expect(lines.slice(1, -1).map((line) => Number.parseInt(line, 10))).toEqual(
      Array.from({ length: 301 }, (_, i) => i + 1),
    );
    expect(lines[300]).toHaveLength('300,false,""'.length + 200_000);
  });
});

describe('ten large requests at once on a small heap', async () => {
  const [ROWS, WIDTH] = [200, 100_000];
  const { orm } = await archive(addPages(ROWS, WIDTH));
  const { api } = await startInstance('archive', orm.config.get('clientUrl'), '--max-old-space-size=144');

  test.each([
    ['JSON', 'Pages', {}, [200, 503]],
    ['CSV', 'Pages?$format=csv', {}, [200]],
    [
      '$each',
      'Pages/$each',
      { method: 'PATCH', headers: { 'content-type': 'application/json' }, body: '{"seen":true}' },
      [200, 204, 400, 503],
    ],
  ])('as %s are served or refused, and the service lives', async (_, url, options, allowed) => {
    const answers = await Promise.all(
      Array.from({ length: 10 }, async () => {
        const response = await fetch(api.root + url, options);
        return { status: response.status, size: await sizeOf(response) };
      }),
    );
    expect(answers.filter(({ status }) => !allowed.includes(status))).toEqual([]);
    expect(answers.filter(({ status, size }) => status === 200 && size < ROWS * WIDTH)).toEqual([]);
    expect(await sizeOf(await fetch(`${api.root}Pages`))).toBeGreaterThan(ROWS * WIDTH);
  });
});

test('slow downloads get half of the pool, and further ones wait for them', async () => {
  const { start, pool } = await archive(addPages(4000, 10_000), { pool: { max: 4 } });
  const [api, hasty] = [await start(), await start({ connectionMs: 200 })];
  const clients = new AbortController();
  const download = () => fetch(`${api.root}Pages?$format=csv`, { signal: clients.signal });
  const slow = await Promise.all([download(), download()]);
  expect((await hasty.get('Pages?$format=csv')).status).toBe(503);
  const waiting = api.read('Pages?$format=csv&$top=1&$select=id');
  expect((await api.patch('Pages(1)', { seen: true })).status).toBe(200);
  expect(slow.map(({ status }) => status)).toEqual([200, 200]);
  clients.abort();
  expect(await waiting).toBe('\ufeffid\r\n1\r\n');
  await expect.poll(() => pool.totalCount - pool.idleCount, { timeout: 10_000 }).toBe(0);
});
