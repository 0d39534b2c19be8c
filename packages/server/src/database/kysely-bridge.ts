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
  /** Kysely's transaction lies among V8's old objects, and would keep the whole request there if this were not let go. */
  #transaction: Bridged | undefined;
  #cursors = 0;
  /** The last of the application's queries, while any is to come. They take turns, and an open stream holds none up. */
  #last: Promise<void> | undefined;

  constructor(transaction: Bridged | undefined) {
    this.#transaction = transaction;
  }

  get #open(): Bridged {
    if (!this.#transaction) throw new TypeError('The transaction has ended.');
    return this.#transaction;
  }

  #query(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult> {
    const run = async (): Promise<QueryResult> => {
      const open = this.#open;
      return open.inTurn(() => open.client.query(sql, [...parameters]));
    };
    const running = this.#last ? this.#last.then(run) : run();
    const leave = (): void => {
      if (this.#last === last) this.#last = undefined;
    };
    const last = running.then(leave, leave);
    this.#last = last;
    return running;
  }

  idle(): Promise<void> | undefined {
    return this.#last?.then(() => this.idle());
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

  async cancelQuery(): Promise<void> {
    if (this.#transaction) await cancelQuery(this.#transaction.client);
  }

  async provideConnection<T>(use: (connection: Connection) => Promise<T>): Promise<T> {
    await this.#last;
    return use(this);
  }

  release(): void {
    this.#transaction = undefined;
  }

  async init(): Promise<void> {}
  async destroy(): Promise<void> {}
  async releaseConnection(): Promise<void> {}
  async beginTransaction(): Promise<void> {}

  async acquireConnection(): Promise<Connection> {
    return this;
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

type Bridge = (bridged: Bridged) => {
  readonly transaction: OrmTransaction;
  /** `idle` waits for queries that the application has not waited for. After `release`, all are refused. */
  readonly driver: Pick<BridgeDriver, 'idle' | 'release'>;
};

const BRIDGES = new WeakMap<object, Bridge>();

/** The ORM does not export the class of Kysely's transactions, so one that is never used shows it. */
async function newBridge(base: ReturnType<AbstractSqlConnection['getClient']>): Promise<Bridge> {
  const executor = base.getExecutor().withoutPlugins();
  const dialect: Dialect = {
    createDriver: () => new BridgeDriver(undefined),
    createAdapter: () => executor.adapter,
    createQueryCompiler: () => executor,
    createIntrospector: () => base.introspection,
  };
  const config = { dialect };
  const sample = await new Kysely(config).startTransaction().execute();
  const bridge: Bridge = (bridged) => {
    const driver = new BridgeDriver(bridged);
    const connection = { connection: driver, release: driver.release.bind(driver) };
    const props = { config, dialect, driver, connection, executor: executor.withConnectionProvider(driver) };
    return { transaction: Reflect.construct(sample.constructor, [props]), driver };
  };
  BRIDGES.set(base, bridge);
  return bridge;
}

/**
 * Gives the ORM transactions of its own kind that stand for the service's. Kysely's own driver would spend a round
 * trip on `begin`, and knows nothing of statements that wait to travel with later ones.
 */
export function bridgeTo(connection: AbstractSqlConnection): Bridge | Promise<Bridge> {
  const base = connection.getClient();
  return BRIDGES.get(base) ?? newBridge(base);
}
