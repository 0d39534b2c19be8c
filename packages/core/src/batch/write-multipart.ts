import { concatenate, toBytes } from './bytes.ts';
import { isJson, mediaType, oneLine, writableHeaders } from './headers.ts';
import type { BatchResponse, BatchResult } from './messages.ts';
import { reasonPhrase } from './reason-phrases.ts';

type Pieces = readonly (string | Uint8Array)[];

/** Clients read parts with their own code, which often minds the case of a name. These are not just capitalised. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  [
    'Content-ID',
    'DataServiceVersion',
    'ETag',
    'OData-EntityId',
    'OData-Error',
    'OData-Version',
    'WWW-Authenticate',
  ].map((name) => [name.toLowerCase(), name]),
);

function spell(name: string): string {
  return SPELLINGS.get(name) ?? name.replace(/(?:^|-)[a-z]/g, (start) => start.toUpperCase());
}

function responsePart({ id, status, headers, body = '' }: BatchResponse): Pieces {
  const fields = writableHeaders(headers);
  // Some clients take a part's last line for its body. In JSON a line break is only ever white space.
  const json = typeof body === 'string' && isJson(mediaType(fields.get('content-type')));
  const content = toBytes(json ? body.replace(/[\r\n]/g, '') : body);
  if (content.length > 0 && fields.has('content-length')) fields.set('content-length', `${content.length}`);
  const lines = [
    'Content-Type: application/http',
    'Content-Transfer-Encoding: binary',
    ...(id === undefined ? [] : [`Content-ID: ${oneLine(id)}`]),
    '',
    `HTTP/1.1 ${status} ${reasonPhrase(status)}`,
    ...Array.from(fields, ([name, value]) => `${spell(name)}: ${value}`),
  ];
  return [`${lines.join('\r\n')}\r\n\r\n`, content];
}

/** The boundary is random, so that no stored data can hold it. */
function multipart(prefix: string, parts: readonly Pieces[]): { contentType: string; pieces: Pieces } {
  const boundary = `${prefix}_${crypto.randomUUID()}`;
  return {
    contentType: `multipart/mixed; boundary=${boundary}`,
    pieces: [...parts.flatMap((part) => [`--${boundary}\r\n`, ...part, '\r\n']), `--${boundary}--`],
  };
}

function resultPart(result: BatchResult): Pieces {
  if (result.kind === 'response') return responsePart(result.response);
  const { contentType, pieces } = multipart('changesetresponse', result.responses.map(responsePart));
  return [`Content-Type: ${contentType}\r\n\r\n`, ...pieces];
}

/** Writes a multipart batch response (Protocol 11.7.7). A change set that failed is answered by one `response`. */
export function writeMultipartBatch(results: readonly BatchResult[]): { contentType: string; body: Uint8Array } {
  const { contentType, pieces } = multipart('batchresponse', results.map(resultPart));
  return { contentType, body: concatenate([...pieces, '\r\n']) };
}
