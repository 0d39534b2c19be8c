import { invalidResponse, type Reply, succeeded } from './reply.ts';
import { type Call, type CallOptions, frame, type Transport } from './transport.ts';

interface PartReply extends Reply {
  readonly id: string | null;
}

/** The boundary is random, so that no data can hold it. `randomUUID` is missing from pages served over plain HTTP. */
function multipart(prefix: string, parts: readonly string[]): { type: string; body: string } {
  const boundary = `${prefix}_${crypto.getRandomValues(new Uint32Array(4)).join('')}`;
  const body = `${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join('')}--${boundary}--\r\n`;
  return { type: `multipart/mixed;boundary=${boundary}`, body };
}

/** Some services read a part's header names with their case. */
const spell = (name: string): string =>
  name
    .replace(/\b[a-z]/g, (start) => start.toUpperCase())
    .replace('Odata', 'OData')
    .replace('Maxv', 'MaxV');

function requestPart(call: Call, id?: number): string {
  const { headers, body = '' } = frame(call);
  return [
    'Content-Type: application/http',
    'Content-Transfer-Encoding: binary',
    ...(id === undefined ? [] : [`Content-ID: ${id}`]),
    '',
    // An edit link is the service's text, and must not end the line.
    `${call.method} ${call.url.replace(/\s/g, encodeURIComponent)} HTTP/1.1`,
    ...Array.from(headers, ([name, value]) => `${spell(name)}: ${value}`),
    '',
    body,
  ].join('\r\n');
}

function splitHead(text: string): { first: string; headers: Headers; rest: string } {
  const gap = /\r?\n\r?\n/.exec(text);
  const head = text.slice(0, gap?.index).trim();
  const headers = new Headers();
  for (const [, name = '', value = ''] of head.replace(/\r?\n[ \t]+/g, ' ').matchAll(/^([\w-]+):(.*)$/gm)) {
    // A header cannot hold characters past Latin-1, which some services leave in a `Location`.
    headers.append(name, value.replace(/[\u0100-\u{10ffff}]/gu, encodeURIComponent));
  }
  return { first: head, headers, rest: gap ? text.slice(gap.index + gap[0].length) : '' };
}

/** The responses in a multipart body, those of change sets included (Protocol, section 11.7.7). */
function readParts(batch: Reply, type: string | null, text: string): PartReply[] {
  const boundary = /;\s*boundary="?([^";]+)/i.exec(type ?? '')?.[1]?.trim();
  if (boundary === undefined) throw invalidResponse(batch, 'is not a multipart batch');
  const delimiter = new RegExp(`(?:^|\\r?\\n)--${boundary.replace(/\W/g, '\\$&')}(?=--|\\s)`);
  const pieces = text.split(delimiter).slice(1);
  const end = pieces.findIndex((piece) => piece.startsWith('--'));
  if (end < 0) throw invalidResponse(batch, 'is a batch without an end');
  return pieces.slice(0, end).flatMap((piece) => {
    const outer = splitHead(piece.trimStart());
    const partType = outer.headers.get('content-type');
    if (/^multipart\//i.test(partType ?? '')) return readParts(batch, partType, outer.rest);
    const { first, headers, rest } = splitHead(outer.rest.trimStart());
    const status = /^HTTP\/[\d.]+ (\d{3})/.exec(first)?.[1];
    if (status === undefined) throw invalidResponse(batch, 'has a part without a status');
    const id = outer.headers.get('content-id') ?? headers.get('content-id');
    return [{ id, url: batch.url, status: Number(status), headers, text: rest }];
  });
}

async function post(
  transport: Transport,
  parts: string[],
  safe: boolean,
  options: CallOptions,
): Promise<[Reply, PartReply[]]> {
  const { type, body } = multipart('batch', parts);
  const headers = {
    'content-type': type,
    accept: 'multipart/mixed',
    ...(safe && { prefer: 'odata.continue-on-error' }),
  };
  const batch = await transport.send({ method: 'POST', url: '$batch', body, headers, safe }, options);
  const replies = readParts(batch, batch.headers.get('content-type'), batch.text);
  if (replies.length === 0) throw invalidResponse(batch, 'is an empty batch');
  return [batch, replies];
}

/** Sends the calls as one change set, in which the first is `$1`. Gives their replies in the same order, or throws. */
export async function sendChangeSet(
  transport: Transport,
  calls: readonly Call[],
  options: CallOptions,
): Promise<Reply[]> {
  const { type, body } = multipart(
    'changeset',
    calls.map((call, i) => requestPart(call, i + 1)),
  );
  const [batch, replies] = await post(transport, [`Content-Type: ${type}\r\n\r\n${body}`], false, options);
  replies.forEach(succeeded);
  // A service may answer a change set in any order.
  const byId = new Map(replies.map((reply, i) => [reply.id ?? `${i + 1}`, reply]));
  return calls.map((_, i) => {
    const reply = byId.get(`${i + 1}`);
    if (!reply) throw invalidResponse(batch, `has no answer to request ${i + 1}`);
    return reply;
  });
}

/** Reads URLs in a batch. Failures are returned. A service that stops at the first is asked again for the rest. */
export async function readInBatch(
  transport: Transport,
  urls: readonly string[],
  options: CallOptions,
): Promise<Reply[]> {
  const replies: Reply[] = [];
  while (replies.length < urls.length) {
    const parts = urls.slice(replies.length).map((url) => requestPart({ method: 'GET', url }));
    const [, more] = await post(transport, parts, true, options);
    replies.push(...more);
  }
  return replies;
}
