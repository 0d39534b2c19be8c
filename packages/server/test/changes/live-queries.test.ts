import { once } from 'node:events';
import { connect as connectTo } from 'node:net';
import { beforeEach, expect, test, vi } from 'vitest';
import { currentContext } from '../../src/index.ts';
import { as, boardOrm, Card, changesIn, connect, serveBoards, track } from './support.ts';

const orm = await boardOrm({ pool: { max: 2 } });
const api = await serveBoards(orm);
beforeEach(() => orm.reset());

const EVENTS = { accept: 'text/event-stream' };

/** Opens a stream. `next` gives its next payload, or undefined at its end. */
async function listen(link, headers = {}) {
  const stop = new AbortController();
  const response = await fetch(link, { headers: { ...EVENTS, ...headers }, signal: stop.signal });
  expect(response.status).toBe(200);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  const next = async () => {
    while (!text.includes('\n\n')) {
      const { value, done } = await reader.read();
      if (done) return undefined;
      text += value;
    }
    const [event, ...rest] = text.split('\n\n');
    text = rest.join('\n\n');
    const field = (name) =>
      [...event.matchAll(new RegExp(`^${name}: (.*)$`, 'gm'))].map(([, value]) => value).join('\n');
    const json = JSON.parse(field('data'));
    return { id: field('id'), json, ...changesIn(json.value) };
  };
  return { next, headers: response.headers, close: () => stop.abort() };
}

test('a stream has what the link would give, and then each commit', async () => {
  const link = await track(api, 'Cards?$filter=points lt 4');
  await api.patch('Cards(1)', { text: 'two\n\nlines\r\ndata: x' });
  const stream = await listen(link);
  expect(stream.headers.get('content-type')).toBe('text/event-stream');
  const first = await stream.next();
  expect(first.json).toEqual({
    ...(await api.read(link)),
    '@odata.deltaLink': link.replace(/token=.*/, `token=${first.id}`),
  });

  const late = await connect(orm);
  await late.query('begin; delete from card where id = 2');
  await orm.sql('update card set points = 9 where id = 3');
  expect((await stream.next()).removed).toEqual(['Cards(3) changed']);
  await late.query('commit');
  expect((await stream.next()).removed).toEqual(['Cards(2) deleted']);
  stream.close();
});

test('it resumes on another instance, even between the pages of one commit', async () => {
  const link = await track(api, 'Cards');
  const stream = await listen(link, { prefer: 'maxpagesize=3' });
  await stream.next();
  await orm.sql('update card set points = 0');
  const page = await stream.next();
  stream.close();
  expect(page.json).toHaveProperty(['@odata.nextLink']);
  const other = await serveBoards(orm);
  const resumed = await listen(link.replace(api.root, other.root), { 'last-event-id': page.id });
  expect([...page.rows, ...(await resumed.next()).rows].map(({ id }) => id).sort()).toEqual([1, 2, 3, 4]);
  resumed.close();
  expect((await api.get(link, { ...EVENTS, 'last-event-id': 'x' })).error).toMatchObject({ target: 'Last-Event-ID' });
});

test("many share a pool of two, and each has only its caller's rows", async () => {
  const rows = ({ user }) => ({ owner: user === currentContext().user ? user : 'nobody' });
  const own = await serveBoards(orm, { cards: { rows } });
  const open = async (user) => {
    const stream = await listen(await track(as(own, user), 'Cards'), { 'x-user': JSON.stringify(user) });
    await stream.next();
    return stream;
  };
  const streams = await Promise.all(['ann', 'bob', 'ann', 'bob', 'ann', 'bob'].map(open));
  const pool = await orm.em.getConnection().getNativeClient();
  await vi.waitFor(() => expect(pool.idleCount).toBe(pool.totalCount), { interval: 7, timeout: 5000 });
  await orm.sql('delete from card where id = 1');
  for (const stream of streams.filter((_, i) => i % 2 === 0))
    expect((await stream.next()).removed).toEqual(['Cards(1) deleted']);
  await orm.sql('delete from card where id = 4');
  for (const stream of streams.filter((_, i) => i % 2 === 1))
    expect((await stream.next()).removed).toEqual(['Cards(4) deleted']);
  for (const stream of streams) stream.close();
});

