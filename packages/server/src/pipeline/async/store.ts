import type { Queryable, SidePool } from '../../database/side-pool.ts';
import type { Progress } from '../../options/async-requests.ts';
import type { SavedRequest } from './saved-request.ts';

/** A response with all of its body. */
export interface WholeResponse {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array | undefined;
}

/** A response that an attempt has given. With `xid`, it holds only if that transaction was committed. */
export interface Step {
  readonly name: string;
  readonly xid: string | null;
  readonly response: WholeResponse;
}

export interface Claim {
  readonly id: string;
  /** Counts from 1. Only the latest attempt can write to the job, and so commit anything. */
  readonly attempt: number;
  readonly request: SavedRequest;
  readonly body: Uint8Array | undefined;
  readonly steps: readonly Step[];
}

export type Status =
  | { readonly kind: 'queued' | 'running'; readonly progress: Progress }
  | { readonly kind: 'finished'; readonly response: WholeResponse };

interface ResponseRow {
  readonly head: string;
  readonly body: Uint8Array | null;
}

/** How long a job may wait, in seconds. */
export const LONGEST_WAIT = 14 * 86_400;

const headOf = ({ status, headers }: WholeResponse): string => JSON.stringify({ status, headers });
const responseOf = ({ head, body }: ResponseRow): WholeResponse => ({ ...JSON.parse(head), body: body ?? undefined });

/** The requests, their progress and their results. pg-boss only hands their ids to workers. JSON is kept as text, which takes any string. */
export class JobStore {
  readonly #pool: SidePool;
  readonly #queue: string;
  readonly #requests: string;
  readonly #steps: string;

  constructor(pool: SidePool, schema: string, queue: string) {
    this.#pool = pool;
    this.#queue = queue;
    this.#requests = `"${schema}".odata_request`;
    this.#steps = `"${schema}".odata_step`;
  }

  /** A role that may not create tables can start once they are there. */
  install(): Promise<void> {
    return this.#exclusively('', async (connection) => {
      const { rows } = await connection.executeSql('select where to_regclass($1) is null', [this.#steps]);
      if (rows.length === 0) return;
      await connection.executeSql(`
        create table ${this.#requests} (
          id uuid primary key, queue text not null, owner text not null, expires timestamptz not null,
          attempt int not null default 0, wrote boolean not null default false,
          request text, progress text, head text, body bytea);
        create index on ${this.#requests} (expires);
        create index on ${this.#requests} (queue) where head is null;
        create table ${this.#steps} (
          id uuid references ${this.#requests} on delete cascade, name text, xid text, head text not null, body bytea,
          primary key (id, name))`);
    });
  }

  #exclusively<T>(name: string, work: (connection: Queryable) => Promise<T>): Promise<T> {
    return this.#pool.transaction(async (connection) => {
      await connection.executeSql('select pg_advisory_xact_lock(hashtextextended($1, 0))', [this.#requests + name]);
      return work(connection);
    });
  }

  async #rows<Row extends object>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return (await this.#pool.executeSql<Row>(sql, values)).rows;
  }

  /** Stores a request, and has `send` queue it in the same transaction. False where the queue is full. */
  add(
    { id, request, body }: Pick<Claim, 'id' | 'request' | 'body'>,
    owner: string,
    maxQueued: number,
    send: (connection: Queryable) => Promise<unknown>,
  ): Promise<boolean> {
    return this.#exclusively(this.#queue, async (connection) => {
      const { rows } = await connection.executeSql(
        `insert into ${this.#requests} (id, queue, owner, request, body, expires)
         select $1, $2, $3, $4, $5, now() + make_interval(secs => ${LONGEST_WAIT})
         where (select count(*) from ${this.#requests} where queue = $2 and head is null) < $6 returning id`,
        [id, this.#queue, owner, JSON.stringify(request), body, maxQueued],
      );
      if (rows.length > 0) await send(connection);
      return rows.length > 0;
    });
  }

  async status(id: string, owner: string): Promise<Status | undefined> {
    const [row] = await this.#rows<{
      attempt: number;
      progress: string | null;
      head: string | null;
      body: Uint8Array | null;
    }>(
      `select attempt, progress, head, case when head is not null then body end as body from ${this.#requests}
       where id = $1 and queue = $2 and owner = $3 and expires > now()`,
      id,
      this.#queue,
      owner,
    );
    if (!row) return undefined;
    const { attempt, progress, head, body } = row;
    if (head !== null) return { kind: 'finished', response: responseOf({ head, body }) };
    return { kind: attempt > 0 ? 'running' : 'queued', progress: JSON.parse(progress ?? '{}') };
  }

  /** Deletes a job that has changed nothing. It then never will, since a write is noted here before its commit. */
  async cancel(id: string, owner: string): Promise<boolean> {
    const sql = `delete from ${this.#requests}
      where id = $1 and queue = $2 and owner = $3 and expires > now() and not wrote returning id`;
    return (await this.#rows(sql, id, this.#queue, owner)).length > 0;
  }

  /** Takes a job from any earlier attempt. Undefined where it is finished or cancelled. */
  async claim(id: string): Promise<Claim | undefined> {
    const [row] = await this.#rows<{ attempt: number; request: string; body: Uint8Array | null }>(
      `update ${this.#requests} set attempt = attempt + 1, progress = null
       where id = $1 and queue = $2 and head is null returning attempt, request, body`,
      id,
      this.#queue,
    );
    if (!row) return undefined;
    const steps = await this.#rows<ResponseRow & Pick<Step, 'name' | 'xid'>>(
      `select name, xid, head, body from ${this.#steps} where id = $1`,
      id,
    );
    return {
      id,
      attempt: row.attempt,
      request: JSON.parse(row.request),
      body: row.body ?? undefined,
      steps: steps.map((step) => ({ name: step.name, xid: step.xid, response: responseOf(step) })),
    };
  }

  /** False where the job is cancelled, or another attempt has it. Without progress, that is only asked. */
  async report({ id, attempt }: Claim, progress: Progress | undefined): Promise<boolean> {
    const mine = 'where id = $1 and attempt = $2';
    const rows = await (progress
      ? this.#rows(
          `update ${this.#requests} set progress = $3 ${mine} returning id`,
          id,
          attempt,
          JSON.stringify(progress),
        )
      : this.#rows(`select from ${this.#requests} ${mine}`, id, attempt));
    return rows.length > 0;
  }

  /** False as for `report`. */
  async note({ id, attempt }: Claim, { name, xid, response }: Step): Promise<boolean> {
    const sql = `with mine as (
        update ${this.#requests} set wrote = wrote or $4::text is not null where id = $1 and attempt = $2 returning id)
      insert into ${this.#steps} (id, name, xid, head, body) select id, $3, $4, $5, $6 from mine
      on conflict (id, name) do update set xid = excluded.xid, head = excluded.head, body = excluded.body returning id`;
    return (await this.#rows(sql, id, attempt, name, xid, headOf(response), response.body)).length > 0;
  }

  /** The result takes the place of the request, its user and its body. */
  async finish({ id, attempt }: Claim, response: WholeResponse, keepSeconds: number): Promise<void> {
    const sql = `with mine as (
        update ${this.#requests} set head = $3, body = $4, request = null, progress = null,
          expires = now() + make_interval(secs => $5)
        where id = $1 and attempt = $2 returning id)
      delete from ${this.#steps} where id in (select id from mine)`;
    await this.#rows(sql, id, attempt, headOf(response), response.body, keepSeconds);
  }

  async sweep(): Promise<void> {
    await this.#rows(`delete from ${this.#requests} where expires < now()`);
  }
}
