import { EventType, IsolationLevel, type TransactionEventBroadcaster } from '@mikro-orm/core';
import type { AbstractSqlConnection, EntityManager } from '@mikro-orm/postgresql';
import type { PoolClient } from 'pg';
import { BEGIN_READING, Channel, control, GRACE_MS, ROLLBACK } from './channel.ts';
import { bridgeTo, type OrmTransaction } from './kysely-bridge.ts';
import { dropConnection, isBusy } from './pg-client.ts';
import { clientOf, dropUngreeted, type NativePool, noticingClients, possession } from './pg-pool.ts';
import { isLogged, LONGEST_MS, type Session, withinConnectionTime } from './session.ts';
import { settingsCheck } from './settings.ts';
import { COMMIT, NOTHING, overChannel, overKysely, StatementQueue } from './statement-queue.ts';
import type { CompiledStatement } from './wire.ts';

/** The two ways in which a request's transaction begins. */

export interface Open {
  readonly transaction: OrmTransaction;
  readonly queue: StatementQueue;
  /** Unknown where the application has brought its own Kysely dialect. */
  readonly client: PoolClient | undefined;
  /** What has to run before the work. */
  start(): Promise<unknown> | undefined;
  /** Throws where a hook has caught a failed statement. PostgreSQL would answer the commit by rolling back, silently. */
  check(): Promise<void> | undefined;
  /** Gives the connection back, where the commit has travelled with the work and the ORM has nobody to tell of it. */
  close?(): void;
  /** Gives the connection up, after the rollback has failed. */
  discard(): void;
}

/** Gives what tells the subscribers of a transaction's events, where any of them listens. */
export type Events = () => TransactionEventBroadcaster | undefined;

const BEGIN_WRITING = control('begin isolation level read committed');
const STATEMENT_LIMIT = "set_config('statement_timeout', $1, true) as statement";
/** For when the server no longer hears from the service, and would keep the transaction's locks. */
const IDLE_LIMIT = [
  "case current_setting('idle_in_transaction_session_timeout')",
  "when '0' then set_config('idle_in_transaction_session_timeout', $2, true) end as idle",
].join(' ');

const OWN_LIMITS = `select ${STATEMENT_LIMIT}, ${IDLE_LIMIT}`;

const timeout = (ms: number): string => String(Math.min(ms, LONGEST_MS));

/** A transaction that is not the service's `own` may pause for as long as its owner likes. */
function timeLimits({ limits }: Session, own: boolean): CompiledStatement {
  const statement = timeout(limits.statementMs);
  return own
    ? { sql: OWN_LIMITS, parameters: [statement, timeout(limits.idleMs + GRACE_MS)] }
    : { sql: `select ${STATEMENT_LIMIT}`, parameters: [statement] };
}

/** The role and the variables of the ORM's session context, for one transaction. */
function sessionContext(em: EntityManager): CompiledStatement[] {
  const context = em.getTransactionSessionContext();
  if (!context) return [];
  const { variables = {}, role } = context;
  const settings = Object.entries(variables).map(([name, value]) => ({
    sql: 'select set_config($1, $2, true)',
    parameters: [name, value instanceof Date ? value.toISOString() : String(value)],
  }));
  return role ? [...settings, control(`set local role "${role.replaceAll('"', '""')}"`)] : settings;
}

