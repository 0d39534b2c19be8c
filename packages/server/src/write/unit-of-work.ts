import type { EventSubscriber } from '@mikro-orm/core';
import { Access } from '../bind/access.ts';
import { connectionFor, type Session } from '../database/session.ts';
import { checkTransaction, executeIn, inTransaction } from '../database/transaction.ts';

import type { Caller } from '../options/context.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { Reader } from '../read/reader.ts';
import { renewVersions } from './statements.ts';

import type { UnitOfWork } from './workspace.ts';

export const newUnitOfWork = (): UnitOfWork => ({ afterCommit: [], gainedLinks: [], ranApplicationCode: false });

/** Shows the tracker what the application's own code loads and flushes inside the transaction. */
export function subscriberFor(current: () => UnitOfWork | undefined): EventSubscriber<AnyEntity> {
  return {
    onLoad: ({ entity }) => current()?.tracker?.loaded(entity),
    beforeFlush: ({ em, uow }) => (em.isInTransaction() ? current()?.tracker?.beforeFlush(uow) : undefined),
  };
}

/** Runs a request, or a change set, in one transaction. The commit comes before the response, and `afterCommit` between. */
export async function commitWork<T>(session: Session & Caller, work: UnitOfWork, run: () => Promise<T>): Promise<T> {
  let result: T;
  try {
    result = await inTransaction(session, connectionFor(session, false), false, async () => {
      const value = await run();
      const reader = new Reader(session, new Access(session), session.limits, executeIn(session));
      for (const set of new Set(work.gainedLinks.map((each) => each.set))) {
        await renewVersions(
          reader,
          set,
          work.gainedLinks.filter((each) => each.set === set).map(({ key }) => key),
        );
      }
      await checkTransaction(session);
      return value;
    });
  } catch (error) {
    // What was rolled back must not be flushed by whoever uses the EntityManager next.
    session.em.clear();
    throw error;
  }
  for (const hook of work.afterCommit) await hook();
  return result;
}
