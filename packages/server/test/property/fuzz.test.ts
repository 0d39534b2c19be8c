import { beforeEach, describe, expect, it } from 'vitest';
import { dump } from '../support/service.ts';
import { batchContent, jsonBatch, multipartBatch } from './fuzz/batches.ts';
import { HEADERS, READS, WRITES } from './fuzz/examples.ts';
import { illTypedUrl } from './fuzz/grammar.ts';
import { mutateJson, mutateText } from './fuzz/mutate.ts';
import { serveShop } from './fuzz/shop.ts';
import { forAll, LONG } from './runs.ts';

const BODIES = WRITES.flatMap(([, , body]) => body ?? []);
const URLS = [...READS.filter(Boolean), ...WRITES.map(([, url]) => url)];
const HEADER_VALUES = Object.values(HEADERS)
  .flat()
  .filter((value) => value !== '*');
const MULTIPART = { 'content-type': 'multipart/mixed; boundary=b' };

const builtIns = () =>
  [Object, Object.prototype, Array.prototype, Function.prototype, Object.prototype.toString].map(Reflect.ownKeys);
const pristine = builtIns();
const shop = await serveShop();
let stored = {};

async function reset() {
  await shop.reset();
  stored = await dump(shop.orm);
}
beforeEach(reset);

function expectODataError({ text, json, headers }, request) {
  if (headers['content-type']?.includes('xml')) expect(text, request).toMatch(/<(m:)?error\b.*<(m:)?code>\w/s);
  else
    expect(json, `${request}: ${text}`).toMatchObject({
      error: { code: expect.stringMatching(/\w/), message: expect.any(String) },
    });
}

/** Sends a request, and checks what holds for any at all. The log shows the failures of a batch's parts too. */
async function send(method, url, body, headers = {}) {
  const request = `${method} ${url} ${JSON.stringify(headers)} ${body ?? ''}`;
  shop.logs.length = 0;
  // Dot segments are kept from leading out of the service, where no OData error is due.
  const response = await shop.send(
    method,
    shop.root + url.replace(/(?<=^|[/\\])\.\.(?=$|[/\\?])/g, '.'),
    body,
    headers,
  );
  const failures = shop.logs.filter(({ status }) => status >= 500 && status !== 501);
  const causes = failures.map(({ err }) => err?.stack.split('\n').slice(0, 2).join(' '));
  expect(causes, `${request}: ${causes}`).toEqual([]);
  expect(response.status < 500 || response.status === 501, `${request}: ${response.text}`).toBe(true);
  if (response.status >= 400) expectODataError(response, request);
  expect(builtIns(), request).toEqual(pristine);
  return { ...response, request, outcome: response.status < 400 ? 'served' : 'refused' };
}

/** Sends a request that may write. A refusal must leave every row as it was. */
async function attempt(request, isRefused = ({ status }) => status >= 400) {
  const response = await send(...request);
  if (isRefused(response)) {
    expect(await dump(shop.orm), response.request).toEqual(stored);
    return 'refused';
  }
  // Whatever was stored has to be servable.
  for (const url of ['Buyers?$expand=wishes', 'Items', 'Orders?$expand=lines']) {
    const { status, text } = await shop.get(url);
    expect(status, `${url} after ${response.request}: ${text}`).toBe(200);
  }
  await reset();
  return 'served';
}

function anyHeaders(draw) {
  const value = (name) => {
    const valid = draw.pick(HEADERS[name]);
    return draw.chance(0.4) ? valid : mutateText(draw, valid, HEADER_VALUES).replace(/[^ -~]/g, 'ÿ');
  };
  return Object.fromEntries(draw.distinct(1, 3, Object.keys(HEADERS)).map((name) => [name, value(name)]));
}

function expectBothOutcomes(shares) {
  expect(shares.served).toBeGreaterThan(0.03);
  expect(shares.refused).toBeGreaterThan(0.15);
}