/** Takes a connection from the pool. `begin` and the settings travel with the first statement. */
export async function openOnPool(
  session: Session,
  connection: AbstractSqlConnection,
  native: NativePool,
  readOnly: boolean,
  events: Events,
): Promise<Open> {
  const { em } = session;
  const telling = events()?.dispatchEvent(EventType.beforeTransactionStart);
  if (telling) await telling;
  const bridging = bridgeTo(connection);
  const bridge = bridging instanceof Promise ? await bridging : bridging;
  const begin = readOnly ? BEGIN_READING : BEGIN_WRITING;
  const opening = [begin, timeLimits(session, true), ...sessionContext(em)];
  const channel = await Channel.open(session, native);
  const { client } = channel;
  const queue = new StatementQueue(session, overChannel(channel, opening), true);
  let released = false;
  const end = (broken: boolean): void => {
    channel.spoiled ||= broken;
    if (!released) channel.release();
    released = true;
    driver.release();
  };
  const { transaction, driver } = bridge({
    client,
    inTurn: (query) =>
      queue.inTurn(async () => {
        if (opening.length > 0) await channel.send([], opening.splice(0));
        return query();
      }),
    async commit() {
      if (!queue.committed && (opening.length === 0 || queue.length > 0)) {
        if (!isSound(client)) queue.defer(NOTHING);
        queue.defer(COMMIT);
      }
      const sending = queue.send();
      if (sending) await sending;
      end(false);
    },
    async rollback() {
      if (opening.length === 0 && !queue.committed) await channel.send([ROLLBACK]);
      end(false);
    },
  });
  if (isLogged(em, 0)) em.config.getLogger().logQuery({ ...em.getLoggerContext(), query: begin.sql, level: 'info' });
  return {
    transaction,
    queue,
    client,
    start: () => events()?.dispatchEvent(EventType.afterTransactionStart, transaction),
    // What waits may still be refused by its listener, so it cannot travel with the commit.
    check: () => driver.idle()?.then(() => queue.send()) ?? queue.send(),
    close: () => end(false),
    discard: () => end(true),
  };
}

const isSound = (client: PoolClient): boolean => !isBusy(client) && client.getTransactionStatus() === 'T';

/** Has the ORM begin. Where that fails or hangs, the ORM would keep the connection that it has taken. */
async function beginByOrm(
  session: Session,
  connection: AbstractSqlConnection,
  native: NativePool | undefined,
  options: Parameters<AbstractSqlConnection['begin']>[0],
): Promise<{ transaction: OrmTransaction; client: PoolClient | undefined }> {
  const { connectionMs } = session.limits;
  let taken: { readonly client: PoolClient; isKept(): boolean } | undefined;
  let failed = false;
  const reclaim = (): unknown => taken?.isKept() && dropConnection(taken.client);
  const beginning = noticingClients(
    () => connection.begin(options),
    (client) => {
      if (!taken?.isKept()) taken = { client, isKept: possession(client) };
      if (failed) setTimeout(reclaim, connectionMs).unref();
    },
  );
  try {
    const transaction = await withinConnectionTime(session, beginning, (late) => connection.rollback(late));
    return { transaction, client: options?.ctx ? native && (await clientOf(native, transaction)) : taken?.client };
  } catch (error) {
    failed = true;
    reclaim();
    if (native) dropUngreeted(native, connectionMs);
    throw error;
  }
}

/** For an ORM that has hooks for its connections. A transaction that middleware has opened is joined. */
export async function openByOrm(
  session: Session,
  connection: AbstractSqlConnection,
  native: NativePool | undefined,
  readOnly: boolean,
  events: Events,
): Promise<Open> {
  const { em } = session;
  const outer = em.getTransactionContext();
  const { transaction, client } = await beginByOrm(session, connection, native, {
    ctx: outer,
    readOnly,
    isolationLevel: readOnly ? IsolationLevel.REPEATABLE_READ : IsolationLevel.READ_COMMITTED,
    sessionContext: em.getTransactionSessionContext(),
    eventBroadcaster: events(),
    loggerContext: em.getLoggerContext(),
  });
  const channel = client && native?.takesRoundTrips && new Channel(session, native, client, true);
  const carry = channel ? overChannel(channel, []) : overKysely(transaction);
  const queue = new StatementQueue(session, carry, false);
  const isKept = client && possession(client);
  return {
    transaction,
    queue,
    client,
    start() {
      const { sql, parameters } = timeLimits(session, !outer);
      // A channel checks the settings by itself.
      return carry([{ sql: channel ? sql : `${settingsCheck(em).sql}, ${sql.slice('select '.length)}`, parameters }]);
    },
    check() {
      if (!client || !isSound(client)) queue.defer(NOTHING);
      return queue.send();
    },
    discard() {
      if (client && isKept?.()) dropConnection(client);
    },
  };
}
