import type { IncomingMessage, Server } from 'node:http';

/** Where a service is mounted. A prefix may have parameters, as `/:tenant/odata` has. */
export class Mount {
  readonly #segments: readonly string[];
  readonly #malformed = new WeakMap<IncomingMessage, string>();

  constructor(prefix: string) {
    this.#segments = prefix.split('/').filter((segment) => segment !== '');
  }

  /** Splits a request's URL into the service root's path and what follows it. */
  split(raw: IncomingMessage): { base: string; url: string } {
    const target = (this.#malformed.get(raw) ?? raw.url ?? '').replace(/^https?:\/\/[^/]*/i, '');
    let end = 0;
    for (const _ of this.#segments) end += /^\/*[^/?]*/.exec(target.slice(end))?.[0].length ?? 0;
    return { base: `${target.slice(0, end)}/`, url: target.slice(end).replace(/^\/+/, '') };
  }

  /**
   * Fastify's router answers a path with broken percent-encoding itself, before any plugin sees it. Under this prefix
   * such a path is swapped for one that routes, and the service then refuses the original with an OData error.
   */
  catchMalformed(server: Server): void {
    server.prependListener('request', (raw: IncomingMessage) => {
      if (!raw.url || isDecodable(raw.url)) return;
      const { base } = this.split(raw);
      const given = base.split('/').filter((segment) => segment !== '');
      const ours =
        this.#segments.length > 0 &&
        this.#segments.every((segment, i) => segment === given[i] || segment.startsWith(':'));
      if (!ours) return;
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
