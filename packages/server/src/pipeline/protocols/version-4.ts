import { ODataError } from '@tradewind/core';
import { type Command, READS } from '../../bind/command.ts';
import { readJsonBody } from '../../parse/body.ts';
import { acceptOf, type FormatKind, negotiate } from '../../parse/format.ts';
import { checkHeaders, responseVersion } from '../../parse/headers.ts';
import { readUrl } from '../../parse/url.ts';
import { hasXmlBody } from '../../parse/v2/body.ts';
import { readsOnlyV2 } from '../../parse/v2/headers.ts';
import { respondWithDocument } from '../../respond/documents.ts';
import { errorResponse } from '../../respond/error.ts';
import { operationResult, sourcePage, sourceProperty, sourceRow } from '../../respond/json/plain-results.ts';
import { entityPath } from '../../respond/links.ts';
import { plainText, respondWithView } from '../../respond/read-results.ts';
import { v2ErrorResponse } from '../../respond/v2/error.ts';
import { readBatch, responseFraming, writeBatch } from '../batch/framing.ts';
import { formatOfChanges } from '../changes/answer-changes.ts';
import type { Exchange } from '../exchange.ts';
import type { Protocol } from './protocol.ts';

/** Tells a client of OData 2 that it has come to the wrong root, in the form of error that it reads. */
class WrongVersion extends ODataError {
  constructor() {
    const message =
      'This root answers in OData 4, and the client reads OData 2 at most. Use a root that is served with version: 2.';
    super({ status: 400, code: 'InvalidHeader', message, target: 'MaxDataServiceVersion' });
  }
}

export const VERSION_4: Protocol = {
  omissions: [],
  checkHeaders,
  read(exchange) {
    const { method, headers, body, limits } = exchange;
    return {
      method,
      headers,
      body,
      url: readUrl(exchange.url, limits),
      upserts: true,
      readId: (id) => exchange.readId(id),
      readBody(expected) {
        if (readsOnlyV2(headers) && hasXmlBody(exchange) && expected.kind !== 'raw') throw new WrongVersion();
        return readJsonBody(exchange, expected, limits);
      },
    };
  },
  negotiate(command, exchange, option) {
    if (command.kind === 'changes') return formatOfChanges(command, exchange, option);
    const { headers, method } = exchange;
    const formats = formatsOf(command, exchange);
    // A count, a raw value and a write's status are the same in both versions.
    if (formats && READS.includes(method) && readsOnlyV2(headers)) throw new WrongVersion();
    return formats && negotiate(formats, acceptOf(headers), option);
  },
  writers: {
    entityPath,
    document: respondWithDocument,
    view: respondWithView,
    count: plainText,
    result: operationResult,
    sourceRow,
    sourcePage,
    sourceProperty,
  },
  error: (error, { id, wantsXml }, contentId) =>
    error instanceof WrongVersion
      ? v2ErrorResponse(error, id, wantsXml)
      : errorResponse(error, id, wantsXml, contentId),
  responseHeaders: (headers, request) => ({ ...headers, 'odata-version': responseVersion(request) }),
  readBatch(exchange) {
    const { framing, items } = readBatch(exchange, exchange.limits);
    // A multipart batch stops at the first failure. In JSON, `dependsOn` says what must not go on.
    return { framing, items, goesOn: framing === 'json' };
  },
  writeBatch: ({ headers }, framing, results) => writeBatch(responseFraming(framing, headers.accept), results),
};

/** The formats that a command's response has, the default first. Undefined where there is nothing to choose. */
function formatsOf(command: Command, { part, method }: Exchange): FormatKind[] | undefined {
  switch (command.kind) {
    case 'service':
      return ['json', 'atom', 'xml'];
    case 'metadata':
      return ['xml', 'json'];
    case 'read': {
      const { kind } = command.view;
      const csv = kind === 'collection' && !part ? (['csv'] as const) : [];
      if ('result' in command.view && command.view.result) return ['json', ...csv];
      if (kind === 'collection' || kind === 'entity') return ['json', 'atom', 'xml', ...csv];
      return kind === 'property' ? ['json', 'xml'] : undefined;
    }
    case 'change': {
      const { change } = command;
      return method === 'DELETE' || change.kind === 'link' || (change.kind === 'property' && change.raw)
        ? undefined
        : ['json'];
    }
    case 'custom':
      return command.resource.suffix || method === 'DELETE' ? undefined : ['json'];
    case 'batch':
      return undefined;
    default:
      return ['json'];
  }
}
