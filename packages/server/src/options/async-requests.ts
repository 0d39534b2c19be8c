import type { Caller } from './context.ts';

/** How far a piece of work has come. */
export interface Progress {
  readonly done?: number;
  readonly total?: number;
  readonly message?: string;
}

/** The settings of `Prefer: respond-async`, which needs the package `pg-boss`. */
export interface AsyncOptions {
  /** Names the service among those that share a database. A job runs under the policy of whichever service has this name. */
  readonly queue: string;
  /** The jobs that this process runs at once. With 0 it only accepts them. Default 2. */
  readonly workers?: number;
  /** The jobs that may wait or run. One more is refused with 503. Default 100. */
  readonly maxQueued?: number;
  /** How long a result can be read. Default 3600. */
  readonly keepSeconds?: number;
  /** The schema of the queue's tables, which is created at the start. Default `odata_async`. */
  readonly schema?: string;
  /** The database of the queue. Default: the ORM's. */
  readonly connectionString?: string;
  /** The application's own headers that a job needs, such as a tenant's. They are stored, so name no credential. */
  readonly headers?: readonly string[];
  /** The same for custom query options. */
  readonly queryOptions?: readonly string[];
  /** Gives the JSON to store for the user. Default: the user, if that is plain data, without what looks like a secret. */
  saveUser?(caller: Caller): unknown;
  /** Gives the `request.user` of a job, from what was stored. Throw an `ODataError` to refuse the job. */
  loadUser?(saved: unknown): unknown;
  /** Tells callers apart, so that none reads another's monitor. Default: the stored user, without a token's times. */
  callerId?(caller: Caller): string;
}