test('streams that are alike share a read, and no others do', async () => {
  const open = async (user, query = '', headers = {}) => {
    const link = await track(as(api, user), `Cards${query}`);
    const stream = await listen(link, { 'x-user': JSON.stringify(user), ...headers });
    await stream.next();
    return stream;
  };
  const alike = await Promise.all(Array.from({ length: 20 }, () => open('ann')));
  const others = [
    await open('bob'),
    await open('ann', '?$select=id'),
    await open('ann', '', { 'odata-maxversion': '4.01' }),
  ];
  // The first rounds take the streams from their own tokens to a common one.
  const round = async (points) => {
    orm.statements.length = 0;
    await orm.sql(`update card set points = ${points} where id in (1, 4)`);
    const pages = await Promise.all([...alike, ...others].map((stream) => stream.next()));
    expect(pages.map(({ rows }) => rows)).toEqual([
      ...alike.map(() => [expect.objectContaining({ id: 1, points, '@odata.etag': expect.any(String) })]),
      [expect.objectContaining({ id: 4, points })],
      [{ id: 1, '@odata.etag': expect.any(String) }],
      [expect.objectContaining({ id: 1, '@etag': expect.any(String) })],
    ]);
    return orm.statements.filter((sql) => sql.includes('tradewind_changes.log')).length;
  };
  const reads = [await round(7), await round(8), await round(9), await round(10)];
  expect(Math.min(...reads)).toBe(4);
  for (const stream of [...alike, ...others]) stream.close();
});

test("it ends when its caller's view does, although another's goes on", async () => {
  const views = { ann: 'ann', eve: 'ann' };
  const own = await serveBoards(orm, { cards: { rows: ({ user }) => ({ owner: views[user] }) } });
  const link = await track(as(own, 'ann'), 'Cards');
  const [ann, eve] = await Promise.all(['"ann"', '"eve"'].map((user) => listen(link, { 'x-user': user })));
  await Promise.all([ann.next(), eve.next()]);
  // A new stream reads once more by itself. After these rounds, no read that began under the old view is under way.
  for (const points of [1, 2]) {
    await orm.sql(`update card set points = ${points} where id = 1`);
    await Promise.all([ann.next(), eve.next()]);
  }
  views.eve = 'eve';
  await orm.sql('update card set points = 9 where id = 1');
  expect([(await ann.next()).rows.length, await eve.next()]).toEqual([1, undefined]);
  ann.close();
});

test('it ends where the log does, and the next attempt says why', async () => {
  const link = await track(api, 'Cards');
  const stream = await listen(link);
  const { id } = await stream.next();
  await orm.sql('truncate card');
  expect(await stream.next()).toBeUndefined();
  expect((await api.get(link, { ...EVENTS, 'last-event-id': id })).status).toBe(410);
});

test('streams are limited in number, and one that closes makes room', async () => {
  const own = await serveBoards(orm, { limits: { streams: 1 } });
  const link = await track(own, 'Cards');
  expect((await own.send('HEAD', link, undefined, EVENTS)).status).toBe(200);
  const stream = await listen(link);
  const { status, error, headers } = await own.get(link, EVENTS);
  expect([status, error.target, headers['retry-after']]).toEqual([503, 'streams', '5']);
  expect((await own.get(link)).status).toBe(200);
  stream.close();
  (await vi.waitFor(() => listen(link), 5000)).close();
});

test('and in lifetime', async () => {
  const own = await serveBoards(orm, { limits: { streamMs: 200 } });
  expect((await own.get(await track(own, 'Cards'), EVENTS)).text).toMatch(/^retry: \d+\nid: \S+\ndata: \{.*\}\n\n$/);
});

test('a reader that stalls is dropped', async () => {
  const own = await serveBoards(orm, { limits: { statementMs: 1500, streams: 1, pageSize: 1 } });
  const link = new URL(await track(own, 'Cards'));
  await orm.sql(
    "insert into card (id, owner, text) select i, 'ann', repeat('x', 1000000) from generate_series(10, 30) i",
  );
  const accepted = once(own.app.server, 'connection');
  const socket = connectTo(Number(link.port), link.hostname).pause();
  socket.on('error', () => undefined);
  socket.write(`GET ${link.pathname}${link.search} HTTP/1.1\r\nHost: x\r\nAccept: text/event-stream\r\n\r\n`);
  const [served] = await accepted;
  await once(served, 'close');
  expect(served.bytesWritten).toBeGreaterThan(1_000_000);
  socket.destroy();
  await vi.waitFor(async () => expect((await own.send('HEAD', link.href, undefined, EVENTS)).status).toBe(200), 5000);
});

test('closing the app ends its streams', async () => {
  const own = await serveBoards(orm, {}, { forceCloseConnections: 'idle' });
  const stream = await listen(await track(own, 'Cards'));
  await stream.next();
  await own.app.close();
  expect(await stream.next()).toBeUndefined();
});

test('so does replacing its model', async () => {
  const reloads = [];
  const own = await serveBoards(orm, { reloader: (reload) => reloads.push(reload) });
  const stream = await listen(await track(own, 'Cards'));
  await stream.next();
  await reloads[0]({ orm, entitySets: { Cards: Card } });
  expect(await stream.next()).toBeUndefined();
});

test('only a delta link can be a stream, and not in a batch', async () => {
  const url = await track(api, 'Cards');
  const { json } = await api.post('$batch', { requests: [{ id: '1', method: 'get', url, headers: EVENTS }] });
  expect([json.responses[0].status, (await api.get('Cards', EVENTS)).status]).toEqual([406, 406]);
  expect((await api.read(url, { accept: 'text/event-stream;q=0.5, application/json' })).value).toEqual([]);
});
