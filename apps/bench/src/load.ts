import { connect } from 'node:net';
import { createHistogram } from 'node:perf_hooks';
import { onTheWire, type Request } from './request.ts';

export const CONNECTIONS = 16;
const PATIENCE_MS = 60_000;
const LAST_CHUNK = '\r\n0\r\n\r\n';

export interface Load {
  readonly requests: number;
  readonly perSecond: number;
  readonly p99Ms: number;
  /** The generator's own use of one core, from 0 to 1. */
  readonly ownCpu: number;
}

/**
 * Keeps each connection busy until `next` gives no more. Any status but 2xx fails the run.
 *
 * The generator shares its cores with the server, and what it spends pulls every ratio toward 1. So this is not a
 * general HTTP client: it reads a response's head, and only counts the bytes of the body.
 */
export async function applyLoad(origin: URL, next: () => Request | undefined): Promise<Load> {
  const latencies = createHistogram();
  const stop = new AbortController();
  const cpu = process.cpuUsage();
  const started = performance.now();
  const record = (ms: number) => latencies.record(Math.ceil(ms * 1000));
  const connections = Array.from({ length: CONNECTIONS }, () =>
    keepBusy(origin, () => (stop.signal.aborted ? undefined : next()), record),
  );
  await Promise.all(connections).finally(() => stop.abort());

  const ms = performance.now() - started;
  const { user, system } = process.cpuUsage(cpu);
  return {
    requests: latencies.count,
    perSecond: (latencies.count * 1000) / ms,
    p99Ms: latencies.percentile(99) / 1000,
    ownCpu: (user + system) / 1000 / ms,
  };
}

function keepBusy(origin: URL, next: () => Request | undefined, record: (ms: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    let sent = 0;
    let path = '';
    let response = new ResponseEnd();
    const guarded = (step: () => void): true => {
      try {
        step();
      } catch (cause) {
        socket.destroy(new Error(`The request for ${path} failed.`, { cause }));
      }
      return true;
    };
    const sendNext = () => {
      const request = next();
      if (!request) {
        resolve();
        socket.destroy();
        return;
      }
      path = request.path;
      response = new ResponseEnd();
      sent = performance.now();
      socket.write(onTheWire(origin, request));
    };
    const buffer = Buffer.allocUnsafe(256 * 1024);
    const callback = (length: number) =>
      guarded(() => {
        if (!response.isReachedBy(buffer.subarray(0, length))) return;
        record(performance.now() - sent);
        sendNext();
      });
    const socket = connect({ host: origin.hostname, port: Number(origin.port), onread: { buffer, callback } })
      .setNoDelay()
      .setTimeout(PATIENCE_MS, () => socket.destroy(new Error(`No answer came for ${path}.`)))
      .on('connect', () => guarded(sendNext))
      .on('error', reject)
      .on('close', () => reject(new Error(`The server closed the connection at ${path}.`)));
  });
}

/** Finds where one successful response ends. */
class ResponseEnd {
  /** The head until it is complete, and then the last bytes of a chunked body. */
  #text = '';
  #remaining: number | 'chunks' | undefined;

  isReachedBy(bytes: Buffer): boolean {
    if (this.#remaining === undefined) return this.#readHead(bytes);
    if (this.#remaining !== 'chunks') {
      this.#remaining -= bytes.length;
      return this.#remaining <= 0;
    }
    // JSON holds no raw line break, so a body cannot be mistaken for the last chunk.
    this.#text = (this.#text + bytes.subarray(-LAST_CHUNK.length).toString('latin1')).slice(-LAST_CHUNK.length);
    return this.#text === LAST_CHUNK;
  }

  #readHead(bytes: Buffer): boolean {
    const seen = this.#text.length;
    this.#text += bytes.toString('latin1', 0, 1024);
    const end = this.#text.indexOf('\r\n\r\n');
    if (end < 0) return bytes.length > 1024 && this.#readHead(bytes.subarray(1024));
    if (!this.#text.startsWith('HTTP/1.1 2')) throw new Error(this.#text);
    const head = this.#text.slice(0, end);
    const length = /\ncontent-length: *(\d+)/i.exec(head)?.[1];
    this.#remaining = length === undefined && /\ntransfer-encoding:/i.test(head) ? 'chunks' : Number(length ?? 0);
    this.#text = '\r\n';
    return this.isReachedBy(bytes.subarray(end + 4 - seen));
  }
}
