import { type EventSubscriber, type UnitOfWork as OrmUnitOfWork, ReferenceKind, Utils, wrap } from '@mikro-orm/core';
import { callerOf } from '../../bind/access.ts';
import { Faults } from '../../bind/body/values.ts';
import { depthOf } from '../../database/orm-flush.ts';
import { ownSubscriber } from '../../database/subscribers.ts';
import { type EntityType, type Model, sameEntity, type TableSet } from '../../model/model.ts';
import type { Caller } from '../../options/context.ts';
import type { AnyEntity, HookContext } from '../../options/entity-set.ts';
import { setOf } from '../collect/consequences.ts';
import { failedAt } from '../failure-places.ts';
import { andFinally, andThen, type Pending, paced } from '../many-rows.ts';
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

/** What is known of an entity of a set. */
interface Known {
  set: TableSet;
  /** Its place in the body, where the request names it. One that exists then counts as updated. */
  at: string | undefined;
  /** Its values as they were loaded. */
  former: AnyEntity | undefined;
  /** The last operation whose hooks have run. */
  seen: Operation | undefined;
}

type Snapshots = (entity: AnyEntity) => AnyEntity | undefined;

export const hasHooks = ({ options }: TableSet): boolean => options.hooks !== undefined || options.schema !== undefined;

const HOOKED = new WeakMap<Model, boolean>();

export function anyHooks(model: Model): boolean {
  const known = HOOKED.get(model);
  if (known !== undefined) return known;
  const hooked = [...model.sets.values()].some((set) => set.kind === 'table' && hasHooks(set));
  HOOKED.set(model, hooked);
  return hooked;
}

/** Shows the request what the application's own code loads and flushes inside the transaction. */
export function subscriberFor(current: () => UnitOfWork | undefined): EventSubscriber<AnyEntity> {
  return ownSubscriber<EventSubscriber<AnyEntity>>({
    onLoad: ({ entity }) => current()?.view?.hooks.loaded(entity),
    beforeFlush: ({ em, uow }) => (em.isInTransaction() ? current()?.view?.beforeFlush(uow) : undefined),
    afterTransactionCommit: ({ transaction }) => current()?.view?.endSavepoint(depthOf(transaction), true),
    afterTransactionRollback: ({ transaction }) => current()?.view?.endSavepoint(depthOf(transaction), false),
  });
}

const runsAfter = ({
  set: {
    options: { hooks },
  },
  operation,
}: Event): boolean => hooks?.[HOOKS[operation][1]] !== undefined || hooks?.afterCommit !== undefined;

const isLookedAtAgain = (event: Event): boolean => runsAfter(event) || event.set.options.schema !== undefined;

const copyOf = (value: unknown): unknown => (value instanceof Date ? new Date(value) : Utils.copy(value, false));

/** The ORM follows its cascades when it flushes, which is too late for the hooks of the entities that they reach. */
function cascade(unit: OrmUnitOfWork): void {
  if (unit.getRemoveStack().size > 0) {
    const removed = new Set<AnyEntity>();
    for (const entity of [...unit.getRemoveStack()]) unit.remove(entity, removed);
  }
  const kept = new Set<AnyEntity>();
  const orphans = unit.getOrphanRemoveStack();
  const keep = (entity: AnyEntity): void => {
    if (!orphans.has(entity) && !kept.has(entity)) unit.persist(entity, kept, { checkRemoveStack: true });
  };
  unit.getIdentityMap().values().forEach(keep);
  unit.getPersistStack().forEach(keep);
}

function pick(from: AnyEntity, fields: readonly string[]): AnyEntity {
  const picked: AnyEntity = {};
  for (const field of fields) picked[field] = from[field];
  return picked;
}

/**
 * Runs a request's hooks and validation around the ORM's flush. It asks the ORM what is about to change, so it also sees
 * what cascades, actions and other hooks change. Each entity's hooks run once for each operation.
 */