describe('the examples that are mutated', () => {
  it('are valid', async () => {
    const refusals = [];
    for (const [method, url, body] of [...READS.map((url) => ['GET', url]), ...WRITES]) {
      const { status, request, text } = await send(method, url, JSON.stringify(body));
      if (status >= 400) refusals.push(`${request}: ${text}`);
      if (method !== 'GET') await shop.reset();
    }
    expect(refusals).toEqual([]);
  });
});

describe('no request gets a 500, pollutes a prototype or is refused half done', () => {
  it('with a mutated URL', LONG, async () => {
    const check = async (draw) => (await send('GET', mutateText(draw, draw.pick(READS), URLS))).outcome;
    expectBothOutcomes(await forAll(300, check));
  });

  it('with an ill-typed query', LONG, async () => {
    const check = async (draw) => {
      const headers = draw.chance(0.3) ? { prefer: 'odata.maxpagesize=1' } : {};
      const { outcome, json } = await send('GET', illTypedUrl(draw), undefined, headers);
      const link = json?.['@odata.nextLink'];
      if (link) await send('GET', link.slice(shop.root.length), undefined, headers);
      return outcome;
    };
    expectBothOutcomes(await forAll(500, check));
  });

  it('with mutated headers', LONG, async () => {
    const check = async (draw) => {
      if (draw.chance(0.7)) return (await send('GET', draw.pick(READS), undefined, anyHeaders(draw))).outcome;
      const [method, url, body] = draw.pick(WRITES);
      return attempt([method, url, JSON.stringify(body), anyHeaders(draw)]);
    };
    expectBothOutcomes(await forAll(80, check));
  });

  it('with a mutated body', LONG, async () => {
    const check = (draw) => {
      const [method, url, valid] = draw.pick(WRITES.filter(([, , body]) => body));
      const once = mutateJson(draw, valid, BODIES);
      const body = draw.chance(0.4) ? mutateJson(draw, once, BODIES) : once;
      const text = draw.chance(0.1) ? mutateText(draw, JSON.stringify(valid), URLS) : JSON.stringify(body);
      return attempt([method, url, text, draw.chance(0.5) ? { 'odata-version': '4.01' } : {}]);
    };
    expectBothOutcomes(await forAll(120, check));
  });

  it('with a write to the wrong place', LONG, async () => {
    const check = (draw) => {
      const [method, url, body] = draw.pick(WRITES);
      const target = draw.oneOf(
        () => mutateText(draw, url, URLS),
        () => draw.pick(URLS),
        () => `${url.split('?')[0]}?${draw.pick(READS).split('?')[1] ?? ''}`,
      );
      const verb = draw.chance(0.6) ? method : draw.pick(['POST', 'PATCH', 'PUT', 'DELETE']);
      return attempt([verb, target, JSON.stringify(body)]);
    };
    expectBothOutcomes(await forAll(80, check));
  });

  it('with a mutated JSON batch', LONG, async () => {
    const check = (draw) => {
      const valid = jsonBatch(batchContent(draw));
      const requests = mutateJson(draw, valid.requests, [valid, ...BODIES]);
      const body = JSON.stringify(draw.chance(0.9) ? { requests } : mutateJson(draw, valid, BODIES));
      const isRefused = ({ status, json }) => status >= 400 || json.responses.every((part) => part.status >= 400);
      return attempt(['POST', '$batch', body], isRefused);
    };
    expectBothOutcomes(await forAll(50, check));
  });

  it('with a mutated multipart batch', LONG, async () => {
    const check = (draw) => {
      const valid = multipartBatch(batchContent(draw));
      const isRefused = ({ status, text }) => status >= 400 || !/^HTTP\/1.1 [23]/m.test(text);
      return attempt(['POST', '$batch', mutateText(draw, valid, [valid, ...URLS]), MULTIPART], isRefused);
    };
    expectBothOutcomes(await forAll(50, check));
  });
});
