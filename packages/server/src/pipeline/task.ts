import type { QueryOptions } from '@tradewind/core';
import type { Request } from '../bind/command.ts';
import type { Binder } from '../bind/scope.ts';
import { isTransient } from '../database/error-codes.ts';
import { leaseFor } from '../database/pool-lease.ts';
import { connectionFor } from '../database/session.ts';
import { inTransaction, queueOf } from '../database/transaction.ts';
import type { Execute } from '../database/wire.ts';
import type { ODataResponse } from '../options/context.ts';
import type { Preferences } from '../parse/headers.ts';
import { Reader } from '../read/reader.ts';
import type { Style } from '../respond/style.ts';
import type { Writers } from '../respond/writers.ts';
import { Tables } from '../sql/tables.ts';
import { holdsNoEntities } from '../write/code/needs-entities.ts';
import { isInDoubt } from '../write/locate/presume.ts';
import type { Preconditions } from '../write/preconditions.ts';
import { catalogueOf, commitWork, newUnitOfWork } from '../write/unit-of-work.ts';
import type { UnitOfWork, Workspace } from '../write/workspace.ts';
import type { Exchange } from './exchange.ts';
import { once, type Repeatable } from './repeatability.ts';

/** A request that is parsed and bound, and is now to be carried out. */
export interface Task {
  readonly exchange: Exchange;
  readonly binder: Binder;
  readonly request: Request;
  readonly writers: Writers;
  readonly options: QueryOptions;
  readonly preferences: Preferences;
  readonly conditions: Preconditions;
  readonly style: Style;
  readonly repeatable: Repeatable | undefined;
}

export const readerFor = ({ exchange, binder }: Task, execute: Execute): Reader =>
  new Reader(new Tables(exchange), binder.access, exchange.limits, execute, binder.plan);

function workspaceFor(task: Task, work: UnitOfWork): Workspace {
  const { exchange } = task;
  const queue = queueOf(exchange);
  return {
    model: exchange.service.model,
    caller: exchange,
    progress: (progress) => exchange.progress(progress),
    em: exchange.em,
    reader: readerFor(task, queue.execute),
    queue,
    catalogue: catalogueOf(exchange, work),
    work,
    following: exchange.part?.following,
  };
}

/** Runs a read. Its statements see the same state of the database, up to one that says that it is the last. */
export async function reading<T>(task: Task, read: (reader: Reader) => Promise<T>): Promise<T> {
  const { exchange } = task;
  const lease = await leaseFor(exchange);
  if (!lease) return withReadOnlyWorkspace(task, ({ reader }) => read(reader));
  try {
    return await read(readerFor(task, lease.run.bind(lease)));
  } finally {
    await lease.end();
  }
}

/** Runs a read that involves the application's code, in a transaction on the request's EntityManager. */
export function withReadOnlyWorkspace<T>(task: Task, read: (workspace: Workspace) => Promise<T>): Promise<T> {
  const { exchange } = task;
  const run = (): Promise<T> => read(workspaceFor(task, newUnitOfWork()));
  return exchange.em.isInTransaction() ? run() : inTransaction(exchange, connectionFor(exchange, true), true, run);
}

const ATTEMPTS = 4;

/**
 * Repeats work that lost a deadlock or could not be serialized. That is safe only while none of the application's code
 * has taken part, since that may have acted outside the database. With `presumes`, the first attempt may presume its row.
 */
export async function withRetries<T>(
  repeatable: boolean,
  attempt: (work: UnitOfWork) => Promise<T>,
  presumes = false,
): Promise<T> {
  for (let count = 1; ; count++) {
    const work = newUnitOfWork();
    if (presumes && repeatable && count === 1) work.presumption = 'allowed';
    try {
      return await attempt(work);
    } catch (error) {
      if (isInDoubt(work, error)) continue;
      if (!repeatable || work.ranApplicationCode || count === ATTEMPTS || !isTransient(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.random() * 10 * 2 ** count));
    }
  }
}

/** Runs a write in its unit of work: the change set's, or one of its own. `alone` says that it is all of that. */
export function writing(
  task: Task,
  write: (workspace: Workspace) => Promise<ODataResponse>,
  alone = false,
): Promise<ODataResponse> {
  const { exchange, repeatable } = task;
  const run = async (work: UnitOfWork): Promise<ODataResponse> => {
    const workspace = workspaceFor(task, work);
    exchange.work = work;
    try {
      const { job } = exchange.origin;
      const unrepeated = (): Promise<ODataResponse> =>
        repeatable ? once(exchange, workspace.reader, repeatable, () => write(workspace)) : write(workspace);
      return await (job ? job.once(exchange, workspace, unrepeated) : unrepeated());
    } catch (error) {
      work.failure = { error };
      throw error;
    } finally {
      exchange.work = undefined;
    }
  };
  const shared = exchange.part?.group?.work;
  if (shared) return run(shared);
  // A rollback also discards what middleware has loaded or changed, and a second attempt would lack it.
  const untouched = holdsNoEntities(exchange.em) && !exchange.em.isInTransaction();
  const attempt = (work: UnitOfWork): Promise<ODataResponse> => commitWork(exchange, work, () => run(work));
  return withRetries(untouched, attempt, alone);
}
