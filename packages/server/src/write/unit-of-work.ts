import type { EventSubscriber } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Access } from '../bind/access.ts';
import { connectionFor, type Session } from '../database/session.ts';
import { executeIn, inTransaction } from '../database/transaction.ts';
import type { Meta } from '../model/model.ts';
import type { Caller } from '../options/context.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import type { Limits } from '../options/limits.ts';
import { Reader } from '../read/reader.ts';
import { Tables } from '../sql/tables.ts';
import { renewVersions } from './statements.ts';

import type { UnitOfWork } from './workspace.ts';

export const newUnitOfWork = (): UnitOfWork => ({ afterCommit: [], gainedLinks: [], ranApplicationCode: false });

const OWN = new WeakSet<object>();

/** Shows the tracker what the application's own code loads and flushes inside the transaction. */
export function subscriberFor(current: () => UnitOfWork | undefined): EventSubscriber<AnyEntity> {
  const subscriber: EventSubscriber<AnyEntity> = {
    onLoad: ({ entity }) => current()?.tracker?.loaded(entity),
    beforeFlush: ({ em, uow }) => (em.isInTransaction() ? current()?.tracker?.beforeFlush(uow) : undefined),
  };
  OWN.add(subscriber);
  return subscriber;
}

/** Whether the application has an ORM subscriber, or the entity a lifecycle hook. */
export function hasOrmListeners(em: EntityManager, meta: Meta): boolean {
  const subscribers = [...em.getEventManager().getSubscribers()];
  return subscribers.some((each) => !OWN.has(each)) || Object.values(meta.hooks).some((hooks) => hooks.length > 0);
}

/** Runs a request, or a change set, in one transaction. The commit comes before the response, and `afterCommit` between. */
export async function commitWork<T>(
  session: Session & Caller & { readonly limits: Limits },
  work: UnitOfWork,
  run: () => Promise<T>,
): Promise<T> {
  let result: T;
  try {
    result = await inTransaction(session, connectionFor(session, false), false, async () => {
      const value = await run();
      const reader = new Reader(new Tables(session), new Access(session), session.limits, executeIn(session));
      for (const set of new Set(work.gainedLinks.map((each) => each.set))) {
        await renewVersions(
          reader,
          set,
          work.gainedLinks.filter((each) => each.set === set).map(({ key }) => key),
        );
      }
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
