import type { Expr } from '../bind/tree.ts';
import { value } from './expression.ts';
import { keyColumns } from './instances.ts';
import { openRows } from './rows.ts';
import { quote, type Statement } from './statement.ts';

/**
 * Walks the hierarchy in a recursive query, through visible nodes only. `union` ends a cycle where no distance is
 * counted, and the distance itself does where one is.
 */
export function hierarchySql(statement: Statement, node: Expr & { kind: 'hierarchy' }): string {
  const { set, join } = node.parent;
  const own = value(statement, node.node).text;
  const start = statement.apart((frame) => {
    openRows(statement, frame, node.start);
    const id = value(statement, node.startNode).text;
    return `select ${id} ${frame}`;
  });

  const [child, parent, walk] = [statement.alias(), statement.alias(), statement.alias()];
  const key = quote(keyColumns(set.type)[0] ?? '');
  const [near, far] = node.direction === 'ancestors' ? [child, parent] : [parent, child];
  const linked = join.from.map((name, i) => `${child}.${quote(name)} = ${parent}.${quote(join.to[i] ?? '')}`);
  const edge = [...linked, ...statement.visible(set, child), ...statement.visible(set, parent)].join(' and ');
  const edges = `${statement.table(set.meta)} ${child} join ${statement.table(set.meta)} ${parent} on ${edge}`;
  const limited = node.distance !== undefined;
  const within = limited ? ` and ${walk}.distance < ${statement.parameter(String(node.distance), 'int8')}` : '';
  const relatives =
    `with recursive ${walk}(id, distance) as (select ${far}.${key}, 1 from ${edges} where ${near}.${key} in (${start}) ` +
    `union select ${far}.${key}, ${limited ? `${walk}.distance + 1` : 1} from ${edges} join ${walk} on ${walk}.id = ${near}.${key}${within}) ` +
    `select id from ${walk}`;
  return `(${own} in (${relatives})${node.keepStart ? ` or ${own} in (${start})` : ''})`;
}
