import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { applyLoad, CONNECTIONS, type Load } from '../load.ts';
import type { Request } from '../request.ts';
import type { Server } from '../servers/launch.ts';
import { COMPARED_REQUESTS, undoWrites } from './agreement.ts';
import { requestFor, type Workload } from './application.ts';
import { applyWrk } from './wrk.ts';

export const GENERATOR_NAMES = ['wrk', 'node'] as const;
export type GeneratorName = (typeof GENERATOR_NAMES)[number];

export interface Round extends Load {
  readonly generator: GeneratorName;
  readonly cpuMicrosecondsEach: number;
  readonly residentBytes: number;
}

/**
 * wrk hangs up on its last requests, and Tradewind then gives up the database connections that were serving them.
 * Opening and preparing them again is no part of the next round.
 */
const LEAD_IN_SECONDS = 0.2;

const ACTIVITY = `select count(*) filter (where state <> 'idle')::int as busy, max(state_change)::text as latest
  from pg_stat_activity where datname = current_database() and backend_type = 'client backend' and pid <> pg_backend_pid()`;

/** One server under one workload. Request numbers never repeat, so neither does a query shape or a written value. */
export class Contestant {
  readonly server: Server;
  readonly orders: number;
  readonly workload: Workload;
  readonly rounds: Round[] = [];
  readonly #client: pg.Client;
  #number = COMPARED_REQUESTS;
  /** How many requests wrk is given for each second. */
  #supply = 8000;

  constructor(server: Server, orders: number, workload: Workload, client: pg.Client) {
    this.server = server;
    this.orders = orders;
    this.workload = workload;
    this.#client = client;
  }

  async run(generator: GeneratorName, seconds: number): Promise<Round> {
    const leadIn = await this.#withNode(LEAD_IN_SECONDS);
    const before = await this.server.ask('usage');
    const load = await (generator === 'wrk' ? this.#withWrk(seconds) : this.#withNode(seconds));
    const { cpuMicroseconds, residentBytes } = await this.server.ask('usage');
    await this.#restore(leadIn.requests + (load?.requests ?? 0));
    if (!load) return this.run(generator, seconds);
    const cpuMicrosecondsEach = (cpuMicroseconds - before.cpuMicroseconds) / load.requests;
    return { ...load, generator, residentBytes, cpuMicrosecondsEach };
  }

  #next(): Request {
    return requestFor(this.server.name, this.workload.request(this.#number++));
  }

  #withNode(seconds: number): Promise<Load> {
    const end = performance.now() + seconds * 1000;
    return applyLoad(this.server.origin, () => (performance.now() < end ? this.#next() : undefined));
  }

  /** Gives nothing if the requests ran out, and some were sent twice. */
  async #withWrk(seconds: number): Promise<Load | undefined> {
    const requests = Array.from({ length: this.#supply * seconds }, () => this.#next());
    const load = await applyWrk(this.server.origin, requests, seconds);
    await this.#settle();
    this.#supply = Math.max(this.#supply, Math.ceil(2 * load.perSecond));
    return load.requests + CONNECTIONS < requests.length ? load : undefined;
  }

  /** Waits for the requests that wrk left behind, which would take from the next round or outlive the undoing. */
  async #settle(): Promise<void> {
    for (let previous: unknown; ; await sleep(20)) {
      await this.server.ask('usage');
      const { busy, latest } = (await this.#client.query(ACTIVITY)).rows[0];
      if (busy === 0 && latest === previous) return;
      previous = latest;
    }
  }

  async #restore(answered: number): Promise<void> {
    const { writes } = this.workload;
    if (!writes) return;
    const stored = writes.stored ? Number((await this.#client.query(writes.stored)).rows[0].count) : answered;
    if (stored < answered) throw new Error(`${this.server.name} answered ${answered} writes, and stored ${stored}.`);
    await undoWrites(this.#client, this.workload);
    await this.#client.query(writes.vacuum);
  }
}
