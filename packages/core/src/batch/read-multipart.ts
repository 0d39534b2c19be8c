import { quote } from '../url/error.ts';
import { BatchSyntaxError } from './error.ts';
import { isJson, mediaType } from './headers.ts';
import type { BatchItem, BatchRequest } from './messages.ts';
import { HeadReader, splitParts, trim } from './mime.ts';
import { RequestRules } from './request-rules.ts';

const MULTIPART = 'multipart/mixed';
const UNENCODED = /^(?:binary|8bit|7bit)$/i;
const HTTP_VERSION = /\sHTTP\/\d(?:\.\d)?$/i;

interface Part {
  readonly name: string;
  readonly headers: Record<string, string>;
  readonly contentType: string;
  readonly head: HeadReader;
}

function readParts(bytes: Uint8Array, contentType: string, parent?: string): Part[] {
  return splitParts(bytes, contentType, parent ?? 'the body').map((content, index) => {
    const name = parent === undefined ? `part ${index + 1}` : `${parent}.${index + 1}`;
    const head = new HeadReader(content, name);
    const headers = head.headers();
    const encoding = headers['content-transfer-encoding'] ?? 'binary';
    if (!UNENCODED.test(encoding)) {
      throw new BatchSyntaxError(name, `the Content-Transfer-Encoding ${quote(encoding)} is not supported; use binary`);
    }
    return { name, headers, contentType: headers['content-type'] ?? '', head };
  });
}

/**
 * Clients pad bodies with blank lines. These mean nothing around JSON, but may be data in any other body, so there
 * they go only if Content-Length shows them to be padding. A length that fits no reading is a miscount, and is ignored.
 */
function withoutPadding(content: Uint8Array, headers: Record<string, string>): Uint8Array {
  const type = mediaType(headers['content-type']);
  const trimmed = trim(content);
  if (isJson(type) || (type === '' && trimmed.length === 0)) return trimmed;
  const declared = headers['content-length'] ?? '';
  if (!/^\d+$/.test(declared)) return content;
  const length = Number(declared);
  const blankLine = content[0] === 0x0d && content[1] === 0x0a ? 2 : Number(content[0] === 0x0a);
  const start = [0, blankLine].find((from) => trim(content.subarray(from + length)).length === 0);
  return start === undefined ? content : content.subarray(start, start + length);
}

function readRequest({ name, headers: outer, contentType, head }: Part, rules: RequestRules): BatchRequest {
  const type = mediaType(contentType);
  if (type === MULTIPART) throw new BatchSyntaxError(name, 'a change set cannot hold another change set');
  if (type !== 'application/http') {
    throw new BatchSyntaxError(name, `the Content-Type must be application/http, not ${quote(contentType)}`);
  }
  let line = head.line();
  while (line === '') line = head.line();
  line = line?.trimStart() ?? '';
  const gap = line.search(/\s/);
  if (gap < 0)
    throw new BatchSyntaxError(name, `expected a line such as "GET Products HTTP/1.1", found ${quote(line)}`);

  // The URL is whatever lies between the method and the version, as some clients leave spaces in it.
  const url = line.slice(gap).replace(HTTP_VERSION, '').trim();
  const headers = head.headers();
  const id = outer['content-id'] ?? headers['content-id'];
  const body = withoutPadding(head.rest(), headers);
  return rules.admit({ id, method: line.slice(0, gap), url, headers, body, dependsOn: [] }, name);
}

/**
 * Reads a multipart batch (Protocol 11.7.7). The bodies of the requests are views of `body`.
 * With `localIds`, as in OData 2, each change set may use the ids of earlier ones again.
 * @throws BatchSyntaxError
 */
export function readMultipartBatch(body: Uint8Array, contentType: string, localIds = false): BatchItem[] {
  if (mediaType(contentType) !== MULTIPART) {
    throw new BatchSyntaxError('the body', `the Content-Type must be ${MULTIPART}, not ${quote(contentType)}`);
  }
  const shared = new RequestRules();
  return readParts(body, contentType).map((part) => {
    const rules = localIds ? new RequestRules() : shared;
    if (mediaType(part.contentType) !== MULTIPART) return { kind: 'request', request: readRequest(part, rules) };
    const members = readParts(part.head.rest(), part.contentType, part.name);
    return { kind: 'group', requests: members.map((member) => readRequest(member, rules)) };
  });
}
