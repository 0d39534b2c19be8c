import { Buffer } from 'node:buffer';
import { setTimeout } from 'node:timers/promises';
import { fault } from '@tradewind/core';
import { checkConnected, clientLeft } from '../../database/session.ts';
import type { Progress } from '../../options/async-requests.ts';
import type { ODataResponse } from '../../options/context.ts';
import { type Limits, overLimit } from '../../options/limits.ts';
import type { Workspace } from '../../write/workspace.ts';
import type { HandlePart } from '../batch/batch.ts';
import { Disconnection } from '../disconnection.ts';
import type { Exchange } from '../exchange.ts';
import { tenantOf } from './saved-request.ts';
import type { Claim, JobStore, Step, WholeResponse } from './store.ts';

/** A streamed body is stored whole, and so falls under the limit of any other. */
export async function wholeResponse({ status, headers, body }: ODataResponse, limits: Limits): Promise<WholeResponse> {
  if (body === undefined || body instanceof Uint8Array) return { status, headers, body };
  if (typeof body === 'string') return { status, headers, body: Buffer.from(body) };
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    const bytes = Buffer.from(chunk);
    size += bytes.length;
    if (size > limits.responseBytes) throw overLimit('The result is too large to keep', 'responseBytes', limits);
    chunks.push(bytes);
  }
  return { status, headers, body: Buffer.concat(chunks) };
}

/** Middleware and batches are promised JSON as a string. */
function replayed({ status, headers, body }: WholeResponse): ODataResponse {
  const isText = /json|xml/.test(headers['content-type'] ?? '');
  return { status, headers, body: body && isText ? Buffer.from(body).toString() : body };
}

/**
 * One attempt at an asynchronous request. Before a write commits, its response is noted with the id of its transaction.
 * A later attempt asks PostgreSQL what became of that transaction, and replays the response or does the write. So a
 * write happens once, in any tenant's database and under any role, with no table of the service's there.
 */
export class Job {
  /** Fires when the job is cancelled, taken over or shut down. */
  readonly disconnection = new Disconnection();
  /** What has not been stored yet. */
  progress: Progress | undefined;
  /** Whether a commit may have been sent. */
  noted = false;
  #reporting = false;
  readonly #store: JobStore;
  readonly #claim: Claim;
  readonly #earlier: ReadonlyMap<string, Step>;

  constructor(store: JobStore, claim: Claim) {
    this.#store = store;
    this.#claim = claim;
    this.#earlier = new Map(claim.steps.map((step) => [step.name, step]));
  }

  /** Stores the progress, and finds out whether the job is still wanted. */
  async report(): Promise<void> {
    if (this.#reporting) return;
    const { progress } = this;
    this.progress = undefined;
    this.#reporting = true;
    try {
      if (!(await this.#store.report(this.#claim, progress))) this.disconnection.fire();
    } finally {
      this.#reporting = false;
    }
  }

  /** The hooks of the HTTP server do not run for a job, and may have been what chose the tenant. */
  checkTenant({ em, part }: Exchange): void {
    if (part || tenantOf(em) === this.#claim.request.tenant) return;
    throw new TypeError(
      'Tradewind: a job has another database, schema, role or filter value than its request had. ' +
        "Choose those in 'entityManager' or in middleware, from the user or from 'respondAsync.headers'.",
    );
  }

  async #note(step: Step): Promise<void> {
    if (await this.#store.note(this.#claim, step)) return;
    this.disconnection.fire();
    throw clientLeft();
  }

  /** Runs a write in its open transaction, unless an earlier attempt has committed it. */
  async once(exchange: Exchange, { queue }: Workspace, write: () => Promise<ODataResponse>): Promise<ODataResponse> {
    const name = `write ${exchange.part?.position ?? ''}`;
    const ask = async (sql: string, ...parameters: string[]): Promise<string | null> =>
      (await queue.rowsOf({ sql: `select ${sql}::text as c0`, parameters }))[0]?.[0] ?? null;
    const earlier = this.#earlier.get(name);
    while (earlier?.xid) {
      const outcome = await ask('pg_xact_status($1::xid8)', earlier.xid);
      if (outcome === 'committed') return replayed(earlier.response);
      if (outcome === 'aborted') break;
      if (outcome === null) throw fault('Conflict', 'The request was interrupted, and its outcome is no longer known.');
      // The server ends the transaction of a worker that is gone, at the latest when it has been idle too long.
      await setTimeout(200);
      checkConnected(exchange);
    }
    const response = await wholeResponse(await write(), exchange.limits);
    const xid = await ask('pg_current_xact_id()');
    this.noted = true;
    await this.#note({ name, xid, response });
    return replayed(response);
  }

  /** A part of a batch that was answered is not tried again, where it would see what later parts have done. */
  parts(handle: HandlePart, total: number): HandlePart {
    return async (part, prepare) => {
      const name = `part ${part.part?.position}`;
      const earlier = this.#earlier.get(name)?.response;
      this.progress = { done: part.part?.position, total };
      if (earlier) {
        // It resolves the URL, which later parts may refer to.
        if (earlier.status < 400) prepare();
        return replayed(earlier);
      }
      const given = await handle(part, prepare);
      // Within a change set, only a failure is final.
      if (part.disconnected || (part.part?.group && given.status < 400)) return given;
      const response = await wholeResponse(given, part.limits);
      await this.#note({ name, xid: null, response });
      return replayed(response);
    };
  }
}
