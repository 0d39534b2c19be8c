import { jsonString, stringifyJson } from '../json/index.ts';
import { toBase64Url, toBytes, toText } from './bytes.ts';
import { isJson, mediaType, writableHeaders } from './headers.ts';
import type { BatchResponse, BatchResult } from './messages.ts';

function isJsonText(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The body as a JSON value, or undefined if it is not what its type says. No type means JSON. */
function printBody(body: string | Uint8Array, type: string): string | undefined {
  // The service's own JSON comes as a string. Bytes may be stored content, which must not break out of its member.
  if (isJson(type) && typeof body === 'string') return body;
  const json = isJson(type) || type === '';
  if (!json && !type.startsWith('text/')) return `"${toBase64Url(toBytes(body))}"`;
  const text = toText(body);
  if (text === undefined) return undefined;
  if (!json) return JSON.stringify(text);
  return isJsonText(text) ? text : undefined;
}

function printResponse({ id, status, headers, body }: BatchResponse, atomicityGroup?: string): string {
  const fields = writableHeaders(headers);
  let member = '';
  if (body?.length) {
    const value = printBody(body, mediaType(fields.get('content-type')));
    if (value === undefined) fields.set('content-type', 'application/octet-stream');
    member = `,"body":${value ?? `"${toBase64Url(toBytes(body))}"`}`;
  }
  const own = id === undefined ? '' : `"id":${jsonString(id)},`;
  const group = atomicityGroup === undefined ? '' : `"atomicityGroup":${jsonString(atomicityGroup)},`;
  return `{${own}${group}"status":${JSON.stringify(status)},"headers":${stringifyJson(fields)}${member}}`;
}

/**
 * Writes a JSON batch response (JSON Format 19.5). A string body with a JSON type is embedded as it is, unchecked, so
 * that numbers keep every digit. Any other body that is not what its type says is sent as `application/octet-stream`.
 */
export function writeJsonBatch(results: readonly BatchResult[]): string {
  const responses = results.flatMap((result) => {
    if (result.kind === 'response') return printResponse(result.response);
    // A change set of a multipart request has no name, but its responses need one that is like no other.
    const group = result.id ?? `changeset_${crypto.randomUUID()}`;
    return result.responses.map((response) => printResponse(response, group));
  });
  return `{"responses":[${responses.join(',')}]}`;
}
