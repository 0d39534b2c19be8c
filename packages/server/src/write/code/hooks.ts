import { type EventSubscriber, type UnitOfWork as OrmUnitOfWork, ReferenceKind, Utils, wrap } from '@mikro-orm/core';
import { callerOf } from '../../bind/access.ts';
import { Faults } from '../../bind/body/values.ts';
import { depthOf } from '../../database/orm-flush.ts';
import { type EntityType, type Model, sameEntity, type TableSet } from '../../model/model.ts';
import type { Caller } from '../../options/context.ts';
import type { AnyEntity, HookContext } from '../../options/entity-set.ts';
import { setOf } from '../collect/consequences.ts';
import { failedAt } from '../failure-places.ts';
import { paced } from '../many-rows.ts';
import type { UnitOfWork } from '../workspace.ts';
import { plainValues, unwrapped, validate } from './validation.ts';

type Operation = 'create' | 'update' | 'delete';

const HOOKS = {
  create: ['beforeCreate', 'afterCreate'],
  update: ['beforeUpdate', 'afterUpdate'],
  delete: ['beforeDelete', 'afterDelete'],
} as const;

interface Event {
  readonly operation: Operation;
  readonly set: TableSet;
  readonly entity: AnyEntity;
  fields: readonly string[];
}

export const hasHooks = ({ options }: TableSet): boolean => options.hooks !== undefined || options.schema !== undefined;

const HOOKED = new WeakMap<Model, boolean>();

export function anyHooks(model: Model): boolean {
  const hooked = HOOKED.get(model) ?? [...model.sets.values()].some((set) => set.kind === 'table' && hasHooks(set));
  HOOKED.set(model, hooked);
  return hooked;
}

const OWN = new WeakSet<object>();

export const isOwnSubscriber = (subscriber: object): boolean => OWN.has(subscriber);

/** Shows the request what the application's own code loads and flushes inside the transaction. */
export function subscriberFor(current: () => UnitOfWork | undefined): EventSubscriber<AnyEntity> {
  const subscriber: EventSubscriber<AnyEntity> = {
    onLoad: ({ entity }) => current()?.view?.hooks.loaded(entity),
    beforeFlush: ({ em, uow }) => (em.isInTransaction() ? current()?.view?.beforeFlush(uow) : undefined),
    afterTransactionCommit: ({ transaction }) => current()?.view?.endSavepoint(depthOf(transaction), true),
    afterTransactionRollback: ({ transaction }) => current()?.view?.endSavepoint(depthOf(transaction), false),
  };
  OWN.add(subscriber);
  return subscriber;
}

const runsAfter = ({
  set: {
    options: { hooks },
  },
  operation,
}: Event): boolean => hooks?.[HOOKS[operation][1]] !== undefined || hooks?.afterCommit !== undefined;

const copyOf = (value: unknown): unknown => (value instanceof Date ? new Date(value) : Utils.copy(value, false));

/** The ORM follows its cascades when it flushes, which is too late for the hooks of the entities that they reach. */
function cascade(unit: OrmUnitOfWork): void {
  const [removed, kept] = [new Set<AnyEntity>(), new Set<AnyEntity>()];
  for (const entity of [...unit.getRemoveStack()]) unit.remove(entity, removed);
  for (const entity of [...unit.getIdentityMap().values(), ...unit.getPersistStack()]) {
    if (!unit.getOrphanRemoveStack().has(entity)) unit.persist(entity, kept, { checkRemoveStack: true });
  }
}

/**
 * Runs a request's hooks and validation around the ORM's flush. It asks the ORM what is about to change, so it also sees
 * what cascades, actions and other hooks change. Each entity's hooks run once for each operation.
 */
export class HookRunner {
  readonly #model: Model;
  readonly #caller: Caller;
  readonly #work: UnitOfWork;
  readonly #sets = new Map<AnyEntity, TableSet>();
  /** The entities that the request names, with their place in its body. One that exists counts as updated. */
  readonly #named = new Map<AnyEntity, string>();
  readonly #former = new Map<AnyEntity, AnyEntity>();
  readonly #seen = { create: new Set<AnyEntity>(), update: new Set<AnyEntity>(), delete: new Set<AnyEntity>() };
  #flushing: Event[] = [];
  #inBeforeHooks = false;
  #skips = false;

  constructor(model: Model, caller: Caller, work: UnitOfWork) {
    this.#model = model;
    this.#caller = caller;
    this.#work = work;
  }

