import type { EntityManager } from '@mikro-orm/postgresql';
import type { Values } from '../../bind/body/values.ts';
import { keysOf, rowInstance, setRows } from '../../bind/nodes.ts';
import type { Key } from '../../bind/tree.ts';
import type { StatementResult } from '../../database/statement-queue.ts';
import type { Tuple } from '../../database/wire.ts';
import { isStored } from '../../model/columns.ts';
import type { EntityType, Meta, OrmProperty, Property, TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { exposedName, isTablePerType } from '../../model/table-per-type.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import { overLimit } from '../../options/limits.ts';
import { versionOf } from '../../sql/instances.ts';
import { Columns, cellOf, keyOf } from '../../sql/layout.ts';
import { column, type Row, type Statement } from '../../sql/statement.ts';
import { discriminatorColumn } from '../../sql/tables.ts';
import { paced } from '../many-rows.ts';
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
}

/**
 * What may be done with the rows. Those that will be updated are locked, so that checking a version and writing are one
 * step, and a writer that had to wait sees the version that the winner left. A lock needs the privilege to update, and
 * row-level security hides what it would not let be updated. So for `change` and `delete` the rows are locked only
 * where neither is in the way; elsewhere their write asks for the version that was seen.
 */
export type Purpose = 'update' | 'change' | 'delete' | 'refer';

/** Opens the rows in a statement's `from`. */
export type Open = (statement: Statement) => { row: Row; position?: string; order?: string };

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

interface Selected<Found> {
  readonly lock: string;
  read(result: StatementResult, index: number): Found;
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
  const { em, catalogue, work } = workspace;
  const classes = classesOf(em, meta);
  const text = (name: string): number => columns.add(`${column(row, name)}::text`);
  const discriminator = discriminatorColumn(meta);
  const classAt = discriminator === undefined ? -1 : text(discriminator);
  const positionAt = position === undefined ? -1 : columns.add(`${position}::text`);
  const layouts = new Map(
    [...classes].map(([value, each]) => {
      const tracked = tableColumns(each).tracked.map((name) => [name, text(exposedName(each, name) ?? name)] as const);
      const loaded = work.view ? each.props.filter((orm) => !(orm.lazy && streams.includes(orm.name))) : [];
      const data = loaded.flatMap((orm) =>
        selectedByOrm(statement, em, each, orm, row).map(
          (sql, i) => [orm.fieldNames[i] ?? orm.name, columns.add(sql)] as const,
        ),
      );
      return [value, { meta: each, tracked, data }];
    }),
  );
  const mayLock = (): boolean => {
    const { assignable, rowSecurity } = catalogue.of(tableOf(em, meta));
    return assignable !== undefined && !rowSecurity;
  };
  const locked = purpose !== 'refer' && !meta.view && !meta.virtual && (purpose === 'update' || mayLock());
  const mode = `for ${purpose === 'delete' ? '' : 'no key '}update`;
  if (locked && isTablePerType(meta)) lockHierarchy(workspace, meta, again, mode);
  return {
    lock: locked && !isTablePerType(meta) ? ` ${mode} of ${row.alias}` : '',
    read(result, index) {
      const tuple = result.tuples[index] ?? [];
      const layout = layouts.get(tuple[classAt] ?? undefined) ?? layouts.get(undefined);
      return {
        meta: layout?.meta ?? meta,
        columns: new Map(layout?.tracked.map(([name, at]) => [name, tuple[at] ?? null])),
        locked,
        position: Number(tuple[positionAt] ?? 1) - 1,
        data: work.view && Object.fromEntries(layout?.data.map(([name, at]) => [name, result.value(index, at)]) ?? []),
      };
    },
  };
}

/** Gives what a statement has found. Statements that are made before any is awaited share a round trip. */
export type Finding<Found> = () => Promise<Found[]>;

function defer<Found>(
  { queue, reader, work }: Workspace,
  statement: Statement,
  sql: string,
  read: Selected<Found>['read'],
  most = Number.POSITIVE_INFINITY,
): Finding<Found> {
  let result: StatementResult | undefined;
  queue.defer({ ...statement.finish(sql), typed: work.view !== undefined }, (given) => {
    result = given;
  });
  return async () => {
    if (!result) await queue.send();
    const given = result;
    const found: Found[] = [];
    if (!given) return found;
    if (given.tuples.length > most)
      throw overLimit('The request would change too many entities', 'responseRows', reader.limits);
    await paced(given.tuples.keys(), (index) => void found.push(read(given, index)));
    return found;
  };
}

/** Finds rows past every policy and filter, for what follows a delete. The table's facts must be loaded. */
export function selectRows(workspace: Workspace, meta: Meta, open: Open): Finding<StoredRow> {
  const statement = workspace.reader.statement();
  const columns = new Columns();
  const { lock, read } = selectStored(
    workspace,
    statement,
    columns,
    { ...open(statement), again: open },
    meta,
    'delete',
    [],
  );
  return defer(workspace, statement, `select ${columns} ${statement.frame}${lock}`, read);
}

/** Finds entities with their policy's verdicts, and the served values of some properties. */
export async function selectEntities(
  workspace: Workspace,
  set: TableSet,
  open: Open,
  purpose: Purpose,
  properties: readonly Property[] = [],
): Promise<Finding<Located>> {
  const { reader, catalogue, em } = workspace;
  const { tables, limits } = reader;
  await reader.prepare();
  const operations = purpose === 'refer' ? [] : (['update', 'delete'] as const);
  for (const operation of operations) await tables.load([set], operation);
  if (purpose === 'change' || purpose === 'delete') await catalogue.load([tableOf(em, set.meta)]);

  const statement = reader.statement();
  const opened = open(statement);
  const { row, order = '' } = opened;
  const rows = setRows(set);
  statement.rows.set(rows.variable, row);
  const instance = rowInstance(rows);
  const columns = new Columns();
  const key = keysOf(instance).map((each) => cellOf(statement, columns, each));
  const version = columns.add(versionOf(row, set));
  const [mayUpdate, mayDelete] = operations.map((operation) => {
    const permitted = statement.ask((_, mark) => tables.permitted(set, operation, row.alias, mark));
    return columns.add(`case when ${permitted.join(' and ') || 'true'} then 't' end`);
  });
  const readServed = selectServed(statement, columns, instance, properties);
  const streams = set.type.properties.filter(({ stream }) => stream).map(({ field }) => field);
  const stored = selectStored(workspace, statement, columns, { ...opened, again: open }, set.meta, purpose, streams);
  const holds = (tuple: Tuple, flag: number | undefined): boolean => flag !== undefined && tuple[flag] !== null;
  const read = (result: StatementResult, index: number): Located => {
    const tuple = result.tuples[index] ?? [];
    const { meta, columns, locked, position, data } = stored.read(result, index);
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
      permits: { update: holds(tuple, mayUpdate), delete: holds(tuple, mayDelete) },
      served: readServed(tuple),
    };
  };
  const sql = `select ${columns} ${statement.frame}${order} limit ${limits.responseRows + 1}${stored.lock}`;
  return defer(workspace, statement, sql, read, limits.responseRows);
}
