import { ReferenceKind, type UnitOfWork, Utils, wrap } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import { announceLoaded } from '../../database/orm-flush.ts';
import { hasUserType } from '../../model/custom-types.ts';
import type { Meta } from '../../model/model.ts';
import { columnOf, type OrmProperty } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { Changes, Repointing, Row } from '../collect/changes.ts';
import { groupBy, type Pending, paced, stepwise } from '../many-rows.ts';
import type { Cell } from '../persist/row-write.ts';
import {
  alteredColumns,
  constructorData,
  dataOf,
  dropFormerVariants,
  setData,
  settableName,
  withEarlierItems,
} from './assign.ts';
import { isEntity, relatedBy, valueInColumn } from './entity-keys.ts';
import { dropOrphans, type NewChild, newChildren } from './new-orphans.ts';
import { populate } from './populate.ts';
import { refusing } from './refusals.ts';
import { unwrapped } from './validation.ts';

/** What a row's entity held once the request's values were on it. While it still does, the row's exact cells stand. */
interface Applied {
  readonly cells: ReadonlyMap<string, Cell>;
  snapshot: AnyEntity | undefined;
  /** For each of its table's relations. */
  related: readonly unknown[];
}

/** The ORM makes an invalid `Date` of an infinite timestamp, which then never passes for unchanged. */
function holdInfinity({ props }: Meta, columns: AnyEntity, data: AnyEntity): void {
  for (const { name, runtimeType, fieldNames, customType } of props) {
    const text = runtimeType === 'Date' && !customType ? columns[fieldNames?.[0] ?? ''] : undefined;
    if (text === 'infinity') data[name] = new Date('9999-12-31T23:59:59.999Z');
    if (text === '-infinity') data[name] = new Date('0001-01-01T00:00:00Z');
  }
}

const isUserScalar = (orm: OrmProperty): boolean => orm.kind === ReferenceKind.SCALAR && hasUserType(orm);

/** Whether a new entity has taken a link from its constructor's data, and no other property has to follow. */
const isTaken = (meta: Meta, { kind, name, fieldNames }: OrmProperty, entity: AnyEntity): boolean =>
  kind === ReferenceKind.MANY_TO_ONE &&
  (unwrapped(entity[name]) ?? null) !== null &&
  fieldNames.every((column) => tableColumns(meta).holders.get(column)?.length === 1);

const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a ?? null, b ?? null) || (!isEntity(a) && Utils.equals(a, b));

const mayBeBlurred = (key: OrmProperty | undefined): boolean =>
  key?.runtimeType === 'Date' || key?.kind !== ReferenceKind.SCALAR;

/** Clears a one-to-one link at both ends, so that either can be given another without taking it from a third. */
function part(entity: AnyEntity, orm: OrmProperty): void {
  const former = unwrapped(entity[orm.name]);
  entity[settableName(entity, orm)] = null;
  if (isEntity(former) && unwrapped(former[orm.inversedBy]) === entity) former[orm.inversedBy] = null;
}

function dataFor(row: Row): AnyEntity {
  try {
    return dataOf(row.values);
  } catch (error) {
    throw refusing(error, row);
  }
}

/** The entities of a request's rows. They are made from what has been read already. */
export class RowEntities {
  readonly rows = new Map<AnyEntity, Row>();
  /** The identity map takes keys that differ by less than a second for the same, so these have lost their place in it. */
  readonly evicted: AnyEntity[] = [];
  /** By the row, and by what was read of it. */
  readonly #entities = new Map<object, AnyEntity>();
  readonly #applied = new Map<Row, Applied>();
  readonly #em: EntityManager;
  #children: NewChild[] = [];

  constructor(em: EntityManager) {
    this.#em = em;
  }

  of(row: object): AnyEntity | undefined {
    return this.#entities.get(row);
  }

