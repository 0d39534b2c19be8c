import type { QueuedStatement, StatementResult } from './statement-queue.ts';

/** The guesses that may prove wrong before a transaction makes no more. */
const MAX_MISSES = 3;

const isSame = (a: QueuedStatement, b: QueuedStatement): boolean =>
  a.sql === b.sql && a.typed === b.typed && a.parameters.every((value, i) => value === b.parameters[i]);

let last = { sql: '', skipping: '' };

/** The same string as the time before is found among the prepared statements without being read. */
function skippingLocked(sql: string): string {
  if (sql !== last.sql) last = { sql, skipping: `${sql} skip locked` };
  return last.skipping;
}

/**
 * A `select` that locks its rows, which a transaction's next request is expected to begin with. It travels at the end of
 * the request before. Its result is used only for the very same statement, and only if no other has run in between.
 */
export class ReadAhead {
  #expected: QueuedStatement | undefined;
  #early: { readonly statement: QueuedStatement; readonly result: StatementResult } | undefined;
  #misses = 0;

  get isWorthwhile(): boolean {
    return this.#misses < MAX_MISSES;
  }

  expect(statement: QueuedStatement | undefined): void {
    this.#expected = statement;
  }

  /** A guess must not wait for a lock. A row that it passes over is asked for again. */
  deferTo(queue: { defer(statement: QueuedStatement, listener: (result: StatementResult) => void): void }): void {
    const statement = this.#expected;
    if (!statement) return;
    this.#expected = undefined;
    this.#misses++;
    queue.defer({ ...statement, sql: skippingLocked(statement.sql) }, (result) => {
      this.#early = result.tuples.length > 0 ? { statement, result } : undefined;
    });
  }

  take(statement: QueuedStatement): StatementResult | undefined {
    const early = this.#early;
    this.#early = undefined;
    if (!early || !isSame(early.statement, statement)) return undefined;
    this.#misses--;
    return early.result;
  }

  /** Another statement is about to run. */
  forget(): void {
    this.#early = undefined;
  }
}
