import type { Expr, Rows, SortKey } from '../bind/tree.ts';
import { columnOf, type TableSet } from '../model/model.ts';
import { isTablePerType } from '../model/table-per-type.ts';
import { versionSource } from '../model/versions.ts';
import { plainRow } from './instances.ts';
import { after, orderBy, type SortColumn, sortColumns } from './order.ts';
import { openRows, slice } from './rows.ts';
import type { Frame, Statement } from './statement.ts';

/** Which of the sorted rows are wanted. */
export interface Cut {
  readonly after?: readonly (string | null)[];
  readonly skip: number | undefined;
  readonly limit: number | undefined;
  /** Set where the `select` also counts, which it can only do over a subquery. For `few`, that subquery may do it. */
  readonly counted?: 'few' | 'many';
}

const TOTAL = '"tradewind total"';

/** Whether each row is one of a table and nothing more, so that a subquery can hand it on whole. */
export function isTableRows(rows: Rows): boolean {
  if (rows.order.some(({ value }) => value.kind === 'position')) return false;
  if (rows.kind === 'filter') return isTableRows(rows.source);
  return rows.kind === 'join' ? isTableRows(rows.other) : rows.kind === 'set' || rows.kind === 'related';
}

/** Whether the key's index gives the order, so that no more rows are read than are served. */
function isByKey({ type: { keys } }: TableSet, order: Rows['order']): boolean {
  const first = order[0]?.value;
  const alone = keys.length === 1 && first?.kind === 'property' && isOwnColumn(first) && first.property === keys[0];
  return alone || order.length <= keys.length;
}

/**
 * Adds a part of a collection to a `select`, and gives the clauses that must end it.
 *
 * PostgreSQL computes a select list for every row that it sorts or skips, and turning values into text costs several
 * times what the sort does. So where it can, this cuts in a subquery.
 */
export function openCut(
  statement: Statement,
  frame: Frame,
  rows: Rows,
  cut: Cut,
): { sort: SortColumn[]; tail: string; total?: string } {
  const { set } = rows.shape;
  const discards = cut.limit !== undefined && set && (cut.skip || !isByKey(set, rows.order));
  if (!set || !isTableRows(rows) || !(cut.counted || discards)) {
    openRows(statement, frame, rows);
    const sort = sortColumns(statement, rows.order);
    if (cut.after) frame.conditions.push(after(statement, sort, cut.after));
    return { sort, tail: orderBy(sort) + slice(statement, cut.skip, cut.limit) };
  }

  const parts = partsOf(set, rows.order[0], cut);
  const split = parts.length > 1;
  const source = versionSource(set.meta);
  // A view's version is a hash of its row, which must therefore gain no column.
  const counts = cut.counted === 'few' && !split && source !== 'hash';
  const selects = parts.map((part) =>
    statement.nested((inner) => {
      const { alias } = openRows(statement, inner, rows);
      const sort = part(statement, inner, sortColumns(statement, rows.order));
      const bounds = split
        ? slice(statement, undefined, Math.min((cut.skip ?? 0) + (cut.limit ?? 0), Number.MAX_SAFE_INTEGER))
        : slice(statement, cut.skip, cut.limit);
      // A subquery that stands for a table has `xmin` among its columns.
      const isTable = source === 'xmin' && !isTablePerType(set.meta);
      const [version = ''] = isTable
        ? statement.ask((tables) => (tables.granted(set.meta) ? [] : [`, ${alias}.xmin`]))
        : [];
      const total = counts ? `, count(*) over () as ${TOTAL}` : '';
      return `(select ${alias}.*${version}${total} ${inner}${orderBy(sort)}${bounds})`;
    }),
  );
  const open = (into: Frame, source: string): { alias: string; sort: SortColumn[] } => {
    const alias = statement.alias();
    into.add(`${source} ${alias}`);
    statement.rows.set(rows.variable, plainRow(into, alias));
    return { alias, sort: sortColumns(statement, rows.order) };
  };
  const merged = (inner: Frame): string => {
    const { alias, sort } = open(inner, `(${selects.join(' union all ')})`);
    return `(select ${alias}.* ${inner}${orderBy(sort)}${slice(statement, cut.skip, cut.limit)})`;
  };
  const { alias, sort } = open(frame, split ? statement.nested(merged) : selects.join());
  return { sort, tail: orderBy(sort), total: counts ? `${alias}.${TOTAL}::text` : undefined };
}

/** Narrows a `select` to some of the rows, and gives what is left to sort them by. */
type Part = (statement: Statement, frame: Frame, sort: SortColumn[]) => SortColumn[];

/**
 * An index has nulls at the other end than OData's order, and no range of it covers both values and nulls. So the rows
 * with a first sort value and those without are read apart, where that lets an index serve them.
 */
function partsOf(set: TableSet, first: SortKey | undefined, { after: cursor, limit }: Cut): Part[] {
  const whole: Part = (statement, frame, sort) => {
    if (cursor) frame.conditions.push(after(statement, sort, cursor));
    return sort;
  };
  if (!first?.value.nullable || limit === undefined || !isOwnColumn(first.value)) return [whole];
  const indexed = hasPlainIndex(set, first.value);
  if (!indexed && !cursor) return [whole];

  const atNulls = cursor?.[0] === null;
  const nulls: Part = (statement, frame, [column, ...rest]) => {
    frame.conditions.push(`${column?.sql} is null`);
    if (cursor && atNulls) frame.conditions.push(after(statement, rest, cursor.slice(1)));
    return rest;
  };
  const values: Part = (statement, frame, sort) => {
    const known = sort.map((column, i) => (i === 0 ? { ...column, nullable: false } : column));
    frame.conditions.push(`${sort[0]?.sql} is not null`);
    if (cursor && !atNulls) frame.conditions.push(after(statement, known, cursor));
    return indexed ? known : sort;
  };
  if (!cursor || atNulls !== first.descending) return [nulls, values];
  return [atNulls ? nulls : values];
}

const isOwnColumn = (value: Expr): boolean =>
  value.kind === 'property' && value.of.kind === 'row' && value.property.storage.kind === 'column';

/** Whether the entity declares an index that starts with the column, in the default order. */
function hasPlainIndex({ meta }: TableSet, value: Expr): boolean {
  const column = value.kind === 'property' ? columnOf(value.property) : undefined;
  const declared = [...meta.indexes, ...meta.uniques].flatMap(({ properties, expression, columns }) =>
    expression || columns ? [] : [properties ?? []].flat().slice(0, 1),
  );
  return meta.props.some(
    ({ name, fieldNames, index, unique }) => fieldNames?.[0] === column && (index || unique || declared.includes(name)),
  );
}
