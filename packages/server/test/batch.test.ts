import { beforeEach, describe, expect, test } from 'vitest';
import { changeSet, request, sendBatch } from './support/multipart.ts';
import { dump, headerLogin } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

const orm = await shopOrm();
const api = await serveShop(orm, { sets: { Orders: { concurrency: 'required' } } });
beforeEach(() => orm.reset());
const sendJson = async (requests, headers, to = api) => (await to.post('$batch', { requests }, headers)).json.responses;
const statuses = (responses) => responses.map(({ status }) => status);

describe('multipart $batch', () => {
  test('answers in the one shape that every client reads', async () => {
    const { text, headers } = await sendBatch(api, [
      request('GET', 'Orders/$count'),
      changeSet(request('POST', 'Tags', { label: 'x' }, { id: '0.0' })),
    ]);
    expect(headers['content-type']).toMatch(/^multipart\/mixed; ?boundary=batchresponse_[\da-f-]{36}$/);
    expect(text).toMatch(/Content-Type: multipart\/mixed; ?boundary=changesetresponse_[\da-f-]{36}\r\n/);
    expect(text).toMatch(
      /Content-Type: application\/http\r\n(.+\r\n)*Content-ID: 0\.0\r\n(.+\r\n)*\r\nHTTP\/1\.1 201 Created\r\n/,
    );
    expect(text).not.toMatch(/[^\r]\n/);
  });

  test('takes relative, root-relative and absolute URLs, and no other host', async () => {
    const urls = [
      'Orders(1)',
      '/odata/Orders(1)',
      `${api.root}Orders(1)`,
      '/Orders(1)',
      'http://elsewhere.invalid/odata/Orders(1)',
    ];
    expect(
      (
        await sendBatch(
          api,
          urls.map((url) => request('GET', url)),
        )
      ).statuses,
    ).toEqual([200, 200, 200, 200, 400]);
  });

  test('a change set refers to its own results in URLs, bodies and If-Match, and reads see its writes', async () => {
    const { statuses, text } = await sendBatch(api, [
      changeSet(
        request('POST', 'Customers', { code: 'NEW', name: 'New' }, { id: 'c' }),
        request('POST', 'Orders', { 'customer@odata.bind': '$c' }, { id: 'o' }),
        request('POST', '$o/lines', { productId: 1, quantity: 1 }),
        request('PATCH', '$o', { note: 'changed' }, { 'If-Match': '$o' }),
        request('POST', 'Clerks(1)/orders/$ref', { '@odata.id': '$o' }),
        request('GET', '$c/orders?$select=note,clerkId&$expand=lines/$count'),
      ),
      request('GET', '$o/note/$value'),
    ]);
    expect(statuses).toEqual([201, 201, 201, 200, 204, 200, 200]);
    expect(text).toContain('"note":"changed","clerkId":1,"lines@odata.count":1');
    expect(text).not.toMatch(/\$o\b/);
  });

  test("adding a line and changing its order in one change set needs only the order's first ETag", async () => {
    const parts = [
      request('POST', 'Orders(4)/lines', { productId: 1, quantity: 1 }),
      request('PATCH', 'Orders(4)', { note: 'x' }, { 'If-Match': await api.etag('Orders(4)') }),
    ];
    const { statuses, text } = await sendBatch(api, [changeSet(...parts)]);
    expect(statuses).toEqual([201, 200]);
    expect(text).toContain(await api.etag('Orders(4)'));
  });

  test('a failed change set is one error, and the batch stops unless told to go on', async () => {
    const parts = [
      changeSet(
        request('POST', 'Tags', { label: 'x' }, { id: '1' }),
        request('POST', 'Tags', { label: 'new' }, { id: '2' }),
      ),
      request('GET', '$1'),
      request('GET', 'Tags/$count'),
    ];
    const stopped = await sendBatch(api, parts);
    expect([stopped.statuses, stopped.text.includes('Content-ID: 2')]).toEqual([[409], true]);
    const continued = await sendBatch(api, parts, { prefer: 'odata.continue-on-error' });
    expect([continued.statuses, continued.headers['preference-applied']]).toEqual([
      [409, 424, 200],
      'odata.continue-on-error',
    ]);
    expect(await api.read('Tags/$count')).toBe('3');
  });

  test('a failure at the commit is reported, and no part claims success', async () => {
    await orm.sql('alter table product add constraint one_name unique (name) deferrable initially deferred');
    const before = await dump(orm);
    const requests = ['a', 'b'].map((id) => ({
      id,
      atomicityGroup: 'g',
      method: 'post',
      url: 'Products',
      body: { name: 'Twin' },
    }));
    expect(statuses(await sendJson(requests))).toEqual([424, 409]);
    expect((await api.post('Products', { name: 'Rope' })).status).toBe(409);
    expect(await dump(orm)).toEqual(before);
    await orm.sql('alter table product drop constraint one_name');
  });

  test.each([
    ['--batch\r\nnonsense', 'multipart/mixed; boundary=batch', 400],
    ['', 'multipart/mixed', 400],
    ['{"requests":{}}', 'application/json', 400],
    ['x', 'text/plain', 415],
  ])('a malformed batch (%j) is refused whole', async (body, type, status) => {
    expect((await api.post('$batch', body, { 'content-type': type })).status).toBe(status);
  });
});

