import { Buffer } from 'node:buffer';
import { text } from 'node:stream/consumers';
import type { EntityManager } from '@mikro-orm/postgresql';
import {
  type BatchItem,
  type BatchRequest,
  type BatchResponse,
  type BatchResult,
  excerpt,
  fault,
  type ODataError,
} from '@tradewind/core';
import { isTransient } from '../../database/error-codes.ts';
import { checkConnected } from '../../database/session.ts';
import { restoreShelf, shelve, startShelf } from '../../database/shelved-entities.ts';
import { hasSubscribers } from '../../database/subscribers.ts';
import { needsFlush } from '../../database/unsaved-changes.ts';
import type { ODataResponse } from '../../options/context.ts';
import { overLimit } from '../../options/limits.ts';
import { relativeTo } from '../../parse/url.ts';
import { commitWork } from '../../write/unit-of-work.ts';
import type { UnitOfWork } from '../../write/workspace.ts';
import { describeFailure } from '../errors.ts';
import { Exchange, type Part, withFork } from '../exchange.ts';
import { rejected } from '../repeatability.ts';
import { type Task, withRetries } from '../task.ts';
import { type Framing, requestsOf } from './framing.ts';
import { keyOfNext } from './next-key.ts';
import { partHeaders } from './part-headers.ts';
import { References } from './references.ts';

/** Takes a part through the middleware and the stages. `prepare` is for what can fail before those. */
export type HandlePart = (part: Exchange, prepare: () => void) => Promise<ODataResponse>;

export async function answerBatch(
  { exchange, preferences, repeatable }: Task,
  handle: HandlePart,
): Promise<ODataResponse> {
  if (exchange.part) throw fault('InvalidBatch', 'A batch cannot hold another batch.');
  if (repeatable)
    throw rejected('InvalidHeader', 'A batch cannot be repeatable as a whole. Put the headers on its parts.');
  const { protocol } = exchange.service;
  const { framing, items, goesOn } = protocol.readBatch(exchange);
  const requests = items.flatMap(requestsOf);
  const batch = new Batch(exchange, framing, requests, exchange.origin.job?.parts(handle, requests.length) ?? handle);
  const goOn = preferences.continueOnError?.value ?? goesOn;
  const results: BatchResult[] = [];
  for (const item of items) {
    checkConnected(exchange);
    const result = await withFork(exchange.service, exchange.em, (em) => batch.run(item, em));
    results.push(result);
    if (!goOn && (result.kind === 'group' ? result.responses : [result.response]).some(({ status }) => status >= 400))
      break;
  }
  const response = protocol.writeBatch(exchange, framing, results);
  const { continueOnError } = preferences;
  if (continueOnError)
    response.headers['preference-applied'] = continueOnError.name + (continueOnError.value ? '' : '=false');
  return response;
}

const CONDITIONS = ['if-match', 'if-none-match'];

/** Thrown to roll a change set back, when one of its requests has been answered with an error. */
class Rollback extends Error {}

class Batch {
  readonly #outer: Exchange;
  readonly #framing: Framing;
  readonly #requests: readonly BatchRequest[];
  readonly #handle: HandlePart;
  readonly #references: References;
  readonly #headersOf: ReturnType<typeof partHeaders>;
  #count = 0;
  #bytesLeft: number;

  constructor(outer: Exchange, framing: Framing, requests: readonly BatchRequest[], handle: HandlePart) {
    this.#requests = requests;
    this.#handle = handle;
    this.#outer = outer;
    this.#references = new References(outer.origin.roots);
    this.#headersOf = partHeaders(outer.headers);
    this.#framing = framing;
    this.#bytesLeft = outer.limits.responseBytes;
  }

