import {
  type ChangeSet,
  ChangeSetType,
  type EventType,
  Reference,
  type UnitOfWork,
  Utils,
  wrap,
} from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { type Watcher, watching } from './nested-transactions.ts';
import { dropFromShelf } from './shelved-entities.ts';
import { hasSubscribers } from './subscribers.ts';

/** The members of the ORM's unit of work that it does not document, and by which the service takes over a flush. */

type Entity = Record<string, unknown>;
export type OrmChange = ChangeSet<Entity>;

export const FLUSH_MEMBERS = [
  'commit',
  'doCommit',
  'filterCollectionUpdates',
  'computeChangeSets',
  'getChangeSetGroups',
  'persistToDatabase',
  'scheduleExtraUpdate',
  'findEarlyUpdates',
  'isCollectionSelfReferenced',
  'runHooks',
  'takeCollectionSnapshots',
] as const;

const call = (unit: UnitOfWork, name: (typeof FLUSH_MEMBERS)[number], ...args: unknown[]): unknown =>
  Reflect.apply(Reflect.get(Object.getPrototypeOf(unit), name), unit, args);

/** The ORM compares each removal with each insert, to find an order that is not used here. */
function computeChangeSets(unit: UnitOfWork): void {
  if (unit.getRemoveStack().size === 0) return void call(unit, 'computeChangeSets');
  const removed = [...unit.getRemoveStack()].filter((entity) => !wrap(entity, true).__processing);
  for (const entity of removed) wrap(entity, true).__processing = true;
  try {
    call(unit, 'computeChangeSets');
  } finally {
    for (const entity of removed) wrap(entity, true).__processing = false;
  }
  for (const entity of removed)
    if (unit.getRemoveStack().has(entity)) unit.computeChangeSet(entity, ChangeSetType.DELETE);
}

function takeCollectionSnapshots(unit: UnitOfWork): void {
  const visited = new Set();
  for (const { entity } of unit.getChangeSets()) call(unit, 'takeCollectionSnapshots', entity, visited);
}

interface Flusher {
  prepare(): void;
  write(): Promise<void> | undefined;
  /** Is told of each flush but those of `flushUnheard`. */
  readonly others: Watcher;
}

interface Takeover extends Flusher {
  /** Set while `flushUnheard` begins a flush. */
  unheard: boolean;
}

const TAKEOVER = Symbol('takeover');
type Taken = UnitOfWork & { [TAKEOVER]?: Takeover };

const unlessTaken = (name: (typeof FLUSH_MEMBERS)[number], otherwise: unknown) =>
  function (this: Taken, ...args: unknown[]): unknown {
    return this[TAKEOVER] ? otherwise : call(this, name, ...args);
  };

/** Runs the steps of the ORM's flush that do something where nobody listens to it. */
function commitUnheard(unit: Taken, { prepare, write }: Takeover): Promise<void> | undefined {
  prepare();
  computeChangeSets(unit);
  call(unit, 'filterCollectionUpdates');
  const changes = unit.getChangeSets();
  if (changes.length + unit.getCollectionUpdates().length === 0) return undefined;
  for (const { entity } of changes) wrap(entity, true).__processing = true;
  const finish = (): undefined => {
    takeCollectionSnapshots(unit);
    for (const { entity } of unit.getChangeSets()) wrap(entity, true).__processing = false;
  };
  return write()?.then(finish) ?? finish();
}

/** They stay on a unit and step aside afterwards, since deleting a member would slow down all access to it. */
const OVERRIDES = {
  commit(this: Taken): unknown {
    const others = this[TAKEOVER]?.unheard ? undefined : this[TAKEOVER]?.others;
    return watching(others, () => Promise.resolve(call(this, 'commit')));
  },
  doCommit(this: Taken): unknown {
    const takeover = this[TAKEOVER];
    return takeover?.unheard ? commitUnheard(this, takeover) : call(this, 'doCommit');
  },
  computeChangeSets(this: Taken): void {
    this[TAKEOVER]?.prepare();
    if (this[TAKEOVER]) computeChangeSets(this);
    else call(this, 'computeChangeSets');
  },
  scheduleExtraUpdate: unlessTaken('scheduleExtraUpdate', undefined),
  findEarlyUpdates: unlessTaken('findEarlyUpdates', undefined),
  isCollectionSelfReferenced: unlessTaken('isCollectionSelfReferenced', false),
  getChangeSetGroups: unlessTaken('getChangeSetGroups', undefined),
  persistToDatabase(this: Taken, ...args: unknown[]): unknown {
    if (!this[TAKEOVER]) return call(this, 'persistToDatabase', ...args);
    const writing = this[TAKEOVER].write();
    return writing ? writing.then(() => takeCollectionSnapshots(this)) : takeCollectionSnapshots(this);
  },
};

