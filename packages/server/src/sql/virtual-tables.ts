import { storedColumns } from '../model/columns.ts';
import type { Meta } from '../model/model.ts';
import { quote } from './statement.ts';

/**
 * A virtual entity's SQL as a table. The ORM takes a property from the column with its field's name, or else from one
 * with its own. Where the text leaves that in doubt, PostgreSQL is left to find out: it looks for a name in the
 * innermost query first, and in those around it after that. The planner removes all these levels.
 */
export function virtualTable(meta: Meta, sql: string): string {
  const columns = new Map(
    storedColumns(meta).map(({ name, orm }) => [name, orm.fieldNames.length > 1 ? name : orm.name]),
  );
  const doubtful = [...columns].filter(
    ([column, property]) => column !== property && (!sql.includes(column) || sql.includes(property)),
  );
  if (doubtful.length === 0) return `(${sql})`;
  const absent = [...new Set([...columns].flat())].map((name) => `null as ${quote(name)}`);
  const byProperty = doubtful.map(([column, property]) => `${quote(property)} as ${quote(column)}`);
  const own = `select ${[...columns.keys()].map(quote).join(', ')} from (select _v.*) _own`;
  const inner = `select _r.* from (select ${byProperty.join(', ')}) _named, lateral (${own}) _r`;
  const outer = `select _r.* from (${sql}) _v, lateral (${inner}) _r`;
  return `(select _r.* from (select ${absent.join(', ')}) _absent, lateral (${outer}) _r)`;
}
