import { Buffer } from 'node:buffer';
import { STATUS_CODES } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { fault } from '@tradewind/core';
import { notAllowed } from '../../bind/body/change.ts';
import type { Command } from '../../bind/command.ts';
import type { ODataResponse } from '../../options/context.ts';
import { type Headers, readList } from '../../parse/headers.ts';
import { requestsOf } from '../batch/framing.ts';
import type { Exchange } from '../exchange.ts';
import type { JobQueue } from './queue.ts';
import { IDENTITY, ownerOf, saveRequest } from './saved-request.ts';
import type { Status, WholeResponse } from './store.ts';

/** The two ends of an asynchronous request: its acceptance, and its status monitor (Protocol, section 11.6). */

const MONITOR = /^(?:\$|%24)async\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?:\?|$)/;
const METHODS = ['GET', 'HEAD', 'DELETE'];
const POLL_MS = 100;

function pending({ origin }: Exchange, id: string, status: Exclude<Status, { kind: 'finished' }>): ODataResponse {
  return {
    status: 202,
    headers: {
      location: `${origin.root}$async/${id}`,
      'retry-after': '1',
      'cache-control': 'no-store',
      'content-type': 'application/json',
    },
    body: JSON.stringify({ status: status.kind, ...status.progress }),
  };
}

/** A body is stored as it came, so a batch whose parts repeat the credentials is answered at once. */
const holdsCredentials = (exchange: Exchange): boolean =>
  exchange.service.protocol
    .readBatch(exchange)
    .items.flatMap(requestsOf)
    .some(({ headers }) => IDENTITY.some((name) => headers[name] !== undefined));

/** Queues a request that is bound and permitted, if it prefers that. Undefined where it is to be answered now. */
export async function acceptAsync(
  queue: JobQueue,
  exchange: Exchange,
  command: Command,
): Promise<ODataResponse | undefined> {
  const { headers, method } = exchange;
  const preferences = readList(headers.prefer);
  if (exchange.part || method === 'HEAD' || !preferences.some(({ name }) => name === 'respond-async')) return undefined;
  if (
    exchange.origin.unread ||
    headers.accept?.includes('text/event-stream') ||
    (command.kind === 'batch' && holdsCredentials(exchange))
  )
    return undefined;
  const owner = ownerOf(exchange, queue.options);
  if (owner === undefined) {
    exchange.log.warn("respond-async is declined, since the user is not plain data. See 'respondAsync.saveUser'.");
    return undefined;
  }
  const id = await queue.add(saveRequest(exchange, queue.options), method === 'GET' ? undefined : exchange.body, owner);

  // With `wait`, a result that comes in time is the answer (Protocol, section 8.2.8.10).
  const seconds = Number(/^\d+$/.exec(preferences.find(({ name }) => name === 'wait')?.value ?? '')?.[0] ?? 0);
  const until = Date.now() + Math.min(seconds * 1000, exchange.limits.statementMs);
  let status: Status | undefined;
  while (Date.now() < until && !exchange.disconnected) {
    await setTimeout(POLL_MS);
    // The work is accepted, so the client must learn of its monitor whatever happens here.
    status = await queue.store.status(id, owner).catch(() => undefined);
    if (status?.kind === 'finished') return status.response;
  }
  const response = pending(exchange, id, status?.kind === 'running' ? status : { kind: 'queued', progress: {} });
  return { ...response, headers: { ...response.headers, 'preference-applied': 'respond-async' } };
}

function wantsMessage({ accept, 'odata-maxversion': version }: Headers): boolean {
  if (accept === undefined) return version?.trim() === '4.0';
  return readList(accept).some(
    ({ name, parameters }) => name === 'application/http' && Number(parameters.get('q') ?? 1) > 0,
  );
}

function finished({ headers: asked }: Exchange, { status, headers, body }: WholeResponse): ODataResponse {
  const own = { asyncresult: String(status), 'cache-control': 'no-store' };
  if (!wantsMessage(asked)) return { status: 200, headers: { ...headers, ...own }, body };
  const fields = Object.entries({ ...headers, ...(body && { 'content-length': String(body.length) }) });
  const lines = fields.map(([name, value]) => `${name}: ${value.replace(/[\r\n]/g, ' ')}\r\n`);
  const head = Buffer.from(`HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\n${lines.join('')}\r\n`, 'latin1');
  return {
    status: 200,
    headers: { ...own, 'content-type': 'application/http', 'content-transfer-encoding': 'binary' },
    body: Buffer.concat(body ? [head, body] : [head]),
  };
}

/** The id of the job that a URL is the monitor of. */
export const monitoredBy = (url: string): string | undefined => MONITOR.exec(url)?.[1];

/** Another caller's monitor looks like none. */
export async function answerMonitor(queue: JobQueue, exchange: Exchange, id: string): Promise<ODataResponse> {
  const { method } = exchange;
  if (exchange.part) throw fault('InvalidBatch', 'A status monitor cannot be used in a batch.');
  if (!METHODS.includes(method)) throw notAllowed(method, METHODS);
  const owner = ownerOf(exchange, queue.options) ?? '';
  if (method === 'DELETE' && (await queue.store.cancel(id, owner))) return { status: 204, headers: {} };
  const status = await queue.store.status(id, owner);
  if (!status) throw fault('NotFound', 'There is no such asynchronous request. It may be cancelled, or have expired.');
  if (method === 'DELETE')
    throw fault('Conflict', 'It is too late to cancel: the request has begun to commit changes.');
  return status.kind === 'finished' ? finished(exchange, status.response) : pending(exchange, id, status);
}
