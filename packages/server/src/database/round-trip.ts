import { LRUCache } from 'lru-cache';
import type { Connection, PoolClient, Submittable } from 'pg';
import type { CompiledStatement, Tuple } from './wire.ts';
import { arrayLiteral } from './wire.ts';

/** The statements seen lately, with their names. One is prepared when it comes a second time. */
const NAMES = new LRUCache<string, string>({ max: 1000, maxSize: 4_000_000, sizeCalculation: (_, sql) => sql.length });
let nextName = 0;

/** PostgreSQL keeps a prepared statement until it is closed, so each connection has at most this many. */
const MAX_PREPARED = 100;

/** A connection's prepared statements, least recently used first. False stands for one that may or may not exist. */
const PREPARED = new WeakMap<Connection, Map<string, boolean>>();

/**
 * Sends statements in one write, and gives each one's rows. Outside a transaction they are one of their own.
 * All values are text, so no description of the columns is asked for, and rows stay as the protocol has them.
 */
export function roundTrip(
  client: PoolClient,
  statements: readonly CompiledStatement[],
  prepare: boolean,
): Promise<Tuple[][]> {
  return new Promise((resolve, reject) => {
    const trip = new RoundTrip(statements, prepare, (error, results) => (results ? resolve(results) : reject(error)));
    client.query(trip);
  });
}

/** `pg` calls the `handle` methods as the server's messages arrive. */
class RoundTrip implements Submittable {
  /** `pg` replaces this to apply its `query_timeout`. */
  callback: (error: Error | undefined, results?: Tuple[][]) => void;
  readonly #statements: readonly CompiledStatement[];
  readonly #prepare: boolean;
  readonly #results: Tuple[][] = [];
  #rows: Tuple[] = [];
  #prepared = new Map<string, boolean>();

  constructor(statements: readonly CompiledStatement[], prepare: boolean, callback: RoundTrip['callback']) {
    this.#statements = statements;
    this.#prepare = prepare;
    this.callback = callback;
  }

  /** For tracing libraries, which wrap `pg`. */
  get text(): string {
    return this.#statements.map(({ sql }) => sql).join('; ');
  }

  submit(connection: Connection): void {
    this.#prepared = PREPARED.get(connection) ?? this.#prepared;
    PREPARED.set(connection, this.#prepared);
    connection.stream.cork();
    for (const { sql, parameters } of this.#statements) {
      const statement = this.#parse(connection, sql);
      const values = parameters.map((value) => (value && typeof value === 'object' ? arrayLiteral(value) : value));
      connection.bind({ statement, values }, true);
      connection.execute(null, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  #parse(connection: Connection, text: string): string {
    const prepared = this.#prepared;
    const name = (this.#prepare && NAMES.get(text)) || '';
    if (name === '') {
      if (this.#prepare) NAMES.set(text, `tradewind_${nextName++}`);
      connection.parse({ name, text, types: [] }, true);
      return name;
    }
    const exists = prepared.get(name);
    prepared.delete(name);
    if (!exists) {
      const [oldest] = prepared.size >= MAX_PREPARED ? prepared.keys() : [];
      if (oldest !== undefined && prepared.delete(oldest)) connection.close({ type: 'S', name: oldest }, true);
      connection.close({ type: 'S', name }, true);
      connection.parse({ name, text, types: [] }, true);
    }
    prepared.set(name, true);
    return name;
  }

  handleDataRow({ fields }: { fields: Tuple }): void {
    this.#rows.push(fields);
  }

  handleCommandComplete(): void {
    this.#results.push(this.#rows);
    this.#rows = [];
  }

  /** The server skips all that follows an error, and the error may be that someone has discarded the statements. */
  handleError(error: Error): void {
    for (const name of this.#prepared.keys()) this.#prepared.set(name, false);
    this.callback(error);
  }

  handleReadyForQuery(): void {
    this.callback(undefined, this.#results);
  }
}
