import type { Expr } from '../bind/tree.ts';
import { isConstant, mayFail } from './fallible.ts';
import type { Frame, Sql, Statement } from './statement.ts';
import { isIndexed } from './text-documents.ts';

/**
 * PostgreSQL evaluates conditions in the order that it likes, so a caller's expression may meet a row before the policy
 * does, and its error would tell the row's values. Only `case` fixes an order. So what can fail is written under a `case`
 * that repeats the conditions by which the rows in reach are visible. All else stays as it is, and keeps its indexes.
 */

/** Notes what makes a row visible. `exists` is for a row that an outer join may leave out. */
export function noteVisibility(frame: Frame, conditions: readonly string[], exists?: string): void {
  if (conditions.length === 0) return;
  const visible = conditions.join(' and ');
  frame.guards.push(exists === undefined ? visible : `(not (${exists}) or ${visible})`);
}

/** Adds the conditions without which a row does not exist for the caller. */
export function restrict(frame: Frame, conditions: readonly string[]): void {
  frame.conditions.push(...conditions);
  noteVisibility(frame, conditions);
}

/** The guards of a `select` and of those that it is a part of. Their subqueries no longer let conditions in. */
export function raiseGuards(frame: Frame | undefined): string[] {
  if (!frame) return [];
  frame.fenced = true;
  return [...raiseGuards(frame.apart ? undefined : frame.outer), ...frame.guards];
}

/** Writes SQL that needs no guards, since it is evaluated on visible rows alone. */
export function shielded<T>({ frame }: Statement, write: () => T): T {
  const before = frame.shielded;
  frame.shielded = true;
  const result = write();
  frame.shielded = before;
  return result;
}

/** A constant is evaluated before any row is read, so that it fails for all rows or for none, and an index can use it. */
function tryFirst({ frame }: Statement, { text }: Sql): void {
  let outermost = frame;
  for (let each = frame.outer; each; each = each.outer) if (!each.isEmpty) outermost = each;
  outermost.conditions.push(`num_nulls(${text}) >= 0`);
}

/** Writes a node so that no hidden row can make it fail. For such a row it is null. */
export function guarded(statement: Statement, node: Expr, write: () => Sql): Sql {
  const { frame, risks } = statement;
  if (frame.shielded) return write();
  const fallible = mayFail(node) && !(node.kind === 'search' && isIndexed(statement, node));
  const sql = fallible ? shielded(statement, write) : write();
  if (fallible && isConstant(node)) {
    tryFirst(statement, sql);
    return sql;
  }
  const subquery = node.kind === 'any' || node.kind === 'count' || node.kind === 'hierarchy';
  if (!fallible && !(subquery && statement.risks > risks)) return sql;
  statement.risks++;
  const guards = raiseGuards(frame);
  return guards.length === 0 ? sql : { ...sql, text: `(case when ${guards.join(' and ')} then ${sql.text} end)` };
}
