import { readInBatch, sendChangeSet } from '../http/batch.ts';
import { ServiceError } from '../http/errors.ts';
import { invalidResponse, type Reply, succeeded } from '../http/reply.ts';
import type { CallOptions } from '../http/transport.ts';
import { locationOf, readEntity } from '../query/reader.ts';
import { etagOf } from '../values/decode.ts';
import type { Members } from '../values/members.ts';
import type { Changes } from './changes.ts';
import { ConflictError, conflictOf } from './conflict.ts';
import { planDeepInsert } from './deep-insert.ts';
import type { Entry } from './entry.ts';
import { Settlement } from './settle.ts';
import { planSteps, returned, type Step } from './steps.ts';
import type { Store } from './store.ts';
import { valuesIn } from './values.ts';

/** The options of `saveChanges`. */
export interface SaveOptions extends CallOptions {
  /**
   * - `auto`, the default: one request if that is enough, as it is for a tree of new entities. Else one atomic batch.
   * - `batch`: always one atomic batch.
   * - `separate`: a request for each change, and no batch. What was saved before a failure stays saved.
   */
  readonly strategy?: 'auto' | 'batch' | 'separate';
}

/** One run of `saveChanges`. */
export class Save {
  readonly #store: Store;
  readonly #changes: Changes;
  readonly #options: SaveOptions;
  readonly #settlement: Settlement;
  /** The requests that are under way, or that failed. */
  #pending: readonly Step[] = [];
  #last: Reply | undefined;

  constructor(store: Store, changes: Changes, options: SaveOptions) {
    this.#store = store;
    this.#changes = changes;
    this.#options = options;
    this.#settlement = new Settlement(store, [...changes.values.keys(), ...changes.links.map(({ from }) => from)]);
  }

  async run(): Promise<void> {
    const { strategy = 'auto' } = this.#options;
    const deep = strategy === 'auto' ? planDeepInsert(this.#store, this.#changes) : undefined;
    const steps = deep ? [deep] : planSteps(this.#store, this.#changes);
    if (steps.length === 0) return;
    try {
      if (strategy === 'separate' || (strategy === 'auto' && steps.length === 1)) await this.#sendEach(steps);
      else await this.#sendTogether(steps);
    } catch (error) {
      throw error instanceof ServiceError && [404, 412].includes(error.status) ? await this.#explain(error) : error;
    } finally {
      this.#settlement.finish();
      await this.#refresh();
      this.#settlement.followForeignKeys();
    }
    const [lost] = this.#settlement.lost;
    if (lost && this.#last) {
      throw invalidResponse(
        this.#last,
        `does not identify a new ${lost.shape.name}. It was saved, but is no longer tracked`,
      );
    }
  }

  async #sendEach(steps: readonly Step[]): Promise<void> {
    for (const step of steps) {
      if (this.#settlement.lost.length > 0) return;
      this.#pending = [step];
      const reply = await this.#store.transport.send(
        step.call(({ address }) => address),
        this.#options,
      );
      this.#last = reply;
      step.settle(reply, this.#settlement, await this.#readTree(step, reply));
    }
  }

  async #sendTogether(steps: readonly Step[]): Promise<void> {
    const ids = new Map(steps.flatMap(({ creates, entry }, i) => (creates ? [[entry, `$${i + 1}`] as const] : [])));
    const calls = steps.map((step) => step.call((entry) => ids.get(entry) ?? entry.address));
    this.#pending = steps;
    const replies = await sendChangeSet(this.#store.transport, calls, this.#options);
    for (const [i, reply] of replies.entries()) steps[i]?.settle(reply, this.#settlement);
    this.#last = replies.at(-1);
  }

  /** The whole result of a deep insert. An OData 4.0 service need not return the nested entities, and is then asked. */
  async #readTree({ entry, expand }: Step, reply: Reply): Promise<Members | undefined> {
    const store = this.#store;
    if (!expand) return undefined;
    try {
      const row = await readEntity(store, entry.shape, reply, this.#options);
      if (row && Object.keys(row).some((name) => entry.shape.members.get(name)?.navigation)) return row;
      const url = (row && store.urlOf(row, entry.shape, entry.home)) ?? locationOf(reply);
      if (url === undefined) return row;
      const again = await store.transport.send({ method: 'GET', url: url + expand }, this.#options);
      return await readEntity(store, entry.shape, again, this.#options);
    } catch {
      // The entities exist. Those that the first response does not identify are reported as lost.
      return undefined;
    }
  }

  /** The entities as the service has them now. One that it no longer has is undefined. */
  async #readAgain(entries: readonly Entry[]): Promise<(Members | undefined)[]> {
    const { transport } = this.#store;
    const urls = entries.map(({ address }) => address);
    const batched = urls.length > 1 && this.#options.strategy !== 'separate';
    const replies = batched ? await readInBatch(transport, urls, this.#options) : [];
    const rows = [];
    for (const [i, entry] of entries.entries()) {
      try {
        const reply = succeeded(
          replies[i] ?? (await transport.send({ method: 'GET', url: entry.address }, this.#options)),
        );
        const row = returned(this.#store, entry, reply);
        if (!row) throw invalidResponse(reply, 'is not an entity');
        rows.push(row);
      } catch (error) {
        if (!(error instanceof ServiceError && error.status === 404)) throw error;
        rows.push(undefined);
      }
    }
    return rows;
  }

  /** The changes are saved, so a failure here must not say otherwise. An ETag left old makes a later save a conflict. */
  async #refresh(): Promise<void> {
    const store = this.#store;
    const entries = [...this.#settlement.stale];
    const rows = await this.#readAgain(entries).catch(() => []);
    for (const [i, entry] of entries.entries()) {
      const row = rows[i];
      if (!row) continue;
      store.refresh(entry, valuesIn(entry.shape, row), etagOf(row), 'preserveChanges');
      store.identify(entry, store.urlOf(row, entry.shape, entry.home) ?? entry.url);
    }
  }

  /** A change set stops at its first failure, so all of its entities are read to find every conflict at once. */
  async #explain(refusal: ServiceError): Promise<ServiceError> {
    const entries = [...new Set(this.#pending.map(({ entry }) => entry))].filter(({ etag }) => etag !== undefined);
    const rows = await this.#readAgain(entries).catch(() => undefined);
    this.#options.signal?.throwIfAborted();
    const conflicts = (rows ? entries : []).flatMap((entry, i) => {
      const row = rows?.[i];
      return row && etagOf(row) === entry.etag ? [] : [conflictOf(this.#store, entry, row)];
    });
    // A 404 is a conflict only if it is about one of these entities.
    const explained = conflicts.some(({ server }) => refusal.status === 412 || !server);
    return explained ? new ConflictError(refusal, conflicts) : refusal;
  }
}
