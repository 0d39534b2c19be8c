import { fault } from '@tradewind/core';
import type { TableSet } from '../model/model.ts';
import { rowVersion, type Versions } from '../parse/etags.ts';
import type { Located } from './locate/select-rows.ts';

export interface Preconditions {
  readonly ifMatch: Versions | undefined;
  readonly ifNoneMatch: Versions | undefined;
}

const matchesRow = (versions: Versions, version: string): boolean =>
  versions === '*' || versions.some((each) => rowVersion(each) === version);

export function checkVersion(versions: Versions | undefined, version: string | undefined, at = ''): void {
  if (versions === undefined || (version !== undefined && matchesRow(versions, version))) return;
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
  if (ifNoneMatch !== undefined && matchesRow(ifNoneMatch, version)) {
    throw fault('PreconditionFailed', 'The entity exists, and If-None-Match rules that out.');
  }
}

/** Checks the request's ETag against an entity that is to be changed. */
export function guard(conditions: Preconditions, { set, version }: Located, inBody?: Versions): void {
  checkPreconditions(conditions, version);
  checkVersion(inBody, version);
  requireVersion(set, conditions.ifMatch ?? inBody, "If-Match with the entity's ETag, or *");
}

export function refuseVersions({ ifMatch }: Preconditions): void {
  if (ifMatch !== undefined && ifMatch !== '*')
    throw fault('PreconditionFailed', 'A collection has no ETag. Send If-Match: *, or none.');
}
