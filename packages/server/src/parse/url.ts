import { fault, type ODataUrl, parseUrl, UrlSyntaxError } from '@tradewind/core';
import type { Limits } from '../options/limits.ts';

/** Parses a URL that is relative to the service root. */
export function readUrl(url: string, limits: Limits): ODataUrl {
  if (url.length > limits.urlLength) {
    throw fault('UriTooLong', `The URL is too long: the limit 'urlLength' is ${limits.urlLength}.`, {
      target: 'urlLength',
    });
  }
  try {
    return parseUrl(url, { depth: limits.expressionDepth });
  } catch (error) {
    if (!(error instanceof UrlSyntaxError)) throw error;
    if (!error.limit) throw fault('InvalidSyntax', error.message, { target: error.source });
    const message = `${error.source} is nested too deeply: the limit 'expressionDepth' is ${limits.expressionDepth}.`;
    throw fault('LimitExceeded', message, { target: 'expressionDepth' });
  }
}

/** Makes an absolute or root-relative URL relative to the service root. Undefined where it points elsewhere. */
export function relativeTo(roots: readonly string[], url: string): string | undefined {
  const origin = /^https?:\/\/[^/?#]*/i.exec(url)?.[0];
  if (origin === undefined && !url.startsWith('/')) return url;
  if (origin !== undefined && !URL.canParse(origin)) return undefined;
  const path = url.slice(origin?.length ?? 0);
  for (const root of roots.filter((each) => URL.canParse(each)).map((each) => new URL(each))) {
    if (origin !== undefined && new URL(origin).host !== root.host) continue;
    if (`${path}/` === root.pathname || path.startsWith(root.pathname)) return path.slice(root.pathname.length);
  }
  // SAP's client writes `/Orders` for a URL below the service root.
  return origin === undefined ? url.slice(1) : undefined;
}
