import { Collection, ReferenceKind, type UnitOfWork } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { writeCollections } from '../../database/orm-collections.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { Link } from '../collect/changes.ts';
import { groupBy } from '../many-rows.ts';
import { populate } from './populate.ts';
import type { RowEntities } from './row-entities.ts';

/** Many-to-many links are written as rows. The entities' collections show them to code, and take what code adds. */

type Items = Collection<AnyEntity>;

const collectionAt = (entity: AnyEntity | undefined, field: string | undefined): Items | undefined => {
  const value = field === undefined ? undefined : entity?.[field];
  return value instanceof Collection ? value : undefined;
};

export async function showLinks(em: EntityManager, entities: RowEntities, links: readonly Link[]): Promise<void> {
  for (const [{ field }, all] of groupBy(links, ({ navigation }) => navigation)) {
    const byNear = groupBy(all, ({ near }) => near);
    const existing = [...byNear.keys()]
      .map((row) => row.stored && entities.target(row))
      .filter((each) => each !== undefined);
    await populate(em, existing, [`${field}:ref`]);
    for (const [near, own] of byNear) {
      const collection = collectionAt(entities.of(near), field);
      const items = (verb: string): AnyEntity[] =>
        own
          .filter(({ write }) => write.verb === verb)
          .map(({ far }) => entities.target(far, true))
          .filter((each) => each !== undefined);
      if (!collection?.isInitialized()) continue;
      collection.remove(items('delete'));
      collection.add(items('create'));
    }
  }
}

/** Enters the request's links in the collections' snapshots, so that what still differs is the doing of code. */
export function settleLinks(entities: RowEntities, links: readonly Link[]): void {
  const snapshots = new Map<Items, Set<AnyEntity>>();
  const enter = (collection: Items | undefined, item: AnyEntity | undefined, linked: boolean): void => {
    if (!collection || !item || !(collection.isInitialized() || collection.contains(item, false))) return;
    const snapshot = snapshots.get(collection) ?? new Set(collection.getSnapshot());
    snapshots.set(collection, snapshot);
    if (linked) snapshot.add(item);
    else snapshot.delete(item);
  };
  for (const { navigation, near, far, write } of links) {
    const [one, other] = [entities.of(near), entities.of(far)];
    enter(collectionAt(one, navigation.field), other, write.verb === 'create');
    enter(collectionAt(other, navigation.inverse?.name), one, write.verb === 'create');
  }
  for (const [collection, items] of snapshots) {
    const snapshot = collection.getSnapshot() ?? [];
    snapshot.length = 0;
    for (const item of items) snapshot.push(item);
  }
}

function differs(collection: Items): boolean {
  const snapshot = collection.getSnapshot();
  if (!snapshot) return true;
  const items = collection.getItems(false);
  const before = new Set(snapshot);
  // A child that is a whole entity has had its foreign key written with its row.
  if (collection.property.kind === ReferenceKind.ONE_TO_MANY) return items.some((item) => !before.has(item));
  if (collection.property.fixedOrder && collection.property.owner)
    return items.length !== snapshot.length || items.some((item, i) => item !== snapshot[i]);
  return items.length !== before.size || items.some((item) => !before.has(item));
}

/** Has the ORM write what code has done to collections. */
export async function syncCollections(em: EntityManager, unit: UnitOfWork): Promise<void> {
  const dirty: Items[] = unit.getCollectionUpdates();
  const changed = dirty.filter(differs);
  if (changed.length > 0) await writeCollections(em, changed);
  for (const collection of dirty) collection.takeSnapshot();
}