  async run(item: BatchItem, em: EntityManager): Promise<BatchResult> {
    return item.kind === 'request'
      ? { kind: 'response', response: await this.#part(item.request, em, undefined) }
      : this.#group(item, em);
  }

  async #part(
    request: BatchRequest,
    em: EntityManager,
    group: Part['group'],
    next?: BatchRequest,
  ): Promise<BatchResponse> {
    const outer = this.#outer;
    const references = this.#references;
    const own = this.#headersOf(request.headers);
    const { method, url } = request;
    const envelope = { id: `${outer.id}.${++this.#count}`, method, url, headers: own, body: request.body };
    const part = new Exchange(
      outer.origin,
      envelope,
      em,
      {
        contentId: request.id,
        position: this.#requests.indexOf(request),
        resolve: (url) => references.resolve(url),
        following: next && keyOfNext(outer, request, next),
        group,
      },
      { ...outer.state },
    );
    const { status, headers, body } = await this.#handle(part, () => {
      if (this.#bytesLeft < 0) throw overLimit("The batch's response is too large", 'responseBytes', outer.limits);
      references.checkDependencies(request);
      const relative = relativeTo(outer.origin.roots, references.resolve(url));
      if (relative === undefined) throw fault('InvalidBatch', `'${excerpt(url)}' lies outside this service.`);
      part.url = relative;
      for (const name of CONDITIONS) if (own[name] !== undefined) own[name] = references.etag(own[name]);
    });
    outer.statements += part.statements;
    const whole =
      typeof body === 'string' || body instanceof Uint8Array || body === undefined ? body : await text(body);
    this.#bytesLeft -= whole === undefined ? 0 : Buffer.byteLength(whole);
    const response = { id: request.id, status, headers, body: request.method === 'HEAD' ? undefined : whole };
    references.record(request, part.url, response);
    return response;
  }

  async #group({ id, requests }: BatchItem & { kind: 'group' }, em: EntityManager): Promise<BatchResult> {
    const outer = this.#outer;
    const lines: ((rolledBack: boolean) => void)[] = [];
    const session = new Exchange(outer.origin, outer, em, undefined, outer.state);
    let responses: BatchResponse[] = [];
    const attempt = async (work: UnitOfWork): Promise<void> => {
      responses = [];
      const group = { work, shared: requests.length > 1, lines };
      const unit = em.getUnitOfWork();
      if (hasSubscribers(em)) startShelf(unit);
      for (const request of requests) {
        const response = await this.#part(request, em, group, requests[responses.length + 1]);
        responses.push(response);
        // Middleware may have turned a failure into a success, but the transaction still cannot go on.
        if (work.failure && (response.status < 400 || isTransient(work.failure.error))) throw work.failure.error;
        if (response.status >= 400) throw new Rollback();
        // What middleware changed is saved, and the next request loads afresh what it needs.
        if (needsFlush(em)) await em.flush();
        shelve(unit);
        em.clear();
      }
      restoreShelf(unit);
    };

    let failure: BatchResponse | undefined;
    try {
      // Middleware would run again with each attempt.
      await withRetries(!outer.service.options.middleware?.length, (work) => {
        for (const write of lines.splice(0)) write(true);
        this.#references.forget(requests.map((request) => request.id));
        return commitWork(session, work, () => attempt(work));
      });
    } catch (error) {
      const last = responses.at(-1);
      failure =
        last && last.status >= 400
          ? last
          : this.#error(describeFailure(outer.service, error, outer.id), (last ?? requests[0])?.id);
    }
    for (const write of lines) write(failure !== undefined);
    if (!failure) return { kind: 'group', id, responses };

    this.#references.fail([id, ...requests.map((request) => request.id)]);
    if (this.#framing === 'multipart') return { kind: 'response', response: failure };
    const undone = fault(
      'FailedDependency',
      `The request is not applied, because '${excerpt(failure.id ?? '')}' in its atomicity group failed.`,
    );
    return {
      kind: 'group',
      id,
      responses: requests.map((request) => (request.id === failure.id ? failure : this.#error(undone, request.id))),
    };
  }

  #error(error: ODataError, id: string | undefined): BatchResponse {
    const outer = this.#outer;
    if (error.status >= 500) outer.log.error({ id: outer.id, err: error.cause }, 'odata change set failed');
    const { protocol } = outer.service;
    const { status, headers, body } = protocol.error(error, outer);
    return { id, status, headers: protocol.responseHeaders(headers, outer.headers), body: String(body) };
  }
}
