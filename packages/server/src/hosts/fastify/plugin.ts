import { Buffer } from 'node:buffer';
import { Readable } from 'node:stream';
import { fault } from '@tradewind/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { joinArrivals } from '../../database/event-loop.ts';
import { Intake } from '../../database/intake.ts';
import type { ODataResponse } from '../../options/context.ts';
import type { ODataOptions } from '../../options/service.ts';
import { bodyTooLarge } from '../../parse/body.ts';
import { blankHeaders } from '../../parse/headers.ts';
import { endLiveQueries } from '../../pipeline/changes/live-queries.ts';
import { Disconnection } from '../../pipeline/disconnection.ts';
import { type Envelope, Exchange, type Origin, withFork } from '../../pipeline/exchange.ts';
import { handle } from '../../pipeline/handle.ts';
import { logExchange } from '../../pipeline/log.ts';
import { createService, type Service } from '../../pipeline/service.ts';
import { loadOpenTelemetry } from '../../pipeline/telemetry/api.ts';
import { serveExplorer } from '../explorer.ts';
import { Generations } from '../reloading.ts';
import { prepareSignIn } from '../sign-in/sign-in.ts';
import { serveAsyncRequests } from './async-requests.ts';
import { closePromptly } from './closing.ts';
import { compressBatches } from './compression.ts';
import { Mount } from './mount.ts';
import { leaveUploadsUnread, unreadUpload } from './unread-uploads.ts';
import { onWindDown } from './winding-down.ts';

const LOGGED = Symbol('logged');
const VARY = 'Accept, OData-MaxVersion, Prefer';
const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;

/**
 * The Fastify plugin. It is encapsulated, so its body parser and its error handler apply under its prefix only.
 *
 * ```ts
 * await app.register(odata, { prefix: '/odata', orm, entitySets: { Books: Book } });
 * ```
 */
export async function odata(app: FastifyInstance, options: ODataOptions): Promise<void> {
  const service = createService(options);
  for (const omission of [...service.model.omissions, ...service.protocol.omissions]) app.log.warn(omission);
  if (options.telemetry !== false) await loadOpenTelemetry();
  const generations = new Generations(service);
  const signIn = options.auth && (await prepareSignIn(options.auth, options.orm.em, service.limits));
  options.reloader?.((model) => generations.replace(model));
  const jobs = serveAsyncRequests(app, generations, signIn);
  const mount = new Mount(app.prefix);
  mount.catchMalformed(app.server);
  const track = closePromptly(app, service.limits.statementMs);

  /** A request that fails before it reaches the service has no use for an EntityManager, and gets the ORM's own. */
  const outside = (request: FastifyRequest, reply: FastifyReply): Exchange => {
    const { origin, envelope } = describe(generations.service, mount, request, reply);
    return new Exchange(origin, envelope, origin.service.options.orm.em);
  };

  const serve = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply | undefined> => {
    track(request.raw.socket);
    if (!HOST.test(request.host) && !options.publicUrl)
      throw fault('InvalidHeader', 'The Host header is missing or malformed.', { target: 'Host' });
    const current = generations.service;
    if (options.reloader && !reply.raw.destroyed) reply.raw.once('close', generations.use());
    const { origin, envelope } = describe(current, mount, request, reply, jobs());
    await joinArrivals();
    const chosen = options.entityManager ? await options.entityManager(request, reply) : current.options.orm.em;
    const base = signIn ? await signIn.enter(request, chosen) : chosen;
    const response = await withFork({ subscribes: current.subscribes && request.method !== 'GET' }, base, (em) =>
      handle(new Exchange(origin, envelope, em)),
    );
    Reflect.set(request, LOGGED, true);
    send(reply, signIn?.challenged(response) ?? response);
    // To wait for a reply takes several listeners, which one that has ended can do without.
    return reply.sent ? undefined : reply;
  };

  app.decorateRequest(LOGGED, false);
  if (app.hasReplyDecorator('compress')) compressBatches(app);
  leaveUploadsUnread(app, service, outside);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer', bodyLimit: service.limits.bodyBytes }, (_request, body, done) =>
    done(null, body),
  );
  app.setErrorHandler(async (error, request, reply) => {
    Reflect.set(request, LOGGED, true);
    const response = await handle(outside(request, reply), () => {
      throw error;
    });
    return send(reply, signIn?.challenged(response) ?? response);
  });
  // The application's own hooks may answer a request before the service sees it.
  if (app.log.level !== undefined) {
    app.addHook('onResponse', (request, reply, done) => {
      if (!Reflect.get(request, LOGGED))
        logExchange(outside(request, reply), reply.statusCode, reply.elapsedTime, undefined);
      done();
    });
  }
  onWindDown(app, async () => endLiveQueries(generations.service));
  serveExplorer(app, options);
  for (const url of ['/', '/*']) app.all(url, { bodyLimit: service.limits.bodyBytes }, serve);
  // A method that Fastify does not route, such as MERGE, arrives here. Adding it would change the app's other routes.
  if (app.prefix.replaceAll('/', '') !== '') {
    app.setNotFoundHandler(async (request, reply) => {
      request.body ??= await readBody(request, service);
      return serve(request, reply);
    });
  }
}

function describe(
  service: Service,
  mount: Mount,
  request: FastifyRequest,
  reply: FastifyReply,
  jobs?: Origin['jobs'],
): { origin: Origin; envelope: Envelope } {
  const { base, url } = mount.split(request.raw);
  const { publicUrl } = service.options;
  const own = `${request.protocol}://${request.host}${base}`;
  const configured = typeof publicUrl === 'function' ? publicUrl(request) : publicUrl;
  const root = configured === undefined ? own : configured.replace(/\/?$/, '/');
  const disconnection = new Disconnection();
  reply.raw.on('close', () => reply.raw.writableFinished || disconnection.fire());
  const headers = blankHeaders();
  const given = request.headers;
  for (const name of Object.keys(given)) {
    const value = given[name];
    headers[name] = Array.isArray(value) ? value.join(', ') : value;
  }
  // `@fastify/compress` unpacks a request's body, and leaves its header as it was.
  if (request.server.hasReplyDecorator('compress')) headers['content-encoding'] = undefined;
  const body = request.body instanceof Uint8Array ? request.body : undefined;
  return {
    origin: {
      service,
      request,
      root,
      roots: [root, own],
      disconnection,
      jobs,
      unread: unreadUpload(request),
      intake: new Intake(service.limits.responseBytes),
    },
    envelope: { id: request.id, method: request.method, url, headers, body },
  };
}

async function readBody({ raw }: FastifyRequest, { limits }: Service): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of raw.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > limits.bodyBytes) throw bodyTooLarge(limits);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function send(reply: FastifyReply, { status, headers, body }: ODataResponse): FastifyReply {
  const given = reply.getHeader('vary');
  const vary = given || headers.vary ? [given ?? [], headers.vary ?? [], VARY].flat().join(', ') : VARY;
  reply.code(status).headers(headers).header('vary', vary);
  // Fastify would rewrite the Content-Type of a JSON string, and leaves that of bytes alone.
  if (typeof body === 'string') return reply.send(Buffer.from(body));
  if (body instanceof Uint8Array) return reply.send(Buffer.from(body.buffer, body.byteOffset, body.byteLength));
  return reply.send(body && Readable.from(body, { objectMode: false }));
}
