import type { SyntaxLimits } from './error.ts';
import { readJsonValue } from './json.ts';
import { AFTER_EXPRESSION, parseQuery } from './query.ts';
import { parseResourcePath } from './resource-path.ts';
import { Scanner } from './scanner.ts';
import type { Expression, ODataUrl } from './syntax.ts';

/** The fragment of a context URL describes a payload. It has no bearing on the resource, which is the metadata. */
const CONTEXT_URL = /^((?:\$|%24)metadata\/?(?:\?[^#]*)?)#/;

/**
 * Parses the part of a URL after the service root, as it was sent: still percent-encoded, without a leading slash.
 * @throws UrlSyntaxError
 */
export function parseUrl(relativeUrl: string, limits?: Partial<SyntaxLimits>): ODataUrl {
  const url = CONTEXT_URL.exec(relativeUrl)?.[1] ?? relativeUrl;
  const mark = url.indexOf('?');
  if (mark < 0) return { path: parseResourcePath(url, limits), options: {}, custom: [] };
  const path = parseResourcePath(url.slice(0, mark), limits);
  const { options, custom } = parseQuery(url.slice(mark + 1), limits);
  return { path, options, custom };
}

/**
 * Parses decoded text as the value of a `$filter` or of a parameter.
 * @throws UrlSyntaxError
 */
export function parseExpression(text: string, limits?: Partial<SyntaxLimits>): Expression {
  const s = new Scanner(text, 'expression', limits);
  const expression = readJsonValue(s);
  s.expectEnd(AFTER_EXPRESSION);
  return expression;
}
