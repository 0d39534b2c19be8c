import { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

const SWEEP_MS = 50;

/**
 * Lets `app.close()` end with the last answer. Node closes idle connections only once, so it would wait for the
 * keep-alive of each client that was being answered, and for ever for one that has sent nothing. It would also cut off
 * an answer that is complete but not yet sent. A client that stalls for `patienceMs` is not waited for.
 */
export function closePromptly(app: FastifyInstance, patienceMs: number): (socket: Socket) => void {
  const sockets = new Set<Socket>();
  const track = (socket: Socket): void => {
    // `app.inject` has no real socket.
    if (sockets.has(socket) || socket.destroyed !== false || !Reflect.get(socket, 'parser')) return;
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  };
  const sweep = (): void => {
    for (const socket of sockets) {
      const response: unknown = Reflect.get(socket, '_httpMessage');
      // One without a parser has been upgraded, and is its new owner's to close.
      if (!Reflect.get(socket, 'parser')) sockets.delete(socket);
      else if (!(response instanceof ServerResponse)) socket.destroy();
      else if (response.writableEnded || !response.req.complete) {
        if (socket.timeout !== patienceMs) socket.setTimeout(patienceMs, () => socket.destroy());
      }
    }
  };

  const { server } = app;
  server.on('connection', track).on('secureConnection', track);
  app.addHook('preClose', (done) => {
    // Connections that are older than this plugin are left to Node.
    if (sockets.size > 0) server.closeIdleConnections = sweep;
    const timer = setInterval(() => (sockets.size > 0 ? sweep() : clearInterval(timer)), SWEEP_MS).unref();
    done();
  });
  // For `localhost`, Fastify has a second server, whose connections show only in their requests.
  return track;
}
