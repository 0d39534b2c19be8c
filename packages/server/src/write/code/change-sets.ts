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
import { paced } from '../many-rows.ts';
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

  /** `pending` are the request's rows that are not written yet. Those that have a change set are taken out. */
  async writes(pending: Set<Row>): Promise<RowWrite[]> {
    const entries: Entry[] = [];
    const changes: OrmChange[] = this.#unit.getChangeSets();
    const deleted = new Set(
      changes.filter((change) => verbOf(change) === 'delete').map(({ entity }) => this.#entities.rows.get(entity)),
    );
    await paced(changes, (change) => {
      const own = this.#entities.rows.get(change.entity);
      // Where code has made a soft delete of it, the ORM would not have reached what its filters hide.
      if (own?.follows && !deleted.has(own.follows)) return;
      const row = own && pending.delete(own) ? own : undefined;
      const entry = { change, verb: verbOf(change), row, writes: [] };
      entries.push(entry);
      this.#enter(entry);
    });
    await paced(entries, (entry) => this.#fill(entry));
    return entries.flatMap(({ writes }) => writes);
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
    // The database cascades a delete from the root's table.
    for (const own of verb === 'delete' ? tables.slice(0, 1) : tables) {
      const last = own === meta || verb === 'delete';
      const each = row && last && own === meta ? Object.assign(row, { verb }) : write(own);
      if (tables.length === 1) each.expected = expected;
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
    for (const [column, cell] of row ? this.#entities.standingCells(row, payload, change.originalEntity) : [])
      cells.set(column, cell);
    const { key, version } = tableColumns(meta);
    const inJson = meta.relations.filter((orm) => orm.embedded && !isStored(orm));
    const needs = inJson.flatMap((orm) =>
      Utils.unwrapProperty(entity, meta, orm).flatMap(([value]) => {
        const related = unwrapped(value);
        const write = isEntity(related) ? rowOf(related) : undefined;
        return write?.verb === 'create' && !write.written ? write : [];
      }),
    );
    for (const [i, write] of writes.entries()) {
      const own = (writes.length > 1 ? (write.meta.ownProps ?? []) : meta.props).filter(isStored);
      const above = writes[i - 1];
      write.cells =
        writes.length > 1
          ? new Map([...cells].filter(([column]) => own.some(({ fieldNames }) => fieldNames.includes(column))))
          : cells;
      if (above && verb === 'create')
        for (const column of key) write.cells.set(column, { kind: 'awaited', of: above, column });
      // The table with the version is written whichever table changes.
      const [first = ''] = key;
      if (verb === 'update' && write.cells.size === 0 && cells.size > 0 && version && write.meta.ownsVersionProperty())
        write.cells.set(first, write.columns.get(first) ?? null);
      write.needs = needs;
      write.above = above;
      const told = (orm: OrmProperty): boolean => {
        const cell = write.cells.get(orm.fieldNames[0] ?? '');
        if (orm.version || orm.returning || isRaw(entity[orm.name]) || (orm.generated && !orm.primary)) return true;
        if (orm.kind !== ReferenceKind.SCALAR)
          return entity[orm.name] === undefined && (isAwaited(cell) || (verb === 'create' && Boolean(orm.defaultRaw)));
        if (verb === 'update') return isAwaited(cell);
        return (
          orm.primary ||
          isAwaited(cell) ||
          (cell === undefined && Boolean(orm.defaultRaw || orm.autoincrement || !orm.nullable))
        );
      };
      write.wanted = own
        .filter((orm) => told(orm) && !orm.customType?.convertToJSValueSQL)
        .flatMap(({ fieldNames }) => fieldNames);
    }
  }

  /** The entries whose first, or last, write is among these. */
  #entriesAt(writes: readonly RowWrite[], end: 0 | -1): Entry[] {
    return writes.flatMap((write) => {
      const entry = this.#entries.get(write);
      return entry?.writes.at(end) === write ? entry : [];
    });
  }

  #listens({ change, verb }: Entry, when: 0 | 1): boolean {
    return this.#workspace.em.getEventManager().hasListeners(EVENTS[verb][when], change.meta);
  }

  async before(writes: readonly RowWrite[]): Promise<void> {
    const entries = this.#entriesAt(writes, 0).filter(
      (entry) => this.#listens(entry, 0) || entry.writes[0]?.needs?.length,
    );
    if (entries.length > 0) await this.show();
    await paced(entries, async (entry) => {
      await announce(this.#unit, EVENTS[entry.verb][0], entry.change);
      this.#fill(entry);
    });
  }

  async after(writes: readonly RowWrite[]): Promise<void> {
    const entries = this.#entriesAt(writes, -1);
    for (const entry of entries) this.#unshown.push(entry);
    const heard = entries.filter((entry) => this.#listens(entry, 1));
    if (heard.length > 0) await this.show();
    await paced(heard, (entry) => announce(this.#unit, EVENTS[entry.verb][1], entry.change));
  }

  /** Waits for the database, and puts what it has returned on the entities. */
  async show(): Promise<void> {
    const { queue, em } = this.#workspace;
    await queue.send();
    const entries = this.#unshown.splice(0);
    await paced(entries, ({ change, verb, writes }) => {
      change.persisted = true;
      if (verb === 'delete') return;
      const returned: AnyEntity = Object.assign({}, ...writes.map((write) => write.returned));
      markWritten(em, this.#unit, change, returned);
    });
    const deleted = entries.filter(({ verb }) => verb === 'delete').map(({ change }) => change.entity);
    if (deleted.length > 0) markDeleted(this.#unit, deleted);
  }
}
