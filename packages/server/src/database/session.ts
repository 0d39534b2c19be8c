import { DefaultLogger } from '@mikro-orm/core';
import type { AbstractSqlConnection, EntityManager } from '@mikro-orm/postgresql';
import { fault, type ODataError } from '@tradewind/core';
import type { Intake } from './intake.ts';
import { isWatched } from './statement-watch.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

/** The most that a timer, or a timeout of PostgreSQL, takes. */
export const LONGEST_MS = 2 ** 31 - 1;

/** The limits on waiting for the database, in milliseconds. */
export interface Deadlines {
  readonly statementMs: number;
  readonly connectionMs: number;
  readonly idleMs: number;
}

/** What the database layer needs of a request. */
export interface Session {
  readonly em: EntityManager;
  readonly limits: Deadlines;
  /** Undefined for: unless a pooler lies between. */
  readonly preparedStatements: boolean | undefined;
  readonly intake: Intake;
  /** How many statements it has run so far, the application's too. */
  readonly statements: number;
  /** Calls back when the client has gone. Returns the function that stops listening. */
  onDisconnect(listener: () => void): () => void;
  readonly disconnected: boolean;
}

export function connectionFor({ em }: Session, readOnly: boolean): AbstractSqlConnection {
  return em.getConnection(readOnly && em.config.get('preferReadReplicas') ? 'read' : 'write');
}

/** Whether the ORM does something to a connection that it takes from its pool. */
export function hasConnectionHooks({ config }: EntityManager): boolean {
  const hooked = [config.getAll(), ...(config.get('replicas') ?? [])].some(
    (each) => each.onReserveConnection || each.onCreateConnection,
  );
  return hooked || config.get('sessionContext') === 'connection';
}

export const clientLeft = (): ODataError => fault('ClientClosedRequest', 'The client has disconnected.');

export function checkConnected(session: Session): void {
  if (session.disconnected) throw clientLeft();
}

/** Stopping a statement costs its connection, and most end sooner than a new one is made. */
const PATIENCE_MS = 100;

/** Calls back a moment after the client has gone. Returns the function that stops listening. */
export function afterDisconnect(session: Session, listener: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const stopListening = session.onDisconnect(() => {
    timer = setTimeout(listener, PATIENCE_MS);
  });
  return () => {
    stopListening();
    clearTimeout(timer);
  };
}

export function ranTooLong({ statementMs }: Deadlines): ODataError {
  const message = `The query ran too long: the limit 'statementMs' is ${statementMs}.`;
  return fault('LimitExceeded', message, { target: 'statementMs' });
}

/** Passes all but the quiet statements through the ORM's `onQuery` hook. */
export function throughHook<Statement extends CompiledStatement & { readonly quiet?: boolean }>(
  { config }: EntityManager,
  statements: readonly Statement[],
): Statement[] {
  const onQuery = config.get('onQuery');
  return statements.map((each) => {
    const sql = each.quiet ? each.sql : onQuery(each.sql, each.parameters);
    return sql === each.sql ? each : { ...each, sql };
  });
}

const isSlow = ({ config }: EntityManager, took: number): boolean =>
  took >= (config.get('slowQueryThreshold') ?? Number.POSITIVE_INFINITY);

export function isLogged(em: EntityManager, took: number): boolean {
  const logger = em.config.getLogger();
  return (
    isSlow(em, took) ||
    isWatched(logger) ||
    Object.getPrototypeOf(logger) !== DefaultLogger.prototype ||
    logger.isEnabled('query', em.getLoggerContext())
  );
}

/** `results` are undefined where the statements have failed. */
export function logStatements(
  em: EntityManager,
  statements: readonly CompiledStatement[],
  results: Tuple[][] | undefined,
  took: number,
): void {
  const { config } = em;
  const slow = isSlow(em, took);
  const logger = config.getLogger();
  const context = em.getLoggerContext();
  for (const [i, { sql, parameters }] of statements.entries()) {
    const level = results ? 'info' : 'error';
    const entry = { ...context, query: sql, params: parameters, took, results: results?.[i]?.length, level } as const;
    logger.logQuery(entry);
    if (slow)
      config.getSlowQueryLogger().logQuery({ ...entry, enabled: true, level: 'warning', namespace: 'slow-query' });
  }
}

/** Stops a timer once `pending` is settled, and hands its outcome on. */
export function settleAs<T>(
  pending: Promise<T>,
  timer: NodeJS.Timeout,
  resolve: (value: T) => void,
  reject: (error: unknown) => void,
): void {
  pending.then(
    (value) => {
      clearTimeout(timer);
      resolve(value);
    },
    (error: unknown) => {
      clearTimeout(timer);
      reject(error);
    },
  );
}

/** Waits for a connection, for a bounded time. One that comes too late is given to `abandon`. */
export function withinConnectionTime<T>(
  { limits }: Session,
  pending: Promise<T>,
  abandon: (late: T) => unknown,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const message = `No database connection came free: the limit 'connectionMs' is ${limits.connectionMs}.`;
      reject(fault('ServiceUnavailable', message, { headers: { 'retry-after': '1' } }));
      pending.then(abandon).catch(() => undefined);
    }, limits.connectionMs);
    settleAs(pending, timer, resolve, reject);
  });
}
