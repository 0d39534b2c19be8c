import { fault } from '@tradewind/core';
import { keysOf, propertyOf, rowInstance } from '../bind/nodes.ts';
import type { Key, Rows } from '../bind/tree.ts';
import type { EntityType, Property, TableSet } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { overLimit } from '../options/limits.ts';
import { versionOf } from '../sql/instances.ts';
import { Columns, cellOf, keyOf, typeOf } from '../sql/layout.ts';
import { orderBy, sortColumns } from '../sql/order.ts';
import { openRows, slice } from '../sql/rows.ts';
import { column } from '../sql/statement.ts';
import { discriminatorColumn } from '../sql/tables.ts';
import { populate } from './dependents.ts';
import { identity, keyOfEntity, primaryKeyFrom, referenceTo } from './identity.ts';
import type { Workspace } from './workspace.ts';

/** An existing entity that the caller can see. */
export interface Located {
  readonly set: TableSet;
  readonly type: EntityType;
  readonly key: Key;
  readonly version: string;
  /** Whether the set's row policy lets the caller change or delete it. */
  readonly permits: { readonly update: boolean; readonly delete: boolean };
  readonly foreignKeys: ReadonlyMap<Property, string | null>;
  /** For rows that were asked for by key: which key it was, from 0. */
  readonly position: number | undefined;
  readonly entity: AnyEntity;
}

/**
 * `lock` holds the rows until the commit and loads their entities, so that checking a version and writing are one step.
 * A writer that had to wait sees the version that the winner left. `load` only loads, and `refer` does neither.
 */
export type Grip = 'lock' | 'load' | 'refer';

const CHUNK = 500;

/** Finds entities through the same SQL as a read, so that a row hidden from a read is missing here too. */
export async function locate(workspace: Workspace, set: TableSet, rows: Rows, grip: Grip): Promise<Located[]> {
  const { reader, em } = workspace;
  const { tables, limits } = reader;
  await reader.prepare();
  const operations = grip === 'lock' ? (['update', 'delete'] as const) : [];
  for (const operation of operations) await tables.load([set], operation);

  const statement = reader.statement();
  const row = openRows(statement, statement.frame, rows);
  const instance = rowInstance(rows);
  const columns = new Columns();
  const discriminator = discriminatorColumn(set.meta);
  const layout = {
    set,
    type: set.type,
    key: keysOf(instance).map((key) => cellOf(statement, columns, key)),
    version: columns.add(versionOf(row, set)),
    discriminator: discriminator === undefined ? undefined : columns.add(`${column(row, discriminator)}::text`),
  };
  const position = row.position === undefined ? undefined : columns.add(`${row.position}::text`);
  const [mayUpdate, mayDelete] = operations.map((operation) => {
    const permitted = statement.ask((_, mark) => tables.permitted(set, operation, row.alias, mark));
    return columns.add(`case when ${permitted.join(' and ') || 'true'} then 't' end`);
  });
  const foreign = new Set(
    [set.type, ...set.type.derived].flatMap((type) => type.references.flatMap((each) => each.foreignKeys ?? [])),
  );
  const cells = [...foreign].map((property) => ({
    property,
    ...cellOf(statement, columns, propertyOf(instance, property)),
  }));
  // Locks are taken in key order, so that two requests for the same rows do not deadlock.
  const order = orderBy(
    sortColumns(
      statement,
      keysOf(instance).map((value) => ({ value, descending: false })),
    ),
  );
  const lock = grip === 'lock' && !set.meta.view && !set.meta.virtual ? ` for no key update of ${row.alias}` : '';
  const tuples = await reader.run(
    statement,
    `select ${columns} ${statement.frame}${order}${slice(statement, undefined, limits.responseRows + 1)}${lock}`,
  );
  if (tuples.length > limits.responseRows)
    throw overLimit('The request would change too many entities', 'responseRows', limits);

  const keys = tuples.map((tuple) => keyOf(layout, tuple));
  if (!keys.every((key) => set.type.keys.every((property, i) => property.isExact(key[i] ?? '')))) {
    throw fault(
      'NotImplemented',
      `A key of ${set.name} has more digits than its entity holds, so the ORM cannot address the row.`,
    );
  }
  const loaded = grip === 'refer' ? undefined : await load(workspace, set, keys);
  return tuples.flatMap((tuple, i) => {
    const key = keys[i] ?? [];
    const type = typeOf(layout, tuple);
    const entity = loaded
      ? loaded.get(identity(set, key))
      : referenceTo(em, type.meta ?? set.meta, primaryKeyFrom(set, key));
    if (!entity) return [];
    const values = cells.map(({ property, column, type }): [Property, string | null] => {
      const text = tuple[column] ?? null;
      return [property, text === null ? null : type.fromSql(text)];
    });
    const holds = (flag: number | undefined): boolean => flag !== undefined && tuple[flag] !== null;
    return {
      set,
      type,
      key,
      version: tuple[layout.version] ?? '',
      permits: { update: holds(mayUpdate), delete: holds(mayDelete) },
      foreignKeys: new Map(values),
      position: position === undefined ? undefined : Number(tuple[position]) - 1,
      entity,
    };
  });
}

async function load({ em, tracker }: Workspace, set: TableSet, keys: readonly Key[]): Promise<Map<string, AnyEntity>> {
  const entities = new Map<string, AnyEntity>();
  const streams = set.type.properties.filter(({ stream }) => stream).map(({ field }) => field);
  const lazy = set.meta.props
    .filter((orm) => orm.lazy && !orm.formula && !streams.includes(orm.name))
    .map(({ name }) => name);
  for (let start = 0; start < keys.length; start += CHUNK) {
    const where = { $or: keys.slice(start, start + CHUNK).map((key) => primaryKeyFrom(set, key)) };
    // The filters have been applied already. A refresh replaces what middleware may have loaded before the lock.
    const found = await em.find(set.meta.class, where, { filters: false, refresh: true, flushMode: 'commit' });
    await populate(em, found, lazy);
    for (const entity of found) {
      entities.set(identity(set, keyOfEntity(set.type, entity)), entity);
      tracker.loaded(entity, set);
    }
  }
  return entities;
}
