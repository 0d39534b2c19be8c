import { Edm } from '@tradewind/core';
import { isFloat, isInteger } from '../bind/query/promotion.ts';
import type { Expr } from '../bind/tree.ts';
import { convert, value, valueAs } from './expression.ts';
import { calculable } from './served-values.ts';
import type { Sql, Statement } from './statement.ts';

const SYMBOLS = { add: '+', sub: '-', mul: '*', div: '/', divby: '/', mod: '%' } as const;

/** Integers are widened before each step, so that no result overflows the type of a column. */
const widened = (...operands: Sql[]): string =>
  operands.every(({ type }) => type === 'int2' || type === 'int4') ? 'int8' : 'numeric';

export function arithmeticSql(
  statement: Statement,
  node: Expr & { kind: 'arithmetic' | 'negate' | 'not' | 'cast' | 'ordinal' },
): Sql {
  if (node.kind !== 'arithmetic') {
    const operand = value(statement, node.operand);
    const type = isInteger(node.type) ? widened(operand) : operand.type;
    return { text: `(- ${convert(operand, type)})`, type };
  }
  const { operator, left, right } = node;
  const symbol = SYMBOLS[operator];
  if (node.type === Edm.Duration || node.type === Edm.Date || node.type === Edm.DateTimeOffset) {
    // Without a zone, a day is 24 hours.
    const operand = (each: Expr): string => {
      if (each.type === Edm.DateTimeOffset || each.type === Edm.Date)
        return convert(calculable(value(statement, each)), 'timestamp');
      return valueAs(statement, each, each.type === Edm.Duration ? 'interval' : 'float8');
    };
    const text = `(${operand(left)} ${symbol} ${operand(right)})`;
    if (node.type === Edm.Date) return { text: `${text}::date`, type: 'date' };
    return { text, type: node.type === Edm.Duration ? 'interval' : 'timestamp' };
  }

  const [first, second] = [value(statement, left), value(statement, right)];
  const type = isFloat(node.type) ? 'float8' : isInteger(node.type) ? widened(first, second) : 'numeric';
  const [a, b] = [convert(first, type), convert(second, type)];
  if (operator === 'mod' && type === 'float8') return { text: `(${a} - ${b} * trunc(${a} / ${b}))`, type };
  if (operator === 'div' && type === 'numeric' && isInteger(node.type)) return { text: `div(${a}, ${b})`, type };
  // These give INF, -INF or NaN for a zero divisor, where PostgreSQL would fail.
  const total = operator === 'divby' || (operator === 'div' && type === 'float8');
  if (total && !(right.kind === 'literal' && right.value !== '0')) {
    return { text: `(case when ${b} = 0 then ${a} * 'Infinity'::${type} else ${a} / nullif(${b}, 0) end)`, type };
  }
  return { text: `(${a} ${symbol} ${b})`, type };
}
