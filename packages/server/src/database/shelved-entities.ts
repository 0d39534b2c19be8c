import { type UnitOfWork, wrap } from '@mikro-orm/core';

/**
 * Each request of a change set starts with an empty unit of work. A subscriber that hears of the commit expects the whole
 * transaction's entities in it, so those are kept aside until then: the latest one for each row.
 */

type Entity = Record<string, unknown>;

const SHELVES = new WeakMap<UnitOfWork, Map<string, Entity>>();

function identityOf(entity: Entity): string {
  const wrapped = wrap(entity, true);
  return `${wrapped.__meta.root.uniqueName}\0${wrapped.__schema}\0${wrapped.getSerializedPrimaryKey()}`;
}

export function startShelf(unit: UnitOfWork): void {
  SHELVES.set(unit, new Map());
}

/** For a unit that is flushed, and about to be cleared. */
export function shelve(unit: UnitOfWork): void {
  const shelf = SHELVES.get(unit);
  if (!shelf) return;
  const entities: Entity[] = unit.getIdentityMap().values();
  for (const entity of entities) {
    const identity = identityOf(entity);
    if (wrap(entity, true).isInitialized() || !shelf.has(identity)) shelf.set(identity, entity);
  }
}

export function dropFromShelf(unit: UnitOfWork, deleted: readonly Entity[]): void {
  const shelf = SHELVES.get(unit);
  if (shelf) for (const entity of deleted) shelf.delete(identityOf(entity));
}

export function restoreShelf(unit: UnitOfWork): void {
  for (const entity of SHELVES.get(unit)?.values() ?? []) unit.getIdentityMap().store(entity);
  SHELVES.delete(unit);
}
