import { beforeEach, describe, expect, test } from 'vitest';
import { createClient, etagOf } from '../src/index.ts';
import { serveStore } from './support/store.ts';

const { client, url, model, sql, reset, sent } = await serveStore();
beforeEach(reset);

const ODD = "O'N/é #?&%+";
const open = (from = client) => from.from('Orders').filter((order) => order.Status.eq('open'));
const ids = (rows) => rows.map(({ Id }) => Id);

describe('changes()', () => {
  test('reads all, and then what has changed, in pages and with exact values', async () => {
    const first = await open().select('Freight').pageSize(1).changes();
    expect([ids(first.rows), ids(first.changed), first.reset]).toEqual([[2, 3, 4], [2, 3, 4], true]);
    await sql(`update "order" set status = 'open' where id = 1; update "order" set status = 'shipped' where id = 3;
      delete from "order" where id = 4; update "order" set freight = 7 where id = 2`);
    const second = await first.next();
    expect(second).toMatchObject({
      rows: [
        { Id: 2, Freight: '7' },
        { Id: 1, Freight: '12345678901234567890.0123456789' },
      ],
      removed: [
        { key: { Id: 3 }, reason: 'changed' },
        { key: { Id: 4 }, reason: 'deleted' },
      ],
      reset: false,
    });
    expect(etagOf(second.rows[0])).toBe(etagOf(await client.from('Orders').get(2)));
    expect([ids(first.rows), (await second.next()).changed]).toEqual([[2, 3, 4], []]);
  });

  test.each(['4.0', '4.01'])('gives odd and composite keys, in the form of %s', async (version) => {
    const own = createClient({ url, model, headers: { 'odata-maxversion': version } });
    const [customers, lines] = [await own.from('Customers').changes(), await own.from('Lines').changes()];
    await sql("delete from line where product_id = 3; delete from customer where id like 'O%'");
    expect(await customers.next()).toMatchObject({ rows: { length: 2 }, removed: [{ key: { Id: ODD } }] });
    expect((await lines.next()).removed).toEqual([{ key: { OrderId: 1, ProductId: 3 }, reason: 'deleted' }]);
  });

  test('goes on from a stored link, and reads all again once that has expired', async () => {
    const { deltaLink, rows } = await client.from('Lines').top(0).changes();
    await sql('update line set quantity = 5 where order_id = 2');
    const resumed = await client.from('Lines').changes({ since: deltaLink });
    expect([rows, resumed.rows, resumed.reset]).toEqual([[], [{ OrderId: 2, ProductId: 1, Quantity: 5 }], false]);
    await sql('truncate line; insert into line values (3, 3, 3)');
    expect(await resumed.next()).toMatchObject({
      rows: [{ OrderId: 3 }],
      removed: [{ key: { OrderId: 2, ProductId: 1 } }],
      reset: true,
    });
  });

  test('loses nothing where a page fails', async () => {
    let left = Number.POSITIVE_INFINITY;
    const failing = (request, next) => (left-- === 0 ? new Response('', { status: 500 }) : next(request));
    const first = await open(createClient({ url, model, interceptors: [failing] }))
      .pageSize(1)
      .changes();
    await sql(`update "order" set note = 'x'`);
    left = 1;
    await expect(first.next()).rejects.toMatchObject({ status: 500 });
    expect(ids((await first.next()).changed).sort()).toEqual([2, 3, 4]);
  });

  test('keeps a context current, and its edits', async () => {
    const context = client.context();
    const ben = await context.from('Customers').expand('Orders').get('BEN');
    const first = await open(context).changes();
    const [two, three, four] = first.rows;
    two.Note = 'mine';
    three.Note = 'mine';
    await sql(`update "order" set freight = 9 where id = 2; delete from "order" where id in (3, 4)`);
    const { rows } = await first.next();
    expect([rows.length, rows[0] === two, two.Freight, two.Note]).toEqual([1, true, '9', 'mine']);
    expect([context.stateOf(three), context.stateOf(four), ben.Orders]).toEqual(['modified', 'detached', []]);
    context.detach(three);
    await context.saveChanges();
    expect(await sql('select note from "order" where id = 2')).toEqual([{ note: 'mine' }]);
  });

  test('takes the partial entities and relative links of another service', async () => {
    const pages = {
      Orders: { value: [{ Id: 1, Note: 'a', Status: 'open' }, { Id: 2 }], '@deltaLink': 'Orders?d' },
      'Orders?d': {
        value: [
          { '@id': 'Orders(Id=1)', Note: 'b' },
          { '@removed': {}, Id: 2 },
        ],
        '@deltaLink': 'Orders?d',
      },
    };
    const fetch = async (asked) => Response.json(pages[asked.slice(url.length)]);
    const { rows, removed } = await (await createClient({ url, model, fetch }).from('Orders').changes()).next();
    expect([rows, removed]).toEqual([[{ Id: 1, Note: 'b', Status: 'open' }], [{ key: { Id: 2 }, reason: 'changed' }]]);
  });

  test('refuses what cannot be kept current', async () => {
    await expect(client.from('Tags').changes()).rejects.toMatchObject({ code: 'NotTracked' });
    for (const query of [open().top(1), open().skip(1), open().expand('Lines'), open().groupBy(['Note'])])
      await expect(query.changes()).rejects.toThrow(TypeError);
  });
});

describe('watch()', () => {
  test('gives each commit, and outlasts an expired link', async () => {
    const steps = [
      `update "order" set freight = 12345678901234567890.5, note = E'a\\n\\nb' where id = 3`,
      'delete from "order" where id = 4',
      'truncate "order" cascade',
    ];
    const seen = [];
    for await (const { rows, changed, reset } of open().watch()) {
      seen.push([ids(rows), reset]);
      if (seen.length === 2) expect(changed).toMatchObject([{ Freight: '12345678901234567890.5', Note: 'a\n\nb' }]);
      if (steps.length === 0) break;
      await sql(steps.shift());
    }
    expect(seen).toEqual([
      [[2, 3, 4], true],
      [[2, 3, 4], false],
      [[2, 3], false],
      [[], true],
    ]);
  });

  test('comes back after a broken stream and a 503, and ends at a refusal', async () => {
    const broken = () =>
      new Response(new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) }), {
        headers: { 'content-type': 'text/event-stream' },
      });
    const once = async (request, next) => {
      const reader = (await next(request)).body.getReader();
      const { value } = await reader.read();
      await reader.cancel();
      // One byte at a time.
      const body = ReadableStream.from(Array.from(value, (byte) => Uint8Array.of(byte)));
      return new Response(body, { headers: { 'content-type': 'text/event-stream' } });
    };
    const answers = [broken, () => new Response('', { status: 503 }), once, () => new Response('', { status: 401 })];
    const streams = (request, next) =>
      request.headers.get('accept').startsWith('text/event-stream') ? answers.shift()(request, next) : next(request);
    const watching = open(createClient({ url, model, interceptors: [streams] })).watch();
    await watching.next();
    await sql(`update "order" set note = 'é' where id = 2`);
    expect((await watching.next()).value.changed).toMatchObject([{ Note: 'é' }]);
    await expect(watching.next()).rejects.toMatchObject({ status: 401 });
  });

  test('ends with its signal', async () => {
    const stop = new AbortController();
    const watching = open().watch({ signal: stop.signal });
    await watching.next();
    const waiting = watching.next();
    await expect.poll(() => sent.length).toBe(2);
    stop.abort(new Error('enough'));
    await expect(waiting).rejects.toThrow('enough');
  });
});
