import type { IncomingMessage, Server } from 'node:http';
import querystring from 'node:querystring';

/** The service root's path, and what follows it. */
export interface Place {
  readonly base: string;
  readonly url: string;
}

const PLACES = new WeakMap<IncomingMessage, Place>();

/** For a request that another framework has routed. */
export const placeRequest = (raw: IncomingMessage, place: Place): unknown => PLACES.set(raw, place);

export const originForm = (target: string): string => target.replace(/^https?:\/\/[^/]*/i, '');

const segmentsOf = (path: string): string[] => path.split('/').filter((segment) => segment !== '');

/** Where a service is mounted. A prefix may have parameters, as `/:tenant/odata` has. */
export class Mount {
  readonly #segments: readonly string[];
  readonly #malformed = new WeakMap<IncomingMessage, string>();

  constructor(prefix: string) {
    this.#segments = segmentsOf(prefix);
  }

  /** Splits a request's URL into the service root's path and what follows it. */
  split(raw: IncomingMessage): Place {
    const placed = PLACES.get(raw);
    if (placed) return placed;
    const target = originForm(this.#malformed.get(raw) ?? raw.url ?? '');
    let end = 0;
    for (const _ of this.#segments) end += /^\/*[^/?]*/.exec(target.slice(end))?.[0].length ?? 0;
    return { base: `${target.slice(0, end)}/`, url: target.slice(end).replace(/^\/+/, '') };
  }

  /** Whether what `split` took for the service root's path fits the prefix. */
  isRoot(base: string): boolean {
    const given = segmentsOf(base);
    return this.#segments.every((segment, i) => segment === given[i] || (segment.startsWith(':') && i < given.length));
  }

  parameters(base: string): Record<string, string> {
    const given = segmentsOf(base).map((text) => querystring.unescape(text));
    return Object.fromEntries(
      this.#segments.flatMap((segment, i) => (segment.startsWith(':') ? [[segment.slice(1), given[i] ?? '']] : [])),
    );
  }

  /**
   * Fastify's router answers a path with broken percent-encoding itself, before any plugin sees it. Under this prefix
   * such a path is swapped for one that routes, and the service then refuses the original with an OData error.
   */
  catchMalformed(server: Server): void {
    server.prependListener('request', (raw: IncomingMessage) => {
      if (!raw.url || isDecodable(raw.url)) return;
      const { base } = this.split(raw);
      if (this.#segments.length === 0 || !this.isRoot(base)) return;
      this.#malformed.set(raw, raw.url);
      raw.url = base;
    });
  }
}

function isDecodable(url: string): boolean {
  if (!/^[^?%]*%/.test(url)) return true;
  try {
    decodeURI(url.replace(/\?.*/s, ''));
    return true;
  } catch {
    return false;
  }
}
