import { ChangeSetType, EventType, isRaw, ReferenceKind, type UnitOfWork, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { announce, markDeleted, markWritten, type OrmChange } from '../../database/orm-flush.ts';
import { isStored } from '../../model/columns.ts';
import type { Meta, OrmProperty } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { chainOf } from '../../model/table-per-type.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { SqlCell } from '../../sql/row-writes.ts';
import type { Row } from '../collect/changes.ts';
import { setOf } from '../collect/consequences.ts';
import { andThen, type Pending, paced, stepwise } from '../many-rows.ts';
import { versionParts } from '../persist/hierarchy-versions.ts';
import { isAwaited, type RowWrite, type Verb } from '../persist/row-write.ts';
import type { Observer } from '../persist/store.ts';
import { tableOf, type Workspace } from '../workspace.ts';
import { isEntity } from './entity-keys.ts';
import { cellOfValue, keyParts, payloadCells, scalarCell } from './payload-cells.ts';
import type { RowEntities } from './row-entities.ts';
import { unwrapped } from './validation.ts';

const EVENTS = {
  create: [EventType.beforeCreate, EventType.afterCreate],
  update: [EventType.beforeUpdate, EventType.afterUpdate],
  delete: [EventType.beforeDelete, EventType.afterDelete],
} as const;

const verbOf = ({ type }: OrmChange): Verb =>
  type === ChangeSetType.CREATE
    ? 'create'
    : type === ChangeSetType.DELETE || type === ChangeSetType.DELETE_EARLY
      ? 'delete'
      : 'update';

/** One entity's change, and its writes: in a table-per-type hierarchy one for each table, from the root down. */
interface Entry {
  readonly change: OrmChange;
  readonly verb: Verb;
  readonly row: Row | undefined;
  readonly writes: RowWrite[];
}

/** The text of an entity's tracked columns, from a snapshot of the ORM. */
function columnsOf(em: EntityManager, meta: Meta, snapshot: AnyEntity): Map<string, string | null> {
  const { tracked, holders } = tableColumns(meta);
  const columns = new Map<string, string | null>();
  for (const column of tracked) {
    const orm = holders.get(column)?.find(({ name }) => snapshot[name] !== undefined);
    if (!orm) continue;
    const value =
      orm.kind === ReferenceKind.SCALAR
        ? snapshot[orm.name]
        : keyParts(orm, snapshot[orm.name])[orm.fieldNames.indexOf(column)];
    const cell = cellOfValue(em, typeof value === 'number' ? String(value) : value);
    if (cell === null || typeof cell === 'string') columns.set(column, cell);
  }
  return columns;
}

/** In a table-per-type hierarchy each table has a payload. The key is the root's: the others only hold a place for it. */
function wholePayload({ tptChangeSets, payload, meta }: OrmChange): AnyEntity {
  if (!tptChangeSets) return payload;
  const below: AnyEntity = Object.assign({}, ...tptChangeSets.map((each) => each.payload), payload);
  for (const name of meta.primaryKeys) delete below[name];
  return { ...tptChangeSets.find((each) => !each.meta.tptParent)?.payload, ...below };
}

const isInJson = (orm: OrmProperty): boolean => Boolean(orm.embedded) && !isStored(orm);

/** The new rows that an entity refers to from within JSON. */
function neededInJson(meta: Meta, entity: AnyEntity, rowOf: (other: AnyEntity) => RowWrite | undefined): RowWrite[] {
  return meta.relations.filter(isInJson).flatMap((orm) =>
    Utils.unwrapProperty(entity, meta, orm).flatMap(([value]) => {
      const related = unwrapped(value);
      const write = isEntity(related) ? rowOf(related) : undefined;
      return write?.verb === 'create' && !write.written ? write : [];
    }),
  );
}

/** Whether the database decides a property's value, so that the entity has to be told of it. */
function isTold(orm: OrmProperty, entity: AnyEntity, verb: Verb, { cells }: RowWrite): boolean {
  const cell = cells.get(orm.fieldNames[0] ?? '');
  if (orm.version || orm.returning || (orm.generated && !orm.primary) || isRaw(entity[orm.name])) return true;
  if (orm.kind !== ReferenceKind.SCALAR)
    return entity[orm.name] === undefined && (isAwaited(cell) || (verb === 'create' && Boolean(orm.defaultRaw)));
  if (verb === 'update' || isAwaited(cell)) return isAwaited(cell);
  return orm.primary || (cell === undefined && Boolean(orm.defaultRaw || orm.autoincrement || !orm.nullable));
}

/** Writes the change sets of one flush as rows, whether the request or the application's code has caused them. */
export class ChangeSetWriter implements Observer {
  readonly #workspace: Workspace;
  readonly #unit: UnitOfWork;
  readonly #entities: RowEntities;
  /** The last write of each entity that the request has located or written. */
  readonly #known: Map<AnyEntity, RowWrite>;
  readonly #entries = new Map<RowWrite, Entry>();
  /** What has been sent, and not yet shown on its entities. */
  readonly #unshown: Entry[] = [];

  constructor(workspace: Workspace, unit: UnitOfWork, entities: RowEntities, known: Map<AnyEntity, RowWrite>) {
    this.#workspace = workspace;
    this.#unit = unit;
    this.#entities = entities;
    this.#known = known;
  }

  /** Adds to `writes`. `pending` are the request's rows that are not written yet. Those that have a change set are taken out. */
  collect(pending: Set<Row>, writes: RowWrite[]): Pending {
    const entries: Entry[] = [];
    const changes: OrmChange[] = this.#unit.getChangeSets();
    const { rows } = this.#entities;
    let deleted: Set<Row | undefined> | undefined;
    const entered = paced(changes, (change) => {
      const own = rows.get(change.entity);
      if (own?.follows) {
        deleted ??= new Set(changes.filter((each) => verbOf(each) === 'delete').map(({ entity }) => rows.get(entity)));
        // Where code has made a soft delete of it, the ORM would not have reached what its filters hide.
        if (!deleted.has(own.follows)) return;
      }
      const row = own && pending.delete(own) ? own : undefined;
      const entry = { change, verb: verbOf(change), row, writes: [] };
      entries.push(entry);
      this.#enter(entry);
    });
    return andThen(entered, () =>
      paced(entries, (entry) => {
        this.#fill(entry);
        for (const write of entry.writes) writes.push(write);
      }),
    );
  }

  #enter(entry: Entry): void {
    const { em, model } = this.#workspace;
    const { change, verb, row } = entry;
    const { entity, meta } = change;
    const known = verb === 'create' ? undefined : (this.#known.get(entity) ?? this.#entities.rows.get(entity));
    const snapshot = (): AnyEntity => ({
      ...em.getComparator().prepareEntity(entity),
      ...(change.originalEntity ?? this.#unit.getOriginalEntityData(entity)),
    });
    const columns = known?.columns ?? (verb === 'create' ? new Map() : columnsOf(em, meta, snapshot()));
    const expected = known?.written ? undefined : known?.expected;
    const write = (own: Meta): RowWrite => {
      const [table, set] = [tableOf(em, own, change.schema), own === meta ? setOf(model, meta) : undefined];
      return {
        verb,
        meta: own,
        table,
        set: known?.set ?? set,
        at: row?.at ?? '',
        cells: new Map(),
        columns,
        key: known?.key,
      };
    };
    const tables = chainOf(meta);
    // After an earlier flush some of the tables have new versions, although the last may not have been written.
    const parts =
      tables.length > 1 && expected !== undefined && known?.set && !this.#known.has(entity)
        ? versionParts(known.set, meta, expected)
        : undefined;
    // The database cascades a delete from the root's table.
    for (const own of verb === 'delete' ? tables.slice(0, 1) : tables) {
      const last = own === meta || verb === 'delete';
      const each = row && last && own === meta ? row : write(own);
      each.expected = tables.length === 1 ? expected : parts?.[tables.indexOf(own)];
      if (parts && verb === 'delete')
        each.below = tables.slice(1).map((table, i) => ({ meta: table, expected: parts[i + 1] }));
      if (!known && verb === 'update') each.guards = this.#optimisticLock(own, change);
      entry.writes.push(each);
      this.#entries.set(each, entry);
      if (last) this.#known.set(entity, each);
    }
    if (row) row.verb = verb;
  }

  #optimisticLock(meta: Meta, { originalEntity, entity }: OrmChange): Map<string, SqlCell> {
    const { em } = this.#workspace;
    const original: AnyEntity = originalEntity ?? {};
    const { version } = tableColumns(meta);
    const checked = meta.props.filter(
      (orm) => orm.concurrencyCheck && orm.kind === ReferenceKind.SCALAR && orm.name in original,
    );
    const guards = new Map(checked.map((orm) => [orm.fieldNames[0] ?? '', scalarCell(em, orm, original[orm.name])]));
    const seen = version && meta.ownsVersionProperty() ? entity[version.name] : undefined;
    if (version && seen !== undefined && seen !== null) guards.set(version.fieldNames[0] ?? '', cellOfValue(em, seen));
    return guards;
  }

  #fill({ change, verb, row, writes }: Entry): void {
    if (verb === 'delete') return;
    const { em } = this.#workspace;
    const { entity, meta } = change;
    const payload = wholePayload(change);
    const rowOf = (other: AnyEntity): RowWrite | undefined => this.#known.get(other) ?? this.#entities.rows.get(other);
    const cells = payloadCells(em, meta, entity, payload, verb === 'create', rowOf);
    if (row) this.#entities.addStandingCells(cells, row, payload, change.originalEntity);
    const { key, version, stored } = tableColumns(meta);
    const needs = meta.relations.some(isInJson) ? neededInJson(meta, entity, rowOf) : undefined;
    let above: RowWrite | undefined;
    for (const write of writes) {
      const own = writes.length > 1 ? (write.meta.ownProps ?? []).filter(isStored) : stored;
      write.cells =
        writes.length > 1
          ? new Map([...cells].filter(([column]) => own.some(({ fieldNames }) => fieldNames.includes(column))))
          : cells;
      if (above && verb === 'create')
        for (const column of key) write.cells.set(column, { kind: 'awaited', of: above, column });
      // The table with the version is written whichever table changes.
      const first = key[0] ?? '';
      if (verb === 'update' && write.cells.size === 0 && cells.size > 0 && version && write.meta.ownsVersionProperty())
        write.cells.set(first, write.columns.get(first) ?? null);
      write.needs = needs;
      write.above = above;
      const wanted: string[] = [];
      for (const orm of own)
        if (isTold(orm, entity, verb, write) && !orm.customType?.convertToJSValueSQL) wanted.push(...orm.fieldNames);
      write.wanted = wanted;
      above = write;
    }
  }

  /** The entries whose first, or last, write is among these. */
  #entriesAt(writes: readonly RowWrite[], end: 0 | -1): Entry[] {
    const entries: Entry[] = [];
    for (const write of writes) {
      const entry = this.#entries.get(write);
      if (entry?.writes.at(end) === write) entries.push(entry);
    }
    return entries;
  }

  #listens({ change, verb }: Entry, when: 0 | 1): boolean {
    return this.#workspace.em.getEventManager().hasListeners(EVENTS[verb][when], change.meta);
  }

  before(writes: readonly RowWrite[]): Pending {
    const entries = this.#entriesAt(writes, 0).filter(
      (entry) => this.#listens(entry, 0) || entry.writes[0]?.needs?.length,
    );
    if (entries.length === 0) return undefined;
    return andThen(this.show(), () =>
      paced(entries, async (entry) => {
        await announce(this.#unit, EVENTS[entry.verb][0], entry.change);
        this.#fill(entry);
      }),
    );
  }

  after(writes: readonly RowWrite[]): Pending {
    const entries = this.#entriesAt(writes, -1);
    for (const entry of entries) this.#unshown.push(entry);
    const heard = entries.filter((entry) => this.#listens(entry, 1));
    if (heard.length === 0) return undefined;
    return andThen(this.show(), () =>
      paced(heard, (entry) => announce(this.#unit, EVENTS[entry.verb][1], entry.change)),
    );
  }

  /** Waits for the database, and puts what it has returned on the entities. */
  show(): Pending {
    const { queue, em } = this.#workspace;
    const deleted: AnyEntity[] = [];
    const mark = ({ change, verb, writes }: Entry): void => {
      change.persisted = true;
      if (verb === 'delete') deleted.push(change.entity);
      else markWritten(em, this.#unit, change, Object.assign({}, ...writes.map((write) => write.returned)));
    };
    return stepwise(
      () => queue.send(),
      () => paced(this.#unshown.splice(0), mark),
      () => (deleted.length > 0 ? markDeleted(this.#unit, deleted) : undefined),
    );
  }
}
