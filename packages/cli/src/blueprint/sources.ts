import { isDeepStrictEqual } from 'node:util';
import { Failure } from '../failure.ts';
import { type Column, qualifiedName, type Table } from '../inspect/catalog.ts';
import { type Mapping, mappingOf } from './column-types.ts';

export type MappedColumn = Column & { readonly mapping: Mapping };

/** A table that can be served, with the columns that can. */
export interface Source {
  readonly table: Table;
  readonly columns: readonly MappedColumn[];
  /** Empty where it has none. */
  readonly key: readonly string[];
}

export const sameColumns = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((name) => b.includes(name));

export const columnsNamed = ({ columns }: Pick<Source, 'columns'>, names: readonly string[]): MappedColumn[] =>
  names.flatMap((name) => columns.find((column) => column.name === name) ?? []);

function keyOf(table: Table, columns: readonly MappedColumn[]): readonly string[] {
  // A materialized view cannot declare a column `not null`, so there a unique index has to do.
  const mayBeNull = table.kind === 'materialized view';
  const identifying = columns.filter(({ nullable, mapping }) => (mayBeNull || !nullable) && mapping.identifies);
  const key = table.uniques.find((names) => columnsNamed({ columns: identifying }, names).length === names.length);
  if (table.declaredKey && key !== table.declaredKey)
    throw new Failure(`--key '${table.name}': a column is of a type that cannot be a key.`);
  return table.hasHeirs ? [] : (key ?? []);
}

/** Whether it is served only under `--views`. */
export const needsViewsFlag = ({ table, key }: Source): boolean => table.kind !== 'table' || key.length === 0;

/** What could be served. Adds a line to `notes` for each table that cannot. */
export function usableSources(tables: readonly Table[], notes: string[]): Source[] {
  return tables.flatMap((table) => {
    const columns = table.columns.flatMap((column) => {
      const mapping = mappingOf(column);
      return mapping ? [{ ...column, mapping }] : [];
    });
    const reason = obstacle(table, columns);
    if (reason) notes.push(`Left out ${qualifiedName(table)}: ${reason}.`);
    if (reason) return [];
    const key = keyOf(table, columns);
    return { table, columns: withOneWriter(columns, key), key };
  });
}

/** A statement can assign a table's column once. Of a view's columns that show the same one, the others are read-only. */
function withOneWriter(columns: readonly MappedColumn[], key: readonly string[]): MappedColumn[] {
  const rank = ({ name, origin }: MappedColumn): number => (key.includes(name) ? 0 : name === origin?.column ? 1 : 2);
  const ranked = columns.toSorted((a, b) => rank(a) - rank(b));
  return columns.map((column) => {
    const writer = column.origin && ranked.find(({ origin }) => isDeepStrictEqual(origin, column.origin));
    return writer && writer !== column ? { ...column, mapping: { ...column.mapping, writable: false } } : column;
  });
}

function obstacle(table: Table, columns: readonly MappedColumn[]): string | undefined {
  if (!table.may.read) return 'no role that requests run as may read it';
  if (table.offPath) return 'the search_path hides it. Add ?options=-csearch_path=public to the URL';
  return columns.length === 0 ? 'it has no column of a supported type' : undefined;
}

/** Why a table has no key. */
export function whyKeyless({ hasHeirs, uniques }: Table): string {
  if (hasHeirs) return 'other tables inherit from it, so its key need not be unique';
  return uniques.length === 0
    ? 'it has no primary key'
    : 'its unique columns can be null, or are of a type that cannot be a key';
}

export function noteUnservedColumns({ table, columns }: Source, notes: string[]): void {
  for (const column of table.columns.filter(({ name }) => !columns.some((each) => each.name === name))) {
    const type = column.declaration + '[]'.repeat(Math.max(0, column.dimensions - 1));
    notes.push(`Left out ${qualifiedName(table)}.${column.name}: the type ${type} is not supported.`);
  }
}
