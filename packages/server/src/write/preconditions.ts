import { fault } from '@tradewind/core';
import type { TableSet } from '../model/model.ts';
import { matches, type Versions } from '../parse/etags.ts';

export interface Preconditions {
  readonly ifMatch: Versions | undefined;
  readonly ifNoneMatch: Versions | undefined;
}

export function checkVersion(versions: Versions | undefined, version: string | undefined, at = ''): void {
  if (versions === undefined || (version !== undefined && matches(versions, version))) return;
  const what =
    version === undefined ? 'There is no entity with this ETag' : 'The entity has changed since this ETag was read';
  throw fault('PreconditionFailed', `${what}. Read it again, and repeat the change.`, { target: at || undefined });
}

export function requireVersion(set: TableSet, given: Versions | undefined, mend: string, at = ''): void {
  if (given !== undefined || set.options.concurrency !== 'required') return;
  throw fault('PreconditionRequired', `A change to ${set.name} needs ${mend}.`, { target: at || undefined });
}

/** Checks a request's headers against the entity that it addresses. */
export function checkPreconditions({ ifMatch, ifNoneMatch }: Preconditions, version: string): void {
  checkVersion(ifMatch, version);
  if (ifNoneMatch !== undefined && matches(ifNoneMatch, version)) {
    throw fault('PreconditionFailed', 'The entity exists, and If-None-Match rules that out.');
  }
}
