import { keysOf, rowInstance } from '../bind/nodes.ts';
import type { Expansion, Query, Rows } from '../bind/tree.ts';
import { hasXmin } from '../model/versions.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { drifts } from './drift.ts';
import { value } from './expression.ts';
import { joinByKey, linkTypes, plainRow } from './instances.ts';
import { Joins } from './joins.ts';
import { type Cell, Columns, cellOf, countSql, type Layout, layOut } from './layout.ts';
import { type Cut, openCut } from './page-window.ts';
import type { Late } from './parameters.ts';
import { unnested } from './rows.ts';
import type { Frame, Statement } from './statement.ts';
import { totalSql } from './totals.ts';

/** The root's key, as an expansion's statement needs it to reach `$it`. */
export interface Root {
  readonly rows: Rows;
  readonly types: readonly string[];
  readonly columns: readonly number[];
}

/** A statement for pages, and where things are in its tuples. */
export interface PageStatement {
  readonly sql: string;
  readonly item: Layout | Cell;
  /** The columns of the sort values. Undefined where a link may not show them. */
  readonly cursor: readonly number[] | undefined;
  /** Whether the order is in part the ORM's. */
  readonly declared: boolean;
  /** Undefined where all that was asked for fits one page. */
  readonly size: number | undefined;
  readonly root: Root | undefined;
}

/** Which page is wanted. */
export interface Wanted {
  readonly start: Cursor;
  /** From `Prefer: maxpagesize`. */
  readonly preferred: number | undefined;
  /** `one` where the query has one row at the most, and `all` where all of it must be served. */
  readonly extent: 'one' | 'page' | 'all';
  readonly counted?: Cut['counted'];
}

interface Select extends Pick<PageStatement, 'item' | 'cursor' | 'declared' | 'size'> {
  /** All that follows the select list. */
  readonly rest: string;
  readonly limit: number | undefined;
  /** The count, where the select has it for nothing. */
  readonly total: string | undefined;
}

/** Asks for one row more than a page holds, to learn whether there is another page. */
function select(
  statement: Statement,
  frame: Frame,
  columns: Columns,
  { rows, selection, top }: Query,
  { start, preferred, extent, counted }: Wanted,
  joinsFor: (most: number | undefined) => Joins | undefined,
): Select {
  const { pageSize, maxPageSize } = statement.limits;
  const size =
    extent === 'page' ? Math.min(preferred ?? (top === undefined ? pageSize : maxPageSize), maxPageSize) : undefined;
  const paged = size !== undefined && (top === undefined || top > size);
  const limit = paged ? size + 1 : top;
  const cut = { after: start.after, skip: start.skip, limit, counted };
  const { sort, tail, total } = openCut(statement, frame, extent === 'one' ? { ...rows, order: [] } : rows, cut);
  const joins = joinsFor(extent === 'one' ? 1 : limit);
  const item =
    selection.kind === 'selection'
      ? layOut(statement, columns, selection, joins)
      : cellOf(statement, columns, selection);
  const shown = paged && !rows.order.some((key) => key.declared === 'hidden') && !drifts(rows, sort, frame);
  const cursor = shown ? sort.map(({ sql }) => columns.add(`${sql}::text`)) : undefined;
  const declared = rows.order.some((key) => key.declared);
  return { item, rest: `${frame}${tail}`, cursor, declared, limit, total, size: paged ? size : undefined };
}

/** The statement for a response's own rows. `total` is the column of their count, where they have one. */
export function rootStatement(
  statement: Statement,
  query: Query,
  wanted: Wanted,
  carriesRoot: boolean,
): PageStatement & { readonly total: number | undefined } {
  const columns = new Columns();
  const joinsFor = (most: number | undefined): Joins => new Joins(most);
  const { item, rest, cursor, declared, size, limit, total } = select(
    statement,
    statement.frame,
    columns,
    query,
    wanted,
    joinsFor,
  );
  const keys = carriesRoot ? keysOf(rowInstance(query.rows)).map((key) => value(statement, key)) : undefined;
  const root = keys && {
    rows: query.rows,
    types: keys.map(({ type }) => type),
    columns: keys.map(({ text }) => columns.add(`${text}::text`)),
  };
  const count = wanted.counted && columns.add(total ?? totalSql(statement, query, limit));
  return { sql: `select ${columns} ${rest}`, item, cursor, declared, size, root, total: count };
}

const MOST: Late = ({ most }) => String(most);

/** The statement for the rows of an expansion. `parent` is the column that numbers each one's parent, from 1. */
export function expansionStatement(
  statement: Statement,
  expansion: Expansion,
  wanted: Wanted,
  outerRoot: Root | undefined,
  few: boolean,
  handedKey?: string,
): PageStatement & { readonly parent: number } {
  const { position, rootKey } = openParents(statement, expansion, outerRoot, few, handedKey);
  const columns = new Columns();
  // The parents are not counted yet. A join under the limit of a collection would be run anew for each of them.
  const joinsFor = (): Joins | undefined => (wanted.extent === 'one' ? new Joins() : undefined);
  const { item, rest, cursor, declared, size, limit } = statement.nested((frame) =>
    select(statement, frame, columns, expansion.query, wanted, joinsFor),
  );
  const parent = columns.add(`${position}::text`);
  const root = outerRoot && { ...outerRoot, columns: rootKey.map((sql) => columns.add(`${sql}::text`)) };
  const alias = statement.alias();
  // A subquery that the planner may flatten has it scan a table of a thousand rows to find ten.
  const { holder, set } = expansion.navigation;
  const probes = few && holder === 'source' && hasXmin(set.meta) && limit === undefined && !wanted.start.skip;
  statement.frame.add(`lateral (select ${columns} ${rest}${probes ? ' offset 0' : ''}) ${alias}`);
  const sql = `select ${alias}.* ${statement.frame} limit ${statement.parameter(MOST, 'int8')}`;
  return { sql, item, cursor, declared, size, root, parent };
}

/** Gives each parent's number, and its count of related rows. */
export function countsStatement(
  statement: Statement,
  expansion: Expansion,
  root: Root | undefined,
  few: boolean,
): { sql: string } {
  const { position } = openParents(statement, expansion, root, few);
  return { sql: `select ${position}::text as c0, ${countSql(statement, expansion.query)} as c1 ${statement.frame}` };
}

const linkColumn =
  (index: number): Late =>
  ({ links = [] }) =>
    links[index] ?? [];

/**
 * Makes a statement range over the parents. They are passed as arrays, so it is one for any number of them. `handedKey` is
 * the SQL for the key of a single one that is still to be inserted.
 */
function openParents(
  statement: Statement,
  { navigation, parent }: Expansion,
  root: Root | undefined,
  few: boolean,
  handedKey?: string,
): { position: string; rootKey: string[] } {
  const { frame } = statement;
  const { from } = navigation.join;
  const { source, columns, position } = unnested(
    statement,
    [...linkTypes(navigation), ...(root?.types ?? [])],
    handedKey === undefined ? linkColumn : () => ({ sql: `array[${handedKey}]` }),
    few,
  );
  frame.add(source);
  statement.rows.set(
    parent,
    plainRow(frame, '', { columns: new Map(from.map((name, i) => [name, columns[i] ?? ''])) }),
  );
  const rootKey = columns.slice(from.length);
  if (root?.rows.shape.set)
    statement.rows.set(root.rows.variable, joinByKey(statement, frame, root.rows.shape.set, rootKey));
  return { position, rootKey };
}
