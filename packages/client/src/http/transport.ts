import { toJson } from '../values/encode.ts';
import { NetworkError } from './errors.ts';
import { type AskMonitor, awaitResult, type Progress } from './monitor.ts';
import { type Reply, succeeded } from './reply.ts';
import { type RetryOptions, withRetries } from './retry.ts';

/** A request as interceptors see it. Unlike a `Request`, it can be sent more than once. */
export interface ClientRequest {
  readonly method: string;
  /** Absolute. */
  readonly url: string;
  /** May be changed in place. */
  readonly headers: Headers;
  readonly body: string | undefined;
  /** What an upload sends, in place of `body`. */
  readonly file?: Blob | undefined;
  readonly signal: AbortSignal | undefined;
}

/** Wraps each HTTP call. It may change the request, call `next` more than once, or answer without calling it. */
export type Interceptor = (
  request: ClientRequest,
  next: (request: ClientRequest) => Promise<Response>,
) => Promise<Response> | Response;

/** What every call takes. */
export interface CallOptions {
  /** Ends the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Asks for `respond-async`, and hears of the work until its result comes. An abort then cancels the work. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** More headers for this call. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

/** How to reach a service. */
export interface ConnectionOptions {
  /** The service root. In a browser it may be relative to the page. Its query, if any, is added to every request. */
  readonly url: string | URL;
  /** Headers for every request. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The first is outermost. Retries happen inside the last. */
  readonly interceptors?: readonly Interceptor[];
  /** `false` turns retries off. */
  readonly retry?: RetryOptions | false;
  /** Whether a browser sends cookies, as for `fetch`. */
  readonly credentials?: 'omit' | 'same-origin' | 'include';
  /** Origins beside the service's own that may be sent its headers, cookies and query. */
  readonly trustedOrigins?: readonly string[];
  /** Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** One request, alone or in a batch. */
export interface Call {
  readonly method: string;
  /** Relative to the service root, or absolute. */
  readonly url: string;
  /** A string is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
  readonly file?: Blob | undefined;
  readonly etag?: string | undefined;
  /** By lower-case name. */
  readonly headers?: Readonly<Record<string, string>>;
  /** It changes nothing, although its method is POST. */
  readonly safe?: boolean;
}

const JSON_TYPE = 'application/json;odata.metadata=minimal;IEEE754Compatible=true';
/** Any other header may be a credential, so only these go to a foreign origin. */
const PROTOCOL_HEADER = /^(?:accept(?:-language)?|content-type|if-(?:none-)?match|odata-(?:max)?version|prefer|range)$/;

export function frame({ body, file, etag, headers }: Call): { headers: Headers; body: string | undefined } {
  return {
    headers: new Headers({
      accept: JSON_TYPE,
      'odata-maxversion': '4.0',
      ...(body !== undefined && { 'content-type': JSON_TYPE, 'odata-version': '4.0' }),
      ...(file && { 'content-type': file.type || 'application/octet-stream' }),
      ...(etag !== undefined && { 'if-match': etag }),
      ...headers,
    }),
    body: body === undefined || typeof body === 'string' ? body : toJson(body),
  };
}

function pageUrl(): string | undefined {
  const location: unknown = Reflect.get(globalThis, 'location');
  return location ? String(location) : undefined;
}

export class Transport {
  /** Absolute, and ending in a slash. */
  readonly root: string;
  readonly #query: readonly string[];
  readonly #trusted: readonly string[];
  readonly #options: ConnectionOptions;

  constructor(options: ConnectionOptions) {
    const url = new URL(options.url, pageUrl());
    if (url.username || url.password) throw new TypeError('Send credentials in a header, not in the service URL.');
    this.root = url.origin + url.pathname.replace(/\/?$/, '/');
    this.#query = url.search.slice(1).split('&').filter(Boolean);
    this.#trusted = [url, ...(options.trustedOrigins ?? [])].map((each) => new URL(each).origin);
    this.#options = options;
  }

  absolute(url: string): string {
    return new URL(url, this.root).href;
  }

  /** Relative to the root if it lies below it. */
  relative(url: string): string {
    return url.startsWith(this.root) ? url.slice(this.root.length) : url;
  }

