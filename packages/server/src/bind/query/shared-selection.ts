import { hasUserTypes } from '../../model/custom-types.ts';
import type { TableSet } from '../../model/model.ts';
import { hasVolatile } from '../../model/volatile.ts';
import type { Operand, Scope } from '../scope.ts';
import type { Selection } from '../tree.ts';

/** Null for a set whose SQL may differ between requests. */
const SHARED = new WeakMap<TableSet, Selection | null>();

const hasOnlyColumns = (set: TableSet): boolean =>
  set.type.derived.length === 0 &&
  !hasUserTypes(set) &&
  !hasVolatile(set.type) &&
  set.type.properties.every(
    ({ storage, collection, type, holdsDynamic }) =>
      storage.kind === 'column' && !holdsDynamic && !collection && type.kind === 'scalar',
  );

/**
 * All of an entity is what most requests select, and it holds nothing of the request. So even without a plan it is
 * bound once, and the later stages keep what they make of it. The caller's right to each member is checked every time.
 */
export function sharedSelection(
  { binder: { access } }: Scope,
  entity: NonNullable<Selection['entity']>,
  bind: (row: Operand) => Selection,
): Selection | undefined {
  const { instance, set, type } = entity;
  if (instance.kind !== 'row' || type !== set.type) return undefined;
  let shared = SHARED.get(set);
  if (shared === null) return undefined;
  for (const member of type.members.values()) if (!access.permits(member)) return undefined;
  if (!shared) {
    shared = hasOnlyColumns(set) ? bind({ kind: 'instance', instance: { ...instance, variable: Symbol() } }) : null;
    SHARED.set(set, shared);
  }
  return shared
    ? { kind: 'selection', entity, type, reference: false, complete: true, fields: shared.fields, shared }
    : undefined;
}
