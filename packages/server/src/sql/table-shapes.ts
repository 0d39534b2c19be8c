import { storedColumns } from '../model/columns.ts';
import type { Meta } from '../model/model.ts';
import { ROW_KEY_COLUMN, type RowKey } from '../model/row-keys.ts';
import { versionSource } from '../model/versions.ts';
import { quote } from './statement.ts';

/** Tables that a statement cannot read as they are: those of which a role has some columns, and those without a key. */

/** Each stored column of the row `alias`, or where it is not granted a null of its type. */
export function grantedValues(
  meta: Meta,
  table: string,
  granted: ReadonlySet<string>,
  alias: string,
): Map<string, string> {
  return new Map(
    storedColumns(meta).map(({ name }) => [name, `${granted.has(name) ? alias : `(null::${table})`}.${quote(name)}`]),
  );
}

/** A role needs all of a table to read `xmin`, so its ETag is a hash of what it may read. */
export const hashOf = (values: ReadonlyMap<string, string>): string =>
  `md5(row(${[...values.values()].join(', ')})::text)`;

/** The planner merges this into the statement around it, so indexes and locks work as they do on the table. */
export function grantedTable(meta: Meta, table: string, granted: ReadonlySet<string>): string {
  const values = grantedValues(meta, table, granted, '_t');
  const list = [...values].map(([name, sql]) => `${sql} as ${quote(name)}`);
  if (versionSource(meta) === 'xmin') list.push(`${hashOf(values)} as xmin`);
  return `(select ${list.join(', ')} from ${table} _t)`;
}

/**
 * Adds the key: a hash of the row, and its number among the rows that sort alike. A condition on a column in
 * `partition by` is applied before the rows are numbered, and so finds its index. `order by` repeats those columns to
 * put their nulls where the set's own order has them. A count or a sum computes none of this.
 */
export function withRowKey(table: string, { columns, sortable, inexact, volatile }: RowKey): string {
  const own = (name: string): string => `_k.${quote(name)}`;
  const textOf = (names: readonly string[]): string => `row(${names.map(own).join(', ')})::text`;
  const partition = sortable.map(({ column }) => own(column)).join(', ') || 'true::bool';
  const order = [
    ...sortable.flatMap(({ column, nullable }) => (nullable ? `${own(column)} nulls first` : [])),
    ...(inexact.length > 0 ? [`${textOf(inexact)} collate "C"`] : []),
    ...volatile.map((each) => (each.sortable ? own(each.column) : `${textOf([each.column])} collate "C"`)),
  ];
  const number = `row_number() over (partition by ${partition}${order.length > 0 ? ` order by ${order.join(', ')}` : ''})`;
  return `(select _k.*, md5(${textOf(columns)}) collate "C" || '-' || ${number} as ${quote(ROW_KEY_COLUMN)} from ${table} _k)`;
}