export class HookRunner {
  readonly #model: Model;
  readonly #caller: Caller;
  readonly #work: UnitOfWork;
  readonly #known = new Map<AnyEntity, Known>();
  /** Those that the request names. */
  readonly #named: AnyEntity[] = [];
  #flushing: Event[] = [];
  #inBeforeHooks = false;

  constructor(model: Model, caller: Caller, work: UnitOfWork) {
    this.#model = model;
    this.#caller = caller;
    this.#work = work;
  }

  #know(entity: AnyEntity, set: TableSet): Known {
    const known = this.#known.get(entity) ?? { set, at: undefined, former: undefined, seen: undefined };
    known.set = set;
    this.#known.set(entity, known);
    return known;
  }

  /** Keeps a loaded entity's values, for `previous`. */
  loaded(entity: AnyEntity, set = this.#setOf(entity)): void {
    const known = set && this.#know(entity, set);
    if (!known?.set.options.hooks || known.former) return;
    const values: AnyEntity = {};
    for (const { name, kind } of wrap(entity, true).__meta.props) {
      const value = entity[name];
      const own = kind === ReferenceKind.SCALAR || kind === ReferenceKind.EMBEDDED;
      values[name] = own && typeof value === 'object' && value !== null ? copyOf(unwrapped(value)) : value;
    }
    known.former = values;
  }

  name(entity: AnyEntity, set: TableSet, at: string): void {
    const known = this.#know(entity, set);
    if (known.at === undefined) this.#named.push(entity);
    known.at ??= at;
  }

  /** Whether code runs once the changes are written. */
  get runsAfter(): boolean {
    return this.#flushing.some(runsAfter);
  }

  /** Runs the after-hooks of what has been written. Returns whether any ran, and so may have changed more. */
  afterFlush(): boolean | Promise<boolean> {
    let ran = false;
    const running = paced(this.#flushing.splice(0).filter(runsAfter), async (event) => {
      ran = (await this.#after(event)) || ran;
    });
    return andThen(running, () => ran);
  }

  /**
   * Also called when the application's code flushes by itself. `untouched` has the snapshots of entities, where no code
   * has run since those were taken.
   */
  beforeFlush(unit: OrmUnitOfWork, untouched?: Snapshots): Pending {
    if (this.#inBeforeHooks || !anyHooks(this.#model)) return undefined;
    this.#inBeforeHooks = true;
    return andFinally(
      () => this.#runBefore(unit, untouched, []),
      () => {
        this.#inBeforeHooks = false;
      },
    );
  }

  /** Goes on until the hooks change no further entity. `events` are those whose hooks have run. */
  #runBefore(unit: OrmUnitOfWork, untouched: Snapshots | undefined, events: Event[]): Pending {
    for (let found = this.#scan(unit, untouched); found.length > 0; found = this.#scan(unit, undefined)) {
      for (const event of found) events.push(event);
      const running = paced(found, (event) => this.#call(event, HOOKS[event.operation][0]));
      if (running) return running.then(() => this.#runBefore(unit, undefined, events));
    }
    const looked = events.filter(isLookedAtAgain);
    return andThen(looked.length > 0 ? this.#validate(unit, looked) : undefined, (): undefined => {
      for (const event of events) this.#flushing.push(event);
    });
  }

  async #validate(unit: OrmUnitOfWork, events: readonly Event[]): Promise<void> {
    const faults = new Faults();
    await paced(events, async (event) => {
      const { operation, set, entity } = event;
      if (runsAfter(event)) event.fields = this.#changedFields(unit, entity, operation);
      if (operation === 'delete' || !set.options.schema) return;
      const type = typeOfEntity(set, entity);
      await validate(set.options.schema, plainValues(type, entity), type, this.#known.get(entity)?.at ?? '', faults);
    });
    faults.throwAny();
  }

  /** Once the cascades are followed, each entity of the unit is on one of its stacks. */
  #scan(unit: OrmUnitOfWork, untouched: Snapshots | undefined): Event[] {
    cascade(unit);
    const events: Event[] = [];
    const look = (entity: AnyEntity): void => {
      const event = this.#eventOf(unit, entity, untouched);
      if (event) events.push(event);
    };
    this.#named.forEach(look);
    unit.getPersistStack().forEach(look);
    unit.getRemoveStack().forEach(look);
    unit.getOrphanRemoveStack().forEach(look);
    return events;
  }

  #eventOf(unit: OrmUnitOfWork, entity: AnyEntity, untouched: Snapshots | undefined): Event | undefined {
    const known = this.#known.get(entity);
    const set = known?.set ?? this.#setOf(entity);
    const seen = known?.seen;
    if (!set || !hasHooks(set) || seen === 'delete') return undefined;
    const removed = unit.getRemoveStack().has(entity) || unit.getOrphanRemoveStack().has(entity);
    const operation = removed ? 'delete' : wrap(entity, true).__managed ? 'update' : 'create';
    if (seen === operation || (seen === 'create' && operation === 'update')) return undefined;
    const compares = operation === 'update' || set.options.hooks;
    const fields = compares ? this.#changedFields(unit, entity, operation, untouched?.(entity)) : [];
    if (operation === 'update' && fields.length === 0 && known?.at === undefined) return undefined;
    this.#know(entity, set).seen = operation;
    return { operation, set, entity, fields };
  }

  #changedFields(unit: OrmUnitOfWork, entity: AnyEntity, operation: Operation, snapshot?: AnyEntity): string[] {
    const wrapped = wrap(entity, true);
    const meta = wrapped.__meta;
    if (operation === 'delete' || !wrapped.isInitialized()) return [];
    if (operation === 'create') {
      return meta.props
        .filter(({ name, embedded }) => !embedded && entity[name] !== undefined && !Utils.isCollection(entity[name]))
        .map(({ name }) => name);
    }
    const comparator = this.#caller.em.getComparator();
    const original = unit.getOriginalEntityData(entity) ?? {};
    const diff = comparator.diffEntities(meta.class, original, snapshot ?? comparator.prepareEntity(entity));
    const owner = (name: string): string => {
      const parent = meta.properties[name]?.embedded?.[0];
      return parent === undefined ? name : owner(parent);
    };
    const fields = Object.keys(diff).map(owner);
    return fields.length > 1 ? [...new Set(fields)] : fields;
  }

  #setOf(entity: AnyEntity): TableSet | undefined {
    return setOf(this.#model, wrap(entity, true).__meta);
  }

  #context({ entity, fields, operation }: Event): HookContext<AnyEntity> {
    const former = operation === 'update' ? this.#known.get(entity)?.former : undefined;
    const previous = former ? pick(former, fields) : {};
    return Object.assign(callerOf(this.#caller), { entity, changes: pick(entity, fields), previous });
  }

  #call(event: Event, name: (typeof HOOKS)[Operation][number]): Pending {
    const hook = event.set.options.hooks?.[name];
    if (!hook) return undefined;
    this.#work.ranApplicationCode = true;
    const fail = (error: unknown): never => {
      throw failedAt(error, this.#known.get(event.entity)?.at);
    };
    try {
      const result: unknown = hook(this.#context(event));
      return result === undefined ? undefined : Promise.resolve(result).then(() => undefined, fail);
    } catch (error) {
      return fail(error);
    }
  }

  async #after(event: Event): Promise<boolean> {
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
    const name = HOOKS[event.operation][1];
    await this.#call(event, name);
    return event.set.options.hooks?.[name] !== undefined;
  }
}

export function typeOfEntity({ type }: TableSet, entity: AnyEntity): EntityType {
  return type.derived.find(({ meta }) => sameEntity(meta, wrap(entity, true).__meta)) ?? type;
}
