// Requests with the answers that a release gave them.
import assert from 'node:assert/strict';

export interface Step {
  /** A method and a URL below the service root. */
  readonly request: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: unknown;
  /** The status that the release must give, where it is not a success. */
  readonly status?: number;
  /** A name for the answer's ETag. A later step's header has `{name}` in its place. */
  readonly keep?: string;
}

export interface Exchange extends Step {
  readonly status: number;
  readonly answer: unknown;
}

const below = (url: string): string => url.replace(/^.*?\/odata\//, '');

/**
 * What an answer promises. New ETags, next links and messages may be spelled otherwise: the old links and ETags are
 * held by the requests that use them.
 */
function promised(name: string, value: unknown): unknown {
  if (name.endsWith('@odata.nextLink') || name.endsWith('@odata.etag')) return true;
  if (name === 'error' && value instanceof Object && 'code' in value) return { code: value.code };
  return name.includes('@odata.') && typeof value === 'string' ? below(value) : value;
}

async function send(root: string, { request, headers, body }: Step) {
  const [, method, url = ''] = /^(\w+) (.*)$/.exec(request) ?? [];
  const response = await fetch(root + url, {
    method,
    headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
  const answer: unknown = isJson ? JSON.parse(text, promised) : text;
  const links = [...text.matchAll(/@odata\.nextLink":"([^"]+)"/g)].map(([, link = '']) => below(link));
  return { status: response.status, answer, links, etag: response.headers.get('etag') };
}

/** Sends the steps, and follows each next link as a step of its own. `etags` holds what steps keep. */
export async function record(root: string, steps: readonly Step[], etags: Map<string, string>): Promise<Exchange[]> {
  const exchanges: Exchange[] = [];
  for (const { keep, ...step } of steps) {
    const headers = Object.entries(step.headers ?? {}).map(([name, value]) => [name, etags.get(value) ?? value]);
    const sent: Step = { ...step, headers: step.headers && Object.fromEntries(headers) };
    const { status, answer, links, etag } = await send(root, sent);
    assert.ok(
      step.status ? status === step.status : status < 300,
      `${step.request}: ${status} ${JSON.stringify(answer)}`,
    );
    if (keep && etag) etags.set(`{${keep}}`, etag);
    const pages = links.map((link) => ({ request: `GET ${link}`, headers: step.headers }));
    exchanges.push({ ...sent, status, answer }, ...(await record(root, pages, etags)));
  }
  return exchanges;
}

/** Sends the recorded requests as they were, and throws at the first answer that differs. */
export async function replay(root: string, exchanges: readonly Exchange[]): Promise<void> {
  assert.ok(exchanges.length > 0, 'Nothing was recorded.');
  for (const exchange of exchanges) {
    const { status, answer } = await send(root, exchange);
    try {
      assert.deepEqual({ status, answer }, { status: exchange.status, answer: exchange.answer });
    } catch (cause) {
      throw new Error(`${exchange.request} is no longer answered as it was.`, { cause });
    }
  }
}
