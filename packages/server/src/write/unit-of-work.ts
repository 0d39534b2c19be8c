import { Access } from '../bind/access.ts';
import { isAboutData } from '../database/error-codes.ts';
import { connectionFor, type Session } from '../database/session.ts';
import { Catalogue } from '../database/table-facts.ts';
import { inTransaction, queueOf } from '../database/transaction.ts';
import type { Caller } from '../options/context.ts';
import type { Limits } from '../options/limits.ts';
import { Reader } from '../read/reader.ts';
import { Tables } from '../sql/tables.ts';
import { renewWhereHarmless } from './persist/renew-versions.ts';
import type { UnitOfWork } from './workspace.ts';

export const newUnitOfWork = (): UnitOfWork => ({
  afterCommit: [],
  afterRollback: [],
  gainedLinks: [],
  ranApplicationCode: false,
  failure: undefined,
  joined: false,
  presumption: undefined,
  gathered: 0,
  catalogue: undefined,
  view: undefined,
});

export function catalogueOf(session: Session, work: UnitOfWork): Catalogue {
  work.catalogue ??= new Catalogue(session, queueOf(session), work.joined ?? false);
  return work.catalogue;
}

type Writer = Session & Caller & { readonly limits: Limits };

function renewGainers(session: Writer, work: UnitOfWork): Promise<void> {
  const queue = queueOf(session);
  const reader = new Reader(new Tables(session), new Access(session), session.limits, queue.execute);
  return renewWhereHarmless(
    { em: session.em, reader, queue, catalogue: catalogueOf(session, work), work },
    work.gainedLinks,
  );
}

/** Runs a request, or a change set, in one transaction. The commit comes before the response, and `afterCommit` between. */
export async function commitWork<T>(session: Writer, work: UnitOfWork, run: () => Promise<T>): Promise<T> {
  const { em } = session;
  let result: T;
  let committing = false;
  work.joined = em.isInTransaction();
  try {
    result = await inTransaction(session, connectionFor(session, false), false, () =>
      run().then((value) => {
        committing = true;
        return work.gainedLinks.length > 0 ? renewGainers(session, work).then(() => value) : value;
      }),
    );
  } catch (error) {
    // What was rolled back must not be flushed by whoever uses the EntityManager next.
    em.clear();
    work.catalogue?.forget();
    // A commit whose answer was lost may have taken place.
    if (!committing || isAboutData(error)) for (const undo of work.afterRollback) await undo();
    throw error;
  }
  for (const hook of work.afterCommit) await hook();
  return result;
}
