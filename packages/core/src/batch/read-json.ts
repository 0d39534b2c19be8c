import { type JsonValue, stringifyJson } from '../json/index.ts';
import { LONE_SURROGATE } from '../url/encoding.ts';
import { quote } from '../url/error.ts';
import { fromBase64Url, toBytes } from './bytes.ts';
import { BatchSyntaxError } from './error.ts';
import { gatherHeaders, isJson, mediaType } from './headers.ts';
import type { BatchItem, BatchRequest } from './messages.ts';
import { RequestRules } from './request-rules.ts';

type Members = ReadonlyMap<string, JsonValue>;

const REQUEST_MEMBERS = ['id', 'method', 'url', 'atomicityGroup', 'dependsOn', 'if', 'headers', 'body'];

/** An unknown member is refused: a misspelt `atomicityGroup` that was ignored would leave changes half made. */
function membersOf(value: JsonValue, known: readonly string[], part: string): Members {
  if (!(value instanceof Map)) throw new BatchSyntaxError(part, 'expected a JSON object');
  for (const name of value.keys()) {
    if (known.includes(name) || name.includes('@') || value.get(name) === null) continue;
    throw new BatchSyntaxError(part, `the member ${quote(name)} is not supported; use only ${known.join(', ')}`);
  }
  return value;
}

function text(value: JsonValue | undefined, what: string, part: string): string {
  if (typeof value === 'string' && !LONE_SURROGATE.test(value)) return value;
  throw new BatchSyntaxError(part, `${what} must be a string of well-formed Unicode`);
}

function array(value: JsonValue | undefined, what: string, part: string): JsonValue[] {
  if (Array.isArray(value)) return value;
  throw new BatchSyntaxError(part, `${what} must be an array`);
}

function readHeaders(value: JsonValue, part: string): Record<string, string> {
  if (value === null) return gatherHeaders([], part);
  if (!(value instanceof Map)) throw new BatchSyntaxError(part, '"headers" must be an object');
  const fields = Array.from(value, ([name, field]) => [name, text(field, `the header ${quote(name)}`, part)] as const);
  return gatherHeaders(fields, part);
}

function readBody(value: JsonValue, contentType: string, part: string): Uint8Array {
  const type = mediaType(contentType);
  if (isJson(type)) return toBytes(stringifyJson(value));
  const what = `a body of type ${quote(type)}`;
  const content = text(value, what, part);
  const bytes = type.startsWith('text/') ? toBytes(content) : fromBase64Url(content);
  if (bytes === undefined) throw new BatchSyntaxError(part, `${what} must be in base64url`);
  return bytes;
}

function readRequest(members: Members, part: string): BatchRequest {
  const headers = readHeaders(members.get('headers') ?? null, part);
  const body = members.get('body') ?? null;
  if (body !== null) headers['content-type'] ??= 'application/json';
  const dependsOn = array(members.get('dependsOn') ?? [], '"dependsOn"', part);
  const condition = members.get('if') ?? null;
  const request = {
    id: text(members.get('id'), '"id"', part),
    method: text(members.get('method'), '"method"', part),
    url: text(members.get('url'), '"url"', part),
    headers,
    body: body === null ? undefined : readBody(body, headers['content-type'] ?? '', part),
    dependsOn: dependsOn.map((id) => text(id, 'each item of "dependsOn"', part)),
  };
  return condition === null ? request : { ...request, condition: text(condition, '"if"', part) };
}

/**
 * Reads a JSON batch (JSON Format 19.1). A null member counts as absent.
 * @throws BatchSyntaxError
 */
export function readJsonBatch(document: JsonValue): BatchItem[] {
  const values = array(membersOf(document, ['requests'], 'the body').get('requests'), '"requests"', 'the body');
  const rules = new RequestRules();
  const items: BatchItem[] = [];
  let requests: BatchRequest[] = [];

  for (const [index, value] of values.entries()) {
    const part = `request ${index + 1}`;
    const members = membersOf(value, REQUEST_MEMBERS, part);
    const group = members.get('atomicityGroup') ?? null;
    const id = group === null ? undefined : text(group, '"atomicityGroup"', part);
    if (rules.enterGroup(id, part)) {
      requests = [];
      items.push({ kind: 'group', id, requests });
    }
    const request = rules.admit(readRequest(members, part), part);
    if (id === undefined) items.push({ kind: 'request', request });
    else requests.push(request);
  }
  return items;
}
