import { Collection, EventType, type UnitOfWork } from '@mikro-orm/core';
import { fault, ODataError } from '@tradewind/core';
import type { Key } from '../../bind/tree.ts';
import { depthOf, takeOverFlush } from '../../database/orm-flush.ts';
import type { OrmProperty } from '../../model/model.ts';
import { columnOf, type EntityType, type Property } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { Authorized } from '../authorize.ts';
import type { Link, Row } from '../collect/changes.ts';
import { plainLinks } from '../collect/changes.ts';
import { paced, pauseFor } from '../many-rows.ts';
import { lacking, requireValues } from '../persist/required-values.ts';
import type { RowWrite } from '../persist/row-write.ts';
import { persist } from '../persist/store.ts';
import type { Workspace } from '../workspace.ts';
import { ChangeSetWriter } from './change-sets.ts';
import { settleLinks, showLinks, syncCollections } from './collections.ts';
import { keyOfEntity } from './entity-keys.ts';
import { HookRunner, isOwnSubscriber } from './hooks.ts';
import { RowEntities } from './row-entities.ts';
import { unwrapped } from './validation.ts';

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
  /** The request's own. Within `em.transactional`, its EntityManager stands for another. */
  readonly #unit: UnitOfWork;
  readonly #releases = new Map<UnitOfWork, () => void>();
  /** The request's rows and links that are on the entities, and not yet in the database. */
  readonly #pending = new Set<Row>();
  #links: readonly Link[] = [];
  /** The writer of the last flush, where no code has needed its results. */
  #unshown: ChangeSetWriter | undefined;
  #finishing = false;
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
  }

  #takeOver(unit: UnitOfWork): void {
    if (!this.#releases.has(unit))
      this.#releases.set(
        unit,
        takeOverFlush(
          unit,
          () => this.#keepRemoved(unit),
          () => this.#write(unit),
        ),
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

  async close(succeeded: boolean): Promise<void> {
    for (const release of this.#releases.values()) release();
    if (succeeded) await this.#unshown?.show();
  }

  /** Before any flush in the transaction. `em.transactional` flushes the request's entities through a unit of its own. */
  async beforeFlush(unit: UnitOfWork): Promise<void> {
    const [row] = this.#pending;
    const entity = row && this.#entities.of(row);
    if (entity && !this.#releases.has(unit) && [...unit.getIdentityMap(), ...unit.getPersistStack()].includes(entity))
      this.#takeOver(unit);
    await this.hooks.beforeFlush(unit);
  }

  /** Makes the entities of existing rows. */
  async load(rows: readonly Row[]): Promise<AnyEntity[]> {
    await this.#workspace.queue.beforeCode();
    await this.#entities.load(rows);
    const entities: AnyEntity[] = [];
    await paced(rows, (row) => {
      const entity = this.#entities.of(row) ?? {};
      entities.push(entity);
      this.hooks.loaded(entity, row.set);
    });
    return entities;
  }

  keyOf(type: EntityType, entity: AnyEntity): Key {
    return (this.#known.get(entity) ?? this.#entities.rows.get(entity))?.key ?? keyOfEntity(type, entity);
  }

  /** Shows a request's changes to the code, and stores what that makes of them. */
  async persistThroughCode({ changes }: Authorized): Promise<void> {
    const { em } = this.#workspace;
    const { rows, links } = changes;
    const entities = this.#entities;
    await this.load(rows.filter(({ stored, named, verb }) => stored && (named || verb)));
    const created = rows.filter(({ verb }) => verb === 'create');
    const lacks = new Map(created.map((row) => [row, lacking(row)]));
    const unset = (row: Row): Property[] =>
      (lacks.get(row) ?? []).filter(({ field }) => (unwrapped(entities.of(row)?.[field]) ?? null) === null);
    try {
      await entities.apply(changes);
      const unaided = created.filter((row) => lacks.get(row)?.length && !this.#fillsValues(row));
      if (unaided.length > 0) await requireValues(this.#workspace, unaided, unset, false);
      if (links.length > 0) await showLinks(em, entities, links);
      for (const row of rows) {
        const entity = row.verb && entities.of(row);
        if (!entity) continue;
        this.#pending.add(row);
        // What only follows a delete is found by the hooks' runner, after the entities that the request names.
        if (row.set && row.through.size > 0) this.hooks.name(entity, row.set, row.at);
      }
      this.#links = links;
      await this.flush(true);
    } catch (error) {
      // Code that reads a required value fails without it, and the client is told which one it was.
      if (error instanceof TypeError && !(error instanceof ODataError))
        await requireValues(this.#workspace, created, unset, true);
      throw error;
    }
  }

  #fillsValues({ set, meta }: Row): boolean {
    const events = this.#workspace.em.getEventManager();
    const listened = [EventType.beforeCreate, EventType.onFlush].some((event) => events.hasListeners(event, meta));
    return listened || set?.options.hooks?.beforeCreate !== undefined;
  }

  /** Writes all changes. What an after-hook changes is written too. With `last`, no code follows but the hooks. */
  async flush(last: boolean): Promise<void> {
    const { em } = this.#workspace;
    const unit = em.getUnitOfWork();
    do {
      for (const entity of this.#entities.evicted)
        if (this.#entities.rows.get(entity)?.verb !== 'delete') unit.persist(entity);
      await this.hooks.beforeFlush(unit);
      await pauseFor(this.#pending.size);
      this.#finishing =
        last && !this.hooks.runsAfter && [...em.getEventManager().getSubscribers()].every(isOwnSubscriber);
      await this.hooks.skippingNext(() => em.flush());
      // The ORM sees no change in a link alone, or in digits that its entities do not hold.
      if (this.#pending.size + this.#links.length > 0) await this.#write(undefined);
      this.#finishing = false;
    } while (await this.hooks.afterFlush());
    if (this.#undone) throw new Error("Code has rolled back a nested transaction, and with it the request's changes.");
  }

  async #write(flushing: UnitOfWork | undefined): Promise<void> {
    const workspace = this.#workspace;
    const { em } = workspace;
    if (this.#pending.size > 0 && em.getTransactionContext() !== this.#transaction)
      this.#depth = depthOf(em.getTransactionContext());
    const writer = flushing && new ChangeSetWriter(workspace, flushing, this.#entities, this.#known);
    const created = [...this.#pending].filter(({ verb }) => verb === 'create');
    const writes = (await writer?.writes(this.#pending)) ?? [];
    const managed =
      this.#pending.size > 0
        ? new Set([...this.#unit.getIdentityMap().values(), ...this.#entities.evicted])
        : undefined;
    for (const row of this.#pending) {
      const entity = row.stored && this.#entities.of(row);
      if (entity && !managed?.has(entity))
        throw new Error("Code has cleared the EntityManager, and with it the request's changes.");
      if (row.verb === 'delete' && row.through.size > 0)
        throw fault('ChangeSkipped', "The application's code declined to delete the entity.");
      // Code can take a new entity out of the unit of work, or keep one that only follows a delete.
      if (row.verb !== 'update') row.verb = undefined;
      row.cells = new Map(row.verb ? this.#entities.standingCells(row, undefined, undefined) : []);
      if (row.cells.size > 0) writes.push(row);
    }
    this.#pending.clear();
    const links = this.#links.filter(({ near, far }) => [near, far].every(({ stored, verb }) => stored || verb));
    this.#links = [];
    settleLinks(this.#entities, links);

    const events = em.getEventManager();
    const final = created.filter(
      (row) => !events.hasListeners(EventType.beforeCreate, row.meta) && !row.meta.tptParent,
    );
    const absent = (row: Row): Property[] =>
      lacking({ ...row, values: new Map() }).filter(
        (each) => columnOf(each) !== undefined || !this.#entities.of(row)?.[each.field],
      );
    if (final.length > 0) await requireValues(workspace, final, absent, true);
    await persist(workspace, [...writes, ...plainLinks(links)], writer);
    if (writer && flushing) {
      if (this.#finishing && flushing.getCollectionUpdates().length === 0) this.#unshown = writer;
      else await writer.show();
      await syncCollections(em, flushing);
    } else if (!this.#finishing) await workspace.queue.send();
  }
}

/** Runs a request with a view of its entities, where it is `needed`. */
export async function withEntities<T>(
  workspace: Workspace,
  needed: boolean,
  run: (view: EntityView | undefined) => Promise<T>,
): Promise<T> {
  if (!needed) return run(undefined);
  const view = new EntityView(workspace);
  let succeeded = false;
  workspace.work.view = view;
  try {
    const result = await run(view);
    succeeded = true;
    return result;
  } finally {
    workspace.work.view = undefined;
    await view.close(succeeded);
  }
}