/**
 * Has `write` store the change sets of every flush, until the returned function is called. Cascades, change detection
 * and the events around the flush stay the ORM's. Its ordering, which writes some rows twice, is turned off.
 */
export function takeOverFlush(unit: Taken, { prepare, write, others }: Flusher): () => void {
  if (!(TAKEOVER in unit)) Object.assign(unit, OVERRIDES);
  unit[TAKEOVER] = { prepare, write, others, unheard: false };
  return () => {
    unit[TAKEOVER] = undefined;
  };
}

/** Flushes without the events of a flush. One that has to wait for another takes the ORM's own way. */
export function flushUnheard(unit: Taken): Promise<void> {
  const takeover = unit[TAKEOVER];
  if (takeover) takeover.unheard = true;
  const flushing = unit.commit();
  if (takeover) takeover.unheard = false;
  return flushing;
}

/** How deep a transaction lies in savepoints. */
export const depthOf = (transaction: unknown): number =>
  Number(Object(transaction).savepointName ? Object(transaction).index : 0);

/** Runs an entity's listeners. What those before a write change on the entity is added to the payload. */
export async function announce(unit: UnitOfWork, event: EventType, change: OrmChange): Promise<void> {
  await call(unit, 'runHooks', event, change, event.startsWith('before'));
}

/** Runs the listeners for entities that have been made from rows. The service's own subscriber knows of them already. */
export function announceLoaded(em: EntityManager, entities: readonly Entity[]): Promise<void> | undefined {
  const unit = em.getUnitOfWork();
  if (hasSubscribers(em) || entities.some((entity) => wrap(entity, true).__meta.hooks.onLoad?.length))
    return unit.dispatchOnLoadEvent();
  for (const entity of entities) {
    unit.unmarkAsLoaded(entity);
    wrap(entity, true).__onLoadFired = true;
  }
  return undefined;
}

/** Brings the ORM's view of an entity in line with its row. `returned` has the columns that the database gave. */
export function markWritten(em: EntityManager, unit: UnitOfWork, change: OrmChange, returned: Entity): void {
  const { entity, payload } = change;
  const wrapped = wrap(entity, true);
  const meta = wrapped.__meta;
  const identities = unit.getIdentityMap();
  const isNew = change.type === ChangeSetType.CREATE;
  const rekeyed = isNew || Boolean(meta.root.targetKeys);
  if (rekeyed && wrapped.hasPrimaryKey()) identities.delete(entity);
  unit.getChangeSetPersister().mapReturnedValues(entity, payload, returned, meta);
  if (isNew) {
    const keys = wrapped.getPrimaryKeys(true) ?? [];
    const identifiers = [wrapped.__identifier ?? []].flat();
    if (identifiers.length === keys.length)
      for (const [i, key] of keys.entries()) identifiers[i]?.setValue?.(Object(key).valueOf());
    wrapped.__schema = em.getDriver().getSchemaName(meta, change);
    wrapped.__initialized = true;
    if (em.config.get('populateAfterFlush')) wrapped.populated();
  }
  if (rekeyed) unit.register(entity);
  wrapped.__originalEntityData = em.getComparator().prepareEntity(entity);
}

/** Takes deleted entities out of the ORM's view. Its own way scans all that could refer to each one. */
export function markDeleted(unit: UnitOfWork, entities: readonly Entity[]): void {
  const identities = unit.getIdentityMap();
  const gone = new Set<unknown>(entities);
  dropFromShelf(unit, entities);
  for (const entity of entities) identities.delete(entity);
  const referring = new Set(entities.map((entity) => wrap(entity, true).__meta));
  for (const { meta, prop } of [...referring].flatMap(({ referencingProperties }) => referencingProperties)) {
    for (const referrer of identities.getStore<Entity>(meta).values()) {
      const value = referrer[prop.name];
      if (Utils.isCollection<Entity>(value)) {
        for (const item of value.getItems(false)) if (gone.has(item)) value.removeWithoutPropagation(item);
      } else if (gone.has(Reference.isReference(value) ? value.unwrap() : value)) {
        if (prop.primary) unit.unsetIdentity(referrer);
        else Reflect.deleteProperty(wrap(referrer, true).__data, prop.name);
      }
    }
  }
  for (const entity of entities) {
    const wrapped = wrap(entity, true);
    wrapped.__identifier = undefined;
    wrapped.__originalEntityData = undefined;
    wrapped.__managed = false;
  }
}