describe('JSON $batch', () => {
  test('runs requests and groups, and keeps every digit', async () => {
    const body =
      '{"requests":[{"id":"1","method":"patch","url":"Orders(1)","headers":{"if-match":"*"},"body":{"freight":123456789012345.6789}},{"id":"2","dependsOn":["1"],"method":"get","url":"$1/freight/$value"},{"id":"3","method":"post","url":"$batch","body":{"requests":[]}}]}';
    const { text, json } = await api.post('$batch', body);
    expect(text).toContain('"freight":123456789012345.6789');
    expect(json.responses).toMatchObject([{ id: '1', status: 200 }, { body: '123456789012345.6789' }, { status: 400 }]);
  });

  test('what depends on a failure gets 424, and the rest goes on', async () => {
    const requests = [
      { id: 'a', atomicityGroup: 'g', method: 'post', url: 'Tags', body: { label: 'x' } },
      { id: 'b', atomicityGroup: 'g', method: 'delete', url: 'Orders(1)' },
      { id: 'c', atomicityGroup: 'g', method: 'post', url: 'Tags', body: { label: 'y' } },
      { id: 'd', dependsOn: ['g'], method: 'get', url: 'Tags' },
      { id: 'e', method: 'get', url: 'Tags/$count' },
    ];
    const responses = await sendJson(requests);
    expect([statuses(responses), responses[4].body]).toEqual([[424, 428, 424, 424, 200], '3']);
    expect(statuses(await sendJson(requests, { prefer: 'continue-on-error=false' }))).toEqual([424, 428, 424]);
    expect(api.logs.filter(({ url, rolledBack }) => url === 'Tags' && rolledBack).at(-1)).toMatchObject({
      status: 201,
    });
  });
});

describe('parts and middleware', () => {
  test("each part passes through the middleware and the log, as the batch's caller", async () => {
    const seen = [];
    const middleware = (context, next) => {
      seen.push([context.operation, context.entitySet, context.user, context.headers.authorization]);
      return next();
    };
    const service = await serveShop(orm, { middleware: [middleware] }, headerLogin);
    const forged = { 'x-user': '"root"', authorization: 'forged' };
    await sendJson(
      [
        { id: '1', method: 'get', url: 'Tags', headers: forged },
        { id: '2', atomicityGroup: 'g', method: 'delete', url: 'Orders(4)' },
      ],
      { 'x-user': '"ann"', authorization: 'real' },
      service,
    );
    expect(seen).toEqual([
      ['batch', undefined, 'ann', 'real'],
      ['read', 'Tags', 'ann', 'real'],
      ['delete', 'Orders', 'ann', 'real'],
    ]);
    const [read, removal, batch] = service.logs.filter(({ msg }) => msg === 'odata request');
    expect([read.id, removal.id, batch.statements]).toEqual([
      `${batch.id}.1`,
      `${batch.id}.2`,
      read.statements + removal.statements,
    ]);
  });

  test('middleware cannot turn a failure inside a change set into a success', async () => {
    const service = await serveShop(orm, {
      middleware: [(_, next) => next().catch(() => ({ status: 204, headers: {} }))],
    });
    const before = await dump(orm);
    expect(
      (await sendBatch(service, [changeSet(request('POST', 'Tags', { label: 'x' }), request('POST', 'Tags', {}))]))
        .statuses,
    ).toEqual([400]);
    expect(await dump(orm)).toEqual(before);
  });
});
