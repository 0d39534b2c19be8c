import { type StoredColumn, storedColumns } from './columns.ts';
import { isRoot, type Meta, sameEntity } from './model.ts';

/** The column that names a row's class, which the service works out from the tables that have the row. */
export const TYPE_COLUMN = 'tradewind type';

export const isTablePerType = (meta: Meta): boolean => meta.root.inheritanceType === 'tpt';

/** The tables that each row of an entity is in, from the root's down to its own. */
export const chainOf = (meta: Meta): Meta[] => (meta.tptParent ? [...chainOf(meta.tptParent), meta] : [meta]);

/** The tables of an entity's subclasses, each after its parent's. */
export const tablesBelow = (meta: Meta): Meta[] =>
  (meta.tptChildren ?? []).flatMap((child) => [child, ...tablesBelow(child)]);

export const keyColumnsOf = (meta: Meta): string[] => meta.getPrimaryProps().flatMap((key) => key.fieldNames);

/** The columns of one table of a hierarchy, apart from the key, which all of them have. */
export function ownColumns(meta: Meta): StoredColumn[] {
  const keys = keyColumnsOf(meta);
  const props = meta.props.filter(({ name }) => isRoot(meta) || !meta.tptParent?.properties[name]);
  const columns = storedColumns({ props }).filter(({ name }) => !keys.includes(name));
  return columns.filter(({ name }, i) => columns.findIndex((each) => each.name === name) === i);
}

/**
 * Reads see a hierarchy as one table, in which the columns of sibling classes merge where they have one name and type.
 * This gives the name of one that cannot, and undefined for any other.
 */
export function exposedName(meta: Meta, column: string): string | undefined {
  if (!isTablePerType(meta)) return undefined;
  const all = [meta.root, ...tablesBelow(meta.root)];
  const holders = all.flatMap((table) =>
    ownColumns(table).flatMap(({ name, type }, i) => (name === column ? { table, type, i } : [])),
  );
  const chain = chainOf(meta);
  const above = holders.filter(({ table }) => chain.some((each) => sameEntity(each, table)));
  const own = above.at(-1);
  if (!own || isRoot(own.table) || (above.length === 1 && holders.every(({ type }) => type === own.type)))
    return undefined;
  return `tradewind ${all.indexOf(own.table)} ${own.i}`;
}

/** Those of an entity's columns that are not in the table of a base. */
export function inOwnTable(meta: Meta, columns: readonly string[]): readonly string[] {
  if (!meta.tptParent) return columns;
  const own = [...keyColumnsOf(meta), ...ownColumns(meta).map(({ name }) => name)];
  return columns.filter((name) => own.includes(name));
}
