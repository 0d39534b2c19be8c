import { type IncomingMessage, METHODS, type ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import Fastify, { type FastifyInstance, type FastifyServerOptions, LogController } from 'fastify';
import { DEFAULT_LIMITS } from '../../options/limits.ts';
import type { ODataOptions } from '../../options/service.ts';
import { placeRequest } from '../fastify/mount.ts';
import { odata } from '../fastify/plugin.ts';
import { windDown } from '../fastify/winding-down.ts';
import type { Arrival } from './arrival.ts';
import { BodyTap } from './body-tap.ts';
import { OpenResponses } from './open-responses.ts';
import { restoreBody } from './parsed-body.ts';

export interface InnerOptions extends ODataOptions {
  /** Fastify's option of that name. By default only failures of the service itself are logged. */
  readonly logger?: FastifyServerOptions['logger'];
  /** Gets the Fastify instance inside before the plugin does, for `@fastify/compress` and the like. */
  setUp?(app: FastifyInstance): unknown;
}

export interface InnerApp {
  serve(request: IncomingMessage, response: ServerResponse, arrival: Arrival): void;
  /** Ends live queries and jobs, and goes on answering. */
  windDown(): Promise<void>;
  close(): Promise<void>;
}

/** The plugin on a Fastify instance that never listens, and is handed the requests of another server. */
export async function startInnerApp({ logger, setUp, ...options }: InnerOptions): Promise<InnerApp> {
  const app = Fastify({
    logger: logger ?? { level: 'error' },
    logController: new LogController({ disableRequestLogging: true }),
  });
  for (const method of METHODS)
    if (!app.supportedMethods.includes(method)) app.addHttpMethod(method, { hasBody: true });
  const bodyBytes = options.limits?.bodyBytes ?? DEFAULT_LIMITS.bodyBytes;
  const tap = new BodyTap(bodyBytes);
  const open = new OpenResponses();
  const arrivals = new WeakMap<IncomingMessage, Arrival>();

  app.addHook('onRequest', (request, _reply, done) => {
    const { place: _, failure, ...seen } = arrivals.get(request.raw) ?? {};
    for (const [name, value] of Object.entries(seen))
      if (value !== undefined) Object.defineProperty(request, name, { value, writable: true, configurable: true });
    if (failure) throw failure.error;
    done();
  });
  app.addHook('preParsing', async (request, _reply, payload) => {
    const restored = restoreBody(request.raw, tap.take(request.raw), bodyBytes);
    if (!restored) return payload;
    request.headers = { ...restored.headers, 'content-length': String(restored.bytes.length) };
    return Readable.from([restored.bytes], { objectMode: false });
  });
  await setUp?.(app);
  await app.register(odata, options);
  await app.ready();
  tap.start();

  return {
    serve(request, response, arrival) {
      open.add(response);
      arrivals.set(request, arrival);
      placeRequest(request, arrival.place);
      // The router only picks the route. It would refuse a malformed path itself, and not as OData does.
      const { url } = request;
      request.url = /^(\$|%24)explorer(\?|$)/.test(arrival.place.url) && options.explorer ? '/$explorer' : '/';
      try {
        app.routing(request, response);
      } finally {
        request.url = url;
      }
    },
    windDown: () => windDown(app),
    async close() {
      // Fastify waits only for a server of its own, and the application's ORM is closed next.
      await windDown(app);
      await open.ended(options.limits?.statementMs ?? DEFAULT_LIMITS.statementMs);
      tap.stop();
      await app.close();
    },
  };
}
