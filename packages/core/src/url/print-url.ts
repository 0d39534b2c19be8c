import { encodeQueryName, encodeQueryValue, encodeSegment } from './encoding.ts';
import { printSegments } from './print-expression.ts';
import { printOptions } from './print-options.ts';
import type { ODataUrl, QueryOptions } from './syntax.ts';

function encodePairs(pairs: ODataUrl['custom']): string {
  return pairs.map(([name, value]) => `${encodeQueryName(name)}=${encodeQueryValue(value)}`).join('&');
}

/** Prints options as a percent-encoded query string, without the `?`. */
export function printQuery(options: QueryOptions): string {
  return encodePairs(printOptions(options));
}

/** Prints a percent-encoded URL relative to the service root. `parseUrl` reads it back to the same tree. */
export function printUrl({ path, options, custom }: ODataUrl): string {
  const query = encodePairs([...printOptions(options), ...custom]);
  return printSegments(path, encodeSegment) + (query === '' ? '' : `?${query}`);
}