  #all(rows: readonly Row[]): AnyEntity[] {
    return rows.map((row) => this.of(row)).filter((entity) => entity !== undefined);
  }

  #bind(row: Row, entity: AnyEntity): AnyEntity {
    this.#entities.set(row, entity);
    if (row.stored) this.#entities.set(row.stored, entity);
    this.rows.set(entity, row);
    return entity;
  }

  /** A row that is only pointed at becomes a reference. A whole one replaces what middleware loaded before the lock. */
  #hydrate(row: Row, whole: boolean): AnyEntity {
    const em = this.#em;
    const unit = em.getUnitOfWork();
    const { meta } = row;
    const all: AnyEntity = em.getComparator().mapResult(meta, row.stored?.data ?? {});
    holdInfinity(meta, row.stored?.data ?? {}, all);
    const data = whole ? all : Object.fromEntries(meta.primaryKeys.map((name) => [name, all[name]]));
    // With a snapshot of the entity itself, what it holds less exactly than the row does not count as changed.
    const options = {
      merge: true,
      refresh: whole,
      initialized: whole,
      recomputeSnapshot: whole,
      convertCustomTypes: true,
      schema: em.schema,
    };
    if (meta.primaryKeys.some((name) => mayBeBlurred(meta.properties[name]))) {
      const key = Object.fromEntries(meta.primaryKeys.map((name) => [name, all[name]]));
      const twin = em.getEntityFactory().create<AnyEntity>(meta.class, key, {
        ...options,
        refresh: false,
        initialized: false,
        recomputeSnapshot: false,
      });
      if (this.rows.has(twin)) {
        unit.getIdentityMap().delete(twin);
        this.evicted.push(twin);
      }
    }
    return this.#bind(row, em.getEntityFactory().create<AnyEntity>(meta.class, data, options));
  }

  /** Makes entities as `em.find` would, with what the ORM loads along with them. */
  load(rows: readonly Row[]): Pending {
    const em = this.#em;
    return stepwise(
      () => paced(rows, (row) => void this.#hydrate(row, true)),
      () => {
        if (rows.length < 2) return;
        const mapped = new Set([...em.getUnitOfWork().getIdentityMap(), ...this.evicted]);
        for (const entity of this.#all(rows)) if (!mapped.has(entity)) this.evicted.push(entity);
      },
      () => (rows.some(({ meta }) => meta.relations.some(this.#isEager, this)) ? this.#populate(rows) : undefined),
      () => announceLoaded(em, this.#all(rows)),
    );
  }

  #isEager({ embedded, eager, kind, owner }: OrmProperty): boolean {
    if (embedded || eager) return !embedded;
    return kind === ReferenceKind.ONE_TO_ONE && !owner && Boolean(this.#em.config.get('autoJoinOneToOneOwner'));
  }

  async #populate(rows: readonly Row[]): Promise<void> {
    for (const [meta, alike] of groupBy(rows, (row) => row.meta)) {
      const names = meta.relations.filter(this.#isEager, this).map(({ name }) => name);
      await populate(this.#em, this.#all(alike), names);
    }
  }

  /** Undefined for a new row whose entity is not made yet. */
  target(row: Row, whole = false): AnyEntity | undefined {
    return this.of(row) ?? (row.stored && this.#hydrate(row, whole));
  }

  /** What a column holds on entities, as far as that is known before the write. */
  #valueAt(row: Row, column: string, depth = 0): unknown {
    for (const property of row.values.keys()) {
      const value = columnOf(property) === column ? row.values.get(property) : undefined;
      if (value === undefined) continue;
      try {
        return typeof value === 'string' ? property.toJs(value) : null;
      } catch (error) {
        throw refusing(error, row);
      }
    }
    for (const { orm, row: target } of row.targets.values()) {
      const referenced = orm.referencedColumnNames[orm.fieldNames.indexOf(column)];
      if (referenced === undefined || !row.cells.has(column)) continue;
      if (!target) return null;
      return depth < 100 ? this.#valueAt(target, referenced, depth + 1) : undefined;
    }
    const entity = this.target(row);
    return (entity && valueInColumn(entity, column)) ?? row.stored?.data?.[column];
  }

  #relationValue(row: Row, { orm, target }: Repointing): unknown {
    if (target === null) return null;
    if (target && !orm.mapToPk) return this.target(target, Boolean(orm.targetKey));
    const values = orm.fieldNames.map((name) => this.#valueAt(row, name));
    return orm.targetMeta && !values.includes(undefined) ? relatedBy(this.#em, orm, orm.targetMeta, values) : undefined;
  }

  /** The fields for a row's links: the relations, and any scalars over their columns. */
  #linkData(row: Row): AnyEntity {
    const data: AnyEntity = {};
    const { holders } = tableColumns(row.meta);
    for (const { orm } of row.stored ? [] : row.targets.values()) if (orm.persist !== false) data[orm.name] = null;
    for (const repointing of row.repointed) {
      const { orm } = repointing;
      // It has been set with the other members of its embeddable.
      if (orm.embedded) continue;
      const value = orm.persist === false && orm.hydrate === false ? undefined : this.#relationValue(row, repointing);
      if (value === undefined) delete data[orm.name];
      else data[orm.name] = value;
      for (const column of orm.fieldNames.filter((name) => row.cells.has(name))) {
        const scalar = holders.get(column)?.find(({ kind }) => kind === ReferenceKind.SCALAR);
        const known = scalar && this.#valueAt(row, column);
        if (scalar && known !== undefined) data[scalar.name] = known;
      }
    }
    return data;
  }

  #create(row: Row, making: Set<Row>): void {
    if (this.of(row) || making.has(row)) return;
    making.add(row);
    // A constructor gets the entities that it requires. Other links are set once all are made, so no chain is long.
    for (const { orm, target } of row.repointed)
      if (target && !target.stored && (!orm.nullable || orm.primary)) this.#create(target, making);
    const em = this.#em;
    const { meta } = row;
    const data = dataFor(row);
    const { given, late } = constructorData(meta, data, this.#linkData(row));
    let entity: AnyEntity;
    try {
      entity = em.create<AnyEntity, false, AnyEntity>(meta.class, given, { partial: true, persist: false });
    } catch (error) {
      throw refusing(error, row, given);
    }
    const unit = em.getUnitOfWork();
    const other = this.rows.get(entity);
    // Given the key of an entity that it knows, the ORM hands that one back.
    if (other || unit.getOriginalEntityData(entity)) {
      if (!other && wrap(entity, true).isInitialized())
        throw fault('DuplicateValue', `Another entity of ${row.set?.name} has the same key.`, {
          target: row.at || undefined,
        });
      unit.getIdentityMap().delete(entity);
      if (other) this.evicted.push(entity);
      making.delete(row);
      this.#create(row, making);
      return;
    }
    if (late) this.#assign(row, entity, late);
    this.#bind(row, entity);
    em.persist(entity);
    this.#note(row, entity, data);
  }

  #assign(row: Row, entity: AnyEntity, data: AnyEntity): void {
    try {
      setData(this.#em, row.meta.properties, entity, data);
    } catch (error) {
      throw refusing(error, row);
    }
  }

  #note(row: Row, entity: AnyEntity, data: AnyEntity): void {
    if (row.cells.size === 0) return;
    const { holders } = tableColumns(row.meta);
    const altered = alteredColumns(entity, row.values, data);
    const cells = new Map<string, Cell>();
    row.cells.forEach((cell, column) => {
      const converted = holders.get(column)?.some(isUserScalar) && valueInColumn(entity, column) !== undefined;
      if (!converted && !altered.includes(column)) cells.set(column, cell);
    });
    if (cells.size > 0) this.#applied.set(row, { cells, snapshot: undefined, related: [] });
  }

  /** Setting a one-to-one relation takes its target from whoever has it, which the request has not asked for. */
  #refuseTaken(row: Row, entity: AnyEntity, data: AnyEntity): void {
    for (const { orm, at } of row.repointed) {
      const target = data[orm.name];
      const holder =
        orm.kind === ReferenceKind.ONE_TO_ONE && isEntity(target) ? unwrapped(target[orm.inversedBy]) : undefined;
      if (isEntity(holder) && holder !== entity && this.rows.get(holder)?.verb !== 'delete')
        throw fault('DuplicateValue', `Another entity has the same ${at}.`, { target: at });
    }
  }

  /** Puts a request's changes on the entities. */
  apply({ rows }: Changes): Pending {
    const em = this.#em;
    const orphans = em.getUnitOfWork().getOrphanRemoveStack();
    const earlier = orphans.size > 0 ? new Set(orphans) : undefined;
    const changed = rows.filter(({ verb }) => verb === 'create' || verb === 'update');
    const making = new Set<Row>();
    return stepwise(
      () => paced(rows, (row) => this.#setValues(row)),
      () => paced(changed, (row) => (row.stored ? undefined : this.#create(row, making))),
      () => paced(changed, (row) => this.#setLinks(row)),
      () => {
        // The request's orphans are among its deletes. One that it has moved is none.
        for (const entity of orphans) if (!earlier?.has(entity)) orphans.delete(entity);
      },
      () => paced(changed, (row) => this.#takeSnapshot(row)),
      () => {
        if (making.size > 1) this.#children = newChildren(making, (row) => this.of(row));
      },
      () =>
        paced(rows, (row) => {
          const entity = row.verb === 'delete' && this.of(row);
          if (entity) em.remove(entity);
        }),
    );
  }

  /** Takes out the new children that code has made orphans. */
  dropOrphans(unit: UnitOfWork): void {
    if (this.#children.length > 0) dropOrphans(unit, this.#children.splice(0));
  }

  #setValues(row: Row): void {
    const entity = row.verb && this.of(row);
    if (!entity) return;
    for (const { orm } of row.repointed)
      if (orm.kind === ReferenceKind.ONE_TO_ONE && !orm.mapToPk && !orm.embedded) part(entity, orm);
    if (row.verb !== 'update') return;
    const data = dataFor(row);
    if (row.appended) withEarlierItems(entity, row.values, data, row.appended);
    if (row.contentType) data[row.contentType.orm.name] = row.contentType.value;
    dropFormerVariants(entity, row.values);
    this.#assign(row, entity, data);
    this.#note(row, entity, data);
  }

  #setLinks(row: Row): void {
    const entity = this.of(row) ?? {};
    const isSettled = ({ orm }: Repointing): boolean => !row.stored && isTaken(row.meta, orm, entity);
    if (row.repointed.every(isSettled)) return;
    const data = this.#linkData(row);
    this.#refuseTaken(row, entity, data);
    const differing: AnyEntity = {};
    for (const name of Object.keys(data)) {
      const held = unwrapped(entity[name]);
      if (row.stored ? held !== data[name] : (held ?? null) === null && data[name] !== null)
        differing[name] = data[name];
    }
    this.#assign(row, entity, differing);
  }

  #takeSnapshot(row: Row): void {
    const entity = this.of(row);
    const applied = this.#applied.get(row);
    if (!entity || !applied) return;
    applied.snapshot = this.#em.getComparator().prepareEntity(entity);
    applied.related = tableColumns(row.meta).relations.map(({ name }) => unwrapped(entity[name]));
  }

  /** What an entity held once the request's values were on it. */
  snapshotOf(entity: AnyEntity): AnyEntity | undefined {
    const row = this.rows.get(entity);
    return row && this.#applied.get(row)?.snapshot;
  }

  /** Adds the row's exact cells that no code has replaced: in the payload of its change set, or else on the entity. */
  addStandingCells(
    cells: Map<string, Cell>,
    row: Row,
    payload: AnyEntity | undefined,
    original: AnyEntity | undefined,
  ): Map<string, Cell> {
    const entity = this.of(row);
    const applied = this.#applied.get(row);
    if (!entity || !applied) return cells;
    const planned: AnyEntity = payload ?? this.#em.getComparator().prepareEntity(entity);
    const { holders, relations } = tableColumns(row.meta);
    const stands = ({ name }: OrmProperty): boolean => {
      const relation = relations.findIndex((each) => each.name === name);
      if (relation >= 0) return isSame(unwrapped(entity[name]), applied.related[relation]);
      return isSame(name in planned ? planned[name] : original?.[name], applied.snapshot?.[name]);
    };
    applied.cells.forEach((cell, column) => {
      if (holders.get(column)?.every(stands) ?? true) cells.set(column, cell);
    });
    return cells;
  }
}
