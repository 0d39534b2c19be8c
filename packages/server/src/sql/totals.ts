import type { Query } from '../bind/tree.ts';
import type { TableSet } from '../model/model.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { countSql } from './layout.ts';
import { type Cut, isTableRows } from './page-window.ts';
import type { Statement } from './statement.ts';

/** The subquery runs only where the page is full, since any other has counted the rows already. */
export function totalSql(statement: Statement, query: Query, limit = Number.MAX_SAFE_INTEGER): string {
  const count = statement.apart(() => countSql(statement, query));
  return `case when count(*) over () < ${limit} then (count(*) over ())::text else ${count} end`;
}

const FEW = 5000;
const LARGEST = new WeakMap<TableSet, number>();

export function noteTotal({ rows }: Query, total: string): void {
  const { set } = rows.shape;
  if (set) LARGEST.set(set, Math.max(LARGEST.get(set) ?? 0, Number(total)));
}

/**
 * How the statement for a first page also gives the count. Undefined where it does not.
 *
 * Few rows are counted fastest by the scan that finds the page. That scan has to buffer them all and cannot stop early,
 * so it is used only while all of a set's counts have been small. Either way gives the same answer.
 */
export function countingOf({ count, rows, top }: Query, start: Cursor): Cut['counted'] {
  if (!count || top === 0 || start.skip || start.after || !isTableRows(rows)) return undefined;
  const largest = rows.shape.set && LARGEST.get(rows.shape.set);
  return largest !== undefined && largest <= FEW ? 'few' : 'many';
}
