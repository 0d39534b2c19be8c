import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Exchange } from '../../pipeline/exchange.ts';
import type { Service } from '../../pipeline/service.ts';
import { takesUpload } from '../../pipeline/uploads.ts';

const SMALL_BODY = 1024 * 1024;

const UNREAD = new WeakMap<FastifyRequest, Readable>();

export const unreadUpload = (request: FastifyRequest): Readable | undefined => UNREAD.get(request);

/** Keeps a large body from the parser where it is a stream's content. The service reads it once the caller is let in. */
export function leaveUploadsUnread(
  app: FastifyInstance,
  { model, limits }: Service,
  exchangeOf: (request: FastifyRequest, reply: FastifyReply) => Exchange,
): void {
  const types = [...model.types.values()];
  if (!types.some((type) => type.kind === 'entity' && type.properties.some(({ stream }) => stream))) return;
  app.addHook('preParsing', (request, reply, payload, done) => {
    const { headers } = request;
    const length = Number(headers['content-length']);
    const large = length > Math.min(SMALL_BODY, limits.bodyBytes);
    // These need the body whole: to unpack it, to know it again, or to keep it for later.
    const kept = length <= limits.bodyBytes && /respond-async/i.test(`${headers.prefer}`);
    const whole = headers['content-encoding'] || headers['repeatability-request-id'] || kept;
    if (!(large || headers['transfer-encoding']) || whole || !takesUpload(exchangeOf(request, reply)))
      return done(null, payload);
    UNREAD.set(request, payload);
    // The parser is shown an empty body, and must find no fault with its length.
    request.headers = { ...headers, 'content-length': '0' };
    done(null, Readable.from([]));
  });
}
