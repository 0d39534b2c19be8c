import { beforeEach, expect } from 'vitest';
import { dump } from '../../support/service.ts';
import { serveShop } from './shop.ts';

const builtIns = () =>
  [Object, Object.prototype, Array.prototype, Function.prototype, Object.prototype.toString].map(Reflect.ownKeys);
const pristine = builtIns();

export function expectBothOutcomes(shares) {
  expect(shares.served).toBeGreaterThan(0.03);
  expect(shares.refused).toBeGreaterThan(0.15);
}

/** Serves the shop, and gives the ways to send it requests that are checked. */
export async function fuzzedShop(version = 4) {
  const shop = await serveShop({ version });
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
        error: {
          code: expect.stringMatching(/\w/),
          message: version === 2 ? { value: expect.any(String) } : expect.any(String),
        },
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

  return { shop, send, attempt };
}
