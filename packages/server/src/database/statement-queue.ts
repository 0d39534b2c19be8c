import { ODataError } from '@tradewind/core';
import type { PoolClient } from 'pg';
import type { Channel } from './channel.ts';
import { databaseSilent } from './channel.ts';
import { isAboutData } from './error-codes.ts';
import type { OrmTransaction } from './kysely-bridge.ts';
import { checkConnected, isLogged, logStatements, type Session } from './session.ts';
import type { CompiledStatement, Report, Tuple } from './wire.ts';

/** What the database did for one statement. */
export interface StatementResult {
  readonly tuples: Tuple[];
  /** The rows that it wrote, or read. */
  readonly count: number;
  /** For a `typed` statement: a column's value as the driver would hand it to the ORM. */
  value(row: number, column: number): unknown;
}

export interface QueuedStatement extends CompiledStatement {
  /** Its values are wanted in the driver's types too. */
  readonly typed?: boolean;
  /** It is about the transaction or the catalogue, and so passes neither `onQuery` nor the log. */
  readonly quiet?: boolean;
  /** For one that refuses the request by failing: what the database's message then has in it, and the refusal. */
  readonly alarm?: { readonly text: string; error(): Error };
}

export const COMMIT: QueuedStatement = { sql: 'commit', parameters: [], quiet: true };

/** Runs statements in their order, in one round trip where it can. */
export type Carrier = (statements: readonly QueuedStatement[]) => Promise<StatementResult[]>;

/** The statements of an open transaction. One whose result is not needed yet waits, and travels with the next. */
export class StatementQueue {
  readonly #session: Session;
  readonly #carry: Carrier;
  /** Whether the ORM's own queries wait for the queue. */
  readonly #guarded: boolean;
  readonly #statements: QueuedStatement[] = [];
  readonly #listeners: (((result: StatementResult) => void) | undefined)[] = [];
  readonly #waiting: (() => void)[] = [];
  /** Set where the commit is to travel with the statement that says that it is the last. */
  closing = false;
  committed = false;
  #failure: { readonly error: unknown } | undefined;

  constructor(session: Session, carry: Carrier, guarded: boolean) {
    this.#session = session;
    this.#carry = carry;
    this.#guarded = guarded;
  }

  get length(): number {
    return this.#statements.length;
  }

  defer(statement: QueuedStatement, listener?: (result: StatementResult) => void): void {
    this.#statements.push(statement);
    this.#listeners.push(listener);
  }

  /** Calls back once what waits now is done. */
  afterwards(listener: () => void): void {
    if (this.#statements.length === 0) listener();
    else this.#waiting.push(listener);
  }

  /** Sends what waits. A failure is final, even if the application's code was the one to catch it. */
  async send(): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    if (this.#statements.length === 0) return;
    checkConnected(this.#session);
    const [statements, listeners] = [this.#statements.splice(0), this.#listeners.splice(0)];
    const commits = statements.at(-1) === COMMIT;
    try {
      const results = await this.#carry(statements);
      this.committed ||= commits;
      for (let i = 0; i < results.length; i++) {
        const result = results[i];
        if (result) listeners[i]?.(result);
      }
      for (const listener of this.#waiting.splice(0)) listener();
    } catch (thrown) {
      const text = thrown instanceof Error && isAboutData(thrown) ? thrown.message : '';
      const alarm = statements.find((each) => each.alarm && text.includes(each.alarm.text))?.alarm;
      // Where the service has hung up, nobody knows whether the commit has arrived.
      const lost = commits && !this.committed && thrown instanceof ODataError && thrown.status < 499;
      this.#failure = { error: lost ? databaseSilent() : (alarm?.error() ?? thrown) };
      throw this.#failure.error;
    }
  }

  /** Sees to it that the application's code, which may run next, finds what waits done. */
  beforeCode(): Promise<void> | undefined {
    return this.#guarded ? undefined : this.send();
  }

  readonly execute = async (statement: CompiledStatement, last = false): Promise<Tuple[]> => {
    let tuples: Tuple[] = [];
    this.defer(statement, (result) => {
      tuples = result.tuples;
    });
    if (last && this.closing && this.#guarded) this.defer(COMMIT);
    await this.send();
    return tuples;
  };
}

/** Passes all but the quiet statements through the ORM's hook and log. `run` is given each one's text. */
async function withLog(
  { em }: Session,
  statements: readonly QueuedStatement[],
  run: (texts: readonly string[]) => Promise<StatementResult[]>,
): Promise<StatementResult[]> {
  const onQuery = em.config.get('onQuery');
  const texts = statements.map(({ sql, parameters, quiet }) => (quiet ? sql : onQuery(sql, parameters)));
  const started = Date.now();
  let results: StatementResult[] | undefined;
  try {
    results = await run(texts);
    return results;
  } finally {
    const took = Date.now() - started;
    if (isLogged(em, took)) {
      const shown = statements.flatMap(({ parameters, quiet }, i) =>
        quiet ? [] : { sql: texts[i] ?? '', parameters, i },
      );
      logStatements(em, shown, results && shown.map(({ i }) => results?.[i]?.tuples ?? []), took);
    }
  }
}

class ReportedResult implements StatementResult {
  readonly tuples: Tuple[];
  readonly #client: PoolClient;
  readonly #report: Report;
  #parsers: ((text: string) => unknown)[] | undefined;

  constructor(client: PoolClient, tuples: Tuple[], report: Report) {
    this.tuples = tuples;
    this.#client = client;
    this.#report = report;
  }

  get count(): number {
    const { tag = '' } = this.#report;
    return Number(tag.slice(tag.lastIndexOf(' ') + 1));
  }

  value(row: number, column: number): unknown {
    this.#parsers ??= this.#report.types?.map((type) => this.#client.getTypeParser(type));
    const text = this.tuples[row]?.[column] ?? null;
    return text === null ? null : this.#parsers?.[column]?.(text);
  }
}

/** `opening` travels with the first statements, and is emptied then. */
export function overChannel(session: Session, channel: Channel, opening: CompiledStatement[]): Carrier {
  return (given) =>
    withLog(session, given, async (texts) => {
      const reported = given.map(({ parameters, take, typed = false }, i) => ({
        sql: texts[i] ?? '',
        parameters,
        take,
        report: { typed, types: undefined, tag: undefined },
      }));
      const results = await channel.send(reported, opening.length > 0 ? opening.splice(0) : undefined);
      return reported.map(({ report }, i) => new ReportedResult(channel.client, results[i] ?? [], report));
    });
}

/** For a connection that only the ORM can reach: one round trip for each statement. */
export function overKysely(session: Session, transaction: OrmTransaction): Carrier {
  // Kysely wants a query's tree beside its text, so an empty query lends one.
  const empty = transaction.selectNoFrom([]).compile();
  return (given) =>
    withLog(session, given, async (texts) => {
      const results: StatementResult[] = [];
      for (const [i, { parameters }] of given.entries()) {
        const sql = texts[i] ?? '';
        const { rows, numAffectedRows } = await transaction.executeQuery<object>({ ...empty, sql, parameters });
        const values = rows.map((row): unknown[] => Object.values(row));
        results.push({
          tuples: values.map((row) => row.map((value) => (typeof value === 'string' ? value : null))),
          count: Number(numAffectedRows ?? rows.length),
          value: (row, column) => values[row]?.[column],
        });
      }
      return results;
    });
}
