import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { fault } from '@tradewind/core';
import type { FastifyBaseLogger } from 'fastify';
import { loadPgBoss, type PgBoss } from '../../database/pg-boss.ts';
import { openSidePool, type SidePool } from '../../database/side-pool.ts';
import type { AsyncOptions } from '../../options/async-requests.ts';
import type { Service } from '../service.ts';
import { Job } from './job.ts';
import { type Claim, JobStore, LONGEST_WAIT, type WholeResponse } from './store.ts';

/** Gives a job's result, or nothing where the job should be tried again. */
export type RunJob = (claim: Claim, job: Job) => Promise<WholeResponse | undefined>;

const REPORT_MS = 250;
const SWEEP_MS = 60_000;
/** How long a running job may hold up a shutdown. It is then rolled back, and left to the next worker. */
const PATIENCE_MS = 2000;
/** A worker that has been silent for 10 s, the least that pg-boss takes, loses its job. The store counts the attempts. */
const DELIVERY = {
  heartbeatSeconds: 10,
  retryLimit: 10_000,
  retryDelay: 1,
  expireInSeconds: 86_400,
  retentionSeconds: LONGEST_WAIT,
  deleteAfterSeconds: 3600,
};

/** A service's queue of asynchronous requests, and the workers that this process has for it. */
export class JobQueue {
  readonly options: AsyncOptions;
  readonly store: JobStore;
  readonly #pool: SidePool;
  readonly #boss: PgBoss;
  readonly #log: FastifyBaseLogger;
  readonly #workers: string[] = [];
  readonly #running = new Set<Job>();
  #sweeper: NodeJS.Timeout | undefined;

  private constructor(options: AsyncOptions, pool: SidePool, boss: PgBoss, store: JobStore, log: FastifyBaseLogger) {
    this.options = options;
    this.store = store;
    this.#pool = pool;
    this.#boss = boss;
    this.#log = log;
  }

  static async open(service: Service, options: AsyncOptions, log: FastifyBaseLogger, run: RunJob): Promise<JobQueue> {
    const { queue, schema = 'odata_async', connectionString } = options;
    const Boss = await loadPgBoss();
    const pool = await openSidePool(service.options.orm.em, connectionString, service.limits);
    const boss = new Boss({
      db: pool,
      schema,
      schedule: false,
      superviseIntervalSeconds: 5,
      monitorIntervalSeconds: 5,
    });
    const opened = new JobQueue(options, pool, boss, new JobStore(pool, schema, queue), log);
    try {
      await opened.#start(run);
      return opened;
    } catch (error) {
      await opened.close();
      throw error;
    }
  }

  readonly #warn = (error: unknown): void => this.#log.warn({ err: error }, 'odata job queue failed');

  async #start(run: RunJob): Promise<void> {
    const { queue, workers = 2 } = this.options;
    const boss = this.#boss;
    await boss.on('error', this.#warn).start();
    await this.store.install();
    await boss.createQueue(queue, DELIVERY);
    for (let count = 0; count < workers; count++) {
      const worker = await boss.work(queue, { pollingIntervalSeconds: 2 }, async ([delivered]) => {
        if (delivered) await this.#work(delivered.id, run);
        // More may be waiting.
        boss.notifyWorker(worker);
      });
      this.#workers.push(worker);
    }
    this.#sweeper = setInterval(() => this.store.sweep().catch(this.#warn), SWEEP_MS).unref();
  }

  async #work(id: string, run: RunJob): Promise<void> {
    const claim = await this.store.claim(id);
    if (!claim) return;
    const job = new Job(this.store, claim);
    const timer = setInterval(() => job.report().catch(this.#warn), REPORT_MS);
    this.#running.add(job);
    try {
      const response = await run(claim, job);
      // A job that was cancelled is delivered once more, and then found to be gone.
      if (!response) throw new Error('The job was interrupted.');
      await this.store.finish(claim, response, this.options.keepSeconds ?? 3600);
    } finally {
      clearInterval(timer);
      this.#running.delete(job);
    }
  }

  /** Returns the job's id, once it is committed. */
  async add(request: Claim['request'], body: Claim['body'], owner: string): Promise<string> {
    const { queue, maxQueued = 100 } = this.options;
    const id = randomUUID();
    if (
      !(await this.store.add({ id, request, body }, owner, maxQueued, (db) => this.#boss.send(queue, null, { id, db })))
    ) {
      const message = `Too many asynchronous requests are waiting: the limit 'maxQueued' is ${maxQueued}.`;
      throw fault('ServiceUnavailable', message, { target: 'maxQueued', headers: { 'retry-after': '5' } });
    }
    for (const worker of this.#workers) this.#boss.notifyWorker(worker);
    return id;
  }

  /** Requests can still be accepted afterwards, for other workers. */
  async stopWork(): Promise<void> {
    const timer = setTimeout(() => {
      for (const job of this.#running) job.disconnection.fire();
    }, PATIENCE_MS);
    const ended = this.#workers.splice(0).length > 0 && this.#boss.offWork(this.options.queue, { wait: true });
    await Promise.race([ended, delay(PATIENCE_MS * 3, undefined, { ref: false })]).catch(this.#warn);
    clearTimeout(timer);
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    await this.stopWork();
    await this.#boss.stop({ graceful: false }).catch(this.#warn);
    await this.#pool.close();
  }
}
