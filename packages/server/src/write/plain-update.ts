import type { EntityManager } from '@mikro-orm/postgresql';
import { type Change, canonicalKey } from '../bind/body/change.ts';
import type { Key } from '../bind/tree.ts';
import type { CompiledStatement } from '../database/wire.ts';
import { columnOf, type Property, type TableSet } from '../model/model.ts';
import type { Reader } from '../read/reader.ts';
import { versionOf } from '../sql/instances.ts';
import { openRows } from '../sql/rows.ts';
import { quote } from '../sql/statement.ts';
import { columnText, isPlainScalar, isPlainSet } from './plain.ts';
import type { Preconditions } from './preconditions.ts';
import { nextVersion } from './statements.ts';
import { hasOrmListeners } from './unit-of-work.ts';

/** A PATCH of some columns, of which no code has to be told. */
export type PlainUpdate = Change & { readonly kind: 'update'; readonly key: Key };

const PLAIN = new WeakMap<TableSet, ReadonlySet<Property>>();

/** The properties that reach their columns unchanged, on an entity that has nothing to do when it is updated. */
function plainProperties(set: TableSet): Set<Property> {
  const { meta, type } = set;
  if (!isPlainSet(set) || meta.props.some((orm) => orm.onUpdate || orm.concurrencyCheck)) return new Set();
  const changeable = type.properties.filter((each) => !each.options.immutable && !type.keys.includes(each));
  return new Set(changeable.filter((property) => isPlainScalar(set, property)));
}

export function asPlainUpdate(em: EntityManager, change: Change, conditions: Preconditions): PlainUpdate | undefined {
  if (change.kind !== 'update' || change.replace || conditions.ifNoneMatch !== undefined) return undefined;
  const { input, target } = change;
  const { set } = target;
  const key = canonicalKey(target);
  const plain = PLAIN.get(set) ?? plainProperties(set);
  PLAIN.set(set, plain);
  const columnsOnly = input.links.length === 0 && [...input.values.keys()].every((each) => plain.has(each));
  const versioned = (conditions.ifMatch ?? input.etag) !== undefined || set.options.concurrency !== 'required';
  if (!key || input.values.size === 0 || !columnsOnly || !versioned || hasOrmListeners(em, set.meta)) return undefined;
  return set.type.keys.every((each, i) => each.isExact(key[i] ?? '')) ? { ...change, key } : undefined;
}

/**
 * The one conditional statement that makes the change, and gives a row if it did. A writer that had to wait is checked
 * against the version that the winner left. Undefined where a filter must see the row before and after.
 */
export async function plainUpdateStatement(
  reader: Reader,
  { input, target }: PlainUpdate,
  { ifMatch }: Preconditions,
): Promise<CompiledStatement | undefined> {
  const { set } = target;
  reader.access.reach(set, 'update');
  await reader.prepare();
  if (reader.tables.isRestricted(set)) return undefined;

  const statement = reader.statement();
  const row = openRows(statement, statement.frame, target.rows);
  const { conditions } = statement.frame;
  for (const versions of [ifMatch, input.etag]) {
    if (versions === undefined || versions === '*') continue;
    const possible = versions.filter((version) => !version.includes('\0'));
    conditions.push(`${versionOf(row, set)} = any(${statement.parameter(possible, 'text[]')})`);
  }
  const assignments = [...input.values].map(
    ([property, value]) => `${quote(columnOf(property) ?? '')} = ${statement.parameter(columnText(property, value))}`,
  );
  const version = nextVersion(set, row.alias);
  const table = `${reader.tables.name(set.meta)} ${row.alias}`;
  return statement.finish(
    `update ${table} set ${[...assignments, ...(version ? [version] : [])].join(', ')} where ${conditions.join(' and ')} returning ''`,
  );
}