  /** Throws unless the service reports success. */
  async send(call: Call, options: CallOptions = {}): Promise<Reply> {
    const { signal, onProgress, headers } = options;
    const prefer = [call.headers?.prefer ?? [], 'respond-async'].flat().join(', ');
    const sent = onProgress ? { ...call, headers: { ...call.headers, prefer } } : call;
    const reply = await this.#read(call, await this.#exchange(sent, options), options);
    if (reply.status !== 202 || !/\brespond-async\b/i.test(reply.headers.get('preference-applied') ?? '')) return reply;
    // The call's own headers may be what signs it in, but its conditions are not about the monitor.
    const own = Object.fromEntries(
      Object.entries(headers ?? {}).filter(([name]) => !PROTOCOL_HEADER.test(name.toLowerCase())),
    );
    const ask: AskMonitor = async (method, url, until) => {
      const asked = { signal: until, headers: own };
      return this.#read({ method, url }, await this.#exchange({ method, url }, asked), asked);
    };
    return succeeded(await awaitResult(reply, ask, signal, onProgress));
  }

  /** The same, but the body of a success is left to be read. */
  async open(call: Call, options: CallOptions = {}): Promise<Response> {
    const response = await this.#exchange(call, options);
    if (!response.ok) await this.#read(call, response, options);
    return response;
  }

  async #read(call: Call, response: Response, { signal }: CallOptions): Promise<Reply> {
    const url = this.#withRootQuery(this.absolute(call.url));
    const text = await overNetwork(url, signal, () => response.text());
    return succeeded({ url, status: response.status, headers: response.headers, text });
  }

  async #exchange(call: Call, { signal, headers: extra }: CallOptions): Promise<Response> {
    signal?.throwIfAborted();
    const { interceptors = [], retry = {} } = this.#options;
    const own = frame(call);
    const headers = new Headers(this.#options.headers);
    for (const [name, value] of own.headers) {
      // The client's `Accept` and `OData-MaxVersion` are only defaults. Preferences add up.
      const preset = headers.has(name) && /^(?:accept|odata-maxversion)$/.test(name) && !call.headers?.[name];
      if (!preset) headers[name === 'prefer' ? 'append' : 'set'](name, value);
    }
    for (const [name, value] of new Headers(extra)) headers[name === 'prefer' ? 'append' : 'set'](name, value);

    const url = this.#withRootQuery(this.absolute(call.url));
    const foreign = !this.#isTrusted(url);
    const run = async (index: number, request: ClientRequest): Promise<Response> => {
      const interceptor = interceptors[index];
      if (interceptor) return interceptor(request, (next) => run(index + 1, next));
      const safe = call.safe ?? ['GET', 'HEAD'].includes(request.method);
      // An interceptor that sends the service's own requests elsewhere means to.
      const anonymous = foreign && !this.#isTrusted(request.url);
      return withRetries(() => this.#fetch(request, anonymous), { ...request, safe }, retry || { retries: 0 });
    };
    return run(0, { method: call.method, url, headers, body: own.body, file: call.file, signal });
  }

  #isTrusted(url: string): boolean {
    return this.#trusted.includes(new URL(url).origin);
  }

  #withRootQuery(href: string): string {
    if (this.#query.length === 0 || !this.#isTrusted(href)) return href;
    const url = new URL(href);
    const missing = this.#query.filter(
      (pair) => ![...new URLSearchParams(pair).keys()].some((name) => url.searchParams.has(name)),
    );
    url.search = [url.search.slice(1), ...missing].filter(Boolean).join('&');
    return url.href;
  }

  #fetch({ method, url, headers, body, file, signal }: ClientRequest, anonymous: boolean): Promise<Response> {
    const { fetch: send = fetch, credentials } = this.#options;
    const allowed = new Headers([...headers].filter(([name]) => !anonymous || PROTOCOL_HEADER.test(name)));
    const init = {
      method,
      headers: allowed,
      body: file ?? body,
      signal,
      credentials: anonymous ? 'omit' : credentials,
    };
    return overNetwork(url, signal, () => send(url, init));
  }
}

async function overNetwork<Result>(
  url: string,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    signal?.throwIfAborted();
    throw new NetworkError(`No complete answer came from ${new URL(url).origin}.`, { cause });
  }
}
