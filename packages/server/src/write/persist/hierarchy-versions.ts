import type { Meta, TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { chainOf, isTablePerType } from '../../model/table-per-type.ts';
import { versionSource } from '../../model/versions.ts';
import { plainRow, versionOf } from '../../sql/instances.ts';
import { tableSql } from '../../sql/row-writes.ts';
import { quote, type Statement } from '../../sql/statement.ts';
import { tableOf, type Workspace } from '../workspace.ts';
import type { RowWrite } from './row-write.ts';

/** The version of an entity in a table-per-type hierarchy is spread over its tables, and each answers for its part. */

/** Whether a table has no part in the version, since that is a column of another. Its part is then empty. */
export const lacksPart = (set: TableSet, table: Meta): boolean =>
  isTablePerType(table) && versionSource(set.meta) === 'column' && !table.ownsVersionProperty();

/** The parts of a version as a set serves it, for each table of a class from the root's down. */
export function versionParts(set: TableSet, meta: Meta, version: string): string[] {
  if (versionSource(set.meta) !== 'column') return version.split('.');
  return chainOf(meta).map((table) => (lacksPart(set, table) ? '' : version));
}

/**
 * Extends a delete from the root's table to a statement with a row for each entity whose other tables had their parts
 * too. The cascade would wait for a writer of such a table and then delete what it wrote, and a subquery sees only what
 * was there before the wait. So where the role may, the statement deletes those rows itself and looks at what they were.
 */
export function checkingBelow(
  { em, catalogue }: Workspace,
  statement: Statement,
  writes: readonly [RowWrite, ...RowWrite[]],
  { sql, position }: { readonly sql: string; readonly position: string },
): string {
  const [{ set, meta, table: root, below = [] }] = writes;
  // A rule on the root's table cannot be part of such a statement.
  if (!set || !catalogue.of(root).mayDelete || below.every((each) => lacksPart(set, each.meta))) return sql;
  const key = tableColumns(meta).key.map(quote);
  const returned = key.map((name, i) => `${quote(root.name)}.${name} as k${i}`);
  const deletes = [`_gone as (${sql} returning ${returned.join(', ')}, ${position} as i)`];
  const same = key.map((name, i) => `_part.${name} = _gone.k${i}`).join(' and ');
  const part = versionOf(plainRow(statement.frame, '_part'), set);
  const [joins, checks]: [string[], string[]] = [[], []];
  for (const [i, each] of below.entries()) {
    if (lacksPart(set, each.meta)) continue;
    const table = tableOf(em, each.meta);
    const seen = [`(select ${part} from ${tableSql(table)} _part where ${same})`];
    if (catalogue.of(table).mayDelete) {
      deletes.push(
        `_d${i} as (delete from ${tableSql(table)} _part using _gone where ${same} returning _gone.i, ${part} as v)`,
      );
      joins.push(` left join _d${i} on _d${i}.i = _gone.i`);
      seen.unshift(`_d${i}.v`);
    }
    const expected = writes.map((write) => write.below?.[i]?.expected ?? '');
    checks.push(`coalesce(${seen.join(', ')}) = (${statement.parameter(expected, 'text[]')})[_gone.i]`);
  }
  return `with ${deletes.join(', ')} select '' as c0 from _gone${joins.join('')} where ${checks.join(' and ')}`;
}
