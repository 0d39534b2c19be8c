import { type BatchResponse, excerpt, fault, printUrl } from '@tradewind/core';
import type { Command, Request } from '../../bind/command.ts';
import type { Model } from '../../model/model.ts';
import { functionImportsOf } from '../../model/v2/function-imports.ts';
import { omissionsOf } from '../../model/v2/members.ts';
import type { Limits } from '../../options/limits.ts';
import { contentTypeOf } from '../../parse/body.ts';
import { PLAIN_JSON } from '../../parse/format.ts';
import { readV2Body, shownBy } from '../../parse/v2/body.ts';
import { asV4Headers, checkV2Headers, chooseV2Format, type Offers } from '../../parse/v2/headers.ts';
import { readV2Url, type Surface } from '../../parse/v2/url.ts';
import { v2ErrorResponse } from '../../respond/v2/error.ts';
import { v2Writers } from '../../respond/v2/writers.ts';
import { readBatch, writeBatch } from '../batch/framing.ts';
import type { Exchange } from '../exchange.ts';
import type { Protocol } from './protocol.ts';

const XML = ['xml', 'application/xml'] as const;
const VALUE: Offers = [XML, ['json', 'application/json']];
const ENTITIES: Offers = [['atom', 'application/atom+xml'], ...VALUE];
const SERVICE: Offers = [['atom', 'application/atomsvc+xml'], ...VALUE];
const V4_HEADERS = ['odata-entityid', 'preference-applied'];

/** Undefined where the answer has no body, or a raw one. */
function offersOf(command: Command, { method }: Exchange): Offers | undefined {
  switch (command.kind) {
    case 'service':
      return SERVICE;
    case 'read': {
      const { view } = command;
      if (view.kind !== 'collection' && view.kind !== 'entity') return view.kind === 'property' ? VALUE : undefined;
      if (view.result) return VALUE;
      const { selection } = view.query;
      return selection.kind === 'selection' && selection.reference ? VALUE : ENTITIES;
    }
    case 'change':
      return command.change.kind === 'create' ? ENTITIES : undefined;
    case 'call':
      return command.call.operation.returns && (command.call.operation.returns.kind === 'entities' ? ENTITIES : VALUE);
    case 'custom': {
      const { suffix, property } = command.resource;
      if (suffix || ['PATCH', 'PUT', 'DELETE'].includes(method)) return undefined;
      return property ? VALUE : ENTITIES;
    }
    default:
      return undefined;
  }
}

function read(surface: Surface, exchange: Exchange): Request {
  const { method, body, limits } = exchange;
  const { path, options, custom, parameters } = readV2Url(surface, exchange.url);
  const last = path.at(-1);
  const asV4 = (id: string): string => printUrl(readV2Url(surface, id));
  return {
    method,
    body,
    headers: asV4Headers(exchange.headers, method, last?.kind === 'keyword' && last.keyword === '$ref'),
    url: { path, options, custom },
    upserts: false,
    shown: shownBy(exchange),
    // An entry's links are relative to the service root, or have been resolved against its `xml:base`.
    readId: (id) => [asV4(exchange.readId(id)[0]), undefined],
    readBody: (expected) => readV2Body(exchange, expected, parameters, limits),
  };
}

/** Clients allow a part only its two MIME headers, and look for the id among those of the response. */
function withInnerId({ id, headers, ...rest }: BatchResponse): BatchResponse {
  const length: Record<string, string> = rest.body === undefined ? {} : { 'content-length': '0' };
  return { ...rest, headers: { ...(id !== undefined && { 'content-id': id }), ...headers, ...length } };
}

/** XML is the default, so an error is JSON only for a client that would rather have that. */
function wantsJson({ url, headers }: Exchange): boolean {
  const format = /[?&](?:\$|%24)format=([^&]*)/i.exec(url)?.[1];
  return format === undefined ? chooseV2Format(ENTITIES, headers.accept) === 'json' : /json/i.test(format);
}

export function version2(model: Model, limits: Limits): Protocol {
  const surface = { model, limits, imports: functionImportsOf(model) };
  return {
    omissions: omissionsOf(model),
    checkHeaders: checkV2Headers,
    read: (exchange) => read(surface, exchange),
    negotiate(command, exchange, option) {
      const offers = offersOf(command, exchange);
      if (!offers) return undefined;
      const asked = option ?? exchange.headers.accept;
      // A client that asks for Atom with everything means XML for what is no entity.
      const kind = chooseV2Format(offers, asked) ?? (chooseV2Format(ENTITIES, asked) && 'xml');
      if (kind) return { ...PLAIN_JSON, kind };
      const available = offers.map(([, type]) => type).join(', ');
      const message = `'${excerpt(asked ?? '')}' cannot be served. In OData 2, this resource is available as ${available}.`;
      throw fault('NotAcceptable', message, { target: option === undefined ? 'Accept' : '$format' });
    },
    writers: v2Writers(surface),
    error: (error, exchange) => v2ErrorResponse(error, exchange.id, !wantsJson(exchange)),
    responseHeaders: (headers) => ({
      ...Object.fromEntries(Object.entries(headers).filter(([name]) => !V4_HEADERS.includes(name))),
      dataserviceversion: '2.0',
    }),
    readBatch(exchange) {
      if (contentTypeOf(exchange)?.name !== 'multipart/mixed')
        throw fault('UnsupportedMediaType', 'In OData 2, a batch is multipart/mixed.', { target: 'Content-Type' });
      return { ...readBatch(exchange, limits, true), goesOn: true };
    },
    writeBatch(_, framing, results) {
      const parts = results.map((result) =>
        result.kind === 'group'
          ? { ...result, responses: result.responses.map(withInnerId) }
          : { ...result, response: withInnerId(result.response) },
      );
      return { ...writeBatch(framing, parts), status: 202 };
    },
  };
}
