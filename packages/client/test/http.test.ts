import { afterEach, describe, expect, test, vi } from 'vitest';
import { createClient, loadModel, NetworkError } from '../src/index.ts';
import { stub } from './support/stub.ts';

const page = (value, next) => ({ body: { value, '@odata.nextLink': next } });
const hangUp = (_, response) => void response.destroy();
const retry = { delayMs: 0 };

describe('interceptors', () => {
  test('may refresh a token and send the request again', async () => {
    const service = await stub({ status: 401 }, { status: 204 });
    const order = [];
    const log = async (request, next) => {
      order.push(request.method);
      const response = await next(request);
      order.push(response.status);
      return response;
    };
    const refresh = async (request, next) => {
      const response = await next(request);
      if (response.status !== 401) return response;
      request.headers.set('authorization', 'Bearer new');
      return next(request);
    };
    const client = createClient({
      url: service.url,
      headers: { authorization: 'Bearer old' },
      interceptors: [log, refresh],
    });
    await client.request('Things', { method: 'POST', body: { n: 2n ** 60n } });
    expect(order).toEqual(['POST', 204]);
    expect(service.requests.map(({ headers, body }) => [headers.authorization, body])).toEqual(
      ['Bearer old', 'Bearer new'].map((token) => [token, '{"n":1152921504606846976}']),
    );
  });

  test('may answer without the network', async () => {
    const service = await stub();
    const client = createClient({ url: service.url, interceptors: [() => Response.json({ value: [{ a: 1 }] })] });
    expect([await client.fromUrl('Things').toArray(), service.requests]).toEqual([[{ a: 1 }], []]);
  });
});

describe('retries', () => {
  afterEach(() => vi.useRealTimers());

  test.each([
    ['GET', 'a 503', { status: 503 }, 2],
    ['GET', 'a 429', { status: 429 }, 2],
    ['GET', 'a broken connection', hangUp, 2],
    ['GET', 'a 500', { status: 500 }, 1],
    ['GET', 'a Retry-After beyond the limit', { status: 503, headers: { 'retry-after': '3600' } }, 1],
    ['POST', 'a 429', { status: 429 }, 2],
    ['POST', 'a 503', { status: 503, headers: { 'retry-after': '0' } }, 1],
    ['PATCH', 'a 504', { status: 504 }, 1],
    ['DELETE', 'a broken connection', hangUp, 1],
  ])('%s after %s', async (method, _, answer, attempts) => {
    const service = await stub(answer, { status: 204 });
    const [outcome] = await Promise.allSettled([
      createClient({ url: service.url, retry }).request('Things', { method }),
    ]);
    expect([outcome.status, service.requests.length]).toEqual([attempts === 2 ? 'fulfilled' : 'rejected', attempts]);
  });

  test.each([
    [retry, 3],
    [false, 1],
  ])('end, with the option %j', async (option, attempts) => {
    const service = await stub(hangUp, hangUp, hangUp, hangUp);
    await expect(createClient({ url: service.url, retry: option }).request('Things')).rejects.toBeInstanceOf(
      NetworkError,
    );
    expect(service.requests).toHaveLength(attempts);
  });

  function busyOnce(retryAfter) {
    vi.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
    const fetch = vi.fn(async () => new Response('ok'));
    fetch.mockResolvedValueOnce(new Response(null, { status: 429, headers: { 'retry-after': retryAfter } }));
    return { fetch, client: createClient({ url: 'https://service.invalid/', fetch }) };
  }

  test.each(['7', 'Tue, 01 Jan 2030 00:00:07 GMT'])('wait for Retry-After: %s', async (header) => {
    const { fetch, client } = busyOnce(header);
    const call = client.request('Things');
    await vi.advanceTimersByTimeAsync(6999);
    expect(fetch).toHaveBeenCalledTimes(1);
    await vi.advanceTimersByTimeAsync(1);
    expect((await call).text).toBe('ok');
  });

  test('stop waiting on an abort', async () => {
    const { fetch, client } = busyOnce('7');
    const controller = new AbortController();
    const call = client.request('Things', { signal: controller.signal });
    await vi.advanceTimersByTimeAsync(1000);
    controller.abort(new Error('enough'));
    await expect(call).rejects.toThrow('enough');
    expect(fetch).toHaveBeenCalledTimes(1);
  });
});

