import { type AbstractSqlConnection, Kysely } from '@mikro-orm/postgresql';
import type { PoolClient, QueryResult } from 'pg';
import { cancelQuery } from './pg-client.ts';

type Dialect = ConstructorParameters<typeof Kysely>[0]['dialect'];
type Driver = ReturnType<Dialect['createDriver']>;
type Connection = Awaited<ReturnType<Driver['acquireConnection']>>;
type Query = Parameters<Connection['executeQuery']>[0];

export type OrmTransaction = Parameters<AbstractSqlConnection['commit']>[0];

/** A transaction that the service runs on a connection of the pool. */
export interface Bridged {
  readonly client: PoolClient;
  /** Runs a query of the application, after all that the service has put off. */
  inTurn<T>(query: () => Promise<T>): Promise<T>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

const WRITES = ['INSERT', 'UPDATE', 'DELETE', 'MERGE'];
const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Kysely's driver for one transaction, and its only connection. */
class BridgeDriver implements Driver, Connection {
  readonly #client: PoolClient;
  /** Kysely's transaction lies among V8's old objects, and would keep the whole request there if this were not let go. */
  #transaction: Bridged | undefined;
  #cursors = 0;

  constructor(transaction: Bridged) {
    this.#client = transaction.client;
    this.#transaction = transaction;
  }

  get #open(): Bridged {
    if (!this.#transaction) throw new TypeError('The transaction has ended.');
    return this.#transaction;
  }

  #query(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult> {
    return this.#open.inTurn(() => this.#client.query(sql, [...parameters]));
  }

  async executeQuery({ sql, parameters }: Query) {
    const { command, rowCount, rows = [] } = await this.#query(sql, parameters);
    return { numAffectedRows: WRITES.includes(command) ? BigInt(rowCount ?? 0) : undefined, rows };
  }

  async *streamQuery({ sql, parameters }: Query, size: number) {
    const name = `tradewind_stream_${++this.#cursors}`;
    await this.#query(`declare ${name} no scroll cursor for ${sql}`, parameters);
    for (;;) {
      const { rows } = await this.#query(`fetch ${Math.trunc(size)} from ${name}`);
      if (rows.length === 0) break;
      yield { rows };
    }
    await this.#query(`close ${name}`);
  }

  cancelQuery(): Promise<void> {
    return cancelQuery(this.#client);
  }

  async init(): Promise<void> {}
  async destroy(): Promise<void> {}
  async beginTransaction(): Promise<void> {}

  async acquireConnection(): Promise<Connection> {
    return this;
  }

  async releaseConnection(): Promise<void> {
    this.#transaction = undefined;
  }

  commitTransaction(): Promise<void> {
    return this.#open.commit();
  }

  rollbackTransaction(): Promise<void> {
    return this.#open.rollback();
  }

  async savepoint(_: Connection, name: string): Promise<void> {
    await this.#query(`savepoint ${quoted(name)}`);
  }

  async rollbackToSavepoint(_: Connection, name: string): Promise<void> {
    await this.#query(`rollback to ${quoted(name)}`);
  }

  async releaseSavepoint(_: Connection, name: string): Promise<void> {
    await this.#query(`release ${quoted(name)}`);
  }
}

/**
 * Gives the ORM a transaction of its own kind that stands for the service's. Kysely's own driver would spend a round
 * trip on `begin`, and knows nothing of statements that wait to travel with later ones.
 */
export function bridge(connection: AbstractSqlConnection, transaction: Bridged): Promise<OrmTransaction> {
  const base = connection.getClient();
  const executor = base.getExecutor();
  const driver = new BridgeDriver(transaction);
  const dialect: Dialect = {
    createDriver: () => driver,
    createAdapter: () => executor.adapter,
    createQueryCompiler: () => executor,
    createIntrospector: () => base.introspection,
  };
  return new Kysely({ dialect }).startTransaction().execute();
}
