import { type Column, qualifiedName, type Table } from '../inspect/catalog.ts';
import { type Mapping, mappingOf } from './column-types.ts';

export type MappedColumn = Column & { readonly mapping: Mapping };

/** A table that can be served, with the columns that can. */
export interface Source {
  readonly table: Table;
  readonly columns: readonly MappedColumn[];
  readonly key: readonly string[];
}

export const sameColumns = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((name) => b.includes(name));

export const columnsNamed = ({ columns }: Pick<Source, 'columns'>, names: readonly string[]): MappedColumn[] =>
  names.flatMap((name) => columns.find((column) => column.name === name) ?? []);

/** Keeps what can be served, and adds a line to `notes` for each table and column that cannot. */
export function usableSources(tables: readonly Table[], notes: string[]): Source[] {
  return tables.flatMap((table) => {
    const columns = table.columns.flatMap((column) => {
      const mapping = mappingOf(column);
      return mapping ? [{ ...column, mapping }] : [];
    });
    const identifying = columns.filter(({ nullable, mapping }) => !nullable && mapping.identifies);
    const key = table.uniques.find((names) => columnsNamed({ columns: identifying }, names).length === names.length);
    const reason = obstacle(table, key);
    if (reason || !key) {
      notes.push(`Left out ${qualifiedName(table)}: ${reason}.`);
      return [];
    }
    for (const column of table.columns.filter((each) => !mappingOf(each))) {
      const type = column.declaration + '[]'.repeat(Math.max(0, column.dimensions - 1));
      notes.push(`Left out ${qualifiedName(table)}.${column.name}: the type ${type} is not supported.`);
    }
    return [{ table, columns, key }];
  });
}

function obstacle(table: Table, key: readonly string[] | undefined): string | undefined {
  if (!table.may.read) return 'this database user may not read it';
  if (table.isView) return 'it is a view, and has no key';
  if (table.hasHeirs) return 'other tables inherit from it, so its key need not be unique';
  if (table.offPath) return 'the search_path hides it. Add ?options=-csearch_path=public to the URL';
  if (key) return undefined;
  return table.uniques.length === 0
    ? 'it has no primary key'
    : 'its unique columns can be null, or are of a type that cannot be a key';
}