  /** Keeps a loaded entity's values, for `previous`. */
  loaded(entity: AnyEntity, set = this.#setOf(entity)): void {
    if (!set) return;
    this.#sets.set(entity, set);
    if (!set.options.hooks || this.#former.has(entity)) return;
    const values: AnyEntity = {};
    for (const { name, kind } of wrap(entity, true).__meta.props) {
      const value = entity[name];
      const own = kind === ReferenceKind.SCALAR || kind === ReferenceKind.EMBEDDED;
      values[name] = own && typeof value === 'object' && value !== null ? copyOf(unwrapped(value)) : value;
    }
    this.#former.set(entity, values);
  }

  name(entity: AnyEntity, set: TableSet, at: string): void {
    this.#sets.set(entity, set);
    if (!this.#named.has(entity)) this.#named.set(entity, at);
  }

  /** Whether code runs once the changes are written. */
  get runsAfter(): boolean {
    return this.#flushing.some(runsAfter);
  }

  /** For a flush whose before-hooks have just run. */
  async skippingNext(flush: () => Promise<void>): Promise<void> {
    this.#skips = true;
    try {
      await flush();
    } finally {
      this.#skips = false;
    }
  }

  /** Runs the after-hooks of what has been written. Returns whether any ran, and so may have changed more. */
  async afterFlush(): Promise<boolean> {
    let ran = false;
    await paced(this.#flushing.splice(0).filter(runsAfter), async (event) => {
      ran = (await this.#after(event)) || ran;
    });
    return ran;
  }

  /** Also called when the application's code flushes by itself. */
  async beforeFlush(unit: OrmUnitOfWork): Promise<void> {
    const skips = this.#skips && [...this.#caller.em.getEventManager().getSubscribers()].every(isOwnSubscriber);
    if (this.#inBeforeHooks || skips || !anyHooks(this.#model)) return;
    this.#inBeforeHooks = true;
    try {
      const events: Event[] = [];
      for (let found = this.#scan(unit); found.length > 0; found = this.#scan(unit)) {
        await paced(found, async (event) => {
          await this.#call(event, HOOKS[event.operation][0]);
          events.push(event);
        });
      }
      const faults = new Faults();
      await paced(
        events.filter((event) => runsAfter(event) || event.set.options.schema),
        async (event) => {
          const { operation, set, entity } = event;
          if (runsAfter(event)) event.fields = this.#changedFields(unit, entity, operation);
          if (operation === 'delete' || !set.options.schema) return;
          const type = typeOfEntity(set, entity);
          await validate(set.options.schema, plainValues(type, entity), type, this.#named.get(entity) ?? '', faults);
        },
      );
      faults.throwAny();
      this.#flushing = [...this.#flushing, ...events];
    } finally {
      this.#inBeforeHooks = false;
    }
  }

  #scan(unit: OrmUnitOfWork): Event[] {
    cascade(unit);
    const removed = new Set<AnyEntity>([...unit.getRemoveStack(), ...unit.getOrphanRemoveStack()]);
    const candidates = new Set<AnyEntity>([
      ...this.#named.keys(),
      ...unit.getPersistStack(),
      ...removed,
      ...unit.getIdentityMap().values(),
    ]);
    const events: Event[] = [];
    for (const entity of candidates) {
      const set = this.#sets.get(entity) ?? this.#setOf(entity);
      const named = this.#named.has(entity);
      if (!set || !hasHooks(set) || this.#seen.delete.has(entity)) continue;
      const isNew = !wrap(entity, true).__managed;
      const operation = removed.has(entity) ? 'delete' : isNew ? 'create' : 'update';
      if (this.#seen[operation].has(entity) || (operation === 'update' && this.#seen.create.has(entity))) continue;
      const fields = operation === 'update' || set.options.hooks ? this.#changedFields(unit, entity, operation) : [];
      if (operation === 'update' && fields.length === 0 && !named) continue;
      this.#seen[operation].add(entity);
      events.push({ operation, set, entity, fields });
    }
    return events;
  }

  #changedFields(unit: OrmUnitOfWork, entity: AnyEntity, operation: Operation): string[] {
    const wrapped = wrap(entity, true);
    const meta = wrapped.__meta;
    if (operation === 'delete' || !wrapped.isInitialized()) return [];
    if (operation === 'create') {
      return meta.props
        .filter(({ name, embedded }) => !embedded && entity[name] !== undefined && !Utils.isCollection(entity[name]))
        .map(({ name }) => name);
    }
    const comparator = this.#caller.em.getComparator();
    const diff = comparator.diffEntities(
      meta.class,
      unit.getOriginalEntityData(entity) ?? {},
      comparator.prepareEntity(entity),
    );
    const owner = (name: string): string => {
      const parent = meta.properties[name]?.embedded?.[0];
      return parent === undefined ? name : owner(parent);
    };
    return [...new Set(Object.keys(diff).map(owner))];
  }

  #setOf(entity: AnyEntity): TableSet | undefined {
    return setOf(this.#model, wrap(entity, true).__meta);
  }

  #context({ entity, fields, operation }: Event): HookContext<AnyEntity> {
    const former = operation === 'update' ? this.#former.get(entity) : undefined;
    const pick = (from: AnyEntity): AnyEntity => Object.fromEntries(fields.map((field) => [field, from[field]]));
    return { ...callerOf(this.#caller), entity, changes: pick(entity), previous: former ? pick(former) : {} };
  }

  async #call(event: Event, name: (typeof HOOKS)[Operation][number]): Promise<boolean> {
    const hook = event.set.options.hooks?.[name];
    if (!hook) return false;
    this.#work.ranApplicationCode = true;
    try {
      await hook(this.#context(event));
    } catch (error) {
      throw failedAt(error, this.#named.get(event.entity));
    }
    return true;
  }

  #after(event: Event): Promise<boolean> {
    const afterCommit = event.set.options.hooks?.afterCommit;
    if (afterCommit) {
      const context = { ...this.#context(event), operation: event.operation };
      this.#work.afterCommit.push(async () => {
        try {
          await afterCommit(context);
        } catch (error) {
          context.log.error({ err: error, entitySet: event.set.name }, 'afterCommit failed');
        }
      });
    }
    return this.#call(event, HOOKS[event.operation][1]);
  }
}

export function typeOfEntity({ type }: TableSet, entity: AnyEntity): EntityType {
  return type.derived.find(({ meta }) => sameEntity(meta, wrap(entity, true).__meta)) ?? type;
}
