import { Buffer } from 'node:buffer';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { IncomingMessage } from 'node:http';

const REQUESTS = 'http.server.request.start';

/**
 * Keeps the bytes of JSON bodies as they arrive. A body parser that runs before the handler rounds numbers to doubles,
 * and nothing in its result shows that. Node announces a request on this channel before any listener gets it.
 */
export class BodyTap {
  readonly #maxBytes: number;
  readonly #chunks = new WeakMap<IncomingMessage, Uint8Array[]>();

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  start(): void {
    subscribe(REQUESTS, this.#listen);
  }

  stop(): void {
    unsubscribe(REQUESTS, this.#listen);
  }

  /** Stops keeping a request's bytes, and gives them if all have been read. */
  take(request: IncomingMessage): Buffer | undefined {
    const chunks = this.#chunks.get(request);
    this.#chunks.delete(request);
    return chunks && request.readableEnded ? Buffer.concat(chunks) : undefined;
  }

  readonly #listen = (message: unknown): void => {
    const request: unknown = Reflect.get(Object(message), 'request');
    if (!(request instanceof IncomingMessage) || !/^[^;]*json/i.test(request.headers['content-type'] ?? '')) return;
    this.#chunks.set(request, []);
    const { push } = request;
    let size = 0;
    const keeping: typeof push = (chunk: unknown, encoding) => {
      if (chunk instanceof Uint8Array) {
        size += chunk.length;
        if (size > this.#maxBytes) this.#chunks.delete(request);
        else this.#chunks.get(request)?.push(chunk);
      }
      return push.call(request, chunk, encoding);
    };
    request.push = keeping;
  };
}
