import type { Meta } from '../model/model.ts';
import { chainOf, exposedName, keyColumnsOf, ownColumns, TYPE_COLUMN, tablesBelow } from '../model/table-per-type.ts';
import { quote } from './statement.ts';

interface Names {
  table(meta: Meta): string;
  literal(text: string): string;
}

/**
 * An entity of a table-per-type hierarchy as one table, with the columns of its bases and of its subclasses. Its `xmin`
 * joins those of all the tables that have the row, so a change to any of them changes the ETag. PostgreSQL leaves out
 * the join to a subclass's table where a query needs nothing from it.
 */
export function joinedTables(meta: Meta, names: Names): string {
  const chain = chainOf(meta);
  const tables = [...chain, ...tablesBelow(meta)].map((table, i) => ({ table, alias: `_t${i}` }));
  const keys = keyColumnsOf(meta).map(quote);
  const sources = new Map<string, string[]>(keys.map((key) => [key, [`_t0.${key}`]]));
  for (const { table, alias } of tables) {
    for (const { name } of ownColumns(table)) {
      const exposed = exposedName(table, name);
      // A formula or a join knows only the column's own name.
      const also = exposed && chain.includes(table) && !sources.has(quote(name)) ? [name] : [];
      for (const each of [exposed ?? name, ...also].map(quote))
        sources.set(each, [...(sources.get(each) ?? []), `${alias}.${quote(name)}`]);
    }
  }
  const columns = [...sources].map(
    ([name, all]) => `${all.length > 1 ? `coalesce(${all.join(', ')})` : all} as ${name}`,
  );
  const classes = tables
    .slice(chain.length - 1)
    .reverse()
    .map(
      ({ table, alias }) =>
        `when ${alias}.${keys[0]} is not null then ${names.literal(String(table.discriminatorValue ?? table.className))}`,
    );
  const from = tables.map(({ table, alias }, i) => {
    const on = keys.map((key) => `${alias}.${key} = _t0.${key}`).join(' and ');
    return i === 0
      ? `${names.table(table)} ${alias}`
      : `${i < chain.length ? '' : 'left '}join ${names.table(table)} ${alias} on ${on}`;
  });
  const version = `concat_ws('.', ${tables.map(({ alias }) => `${alias}.xmin::text`).join(', ')}) as xmin`;
  return `(select ${columns.join(', ')}, case ${classes.join(' ')} end as ${quote(TYPE_COLUMN)}, ${version} from ${from.join(' ')})`;
}
