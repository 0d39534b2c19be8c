import type { IncomingMessage, ServerResponse } from 'node:http';
import { Mount, originForm } from '../fastify/mount.ts';
import { expressArrival } from './arrival.ts';
import { type InnerOptions, startInnerApp } from './inner-app.ts';

export interface HandlerOptions extends InnerOptions {
  /** The service root's path, below the path that the handler is mounted on. Requests outside it go to `next`. */
  readonly prefix?: string;
}

/** A request listener for Node's HTTP server, and middleware for Express and Connect. */
export interface ODataHandler {
  (request: IncomingMessage, response: ServerResponse, next?: (error?: unknown) => void): void;
  /** Ends live queries and jobs, waits for the requests under way, and runs the `onClose` hooks of what `setUp` registered. */
  close(): Promise<void>;
}

/**
 * Serves OData from Express or plain Node.
 *
 * ```ts
 * app.use('/odata', await odataHandler({ orm, entitySets: { Books: Book } }));
 * ```
 */
export async function odataHandler({ prefix = '', ...options }: HandlerOptions): Promise<ODataHandler> {
  const inner = await startInnerApp(options);
  const mount = new Mount(prefix);
  const handler = (request: IncomingMessage, response: ServerResponse, next?: () => void): void => {
    const { base, url } = mount.split(request);
    if (mount.isRoot(base))
      inner.serve(request, response, {
        ...expressArrival(request),
        place: { base: mountPath(request) + base, url },
        params: { ...Reflect.get(request, 'params'), ...mount.parameters(base) },
      });
    else if (next) next();
    else response.writeHead(404).end();
  };
  return Object.assign(handler, { close: inner.close });
}

/** What the router has cut from the front of the URL. Express says so, and Connect keeps only the original. */
function mountPath(request: IncomingMessage): string {
  const [baseUrl, originalUrl]: unknown[] = ['baseUrl', 'originalUrl'].map((name) => Reflect.get(request, name));
  if (typeof baseUrl === 'string') return baseUrl;
  if (typeof originalUrl !== 'string') return '';
  const [whole = '', rest = ''] = [originalUrl, request.url ?? ''].map((url) =>
    originForm(url).replace(/\/?(\?.*)?$/s, ''),
  );
  return whole.endsWith(rest) ? whole.slice(0, whole.length - rest.length) : '';
}
