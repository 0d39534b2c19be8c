import type { Key } from '../../bind/tree.ts';
import type { TableName } from '../../database/table-facts.ts';
import type { Meta, TableSet } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { SqlCell, SqlCells } from '../../sql/row-writes.ts';
import type { Statement } from '../../sql/statement.ts';

export type Verb = 'create' | 'update' | 'delete';

/** A column of a row that is still to be inserted. */
export interface Awaited {
  readonly kind: 'awaited';
  readonly of: RowWrite;
  readonly column: string;
}

export type Cell = SqlCell | Awaited;

/** The condition under which a row is written that has not been located. */
export interface Proviso {
  /** Names all that its text depends on, apart from the row's set and from what it asks of the tables. */
  readonly shape: string;
  readonly arguments: readonly string[];
  write(statement: Statement): string;
}

/** One row to be written. */
export interface RowWrite {
  /** Undefined while nothing is to be done. */
  verb: Verb | undefined;
  readonly meta: Meta;
  readonly table: TableName;
  /** The set that serves it, if one does. */
  set: TableSet | undefined;
  /** Its place in the request's body. */
  at: string;
  cells: Map<string, Cell>;
  /** The text of its tracked columns, as far as that is known: before the write, and afterwards what was returned. */
  columns: ReadonlyMap<string, string | null>;
  /** Its key as it is served. */
  key: Key | undefined;
  /** The columns that find it, where those are not its primary key. */
  readonly foundBy?: readonly string[];
  /** For a row that is not locked: the version that was seen. */
  expected?: string;
  /** For its delete from the root of a table-per-type hierarchy: the other tables, with their parts of that version. */
  below?: readonly { readonly meta: Meta; readonly expected: string | undefined }[];
  proviso?: Proviso;
  /** For an entity that the application has loaded: the values of the ORM's optimistic lock. */
  guards?: SqlCells;
  /** In a table-per-type hierarchy: the write of the same entity to its base's table. */
  above?: RowWrite;
  /** The writes that must come before it, beside those that its cells show. */
  needs?: readonly RowWrite[];
  /** The columns that its entity is to be told of, and their values as the driver gives them. */
  wanted?: readonly string[];
  returned?: AnyEntity;
  /** For a new row that hands its key on: the SQL that gives it, until the row is `written`. */
  handedKey?: string;
  /** Set once the database has stored it. */
  written?: boolean;
}

export const isAwaited = (cell: Cell | undefined): cell is Awaited =>
  typeof cell === 'object' && cell?.kind === 'awaited';

/** What a column will hold, as far as that can be told before the write. */
export function cellAfter(write: RowWrite, column: string): Cell | undefined {
  return !write.written && write.cells.has(column) ? write.cells.get(column) : write.columns.get(column);
}

/** The value of a column of another row. A trigger or a default may still decide that of a new one. */
export function cellFrom(write: RowWrite, column: string): Cell {
  if (write.verb === 'create' && !write.written) return { kind: 'awaited', of: write, column };
  return cellAfter(write, column) ?? null;
}

/** The text that a cell is meant to have, where that is known before anything is written. */
export function plannedText(cell: Cell | undefined, depth = 0): string | null | undefined {
  if (cell === null || typeof cell === 'string') return cell;
  return isAwaited(cell) && depth < 100 ? plannedText(cellAfter(cell.of, cell.column), depth + 1) : undefined;
}

/** A body and the database spell some numbers and instants differently. This is for finding rows that may be the same. */
export function spelling(text: string): string {
  if (/^-?\d+\.\d+$/.test(text)) return text.replace(/\.?0+$/, '');
  const [, date, time, fraction = '', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)[T ]([\d:]{8})(\.\d+)?(Z|[+-][\d:]+)?$/.exec(text) ?? [];
  if (!date) return text;
  return `${Date.parse(`${date}T${time}${zone.length === 3 ? `${zone}:00` : zone}`)}+${Number(`0${fraction}`)}`;
}

/** One string for some columns of a table, and their values. Undefined where one is null or not known. */
export function signature(
  meta: Meta,
  columns: readonly string[],
  textOf: (column: string, index: number) => string | null | undefined,
): string | undefined {
  let result = meta.root.uniqueName;
  for (const [i, column] of columns.entries()) {
    const text = textOf(column, i);
    if (typeof text !== 'string') return undefined;
    result += `\0${column}\0${spelling(text)}`;
  }
  return result;
}
