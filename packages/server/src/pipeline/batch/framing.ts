import {
  type BatchItem,
  type BatchRequest,
  type BatchResult,
  BatchSyntaxError,
  excerpt,
  fault,
  readJsonBatch,
  readMultipartBatch,
  writeJsonBatch,
  writeMultipartBatch,
} from '@tradewind/core';
import type { ODataResponse } from '../../options/context.ts';
import type { Limits } from '../../options/limits.ts';
import { overLimit } from '../../options/limits.ts';
import { contentTypeOf, type Message, readJson } from '../../parse/body.ts';
import { readList } from '../../parse/headers.ts';

export type Framing = 'json' | 'multipart';

export const requestsOf = (item: BatchItem): readonly BatchRequest[] =>
  item.kind === 'group' ? item.requests : [item.request];

export function readBatch(
  message: Message,
  limits: Limits,
  localIds = false,
): { framing: Framing; items: BatchItem[] } {
  // Protocol, sections 8.2.4 and 8.2.5. `If-Match: *`, which some clients send with everything, holds for any batch.
  const { 'if-match': match = '*', 'if-none-match': noneMatch } = message.headers;
  if (match.trim() !== '*' || noneMatch !== undefined) {
    const target = noneMatch === undefined ? 'If-Match' : 'If-None-Match';
    throw fault('InvalidHeader', `A batch has no ETag. Put ${target} on its requests.`, { target });
  }
  const type = contentTypeOf(message)?.name;
  if (type !== 'application/json' && type !== 'multipart/mixed') {
    throw fault(
      'UnsupportedMediaType',
      `A batch is multipart/mixed or application/json, not '${excerpt(type ?? '')}'.`,
      { target: 'Content-Type' },
    );
  }
  try {
    const framing = type === 'application/json' ? 'json' : 'multipart';
    const items =
      framing === 'json'
        ? readJsonBatch(readJson(message, limits))
        : readMultipartBatch(message.body ?? new Uint8Array(), message.headers['content-type'] ?? '', localIds);
    if (items.flatMap(requestsOf).length > limits.batchParts)
      throw overLimit('The batch has too many requests', 'batchParts', limits);
    return { framing, items };
  } catch (error) {
    throw error instanceof BatchSyntaxError ? fault('InvalidBatch', error.message) : error;
  }
}

/**
 * The response is framed as the request is. Many clients send `Accept: application/json` with everything and still
 * expect multipart, and a JSON response needs ids that a multipart request may lack, so only the other way is offered.
 */
export function responseFraming(framing: Framing, accept: string | undefined): Framing {
  const names = readList(accept).map(({ name }) => name);
  return names.includes('multipart/mixed') && !names.some((name) => name === 'application/json' || name.endsWith('*'))
    ? 'multipart'
    : framing;
}

export function writeBatch(framing: Framing, results: readonly BatchResult[]): ODataResponse {
  if (framing === 'json')
    return {
      status: 200,
      headers: { 'content-type': 'application/json' },
      body: writeJsonBatch(results),
    };
  const { contentType, body } = writeMultipartBatch(results);
  return { status: 200, headers: { 'content-type': contentType }, body };
}
