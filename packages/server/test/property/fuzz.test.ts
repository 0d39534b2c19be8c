import { describe, expect, it } from 'vitest';
import { batchContent, jsonBatch, multipartBatch } from './fuzz/batches.ts';
import { HEADERS, READS, WRITES } from './fuzz/examples.ts';
import { illTypedUrl } from './fuzz/grammar.ts';
import { mutateJson, mutateText } from './fuzz/mutate.ts';
import { expectBothOutcomes, fuzzedShop } from './fuzz/requests.ts';
import { forAll, LONG } from './runs.ts';

const BODIES = WRITES.flatMap(([, , body]) => body ?? []);
const URLS = [...READS.filter(Boolean), ...WRITES.map(([, url]) => url)];
const HEADER_VALUES = Object.values(HEADERS)
  .flat()
  .filter((value) => value !== '*');
const MULTIPART = { 'content-type': 'multipart/mixed; boundary=b' };

const { shop, send, attempt } = await fuzzedShop();

function anyHeaders(draw) {
  const value = (name) => {
    const valid = draw.pick(HEADERS[name]);
    return draw.chance(0.4) ? valid : mutateText(draw, valid, HEADER_VALUES).replace(/[^ -~]/g, 'ÿ');
  };
  return Object.fromEntries(draw.distinct(1, 3, Object.keys(HEADERS)).map((name) => [name, value(name)]));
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
