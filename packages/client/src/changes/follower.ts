import { NetworkError, ServiceError } from '../http/errors.ts';
import { eventsIn } from '../http/events.ts';
import { invalidResponse, type Reply } from '../http/reply.ts';
import { pause } from '../http/retry.ts';
import type { CallOptions } from '../http/transport.ts';
import type { Shape } from '../model/schema.ts';
import { completeJson, decodeRow, follow, itemsOf, nextLinkIn, type Service } from '../query/reader.ts';
import type { Changes, Removed } from '../types/changes.ts';
import { control, controls } from '../values/decode.ts';
import { keyPredicate } from '../values/literal.ts';
import { isRecord, type Members } from '../values/members.ts';
import { keyAt, keyIn } from './keys.ts';

/** The query whose result is kept. */
export interface Subject {
  readonly url: string;
  readonly shape: Shape;
  /** The path of the entity set, where a context is to be kept current too. */
  readonly home: string | undefined;
  /** Gives the context's entities for the rows, and without a context the rows. */
  track(rows: Members[]): Members[];
  preferring(options: CallOptions): CallOptions;
}

/** The last that some pages say of each entity, by key predicate. */
type Outcomes = Map<string, { readonly row: Members } | Removed<Members>>;

const EVENTS = { accept: 'text/event-stream;IEEE754Compatible=true' };
const TRACK = { prefer: 'odata.track-changes' };
const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [250, 30_000];

const hasStatus = (error: unknown, ...statuses: number[]): boolean =>
  error instanceof ServiceError && statuses.includes(error.status);

/** Keeps the result of a query by its delta links. What fails halfway changes nothing, and can be tried again. */
export class Follower {
  readonly #service: Service;
  readonly #subject: Subject;
  readonly #rows = new Map<string, { readonly row: Members; readonly key: Members }>();
  #link: string | undefined;
  #latest: Promise<unknown> = Promise.resolve();

  constructor(service: Service, subject: Subject, since: string | undefined) {
    this.#service = service;
    this.#subject = subject;
    this.#link = since;
  }

  /** Reads run one after another, so that an older answer never overwrites a newer one. */
  readonly next = (options: CallOptions = {}): Promise<Changes<Members, Members>> => {
    const reading = this.#latest.then(() =>
      this.#read(this.#link, options).catch((error: unknown) => {
        if (this.#link === undefined || !hasStatus(error, 410)) throw error;
        return this.#read(undefined, options);
      }),
    );
    this.#latest = reading.catch(() => undefined);
    return reading;
  };

  async *watch(options: CallOptions): AsyncGenerator<Changes<Members, Members>> {
    yield await this.next(options);
    let expired = false;
    for (let wait = FIRST_WAIT_MS; ; wait = Math.min(wait * 2, LONGEST_WAIT_MS)) {
      try {
        if (expired) yield await this.next(options);
        expired = false;
        const url = this.#link ?? '';
        const call = { method: 'GET', url, headers: EVENTS };
        const response = await this.#service.transport.open(call, this.#subject.preferring(options));
        const reply = { url, status: response.status, headers: response.headers, text: '' };
        if (!response.headers.get('content-type')?.startsWith('text/event-stream')) {
          await response.body?.cancel();
          throw invalidResponse(reply, 'is not a stream of events');
        }
        for await (const text of eventsIn(response, options.signal)) {
          wait = FIRST_WAIT_MS;
          const outcomes: Outcomes = new Map();
          const { next, delta } = await this.#gather({ ...reply, text }, outcomes, options);
          this.#link = delta ?? next ?? this.#link;
          if (outcomes.size > 0) yield this.#apply(outcomes, false);
        }
      } catch (error) {
        expired ||= hasStatus(error, 410);
        if (!(error instanceof NetworkError || hasStatus(error, 410, 429, 502, 503, 504))) throw error;
      }
      await pause(wait * (1 + Math.random()), options.signal);
    }
  }

  async #read(link: string | undefined, given: CallOptions): Promise<Changes<Members, Members>> {
    const { transport } = this.#service;
    const options = this.#subject.preferring(given);
    const outcomes: Outcomes = new Map();
    const seen = new Set<string>();
    let reply = await transport.send({ method: 'GET', url: link ?? this.#subject.url, headers: TRACK }, options);
    for (;;) {
      const { next, delta } = await this.#gather(reply, outcomes, options);
      if (next === undefined) {
        const message = 'The service does not track the changes of this query.';
        if (delta === undefined)
          throw new ServiceError({ status: reply.status, headers: reply.headers, code: 'NotTracked', message });
        this.#link = delta;
        return this.#apply(outcomes, link === undefined);
      }
      reply = await follow(transport, reply, next, seen, options);
      seen.add(next);
    }
  }

  async #gather(reply: Reply, outcomes: Outcomes, options: CallOptions): Promise<Record<string, string | undefined>> {
    const { schema, transport } = this.#service;
    const { shape } = this.#subject;
    const json = (await completeJson(transport, reply, options)) ?? {};
    for (const item of itemsOf(reply, json)) {
      if (!isRecord(item)) throw invalidResponse(reply, 'is not a collection of entities');
      const removal = item['@removed'] ?? item['@odata.removed'];
      // In 4.0 the id and the reason of a removal are plain members.
      const old = !removal && control(item, 'context')?.endsWith('$deletedEntity');
      const row = decodeRow(schema, shape, old ? {} : item);
      const key = keyIn(shape, row) ?? keyAt(schema, shape, String(control(item, 'id') ?? item.id));
      if (!key) throw invalidResponse(reply, 'has an entity without its key');
      const id = keyPredicate(schema, shape, key);
      const reason = (isRecord(removal) ? removal : item).reason === 'deleted' ? 'deleted' : 'changed';
      const earlier = outcomes.get(id);
      const known = earlier
        ? 'row' in earlier && earlier.row
        : this.#subject.home === undefined && this.#rows.get(id)?.row;
      outcomes.set(id, removal || old ? { key, reason } : { row: completed(row, { ...key, ...known }) });
    }
    const delta = control(json, 'deltaLink');
    return { next: nextLinkIn(reply, json), delta: delta && nextLinkIn(reply, { '@nextLink': delta }, '', json) };
  }

  #apply(outcomes: Outcomes, reset: boolean): Changes<Members, Members> {
    const { shape, home, track } = this.#subject;
    if (reset) {
      for (const [id, { key }] of this.#rows) if (!outcomes.has(id)) outcomes.set(id, { key, reason: 'changed' });
      this.#rows.clear();
    }
    const changed: Members[] = [];
    const removed: Removed<Members>[] = [];
    for (const [id, outcome] of outcomes) {
      if ('row' in outcome) {
        const [row = outcome.row] = track([outcome.row]);
        this.#rows.set(id, { row, key: keyIn(shape, outcome.row) ?? {} });
        changed.push(row);
        continue;
      }
      this.#rows.delete(id);
      removed.push(outcome);
      if (home !== undefined && outcome.reason === 'deleted') this.#service.tracking?.evict(home + id);
    }
    const rows = Array.from(this.#rows.values(), ({ row }) => row);
    return { rows, changed, removed, reset, deltaLink: this.#link ?? '', next: this.next };
  }
}

/** A service may send only the properties that have changed. */
function completed(row: Members, known: Members): Members {
  const whole = { ...known, ...row };
  controls.set(whole, controls.get(row) ?? {});
  return whole;
}
