import type { SortKey } from '../bind/tree.ts';
import { invalidSkipToken } from '../parse/skip-token.ts';
import { value } from './expression.ts';
import type { Late } from './parameters.ts';
import type { Statement } from './statement.ts';

export interface SortColumn {
  readonly sql: string;
  readonly descending: boolean;
  readonly nullable: boolean;
}

/** A value that is already sorted by cannot break a tie, so it is dropped. */
export function sortColumns(statement: Statement, order: readonly SortKey[]): SortColumn[] {
  const columns = new Map<string, SortColumn>();
  for (const key of order) {
    const sql = value(statement, key.value).text;
    if (!columns.has(sql)) columns.set(sql, { sql, descending: key.descending, nullable: key.value.nullable });
  }
  return [...columns.values()];
}

/** OData puts nulls first. That is said only where there can be one, since a plain index has them last. */
export function orderBy(columns: readonly SortColumn[]): string {
  const terms = columns.map(({ sql, descending, nullable }) =>
    descending ? `${sql} desc${nullable ? ' nulls last' : ''}` : `${sql}${nullable ? ' nulls first' : ''}`,
  );
  return terms.length > 0 ? ` order by ${terms.join(', ')}` : '';
}

const sortValueAt =
  (fromEnd: number): Late =>
  ({ after }) =>
    after?.at(fromEnd) ?? null;

/** The condition that a row is sorted after the one with these values. They are the last of the run's `after`. */
export function after(
  statement: Statement,
  columns: readonly SortColumn[],
  values: readonly (string | null)[],
): string {
  if (values.length !== columns.length || columns.length === 0) throw invalidSkipToken();
  const marks = values.map((text, i) =>
    text === null ? undefined : statement.parameter(sortValueAt(i - values.length)),
  );
  const descending = columns[0]?.descending;
  // A row comparison is one index range. It passes over nulls, which is right where they sort before the cursor.
  if (columns.every((column, i) => column.descending === descending && marks[i] && !(descending && column.nullable))) {
    return `(${columns.map(({ sql }) => sql).join(', ')}) ${descending ? '<' : '>'} (${marks.join(', ')})`;
  }
  const condition = columns.reduceRight((rest, { sql, descending, nullable }, i) => {
    const mark = marks[i];
    if (mark === undefined) return descending ? `(${sql} is null and ${rest})` : `(${sql} is not null or ${rest})`;
    const beyond = descending ? `${sql} < ${mark}${nullable ? ` or ${sql} is null` : ''}` : `${sql} > ${mark}`;
    return `(${beyond} or (${sql} = ${mark} and ${rest}))`;
  }, 'false');
  const [first] = columns;
  const bounded = first && marks[0] && !(first.descending && first.nullable);
  return bounded ? `${first.sql} ${first.descending ? '<=' : '>='} ${marks[0]} and ${condition}` : condition;
}
