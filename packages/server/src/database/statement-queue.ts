import type { PoolClient } from 'pg';
import type { Channel } from './channel.ts';
import type { OrmTransaction } from './kysely-bridge.ts';
import { checkConnected, logged, type Session } from './session.ts';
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
}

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

  /** Sends what waits. A failure is final, even if the application's code was the one to catch it. */
  async send(): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    if (this.#statements.length === 0) return;
    checkConnected(this.#session);
    const listeners = this.#listeners.splice(0);
    try {
      const results = await this.#carry(this.#statements.splice(0));
      for (const [i, result] of results.entries()) listeners[i]?.(result);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  /** Sees to it that the application's code, which may run next, finds what waits done. */
  async beforeCode(): Promise<void> {
    if (!this.#guarded) await this.send();
  }

  readonly execute = async (statement: CompiledStatement): Promise<Tuple[]> => {
    let tuples: Tuple[] = [];
    this.defer(statement, (result) => {
      tuples = result.tuples;
    });
    await this.send();
    return tuples;
  };
}

/** Passes all but the quiet statements through the ORM's hook and log. */
async function withLog(
  session: Session,
  statements: readonly QueuedStatement[],
  run: Carrier,
): Promise<StatementResult[]> {
  let results: StatementResult[] = [];
  await logged(
    session,
    statements.filter(({ quiet }) => !quiet),
    async (shown) => {
      let next = 0;
      results = await run(statements.map((each) => (each.quiet ? each : { ...each, sql: shown[next++]?.sql ?? '' })));
      return results.filter((_, i) => !statements[i]?.quiet).map(({ tuples }) => tuples);
    },
  );
  return results;
}

function resultOf(client: PoolClient, tuples: Tuple[], { tag = '', types = [] }: Report): StatementResult {
  const parsers = types.map((type): ((text: string) => unknown) => client.getTypeParser(type));
  return {
    tuples,
    count: Number(tag.slice(tag.lastIndexOf(' ') + 1)),
    value(row, column) {
      const text = tuples[row]?.[column] ?? null;
      return text === null ? null : parsers[column]?.(text);
    },
  };
}

/** `opening` travels with the first statements, and is emptied then. */
export function overChannel(session: Session, channel: Channel, opening: CompiledStatement[]): Carrier {
  return (given) =>
    withLog(session, given, async (statements) => {
      const reported = statements.map((each) => ({ ...each, report: { typed: each.typed ?? false } }));
      const results = await channel.send(reported, opening.length > 0 ? opening.splice(0) : undefined);
      return reported.map(({ report }, i) => resultOf(channel.client, results[i] ?? [], report));
    });
}

/** For a connection that only the ORM can reach: one round trip for each statement. */
export function overKysely(session: Session, transaction: OrmTransaction): Carrier {
  // Kysely wants a query's tree beside its text, so an empty query lends one.
  const empty = transaction.selectNoFrom([]).compile();
  return (given) =>
    withLog(session, given, async (statements) => {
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
    });
}
