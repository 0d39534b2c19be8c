import { Collection, type EntityProperty, Reference, wrap } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { hasSubscribers } from './subscribers.ts';

type Entity = Record<string, unknown>;

/** Whether a relation is as it was loaded or written, apart from its foreign key, and leads only to `known` entities. */
function isAtRest(entity: Entity, { name, embedded, targetKey }: EntityProperty, known: ReadonlySet<unknown>): boolean {
  if (embedded || targetKey) return false;
  const value = entity[name];
  if (value instanceof Collection) return !value.isDirty() && value.getItems(false).every((item) => known.has(item));
  return value === undefined || value === null || known.has(Reference.isReference(value) ? value.unwrap() : value);
}

/** False only where a flush would find nothing to write and nobody to tell. That takes far less time to find out. */
export function needsFlush(em: EntityManager): boolean {
  const unit = em.getUnitOfWork();
  const scheduled = unit.getPersistStack().size + unit.getRemoveStack().size + unit.getOrphanRemoveStack().size;
  if (scheduled > 0 || hasSubscribers(em)) return true;
  const comparator = em.getComparator();
  const entities: Entity[] = unit.getIdentityMap().values();
  const known = new Set(entities);
  return !entities.every((entity) => {
    const { __meta: meta, __originalEntityData: original } = wrap(entity, true);
    if (!original || !meta.relations.every((orm) => isAtRest(entity, orm, known))) return false;
    return comparator.matching(meta.class, original, comparator.prepareEntity(entity));
  });
}
