import { fault, type ODataUrl, parseUrl, UrlSyntaxError } from '@tradewind/core';
import type { Limits } from '../options/limits.ts';

/** Parses a URL that is relative to the service root. */
export const readUrl = (url: string, limits: Limits): ODataUrl =>
  withinUrlLimits(url, limits, () => parseUrl(url, { depth: limits.expressionDepth }));

/** Runs a parser of the URL, and describes what it refuses. */
export function withinUrlLimits<Parsed>(url: string, limits: Limits, parse: () => Parsed): Parsed {
  if (url.length > limits.urlLength) {
    throw fault('UriTooLong', `The URL is too long: the limit 'urlLength' is ${limits.urlLength}.`, {
      target: 'urlLength',
    });
  }
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof UrlSyntaxError)) throw error;
    if (!error.limit) throw fault('InvalidSyntax', error.message, { target: error.source });
    const message = `${error.source} is nested too deeply: the limit 'expressionDepth' is ${limits.expressionDepth}.`;
    throw fault('LimitExceeded', message, { target: 'expressionDepth' });
  }
}

const DOT_SEGMENT = /^(\.\.?)(?:\/|$)/;

/** Resolves a relative path against an absolute URL (RFC 3986, section 5.2). Keys are left as they are spelled. */
function resolve(base: string, path: string): string {
  const segments = base.replace(/\?.*/s, '').split('/').slice(0, -1);
  let rest = path;
  for (let dots = DOT_SEGMENT.exec(rest); dots; dots = DOT_SEGMENT.exec(rest)) {
    // The first three are the scheme and the host.
    if (dots[1] === '..' && segments.length > 3) segments.pop();
    rest = rest.slice(dots[0].length);
  }
  return [...segments, rest].join('/');
}

const ORIGIN = /^(?:https?:)?\/\/[^/?#]*/i;
const isRelativePath = (url: string): boolean => !url.startsWith('/') && !ORIGIN.test(url);

/** Makes a URL relative to the service root, which is the base of a relative one. Undefined where it points elsewhere. */
export function relativeTo(roots: readonly string[], url: string): string | undefined {
  if (isRelativePath(url)) return DOT_SEGMENT.test(url) ? relativeToRequest(roots, '', url) : url;
  const given = ORIGIN.exec(url)?.[0];
  const origin = given?.replace(/^\/\//, 'http://');
  if (origin !== undefined && !URL.canParse(origin)) return undefined;
  const path = url.slice(given?.length ?? 0);
  for (const root of roots.filter((each) => URL.canParse(each)).map((each) => new URL(each))) {
    if (origin !== undefined && new URL(origin).host !== root.host) continue;
    if (`${path}/` === root.pathname || path.startsWith(root.pathname)) return path.slice(root.pathname.length);
  }
  // SAP's client writes `/Orders` for a URL below the service root.
  return origin === undefined ? url.slice(1) : undefined;
}

function relativeToRequest(roots: readonly string[], request: string, path: string): string | undefined {
  return roots
    .map((root) => resolve(root + request, path))
    .map((url) => (isRelativePath(url) ? undefined : relativeTo(roots, url)))
    .find((url) => url !== undefined);
}

/**
 * What an entity's id may stand for, relative to the service root and the likelier first. The base of a relative one is
 * the body's context URL, which is the root, or else the request's URL (JSON Format, section 4.3). Most clients send
 * no context URL and mean the root all the same, so both are tried.
 */
export function readingsOf(roots: readonly string[], request: string, id: string): string[] {
  const fromRoot = relativeTo(roots, id);
  const fromRequest = isRelativePath(id) ? relativeToRequest(roots, request, id) : undefined;
  const readings = DOT_SEGMENT.test(id) ? [fromRequest, fromRoot] : [fromRoot, fromRequest];
  return [...new Set(readings)].filter((url) => url !== undefined);
}
