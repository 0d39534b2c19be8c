import type { Query } from '../bind/tree.ts';
import type { TableSet } from '../model/model.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { isTableRows } from './cut.ts';
import { countSql } from './layout.ts';
import type { Statement } from './statement.ts';

/** Whether the statement for a first page also gives the count. */
export const countsAlong = ({ count, rows, skip, top }: Query, cursor: Cursor): boolean =>
  count && top !== 0 && !skip && !cursor.skip && !cursor.after && isTableRows(rows);

/** The subquery runs only where the page is full, since any other has counted the rows already. */
export function totalSql(statement: Statement, query: Query, limit = Number.MAX_SAFE_INTEGER): string {
  return `case when count(*) over () < ${limit} then (count(*) over ())::text else ${countSql(statement, query)} end`;
}

const FEW = 5000;
const LARGEST = new WeakMap<TableSet, number>();

export function noteTotal({ rows }: Query, total: string): void {
  const { set } = rows.shape;
  if (set) LARGEST.set(set, Math.max(LARGEST.get(set) ?? 0, Number(total)));
}

/**
 * Few rows are counted fastest by the scan that finds the page. That scan has to buffer them all and cannot stop early,
 * so it is used only while all of a set's counts have been small. Either way gives the same answer.
 */
export const expectsFew = ({ rows: { shape } }: Query): boolean =>
  shape.set !== undefined && (LARGEST.get(shape.set) ?? Number.POSITIVE_INFINITY) <= FEW;
