import { type AbstractSqlConnection, Kysely } from '@mikro-orm/postgresql';
import type { PoolClient } from 'pg';
import { cancelQuery } from './pg-client.ts';

type Dialect = ConstructorParameters<typeof Kysely>[0]['dialect'];
type Driver = ReturnType<Dialect['createDriver']>;
type Connection = Awaited<ReturnType<Driver['acquireConnection']>>;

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
const nothing = async (): Promise<void> => undefined;

function driverFor(transaction: Bridged): Driver {
  const { client } = transaction;
  const query = (sql: string, parameters: readonly unknown[] = []) =>
    transaction.inTurn(() => client.query(sql, [...parameters]));
  let cursors = 0;
  const connection: Connection = {
    async executeQuery({ sql, parameters }) {
      const { command, rowCount, rows = [] } = await query(sql, parameters);
      return { numAffectedRows: WRITES.includes(command) ? BigInt(rowCount ?? 0) : undefined, rows };
    },
    async *streamQuery({ sql, parameters }, size) {
      const name = `tradewind_stream_${++cursors}`;
      await query(`declare ${name} no scroll cursor for ${sql}`, parameters);
      for (;;) {
        const { rows } = await query(`fetch ${Math.trunc(size)} from ${name}`);
        if (rows.length === 0) break;
        yield { rows };
      }
      await query(`close ${name}`);
    },
    cancelQuery: () => cancelQuery(client),
  };
  return {
    init: nothing,
    destroy: nothing,
    acquireConnection: async () => connection,
    releaseConnection: nothing,
    beginTransaction: nothing,
    commitTransaction: () => transaction.commit(),
    rollbackTransaction: () => transaction.rollback(),
    savepoint: async (_, name) => void (await query(`savepoint ${quoted(name)}`)),
    rollbackToSavepoint: async (_, name) => void (await query(`rollback to ${quoted(name)}`)),
    releaseSavepoint: async (_, name) => void (await query(`release ${quoted(name)}`)),
  };
}

/**
 * Gives the ORM a transaction of its own kind that stands for the service's. Kysely's own driver would spend a round
 * trip on `begin`, and knows nothing of statements that wait to travel with later ones.
 */
export function bridge(connection: AbstractSqlConnection, transaction: Bridged): Promise<OrmTransaction> {
  const base = connection.getClient();
  const executor = base.getExecutor();
  const dialect: Dialect = {
    createDriver: () => driverFor(transaction),
    createAdapter: () => executor.adapter,
    createQueryCompiler: () => executor,
    createIntrospector: () => base.introspection,
  };
  return new Kysely({ dialect }).startTransaction().execute();
}
