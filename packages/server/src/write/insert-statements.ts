import { keysOf, rowInstance, setRows } from '../bind/nodes.ts';
import type { Key } from '../bind/tree.ts';
import type { CompiledStatement, Tuple } from '../database/wire.ts';
import type { TableSet } from '../model/model.ts';
import type { Reader } from '../read/reader.ts';
import { plainRow } from '../sql/instances.ts';
import { Columns, cellOf, keyOf } from '../sql/layout.ts';
import { column, quote, type Statement } from '../sql/statement.ts';
import type { NewRow, PlainInsert } from './plain-insert.ts';

function insertSql(statement: Statement, { meta }: TableSet, alias: string, rows: readonly NewRow[]): string {
  const into = `insert into ${statement.table(meta)} as ${alias}`;
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  if (names.length === 0) return `${into} default values`;
  const tuples = rows.map((row) => {
    const cells = names.map((name) => (row.has(name) ? statement.parameter(row.get(name) ?? null) : 'default'));
    return `(${cells.join(', ')})`;
  });
  return `${into} (${names.map(quote).join(', ')}) values ${tuples.join(', ')}`;
}

interface Inserts {
  readonly first: CompiledStatement;
  /** What follows from the tuple that the first statement gives. */
  after(tuple: Tuple): { key: Key; rest: CompiledStatement[] };
}

/** A statement for each table, as the ORM has it, so that a trigger or a policy on a dependent sees its parent. */
export function insertStatements(reader: Reader, { set, row, dependents }: PlainInsert): Inserts {
  const statement = reader.statement();
  const rows = setRows(set);
  const inserted = plainRow(statement.frame, statement.alias());
  statement.rows.set(rows.variable, inserted);
  const columns = new Columns();
  const key = keysOf(rowInstance(rows)).map((each) => cellOf(statement, columns, each));
  const links = dependents.map(({ navigation }) =>
    navigation.join.from.map((name) => columns.add(`${column(inserted, name)}::text`)),
  );
  const rest = (tuple: Tuple): CompiledStatement[] =>
    dependents.map(({ navigation, rows }, i) => {
      const link = navigation.join.to.map((name, part) => [name, tuple[links[i]?.[part] ?? -1] ?? null] as const);
      const linked = rows.map((each) => new Map([...each, ...link]));
      const own = reader.statement();
      return own.finish(insertSql(own, navigation.set, own.alias(), linked));
    });
  return {
    first: statement.finish(`${insertSql(statement, set, inserted.alias, [row])} returning ${columns}`),
    after: (tuple) => ({ key: keyOf({ key }, tuple), rest: rest(tuple) }),
  };
}
