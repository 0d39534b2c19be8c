import { Edm } from '@tradewind/core';
import type { Expr } from '../bind/tree.ts';
import { convert, value, valueAs } from './expression.ts';
import { shielded } from './guards.ts';
import { orderBy, sortColumns } from './order.ts';
import type { Sql, Statement } from './statement.ts';

export function aggregateSql(statement: Statement, { method, operand, type }: Expr & { kind: 'aggregate' }): Sql {
  if (!operand) return { text: 'count(*)', type: 'int8' };
  // A sum sees only the rows that passed every condition. The others may sort by their operand before that.
  const write = (): Sql => value(statement, operand);
  const sql = method === 'sum' || method === 'average' ? shielded(statement, write) : write();
  switch (method) {
    case 'count':
    case 'countdistinct':
      return { text: `count(${method === 'count' ? '' : 'distinct '}${sql.text})`, type: 'int8' };
    case 'sum':
    case 'average': {
      // A sum of `real` would be added up in `real`. Integers are summed exactly as they are.
      const input = type === Edm.Double ? convert(sql, 'float8') : sql.text;
      return { text: `${method === 'sum' ? 'sum' : 'avg'}(${input})::${type.sql}`, type: type.sql };
    }
    case 'min':
    case 'max':
      return {
        text: `${sql.type === 'bool' ? (method === 'min' ? 'bool_and' : 'bool_or') : method}(${sql.text})`,
        type: sql.type,
      };
    case 'first':
      return { text: `(array_agg(${sql.text}) filter (where ${sql.text} is not null))[1]`, type: sql.type };
    case 'total':
      return { text: `coalesce(sum(${sql.text}), 0)`, type: 'numeric' };
  }
}

export function windowSql(
  statement: Statement,
  { method, operand, partition, order, type }: Expr & { kind: 'window' },
): Sql {
  const groups =
    partition.length > 0 ? `partition by ${partition.map((each) => value(statement, each).text).join(', ')}` : '';
  const ordered = groups + orderBy(sortColumns(statement, order));
  const input = operand && valueAs(statement, operand, type.sql);
  const text = {
    rank: `row_number() over (${ordered})`,
    before: `sum(${input}) over (${ordered} rows between unbounded preceding and 1 preceding)`,
    peak: `max(${input}) over (${ordered} rows unbounded preceding)`,
    total: `sum(${input}) over (${groups})`,
  }[method];
  return { text: `coalesce(${text}, 0)`, type: type.sql };
}
