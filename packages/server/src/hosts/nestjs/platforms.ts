import { type IncomingMessage, ServerResponse } from 'node:http';
import { SetMetadata } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Mount } from '../fastify/mount.ts';
import { type Arrival, expressArrival, type Seen } from '../node/arrival.ts';
import type { InnerApp } from '../node/inner-app.ts';

export type NestRequest = FastifyRequest | (IncomingMessage & { route: { path: string }; params: object });
export type NestResponse = FastifyReply | ServerResponse;

const UNREAD = 'application/x-tradewind-unread';

/** What `@RouteConfig` of `@nestjs/platform-fastify` sets. An application on Express does not have that package. */
export const LeaveBodyUnread: MethodDecorator = SetMetadata('__fastify_route_config__', { [UNREAD]: true });

/** Fastify would parse a body before any controller sees it. So, for its parsers alone, ours wear a type of their own. */
export function prepareAdapter(host: HttpAdapterHost, route: (wildcard: string) => void): void {
  // In a testing module the adapter comes after the providers.
  host.init$.subscribe(() => {
    const onFastify = host.httpAdapter?.getType() === 'fastify';
    route(onFastify ? '*' : '*odataPath');
    if (!onFastify) return;
    const app = host.httpAdapter.getInstance<FastifyInstance>();
    if (app.hasContentTypeParser(UNREAD)) return;
    const types = new WeakMap<FastifyRequest, string | undefined>();
    app.addContentTypeParser(UNREAD, (request, _payload, done) => {
      request.raw.headers['content-type'] = types.get(request);
      done(null);
    });
    app.addHook('preParsing', (request, _reply, payload, done) => {
      const { headers } = request.raw;
      if (Reflect.get(request.routeOptions.config, UNREAD) && !['GET', 'HEAD', 'TRACE'].includes(request.method)) {
        types.set(request, headers['content-type']);
        headers['content-type'] = UNREAD;
      }
      done(null, payload);
    });
  });
}

function fastifyArrival(request: FastifyRequest): Seen {
  const { protocol, host, ip, raw } = request;
  // Nest's middleware gets Node's request, and its guards get Fastify's.
  return { protocol, host, ip, user: Reflect.get(request, 'user') ?? Reflect.get(raw, 'user') };
}

/** Gives a request to the service, and waits for the end of its response. */
export function handOver(
  inner: InnerApp,
  request: NestRequest,
  response: NestResponse,
  failure?: Arrival['failure'],
): Promise<void> {
  const [raw, route, seen] =
    'routeOptions' in request
      ? [request.raw, request.routeOptions.url ?? '', fastifyArrival(request)]
      : [request, request.route.path, expressArrival(request)];
  const outgoing = response instanceof ServerResponse ? response : response.raw;
  // A guard may have answered, or the client may have left while it ran.
  if (outgoing.headersSent || outgoing.destroyed) return Promise.resolve();
  if (!(response instanceof ServerResponse)) {
    response.hijack();
    for (const [name, value] of Object.entries(response.getHeaders()))
      if (value !== undefined) outgoing.setHeader(name, value);
  }
  const place = new Mount(route.replace(/\{?\/?\{?\*.*$/, '')).split(raw);
  return new Promise((resolve) => {
    outgoing.once('close', resolve).once('finish', resolve);
    inner.serve(raw, outgoing, { ...seen, place, params: Object(request.params), failure });
  });
}