test('an abort ends a request that is under way, with its reason', async () => {
  const controller = new AbortController();
  const service = await stub(() => controller.abort(new Error('enough')));
  await expect(createClient({ url: service.url }).fromUrl('Things').toArray(controller)).rejects.toThrow('enough');
});

describe('a next link to another origin', () => {
  async function secrets(trusted) {
    const other = await stub(page([2]), page([{ n: 3 }]));
    const own = await stub(page([{ list: [1], 'list@odata.nextLink': `${other.url}nested` }], `${other.url}more`));
    const sign = (request, next) => {
      request.headers.set('authorization', 'secret');
      return next(request);
    };
    const cookies = [];
    const rows = await createClient({
      url: `${own.url}?key=secret`,
      headers: { 'x-api-key': 'secret' },
      credentials: 'include',
      interceptors: [sign],
      trustedOrigins: trusted ? [other.url] : [],
      fetch: (url, init) => {
        cookies.push(init.credentials);
        return fetch(url, init);
      },
    })
      .fromUrl('Things')
      .toArray({ headers: { 'x-token': 'secret' } });
    expect(rows).toEqual([{ list: [1, 2] }, { n: 3 }]);
    const counts = [...own.requests, ...other.requests].map(
      ({ url, headers }) => JSON.stringify([url, headers]).split('secret').length - 1,
    );
    return { counts, cookies };
  }

  test('is followed without credentials', async () => {
    expect(await secrets(false)).toEqual({ counts: [4, 0, 0], cookies: ['include', 'omit', 'omit'] });
  });

  test('gets them if the origin is trusted', async () => {
    expect(await secrets(true)).toEqual({ counts: [4, 4, 4], cookies: ['include', 'include', 'include'] });
  });
});

test.each([
  [
    'an OData error',
    {
      status: 409,
      body: {
        error: {
          code: 'Taken',
          message: 'No.',
          target: 'Name',
          details: [{ code: 'A', message: 'a' }],
          innererror: { id: 1 },
        },
      },
    },
    { status: 409, code: 'Taken', message: 'No.', target: 'Name', details: [{ code: 'A' }], innerError: { id: 1 } },
  ],
  [
    'a message with its language',
    { status: 400, body: { error: { code: 'X', message: { lang: 'en', value: 'No.' } } } },
    { message: 'No.' },
  ],
  ["a proxy's page", { status: 403, body: '<h1>Blocked</h1>' }, { status: 403, code: 'HttpError' }],
  ['a login page', { body: '<html>' }, { status: 200, code: 'InvalidResponse' }],
  ['JSON that is no collection', { body: { d: { results: [] } } }, { code: 'InvalidResponse' }],
  ['an empty body', { body: '' }, { code: 'InvalidResponse' }],
])('%s is a ServiceError', async (_, answer, expected) => {
  const service = await stub(answer);
  await expect(createClient({ url: service.url }).fromUrl('Things').toArray()).rejects.toMatchObject({
    name: 'ServiceError',
    ...expected,
  });
});

test('next links that go in a circle are an error', async () => {
  const service = await stub(page([], 'Things?p=1'), page([], 'Things?p=1'));
  await expect(createClient({ url: service.url }).fromUrl('Things').toArray()).rejects.toThrow('leads back');
});

test('loadModel says what to do about XML metadata', async () => {
  const service = await stub({ body: '<?xml version="1.0"?><Edmx/>' });
  await expect(loadModel({ url: service.url })).rejects.toThrow('tradewind generate');
});
