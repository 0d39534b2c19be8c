import type { EntityManager } from '@mikro-orm/postgresql';
import type { Values } from '../../bind/body/values.ts';
import { keysOf, rowInstance, setRows } from '../../bind/nodes.ts';
import type { Key } from '../../bind/tree.ts';
import type { StatementResult } from '../../database/statement-queue.ts';
import type { CompiledStatement, Tuple } from '../../database/wire.ts';
import { isStored } from '../../model/columns.ts';
import { hasExactKey } from '../../model/exact-values.ts';
import type { EntityType, Meta, OrmProperty, Property, TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { chainOf, exposedName, isTablePerType, tablesBelow } from '../../model/table-per-type.ts';
import type { AnyEntity, SetOperation } from '../../options/entity-set.ts';
import { overLimit } from '../../options/limits.ts';
import { KeptByShape } from '../../plans/write-statements.ts';
import { versionOf } from '../../sql/instances.ts';
import { type Cell, Columns, cellOf, keyOf } from '../../sql/layout.ts';
import type { Condition } from '../../sql/orm-filters.ts';
import type { Parameters, Question } from '../../sql/parameters.ts';
import { column, type Row, type Statement } from '../../sql/statement.ts';
import { discriminatorColumn } from '../../sql/tables.ts';
import { type Place, textsAt, valuesAt } from '../column-places.ts';
import { andThen, paced } from '../many-rows.ts';
import type { Proviso } from '../persist/row-write.ts';
import { fileColumns } from '../streams/remove-files.ts';
import { tableOf, type Workspace } from '../workspace.ts';
import { lockHierarchy } from './lock-hierarchy.ts';
import { selectServed } from './served-values.ts';

/** An existing row. */
export interface StoredRow {
  /** The class that it has, in a hierarchy. */
  readonly meta: Meta;
  /** The text of its tracked columns. */
  readonly columns: ReadonlyMap<string, string | null>;
  /** Whether nobody else can change it before the commit. */
  readonly locked: boolean;
  /** For rows that were asked for by a list: which item it was, from 0. */
  readonly position: number;
  /** Its columns as the driver gives them, where code will see it. */
  readonly data: AnyEntity | undefined;
}

/** An existing entity that the caller can see. */
export interface Located extends StoredRow {
  readonly set: TableSet;
  readonly type: EntityType;
  readonly key: Key;
  readonly version: string;
  /** Whether the set's row policy lets the caller change or delete it. */
  readonly permits: { readonly update: boolean; readonly delete: boolean };
  readonly served: Values;
  /** Set where all of this is only presumed. */
  readonly proviso: Proviso | undefined;
}

/**
 * What may be done with the rows. Those that will be updated are locked, so that checking a version and writing are one
 * step, and a writer that had to wait sees the version that the winner left. A lock needs the privilege to update, and
 * row-level security hides what it would not let be updated. So for `change` and `delete` the rows are locked only
 * where neither is in the way; elsewhere their write asks for the version that was seen.
 */
export type Purpose = 'update' | 'change' | 'delete' | 'refer';

/** Opens the rows in a statement's `from`. */
export interface Open {
  (statement: Statement): { row: Row; position?: string; order?: string };
  /** Set where it opens one row by these values of its key, which the statement takes as arguments. */
  readonly key?: Key;
  /** The same for a few rows, with a list for each part of the key. */
  readonly keyParts?: readonly (readonly string[])[];
}

/** An entity's class, and those below it by their discriminator values. */
function classesOf(em: EntityManager, meta: Meta): Map<string | undefined, Meta> {
  const classes = new Map<string | undefined, Meta>([[undefined, meta]]);
  for (const [value, name] of Object.entries(meta.root.discriminatorMap ?? {})) {
    const other: Meta = em.getMetadata().get(name);
    if (other.class === meta.class || other.class.prototype instanceof meta.class || meta.root.class === meta.class)
      classes.set(value, other);
  }
  return classes;
}

/** How the ORM's own queries select a property. Undefined for one that they leave out. */
function selectedByOrm(statement: Statement, em: EntityManager, meta: Meta, orm: OrmProperty, row: Row): string[] {
  if (orm.formula) return orm.lazy || orm.object ? [] : [`(${statement.formula(meta, orm, row.alias)})`];
  if (!isStored(orm)) return [];
  return orm.fieldNames.map((name, i) => {
    const custom = orm.customTypes?.[i] ?? orm.customType;
    const stored = column(row, exposedName(meta, name) ?? name);
    return custom?.convertToJSValueSQL?.(stored, em.getPlatform()) ?? stored;
  });
}

/** Where a class's columns are in a tuple. */
interface ClassLayout {
  readonly meta: Meta;
  readonly tracked: readonly Place[];
  readonly data: readonly Place[];
}

interface Selected<Found> {
  readonly lock: string;
  read(result: StatementResult, index: number): Found;
}

function locks({ em, catalogue }: Workspace, meta: Meta, purpose: Purpose): boolean {
  if (purpose === 'refer' || meta.view || meta.virtual) return false;
  if (purpose === 'update') return true;
  const { assignable, rowSecurity } = catalogue.of(tableOf(em, meta));
  return assignable !== undefined && !rowSecurity;
}

/** The tables that have a part of a set's entities. */
const tablesOf = (meta: Meta): Meta[] => (isTablePerType(meta) ? [...chainOf(meta), ...tablesBelow(meta)] : [meta]);

/** A kept statement keeps this function, so it is made where nothing of a request is in reach. */
function storedReader(
  layouts: ReadonlyMap<string | undefined, ClassLayout>,
  meta: Meta,
  [classAt, positionAt]: readonly [number, number],
  locked: boolean,
  whole: boolean,
): Selected<StoredRow>['read'] {
  return (result, index) => {
    const tuple = result.tuples[index] ?? [];
    const layout = (classAt < 0 ? undefined : layouts.get(tuple[classAt] ?? undefined)) ?? layouts.get(undefined);
    return {
      meta: layout?.meta ?? meta,
      columns: textsAt(layout?.tracked ?? [], tuple),
      locked,
      position: positionAt < 0 ? 0 : Number(tuple[positionAt] ?? 1) - 1,
      data: whole ? valuesAt(layout?.data ?? [], result, index) : undefined,
    };
  };
}

function selectStored(
  workspace: Workspace,
  statement: Statement,
  columns: Columns,
  { row, position, again }: ReturnType<Open> & { readonly again: Open },
  meta: Meta,
  purpose: Purpose,
  streams: readonly string[],
): Selected<StoredRow> {
  const { em, work } = workspace;
  const classes = classesOf(em, meta);
  const text = (name: string): number => columns.add(`${column(row, name)}::text`);
  const discriminator = discriminatorColumn(meta);
  const classAt = discriminator === undefined ? -1 : text(discriminator);
  const positionAt = position === undefined ? -1 : columns.add(`${position}::text`);
  const layouts = new Map(
    [...classes].map(([value, each]) => {
      const files = fileColumns(workspace.model, each).map((file) => file.column);
      const tracked = [...tableColumns(each).tracked, ...files].map((name) => ({
        name,
        at: text(exposedName(each, name) ?? name),
      }));
      const loaded = work.view ? each.props.filter((orm) => !(orm.lazy && streams.includes(orm.name))) : [];
      const data = loaded.flatMap((orm) =>
        selectedByOrm(statement, em, each, orm, row).map((sql, i) => ({
          name: orm.fieldNames[i] ?? orm.name,
          at: columns.add(sql),
        })),
      );
      return [value, { meta: each, tracked, data }];
    }),
  );
  const locked = locks(workspace, meta, purpose);
  const whole = work.view !== undefined;
  const mode = `for ${purpose === 'delete' ? '' : 'no key '}update`;
  if (locked && isTablePerType(meta)) lockHierarchy(workspace, meta, again, mode);
  return {
    lock: locked && !isTablePerType(meta) ? ` ${mode} of ${row.alias}` : '',
    read: storedReader(layouts, meta, [classAt, positionAt], locked, whole),
  };
}

/** Gives what a statement has found. Statements that are made before any is awaited share a round trip. */
export type Finding<Found> = () => Found[] | Promise<Found[]>;

function defer<Found>(
  { queue, reader, work }: Workspace,
  { sql, parameters }: CompiledStatement,
  read: Selected<Found>['read'],
  most = Number.POSITIVE_INFINITY,
): Finding<Found> {
  const statement = { sql, parameters, typed: work.view !== undefined };
  let result = queue.resultOf(statement);
  if (!result)
    queue.defer(statement, (given) => {
      result = given;
    });
  const found: Found[] = [];
  const readAll = (): Found[] | Promise<Found[]> => {
    const given = result;
    if (!given) return found;
    if (given.tuples.length > most)
      throw overLimit('The request would change too many entities', 'responseRows', reader.limits);
    return andThen(
      paced(given.tuples, () => void found.push(read(given, found.length))),
      () => found,
    );
  };
  return () => andThen(result ? undefined : queue.send(), readAll);
}

/**
 * Finds rows past every policy and filter, for what follows a delete, and tells which fail `filters`.
 * The table's facts must be loaded.
 */
export function selectRows(
  workspace: Workspace,
  meta: Meta,
  open: Open,
  filters?: Condition,
): Finding<StoredRow & { readonly filtered: boolean }> {
  const statement = workspace.reader.statement();
  const columns = new Columns();
  const opened = open(statement);
  const { lock, read } = selectStored(workspace, statement, columns, { ...opened, again: open }, meta, 'delete', []);
  const passes = statement.ask((tables, mark) => tables.where(meta, filters, opened.row.alias, mark));
  const passed = columns.add(`case when ${passes.join(' and ') || 'true'} then 't' end`);
  return defer(workspace, statement.finish(`select ${columns} ${statement.frame}${lock}`), (result, index) => ({
    ...read(result, index),
    filtered: result.tuples[index]?.[passed] === null,
  }));
}

const OPERATIONS = { refer: [], update: ['update'], delete: ['delete'], change: ['update', 'delete'] } as const;

export const permittedTo =
  (set: TableSet, operation: SetOperation, alias: string): Question =>
  (tables, mark) =>
    tables.permitted(set, operation, alias, mark);

interface EntityPlaces {
  readonly key: readonly Cell[];
  readonly version: number;
  readonly permits: Partial<Record<SetOperation, number>>;
}

const holds = (tuple: Tuple, at: number | undefined): boolean => at !== undefined && tuple[at] === 't';

function entityReader(
  set: TableSet,
  { key, version, permits }: EntityPlaces,
  readStored: Selected<StoredRow>['read'],
  readServed: (tuple: Tuple) => Values,
): Selected<Located>['read'] {
  return (result, index) => {
    const tuple = result.tuples[index] ?? [];
    const { meta, columns, locked, position, data } = readStored(result, index);
    return {
      meta,
      columns,
      locked,
      position,
      data,
      set,
      type: set.type.derived.find((each) => each.meta?.class === meta.class) ?? set.type,
      key: keyOf({ key }, tuple),
      version: tuple[version] ?? '',
      permits: { update: holds(tuple, permits.update), delete: holds(tuple, permits.delete) },
      served: readServed(tuple),
      proviso: undefined,
    };
  };
}

interface Written {
  readonly sql: string;
  readonly parameters: Parameters;
  readonly read: Selected<Located>['read'];
}

function writeSelect(
  workspace: Workspace,
  statement: Statement,
  set: TableSet,
  open: Open,
  purpose: Purpose,
  properties: readonly Property[],
): Written {
  const opened = open(statement);
  const { row, order = '' } = opened;
  const rows = setRows(set);
  statement.rows.set(rows.variable, row);
  const instance = rowInstance(rows);
  const columns = new Columns();
  const key = keysOf(instance).map((each) => cellOf(statement, columns, each));
  const places: EntityPlaces = { key, version: columns.add(versionOf(row, set)), permits: {} };
  for (const operation of OPERATIONS[purpose]) {
    const permitted = statement.ask(permittedTo(set, operation, row.alias));
    places.permits[operation] = columns.add(`case when ${permitted.join(' and ') || 'true'} then 't' end`);
  }
  const readServed = selectServed(statement, columns, instance, properties);
  const streams = set.type.properties.filter(({ stream }) => stream).map(({ field }) => field);
  // A lock on some of a hierarchy's tables would leave the others open.
  const locking =
    purpose !== 'delete' || tablesOf(set.meta).every((each) => locks(workspace, each, purpose)) ? purpose : 'refer';
  const stored = selectStored(workspace, statement, columns, { ...opened, again: open }, set.meta, locking, streams);
  // One key needs no order for its locks.
  const bounds = open.key && stored.lock ? '' : `${order} limit ${statement.limits.responseRows + 1}`;
  return {
    sql: `select ${columns} ${statement.frame}${bounds}${stored.lock}`,
    parameters: statement.parameters,
    read: entityReader(set, places, stored.read, readServed),
  };
}

const BY_KEY = new KeptByShape<Written>();

/** In a change set, the row of the next request is read ahead with the same statement. */
function selectByKey(
  workspace: Workspace,
  set: TableSet,
  open: Open,
  purpose: Purpose,
  properties: readonly Property[],
  write: (statement: Statement) => Written,
): Finding<Located> {
  const { reader, queue, work, following } = workspace;
  const locked = locks(workspace, set.meta, purpose);
  const typed = work.view !== undefined;
  let shape = `${purpose} ${locked} ${typed} ${!open.key}`;
  for (const { name } of properties) shape += ` ${name}`;
  const inputs = { arguments: open.key ?? open.keyParts };
  const [compiled, { read, parameters }] = BY_KEY.compile(reader, set, shape, inputs, write);
  const found = defer(workspace, compiled, read, reader.limits.responseRows);
  // Any other key could be refused by its column, which would fail the wrong request.
  if (following && open.key && purpose === 'update' && locked && hasExactKey(set) && queue.ahead?.isWorthwhile) {
    const next = following(set);
    queue.ahead.expect(
      next && { sql: compiled.sql, parameters: parameters.vary(compiled.parameters, { arguments: next }), typed },
    );
  }
  return found;
}

/** Finds entities with their policy's verdicts, and the served values of some properties. */
export function selectEntities(
  workspace: Workspace,
  set: TableSet,
  open: Open,
  purpose: Purpose,
  properties: readonly Property[] = [],
): Finding<Located> | Promise<Finding<Located>> {
  const { reader, catalogue, em } = workspace;
  const pending =
    reader.prepare() ??
    (purpose === 'update' || purpose === 'change' ? reader.tables.loadSet(set, 'update') : undefined) ??
    (purpose === 'change' || purpose === 'delete'
      ? (reader.tables.loadSet(set, 'delete') ?? catalogue.load(tablesOf(set.meta).map((each) => tableOf(em, each))))
      : undefined);
  if (pending) return pending.then(() => selectEntities(workspace, set, open, purpose, properties));
  const write = (statement: Statement): Written => writeSelect(workspace, statement, set, open, purpose, properties);
  const { responseRows } = reader.limits;
  if ((open.key || open.keyParts) && !set.meta.root.inheritanceType)
    return selectByKey(workspace, set, open, purpose, properties, write);
  const statement = reader.statement();
  const { sql, read } = write(statement);
  return defer(workspace, statement.finish(sql, { arguments: open.key }), read, responseRows);
}
