import type { FastifyInstance, FastifyReply, onSendHookHandler } from 'fastify';

/**
 * `@fastify/compress` takes multipart bodies for incompressible. So for its hook, and no other, a batch response wears
 * another type. Route options would do the same, but they would also replace the application's own settings.
 */
export function compressBatches(app: FastifyInstance): void {
  const types = new WeakMap<FastifyReply, string>();
  const disguise: onSendHookHandler = (_request, reply, _payload, done) => {
    const type = String(reply.getHeader('content-type'));
    if (type.startsWith('multipart/mixed')) types.set(reply.header('content-type', 'text/plain'), type);
    done();
  };
  const restore: onSendHookHandler = (_request, reply, _payload, done) => {
    const type = types.get(reply);
    if (type !== undefined) reply.header('content-type', type);
    done();
  };
  app.addHook('onRoute', (route) => {
    route.onSend = [disguise, ...[route.onSend ?? []].flat(), restore];
  });
}
