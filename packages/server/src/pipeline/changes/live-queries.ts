import { AsyncLocalStorage } from 'node:async_hooks';
import { fault } from '@tradewind/core';
import type { Changes } from '../../bind/changes.ts';
import { type Step, watchOf } from '../../database/changes/commit-watch.ts';
import { covers, type Snapshot } from '../../database/changes/snapshots.ts';
import { connectionFor, LONGEST_MS } from '../../database/session.ts';
import type { ODataResponse } from '../../options/context.ts';
import { serverEvent } from '../../respond/deltas.ts';
import { describeFailure } from '../errors.ts';
import type { Service } from '../service.ts';
import type { Task } from '../task.ts';
import { type ChangesPage, firstPage, tokenIn } from './delta-links.ts';
import { SharedReads } from './shared-reads.ts';

/** Proxies close a connection that is silent for long. */
const HEARTBEAT_MS = 15_000;
const RECONNECT_MS = 500;
const HEADERS = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
};

const OPEN = new WeakMap<Service, Set<LiveQuery>>();
const RETIRED = new WeakSet<Service>();

/** A service waits for its responses before it closes or is replaced, so streams are ended first. Their clients go on elsewhere. */
export function endLiveQueries(service: Service): void {
  RETIRED.add(service);
  for (const live of OPEN.get(service) ?? []) live.end();
}

type Bookmark = Pick<ChangesPage, 'token' | 'position' | 'secret' | 'table'>;

const bookmarkOf = ({ token, position, secret, table }: ChangesPage): Bookmark => ({ token, position, secret, table });

const eventOf = ({ token, response }: ChangesPage): string => serverEvent(token, String(response.body));

/** A delta link that is followed again whenever its table changes. Between reads it holds a token and nothing else. */
class LiveQuery {
  readonly #task: Task;
  readonly #reads: SharedReads;
  /** Policies expect the request's context, and the socket is what asks for more. */
  readonly #inContext = AsyncLocalStorage.snapshot();
  readonly #cleanups: (() => unknown)[] = [];
  #ended = false;
  /** Set from when there may be changes until a read of them has begun. */
  #stale = true;
  /** The snapshot to read up to, where other streams do too. */
  #until: Snapshot | undefined;
  #wake: (() => void) | undefined;

  constructor(task: Task, changes: Changes) {
    this.#task = task;
    this.#reads = new SharedReads(task, changes);
    const { service, limits } = task.exchange;
    const open = OPEN.get(service) ?? new Set();
    if (open.size >= limits.streams) {
      const message = `Too many live queries are open: the limit 'streams' is ${limits.streams}.`;
      throw fault('ServiceUnavailable', message, { target: 'streams', headers: { 'retry-after': '5' } });
    }
    OPEN.set(service, open.add(this));
    // Streams that began together, as after a restart, should not all come back together.
    const lifetime = setTimeout(() => this.end(), Math.min(limits.streamMs, LONGEST_MS) * (1 - Math.random() / 10));
    this.#cleanups.push(
      () => open.delete(this),
      () => clearTimeout(lifetime),
      task.exchange.onDisconnect(() => this.end()),
    );
  }

  end(): void {
    this.#ended = true;
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
    this.#wake?.();
  }

  async *events(opening: string, start: Bookmark): AsyncGenerator<string> {
    const { exchange } = this.#task;
    const watch = watchOf(connectionFor(exchange, false));
    let at = start;
    let reading = false;
    const changed = (step: Step | undefined): void => {
      // One that is up to date loses nothing by starting where the others do.
      if (step && !this.#stale && !reading && covers(step.before, at.position.from))
        at = { ...at, position: { ...at.position, from: step.before } };
      this.#until = step?.now;
      this.#stale = true;
      this.#wake?.();
    };
    try {
      if (!this.#ended) this.#cleanups.push(watch.listen(at.table, changed));
      yield* this.#send(opening);
      for (let spokeAt = performance.now(); !this.#ended; ) {
        await this.#idle(spokeAt + HEARTBEAT_MS - performance.now());
        reading = this.#stale;
        const page = reading ? await watch.inTurn(() => this.#inContext(() => this.#read(at))) : undefined;
        at = page ? bookmarkOf(page) : at;
        reading = false;
        const event = page && !page.isEmpty ? eventOf(page) : undefined;
        if (!event && performance.now() < spokeAt + HEARTBEAT_MS) continue;
        yield* this.#send(event ?? serverEvent(at.token));
        spokeAt = performance.now();
      }
    } catch (error) {
      // The client comes back, and then gets the failure with its status.
      const failure = describeFailure(exchange.service, error, exchange.id);
      if (failure.status >= 500) exchange.log.warn({ err: error, id: exchange.id }, 'odata live query broke off');
    } finally {
      this.end();
    }
  }

  async #read({ position, secret }: Bookmark): Promise<ChangesPage | undefined> {
    const { exchange } = this.#task;
    if (this.#ended) return undefined;
    this.#stale = false;
    // A policy that looks something up must not find it among the entities that it loaded the last time.
    exchange.em.clear();
    exchange.traced = undefined;
    try {
      const to = position.rest || !this.#until || !covers(this.#until, position.from) ? undefined : this.#until;
      const page = await this.#reads.page(to ? { ...position, rest: { to, start: [0n, 0n] } } : position, secret);
      // The pages of one delta end where it began, and the table may have changed since.
      this.#stale ||= page.position.rest !== undefined || position.rest !== undefined;
      return page;
    } finally {
      exchange.intake.end();
    }
  }

  async #idle(ms: number): Promise<void> {
    if (this.#stale || this.#ended) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      timer = setTimeout(resolve, Math.max(ms, 1));
    });
    clearTimeout(timer);
  }

  /** Nothing is read while the client is behind, and one that stays so for `statementMs` loses its connection. */
  async *#send(event: string): AsyncGenerator<string> {
    const { exchange } = this.#task;
    const patience = Math.min(exchange.limits.statementMs, LONGEST_MS);
    const timer = setTimeout(() => exchange.request.raw.socket.destroy(), patience).unref();
    try {
      yield event;
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Answers once the first page is read, so that a fault is still an OData error with its status. */
export async function answerLive(given: Task, changes: Changes): Promise<ODataResponse> {
  const task = { ...given, style: { ...given.style, asText: true } };
  const { exchange } = task;
  const resumed = exchange.headers['last-event-id'];
  const token = resumed ? tokenIn(task, resumed, 'Last-Event-ID') : tokenIn(task);
  const live = new LiveQuery(task, changes);
  try {
    const first = await firstPage(task, changes, token);
    const headers = { ...first.response.headers, ...HEADERS };
    if (exchange.method === 'HEAD' || exchange.disconnected || RETIRED.has(exchange.service)) live.end();
    const body = live.events(`retry: ${RECONNECT_MS}\n${eventOf(first)}`, bookmarkOf(first));
    return { status: 200, headers, body: exchange.method === 'HEAD' ? undefined : body };
  } catch (error) {
    live.end();
    throw error;
  }
}
