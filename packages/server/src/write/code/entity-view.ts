import { Collection, EventType, type UnitOfWork, wrap } from '@mikro-orm/core';
import { fault, ODataError } from '@tradewind/core';
import type { Key } from '../../bind/tree.ts';
import { watchNested } from '../../database/nested-transactions.ts';
import { depthOf, flushUnheard, takeOverFlush } from '../../database/orm-flush.ts';
import { hasSubscribers } from '../../database/subscribers.ts';
import type { OrmProperty } from '../../model/model.ts';
import { columnOf, type EntityType, type Property } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { Authorized } from '../authorize.ts';
import type { Changes, Link, Row } from '../collect/changes.ts';
import { plainLinks } from '../collect/changes.ts';
import { andThen, type Pending, paced, pauseFor, stepwise } from '../many-rows.ts';
import { lacking, lackingCells, requireValues } from '../persist/required-values.ts';
import type { RowWrite } from '../persist/row-write.ts';
import { persist } from '../persist/store.ts';
import type { Workspace } from '../workspace.ts';
import { ChangeSetWriter } from './change-sets.ts';
import { settleLinks, showLinks, syncCollections } from './collections.ts';
import { keyOfEntity } from './entity-keys.ts';
import { HookRunner } from './hooks.ts';
import { RowEntities } from './row-entities.ts';
import { UnfinishedWork } from './unfinished-work.ts';
import { unwrapped } from './validation.ts';

type Lacks = ReadonlyMap<Row, readonly Property[]>;

/** The new rows for which the body lacks required values, if there are any. */
function lacksOf(rows: readonly Row[]): Lacks | undefined {
  let lacks: Map<Row, Property[]> | undefined;
  for (const row of rows) {
    const absent = row.verb === 'create' ? lacking(row) : undefined;
    if (absent?.length) lacks = (lacks ?? new Map()).set(row, absent);
  }
  return lacks;
}

/**
 * A request as the application's code sees it: entities in the ORM's unit of work. Whatever that flushes, for the
 * request or for the code, is stored by `persist`.
 */
