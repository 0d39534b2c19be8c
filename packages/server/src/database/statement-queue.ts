import { ODataError } from '@tradewind/core';
import type { PoolClient } from 'pg';
import type { Channel } from './channel.ts';
import { databaseSilent } from './channel.ts';
import { isAboutData } from './error-codes.ts';
import type { OrmTransaction } from './kysely-bridge.ts';
import { ReadAhead } from './read-ahead.ts';
import { checkConnected, isLogged, logStatements, type Session, throughHook } from './session.ts';
import type { CompiledStatement, Execute, Report, Tuple } from './wire.ts';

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
  /** For an insert that writes all of its rows or fails, and changes no others. */
  readonly adds?: boolean;
  /** For an update whose rows are locked, and which nothing in the database can keep from writing them. */
  readonly sure?: boolean;
  /** For one that `adds`, and ends in a `returning`: its rows. */
  readonly inserts?: readonly object[];
  /** For one that writes a single row, and ends in a `returning` of the values that it leaves there: that row. */
  readonly returns?: object;
}

export const COMMIT: QueuedStatement = { sql: 'commit', parameters: [], quiet: true };

/** It does nothing, and fails in a transaction that has failed. */
export const NOTHING: QueuedStatement = { sql: 'select', parameters: [], quiet: true };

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
  /**
   * Set where the commit is to travel with the statement that says that it is the last. With `unheard`, it does so only
   * if nobody waits for the result of an earlier one, and might still refuse the request. One that `adds` leaves no doubt.
   */
  closing: 'always' | 'unheard' | undefined;
  committed = false;
  /** Set once the commit is on its way. */
  #ended = false;
  #querying = 0;
  #queried = false;
  /** The round trips that are under way. Code that nobody waits for can start one. */
  #sending = 0;
  #ahead: ReadAhead | undefined;
  #failure: { readonly error: unknown } | undefined;

  constructor(session: Session, carry: Carrier, guarded: boolean) {
    this.#session = session;
    this.#carry = carry;
    this.#guarded = guarded;
  }

  get length(): number {
    return this.#statements.length;
  }

  /** Whether at most one update waits, and is sure to write its rows. A query of the application's may have deleted one. */
  get isSure(): boolean {
    const [first, second] = this.#statements;
    return !first || (!second && first.sure === true && !this.#queried);
  }

  defer(statement: QueuedStatement, listener?: (result: StatementResult) => void): void {
    this.#statements.push(statement);
    this.#listeners.push(listener);
  }

  /** The waiting statement that returns a row, where none behind it can change that. */
  returning(row: object): QueuedStatement | undefined {
    const last = this.#guarded ? this.#statements.findLast(({ adds, returns }) => returns === row || !adds) : undefined;
    return last?.returns === row ? last : undefined;
  }

  /** The waiting statement that inserts these rows and no others. */
  inserting(rows: readonly object[]): QueuedStatement | undefined {
    const isOfRows = ({ inserts }: QueuedStatement): boolean =>
      inserts?.length === rows.length && rows.every((row) => inserts.includes(row));
    return this.#guarded ? this.#statements.find(isOfRows) : undefined;
  }

  /** Gives a waiting statement a longer text, once. `more` has the parameters that follow its own. */
  extend(statement: QueuedStatement, more: QueuedStatement, listener?: (result: StatementResult) => void): void {
    const at = this.#statements.lastIndexOf(statement);
    const first = this.#listeners[at];
    const { typed, adds, sure } = statement;
    const parameters = [...statement.parameters, ...more.parameters];
    this.#statements[at] = { sql: more.sql, parameters, typed, adds, sure, alarm: more.alarm };
    const both = (result: StatementResult): void => {
      first?.(result);
      listener?.(result);
    };
    this.#listeners[at] = both;
  }

  /** Undefined where statements can pass the queue unseen. */
  get ahead(): ReadAhead | undefined {
    if (this.#guarded) this.#ahead ??= new ReadAhead();
    return this.#ahead;
  }

  /** The result that a statement would have now, where it has been read ahead. */
  resultOf(statement: QueuedStatement): StatementResult | undefined {
    return this.#statements.length === 0 && !this.#failure ? this.#ahead?.take(statement) : undefined;
  }

  /** Sees to it that there is a statement to wait for, behind those that are under way. */
  #follow(): void {
    if (this.#sending > 0 && this.#statements.length === 0 && !this.#ended) this.defer(NOTHING);
  }

  /** Calls back once what waits now, or is under way, is done. */
  afterwards(listener: () => void): void {
    this.#follow();
    if (this.#statements.length === 0) listener();
    else this.#waiting.push(listener);
  }

  /** Sends what waits. A failure is final, even if the application's code was the one to catch it. */
  send(): Promise<void> | undefined {
    if (this.#failure) return Promise.reject(this.#failure.error);
    this.#follow();
    return this.#statements.length > 0 ? this.#send() : undefined;
  }

  async #send(): Promise<void> {
    this.#checkOpen();
    checkConnected(this.#session);
    this.#ahead?.forget();
    const statements = this.#statements.splice(0);
    const listeners = this.#listeners.splice(0);
    const waiting = this.#waiting.splice(0);
    const commits = statements.at(-1) === COMMIT;
    this.#ended = commits;
    const { em } = this.#session;
    const started = Date.now();
    let sent: readonly QueuedStatement[] = [];
    let results: StatementResult[] | undefined;
    try {
      try {
        this.#sending++;
        sent = throughHook(em, statements);
        results = await this.#carry(sent);
      } finally {
        this.#sending--;
        const took = Date.now() - started;
        if (isLogged(em, took)) logUnlessQuiet(this.#session, sent, results, took);
      }
      this.committed ||= commits;
      for (let i = 0; i < results.length; i++) {
        const result = results[i];
        if (result) listeners[i]?.(result);
      }
      for (const listener of waiting) listener();
    } catch (thrown) {
      const text = thrown instanceof Error && isAboutData(thrown) ? thrown.message : '';
      const alarm = statements.find((each) => each.alarm && text.includes(each.alarm.text))?.alarm;
      // Where the service has hung up, nobody knows whether the commit has arrived.
      const lost = commits && !this.committed && thrown instanceof ODataError && thrown.status < 499;
      this.#failure ??= { error: lost ? databaseSilent() : (alarm?.error() ?? thrown) };
      throw this.#failure.error;
    }
  }

  /** Runs one of the ORM's own queries, after what waits. */
  async inTurn<T>(query: () => Promise<T>): Promise<T> {
    this.#querying++;
    this.#queried = true;
    try {
      await this.send();
      this.#checkOpen();
      this.#ahead?.forget();
      return await query();
    } finally {
      this.#querying--;
    }
  }

  /** Behind the commit, a statement would run without the transaction's role and settings. */
  #checkOpen(): void {
    if (this.#ended) throw new TypeError('The transaction has ended.');
  }

  /** Sees to it that the application's code, which may run next, finds what waits done. */
  beforeCode(): Promise<void> | undefined {
    return this.#guarded ? undefined : this.send();
  }

  #mayClose(): boolean {
    // Code has not waited for a query, and more may follow it.
    if (this.#querying + this.#sending > 0) return false;
    if (this.closing !== 'unheard') return this.closing === 'always';
    return this.#waiting.length === 0 && this.#listeners.every((listener, i) => !listener || this.#statements[i]?.adds);
  }

  async #run(statements: readonly CompiledStatement[], last: boolean): Promise<Tuple[][]> {
    const closes = last && this.#guarded && this.#mayClose();
    const results: Tuple[][] = [];
    const listener = ({ tuples }: StatementResult): void => void results.push(tuples);
    for (const statement of statements) this.defer(statement, listener);
    if (closes) this.defer(COMMIT);
    else if (last) this.#ahead?.deferTo(this);
    await this.send();
    return results;
  }

  readonly execute: Execute = this.#run.bind(this);

  async rowsOf(statement: CompiledStatement): Promise<Tuple[]> {
    return (await this.#run([statement], false))[0] ?? [];
  }
}

function logUnlessQuiet(
  { em }: Session,
  statements: readonly QueuedStatement[],
  results: readonly StatementResult[] | undefined,
  took: number,
): void {
  const isShown = (_: unknown, i: number): boolean => !statements[i]?.quiet;
  const rows = results?.filter(isShown).map(({ tuples }) => tuples);
  logStatements(em, statements.filter(isShown), rows, took);
}

/** A statement on its way over a channel, and then its result. */
class Reported implements CompiledStatement, StatementResult {
  readonly sql: string;
  readonly parameters: CompiledStatement['parameters'];
  readonly take: CompiledStatement['take'];
  readonly report: Report;
  tuples: Tuple[] = [];
  readonly #client: PoolClient;

  constructor(client: PoolClient, { sql, parameters, take, typed = false }: QueuedStatement) {
    this.sql = sql;
    this.parameters = parameters;
    this.take = take;
    this.report = { typed, types: undefined, tag: undefined };
    this.#client = client;
  }

  get count(): number {
    const { tag = '' } = this.report;
    return Number(tag.slice(tag.lastIndexOf(' ') + 1));
  }

  value(row: number, column: number): unknown {
    const text = this.tuples[row]?.[column] ?? null;
    const type = this.report.types?.[column];
    return text === null ? null : type && this.#client.getTypeParser(type)(text);
  }
}

/** `opening` travels with the first statements, and is emptied then. */
export function overChannel(channel: Channel, opening: CompiledStatement[]): Carrier {
  return (statements) => {
    const reported = statements.map((each) => new Reported(channel.client, each));
    return channel.send(reported, opening.length > 0 ? opening.splice(0) : undefined).then((results) => {
      reported.forEach((each, i) => {
        each.tuples = results[i] ?? [];
      });
      return reported;
    });
  };
}

/** For a connection that only the ORM can reach: one round trip for each statement. */
export function overKysely(transaction: OrmTransaction): Carrier {
  // Kysely wants a query's tree beside its text, so an empty query lends one.
  const empty = transaction.selectNoFrom([]).compile();
  return async (statements) => {
    const results: StatementResult[] = [];
    for (const { sql, parameters } of statements) {
      const { rows, numAffectedRows } = await transaction.executeQuery<object>({ ...empty, sql, parameters });
      const values = rows.map((row): unknown[] => Object.values(row));
      results.push({
        tuples: values.map((row) => row.map((value) => (typeof value === 'string' ? value : null))),
        count: Number(numAffectedRows ?? rows.length),
        value: (row, column) => values[row]?.[column],
      });
    }
    return results;
  };
}
