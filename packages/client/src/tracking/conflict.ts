import { ServiceError } from '../http/errors.ts';
import { etagOf } from '../values/decode.ts';
import { copy, type Members, mapMembers, member } from '../values/members.ts';
import type { Entry } from './entry.ts';
import type { Store } from './store.ts';
import { collisions, valuesIn } from './values.ts';

/**
 * How to settle a conflict.
 * - `client`: the next save makes the entity as it is here, and undoes what the other party changed.
 * - `server`: the local changes are dropped.
 * - `merge`: the local edits stay on top of the service's values. Where both changed a value, the local one stays.
 */
export type Resolution = 'client' | 'server' | 'merge';

/** An entity that someone else changed or deleted after it was read. */
export interface Conflict {
  /** The tracked entity. */
  readonly entity: Record<string, unknown>;
  /** Its values when it was read. */
  readonly original: Readonly<Record<string, unknown>>;
  /** Its values here, when the save failed. */
  readonly local: Readonly<Record<string, unknown>>;
  /** Its values in the service. Undefined if it has been deleted. */
  readonly server: Readonly<Record<string, unknown>> | undefined;
  /** The paths of the properties that both sides changed, to different values. */
  readonly collisions: readonly string[];
  /** Settles the conflict in the context. Call `saveChanges()` afterwards. */
  resolve(resolution: Resolution): void;
}

/** A save failed with 412, or with 404 for an entity that someone else deleted. Its changes are still pending. */
export class ConflictError extends ServiceError {
  override readonly name = 'ConflictError';
  readonly conflicts: readonly Conflict[];

  constructor(refusal: ServiceError, conflicts: readonly Conflict[]) {
    super(refusal, { cause: refusal });
    this.conflicts = conflicts;
  }

  /** Settles every conflict in the same way. Call `saveChanges()` afterwards. */
  resolve(resolution: Resolution): void {
    for (const conflict of this.conflicts) conflict.resolve(resolution);
  }
}

/** An entity that is gone stays gone, unless the client wins: then it is created again. */
function resolveDeleted(store: Store, entry: Entry, resolution: Resolution): void {
  if (resolution !== 'client' || entry.removed) {
    store.drop([entry]);
    return;
  }
  store.identify(entry, undefined);
  Object.assign(entry, { original: {}, etag: undefined, editLink: undefined, discovered: false });
}

export function conflictOf(store: Store, entry: Entry, row: Members | undefined): Conflict {
  const server = row && valuesIn(entry.shape, row);
  const resolve = (resolution: Resolution): void => {
    if (!['client', 'server', 'merge'].includes(resolution))
      throw new TypeError(`'${resolution}' is not a resolution.`);
    if (!row || !server) {
      resolveDeleted(store, entry, resolution);
      return;
    }
    if (resolution === 'server') store.revert(entry);
    const loaded = mapMembers(entry.entity, (value, name) => (member(server, name) === undefined ? undefined : value));
    store.rebase(entry, server, resolution === 'client' ? store.edits(entry, loaded, server) : store.edits(entry));
    entry.etag = etagOf(row);
  };
  return {
    entity: entry.entity,
    original: mapMembers(entry.original, copy),
    local: valuesIn(entry.shape, entry.entity),
    server,
    collisions: server ? collisions(store.edits(entry), store.edits(entry, server)) : [],
    resolve,
  };
}