export class EntityView {
  readonly hooks: HookRunner;
  readonly #workspace: Workspace;
  readonly #entities: RowEntities;
  readonly #known = new Map<AnyEntity, RowWrite>();
  readonly #transaction: unknown;
  readonly #unfinished = new UnfinishedWork();
  readonly #unwatch: () => void;
  /** The request's own. Within `em.transactional`, its EntityManager stands for another. */
  readonly #unit: UnitOfWork;
  readonly #releases = new Map<UnitOfWork, () => void>();
  /** The request's rows and links that are on the entities, and not yet in the database. */
  readonly #pending = new Set<Row>();
  #links: readonly Link[] = [];
  /** The writer of the last flush, where no code has needed its results. */
  #unshown: ChangeSetWriter | undefined;
  #finishing = false;
  /** Set during a flush whose before-hooks have just run. */
  #hooked = false;
  /** The savepoint within which the request's own rows were written, counted from the transaction. */
  #depth = 0;
  #undone = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#transaction = workspace.em.getTransactionContext();
    this.#entities = new RowEntities(workspace.em);
    this.hooks = new HookRunner(workspace.model, workspace.caller, workspace.work);
    this.#unit = workspace.em.getUnitOfWork();
    this.#takeOver(this.#unit);
    this.#unwatch = watchNested(workspace.em.getConnection('write'), Object(this.#transaction), this.#unfinished);
  }

  #takeOver(unit: UnitOfWork): void {
    if (this.#releases.has(unit)) return;
    const prepare = (): void => {
      this.#keepRemoved(unit);
      this.#entities.dropOrphans(unit);
    };
    this.#releases.set(
      unit,
      takeOverFlush(unit, { prepare, write: () => this.#write(unit), others: this.#unfinished }),
    );
  }

  /** Loading a collection makes the ORM forget that an entity in it is removed, and a nested unit is not told at all. */
  #keepRemoved(unit: UnitOfWork): void {
    for (const row of this.#pending) {
      const entity = row.verb === 'delete' && this.#entities.of(row);
      if (!entity || unit.getRemoveStack().has(entity)) continue;
      const holds = ({ name, inversedBy }: OrmProperty): boolean => {
        const siblings: unknown = Object(unwrapped(entity[name]))[inversedBy];
        return siblings instanceof Collection && siblings.contains(entity, false);
      };
      if (this.#unit.getRemoveStack().has(entity) || tableColumns(row.meta).relations.some(holds)) unit.remove(entity);
    }
  }

  /** Code can flush the request's rows within a savepoint, roll that back and go on. */
  endSavepoint(depth: number, kept: boolean): void {
    if (depth === 0 || depth > this.#depth) return;
    if (kept) this.#depth = depth - 1;
    else this.#undone = true;
  }

  release(): void {
    this.#unwatch();
    for (const release of this.#releases.values()) release();
  }

  /** Shows the entities what the last flush has stored. */
  finish(): Pending {
    const { queue, caller } = this.#workspace;
    const fail = (err: unknown): undefined => {
      if (!queue.committed) throw err;
      // The change is committed, so it must not be reported as failed.
      caller.log.warn({ err }, 'odata could not show an entity what was stored');
      this.#unit.clear();
    };
    try {
      return this.#unshown?.show()?.catch(fail);
    } catch (error) {
      return fail(error);
    }
  }

  /** Before any flush in the transaction. `em.transactional` flushes the request's entities through a unit of its own. */
  beforeFlush(unit: UnitOfWork): Pending {
    // Code that nobody waits for would write those entities again.
    if (this.#unshown) return andThen(this.#unshown.show(), () => this.hooks.beforeFlush(unit));
    if (!this.#releases.has(unit)) {
      const [row] = this.#pending;
      const entity = row && this.#entities.of(row);
      if (entity && [...unit.getIdentityMap(), ...unit.getPersistStack()].includes(entity)) this.#takeOver(unit);
    }
    return this.#hooked && !hasSubscribers(this.#workspace.em) ? undefined : this.hooks.beforeFlush(unit);
  }

  /** Makes the entities of existing rows. */
  async load(rows: readonly Row[]): Promise<AnyEntity[]> {
    await this.#load(rows);
    return rows.map((row) => this.#entities.of(row) ?? {});
  }

  #load(rows: readonly Row[]): Pending {
    return stepwise(
      () => this.#workspace.queue.beforeCode(),
      () => this.#entities.load(rows),
      () => paced(rows, (row) => this.hooks.loaded(this.#entities.of(row) ?? {}, row.set)),
    );
  }

  /** Whether a row has an entity that is more than a reference. */
  holds(row: object): boolean {
    const entity = this.#entities.of(row);
    return entity !== undefined && wrap(entity, true).isInitialized();
  }

  /** Tells such an entity what the database has put in a column that changes are not looked for in. */
  showColumn(row: object, column: string, value: unknown): void {
    const entity = this.#entities.of(row);
    if (entity && this.holds(row))
      this.#unit.getChangeSetPersister().mapReturnedValues(entity, {}, { [column]: value }, wrap(entity, true).__meta);
  }

  keyOf(type: EntityType, entity: AnyEntity): Key {
    return (this.#known.get(entity) ?? this.#entities.rows.get(entity))?.key ?? keyOfEntity(type, entity);
  }

  /** Shows a request's changes to the code, and stores what that makes of them. */
  async persistThroughCode({ changes }: Authorized): Promise<void> {
    const { rows, links } = changes;
    await this.#load(rows.filter(({ stored, named, verb }) => stored && (named || verb)));
    const lacks = lacksOf(rows);
    try {
      await this.#entities.apply(changes);
      if (lacks)
        await this.#requireValues(
          [...lacks.keys()].filter((row) => !this.#fillsValues(row)),
          lacks,
          false,
        );
      if (links.length > 0) await showLinks(this.#workspace.em, this.#entities, links);
      this.#enter(changes);
      await this.flush(true, !lacks && links.length === 0 && rows.length === 1);
    } catch (error) {
      // Code that reads a required value fails without it, and the client is told which one it was.
      if (error instanceof TypeError && !(error instanceof ODataError)) await this.#requireValues(rows, lacks, true);
      throw error;
    }
  }

  #enter({ rows, links }: Changes): void {
    for (const row of rows) {
      const entity = row.verb && this.#entities.of(row);
      if (!entity) continue;
      this.#pending.add(row);
      // What only follows a delete is found by the hooks' runner, after the entities that the request names.
      if (row.set && row.through.size > 0) this.hooks.name(entity, row.set, row.at);
    }
    this.#links = links;
  }

  /** Refuses new rows whose entities have not made up for what they `lack`. */
  #requireValues(rows: readonly Row[], lacks: Lacks | undefined, hidden: boolean): Pending {
    const unset = (row: Row): Property[] =>
      (lacks?.get(row) ?? []).filter(({ field }) => (unwrapped(this.#entities.of(row)?.[field]) ?? null) === null);
    return requireValues(this.#workspace, rows, unset, hidden);
  }

  #fillsValues({ set, meta }: Row): boolean {
    const events = this.#workspace.em.getEventManager();
    const listened = [EventType.beforeCreate, EventType.onFlush].some((event) => events.hasListeners(event, meta));
    return listened || set?.options.hooks?.beforeCreate !== undefined;
  }

  /**
   * Writes all changes. What an after-hook changes is written too. With `last`, no code follows but the hooks. With
   * `untouched`, none has run since the request's values were put on the entities.
   */
  async flush(last: boolean, untouched = false): Promise<void> {
    const { em } = this.#workspace;
    const unit = em.getUnitOfWork();
    const entities = this.#entities;
    let snapshots = untouched ? (entity: AnyEntity) => entities.snapshotOf(entity) : undefined;
    for (let again = true; again; snapshots = undefined) {
      for (const entity of entities.evicted) if (entities.rows.get(entity)?.verb !== 'delete') unit.persist(entity);
      await andThen(this.hooks.beforeFlush(unit, snapshots), () => pauseFor(this.#pending.size));
      if (this.#unfinished.exists) {
        await this.#unfinished.over();
        await this.#unshown?.show();
        continue;
      }
      const heard = hasSubscribers(em);
      this.#finishing = last && !this.hooks.runsAfter && !heard;
      this.#hooked = true;
      try {
        await (heard || !last ? em.flush() : flushUnheard(unit));
      } finally {
        this.#hooked = false;
      }
      // The ORM sees no change in a link alone, or in digits that its entities do not hold.
      if (this.#pending.size + this.#links.length > 0) await this.#write(undefined);
      this.#finishing = false;
      const ran = this.hooks.afterFlush();
      again = (ran && (await ran)) || this.#unfinished.exists;
    }
    if (this.#undone) throw new Error("Code has rolled back a nested transaction, and with it the request's changes.");
  }

  #write(flushing: UnitOfWork | undefined): Pending {
    const workspace = this.#workspace;
    const transaction = workspace.em.getTransactionContext();
    if (this.#pending.size > 0 && transaction !== this.#transaction) this.#depth = depthOf(transaction);
    const writer = flushing && new ChangeSetWriter(workspace, flushing, this.#entities, this.#known);
    const created = [...this.#pending].filter(({ verb }) => verb === 'create');
    const writes: RowWrite[] = [];
    return stepwise(
      () => writer?.collect(this.#pending, writes),
      () => this.#addUnflushed(writes),
      () => (created.length > 0 ? this.#requireFinalValues(created) : undefined),
      () => persist(workspace, writes, writer),
      () => {
        if (!writer || !flushing) return this.#finishing ? undefined : workspace.queue.send();
        if (!this.#finishing || flushing.getCollectionUpdates().length > 0)
          return andThen(writer.show(), () => syncCollections(workspace.em, flushing));
        this.#unshown = writer;
        return undefined;
      },
    );
  }

  /** Adds the request's rows that have no change set, and its links. */
  #addUnflushed(writes: RowWrite[]): void {
    const entities = this.#entities;
    const managed = this.#pending.size > 0 ? new Set(this.#unit.getIdentityMap().values()) : undefined;
    for (const entity of entities.evicted) managed?.add(entity);
    for (const row of this.#pending) {
      const entity = row.stored && entities.of(row);
      if (entity && !managed?.has(entity))
        throw new Error("Code has cleared the EntityManager, and with it the request's changes.");
      if (row.verb === 'delete' && row.through.size > 0)
        throw fault('ChangeSkipped', "The application's code declined to delete the entity.");
      // Code can take a new entity out of the unit of work, or keep one that only follows a delete.
      if (row.verb !== 'update') row.verb = undefined;
      row.cells = row.verb ? entities.addStandingCells(new Map(), row, undefined, undefined) : new Map();
      if (row.cells.size > 0) writes.push(row);
    }
    this.#pending.clear();
    if (this.#links.length === 0) return;
    const links = this.#links.filter(({ near, far }) => [near, far].every(({ stored, verb }) => stored || verb));
    this.#links = [];
    settleLinks(entities, links);
    for (const write of plainLinks(links)) writes.push(write);
  }

  /** For the new rows to which no more code will give a value. */
  #requireFinalValues(created: readonly Row[]): Pending {
    const events = this.#workspace.em.getEventManager();
    const final = created.filter(({ meta }) => !events.hasListeners(EventType.beforeCreate, meta) && !meta.tptParent);
    const absent = (row: Row): Property[] =>
      lackingCells(row).filter((each) => columnOf(each) !== undefined || !this.#entities.of(row)?.[each.field]);
    return requireValues(this.#workspace, final, absent, true);
  }
}

/** Runs a request with a view of its entities. */
export async function withEntities<T>(workspace: Workspace, run: (view: EntityView) => Promise<T>): Promise<T> {
  const view = new EntityView(workspace);
  workspace.work.view = view;
  let result: T;
  try {
    result = await run(view);
  } finally {
    workspace.work.view = undefined;
    view.release();
  }
  return andThen(view.finish(), () => result);
}
