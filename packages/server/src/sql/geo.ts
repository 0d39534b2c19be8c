import type { ComparisonOperator } from '@tradewind/core';
import type { Expr } from '../bind/tree.ts';
import { valueAs } from './expression.ts';
import type { Statement } from './statement.ts';

export const shapesSql = (statement: Statement, args: readonly Expr[]): string =>
  args.map((arg) => valueAs(statement, arg, arg.type.sql)).join(', ');

/**
 * For a comparison that bounds a distance: a condition that follows from it, and that a GiST index serves. Its radius
 * is a little wider, since the two functions round differently.
 */
export function withinDistance(statement: Statement, operator: ComparisonOperator, left: Expr, right: Expr): string[] {
  const [distance, bound] = operator === 'gt' || operator === 'ge' ? [right, left] : [left, right];
  if (operator === 'ne' || distance.kind !== 'call' || distance.name !== 'geo.distance' || bound.kind !== 'literal')
    return [];
  const radius = `greatest(0, least(${valueAs(statement, bound, 'float8')}, 1e30)) * 1.000001 + 1e-6`;
  return [`st_dwithin(${shapesSql(statement, distance.args)}, ${radius})`];
}
