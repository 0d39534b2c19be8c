import { quote } from '../url/error.ts';
import { BatchSyntaxError } from './error.ts';

/** RFC 9110 5.6.2. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const LINE_BREAK_OR_NUL = /[\r\n\0]/;

/** Gathers headers by lower-case name. The result has no prototype, so every name is only a name. */
export function gatherHeaders(fields: Iterable<readonly [string, string]>, part: string): Record<string, string> {
  const headers: Record<string, string> = Object.create(null);
  for (const [name, value] of fields) {
    if (!TOKEN.test(name)) throw new BatchSyntaxError(part, `${quote(name)} is not a header name`);
    if (LINE_BREAK_OR_NUL.test(value)) throw new BatchSyntaxError(part, `the header ${quote(name)} is not one line`);
    const key = name.toLowerCase();
    headers[key] = key in headers ? `${headers[key]}, ${value.trim()}` : value.trim();
  }
  return headers;
}

/** A value may come from a request or from data. Whatever could end its line becomes a space. */
export function oneLine(value: string): string {
  return /[^ -~]/.test(value) ? value.replace(/[\p{Cc}\u2028\u2029]/gu, ' ') : value;
}

/** The headers of a response by lower-case name, safe to write. A bad name is a fault in the caller's code. */
export function writableHeaders(headers: Record<string, string>): Map<string, string> {
  const writable = new Map<string, string>();
  for (const name of Object.keys(headers)) {
    if (!TOKEN.test(name)) throw new TypeError(`${quote(name)} is not a header name.`);
    writable.set(name.toLowerCase(), oneLine(headers[name] ?? ''));
  }
  return writable;
}

/** A `Content-Type` without its parameters, in lower case. Empty if there is none. */
export function mediaType(contentType = ''): string {
  const end = contentType.indexOf(';');
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function isJson(type: string): boolean {
  return type === 'application/json' || type.endsWith('+json');
}
