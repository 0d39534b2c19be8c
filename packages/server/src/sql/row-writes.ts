import type { TableName } from '../database/table-facts.ts';
import type { Tuple } from '../database/wire.ts';
import type { OrmProperty } from '../model/model.ts';
import type { Late } from './parameters.ts';
import { quote, type Statement } from './statement.ts';

/**
 * The statements that write rows. Values are parameters without a type, so PostgreSQL reads each as its column's own,
 * be that a domain, an enumeration or a type of an extension. A table goes by its own name, as in an application's SQL.
 */

/** A value that is more than a parameter. One that `readsRow` may mention the row's columns. */
export interface CellSql {
  readonly kind: 'sql';
  readonly readsRow: boolean;
  /** Its SQL, where that has no parameters, so that a statement with it can be kept. */
  readonly fixed?: string;
  /** Set where it is nothing but a parameter without a type. */
  readonly untyped?: boolean;
  write(statement: Statement): string;
}

export type SqlCell = string | null | CellSql;
export type SqlCells = ReadonlyMap<string, SqlCell>;

export const tableSql = ({ schema, name }: TableName): string =>
  schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;

const cellSql = (statement: Statement, cell: SqlCell): string =>
  cell === null || typeof cell === 'string' ? statement.parameter(cell) : cell.write(statement);

/** The names and the values of groups of cells. Undefined where one is neither a parameter nor fixed. */
export function plainCells(groups: readonly SqlCells[]): { names: string; values: Tuple } | undefined {
  const values: (string | null)[] = [];
  let names = '';
  let plain = true;
  const add = (cell: SqlCell, name: string): void => {
    if (cell === null || typeof cell === 'string') values.push(cell);
    else if (cell.fixed === undefined) plain = false;
    else names += `\0\0${cell.fixed}\0`;
    names += `${name}\0`;
  };
  for (const cells of groups) {
    cells.forEach(add);
    names += '\0';
  }
  return plain ? { names, values } : undefined;
}

const inputAt =
  (index: number): Late =>
  ({ cells }) =>
    cells?.[index] ?? null;

/** Cells of the same names, which take the values that `plainCells` gives from each run's inputs. */
export function standIns(groups: readonly SqlCells[]): SqlCells[] {
  let count = 0;
  const standIn = (input: Late): CellSql => ({
    kind: 'sql',
    readsRow: false,
    untyped: true,
    write: (statement) => statement.parameter(input),
  });
  const inPlaceOf = (cell: SqlCell): SqlCell =>
    cell === null || typeof cell === 'string' ? standIn(inputAt(count++)) : cell;
  return groups.map((cells) => new Map([...cells].map(([name, cell]) => [name, inPlaceOf(cell)])));
}

export const FEW = 50;

/**
 * An array parameter with the type of a column. For `few` items its length is hidden from the planner, which would
 * otherwise find a plan for that length cheaper than the kept one, and plan each run anew.
 */
export function typedArray(parameter: string, table: string, column: string, few: boolean): string {
  const typed = `coalesce(${parameter}, array(select _typed.${quote(column)} from ${table} _typed where false))`;
  return few ? `(select ${typed})` : typed;
}

/** Tuples of a table's columns as rows. One array for each column, so that the text is the same for any number. */
export function columnArrays(
  statement: Statement,
  columns: readonly (readonly [table: string, name: string])[],
  tuples: readonly Tuple[],
): { source: string; values: string[]; position: string } {
  const alias = statement.alias();
  const arrays = columns.map(([table, name], i) => {
    const given = statement.parameter(tuples.map((tuple) => tuple[i] ?? null));
    return typedArray(given, table, name, tuples.length <= FEW);
  });
  const names = columns.map((_, i) => `k${i}`);
  return {
    source: `unnest(${arrays.join(', ')}) with ordinality ${alias}(${names.join(', ')}, i)`,
    values: names.map((name) => `${alias}.${name}`),
    position: `${alias}.i`,
  };
}

export interface Match {
  readonly source: string | undefined;
  readonly conditions: string[];
  readonly position: string;
}

export const equal = (alias: string, names: readonly string[], values: readonly string[]): string[] =>
  names.map((name, i) => `${alias}.${quote(name)} = ${values[i]}`);

/** Finds one row by some of its columns. Without a tuple, their values are the `cells` of each run's inputs. */
export function matchingOne(statement: Statement, table: TableName, columns: readonly string[], tuple?: Tuple): Match {
  const values = columns.map((_, i) => statement.parameter(tuple ? (tuple[i] ?? null) : inputAt(i)));
  return { source: undefined, conditions: equal(quote(table.name), columns, values), position: '1' };
}

/** Finds rows by some of their columns. */
export function matching(
  statement: Statement,
  table: TableName,
  columns: readonly string[],
  tuples: readonly Tuple[],
): Match {
  if (tuples.length === 1) return matchingOne(statement, table, columns, tuples[0]);
  const name = tableSql(table);
  const { source, values, position } = columnArrays(
    statement,
    columns.map((column) => [name, column]),
    tuples,
  );
  return { source, conditions: equal(quote(table.name), columns, values), position };
}

export function insertSql(statement: Statement, table: TableName, rows: readonly SqlCells[], key: string): string {
  const names = new Set<string>();
  for (const row of rows) for (const name of row.keys()) names.add(name);
  const columns = names.size > 0 ? [...names] : [key];
  const tuples = rows.map((row) => {
    const cells = columns.map((name) => (row.has(name) ? cellSql(statement, row.get(name) ?? null) : 'default'));
    return `(${cells.join(', ')})`;
  });
  return `insert into ${tableSql(table)} (${columns.map(quote).join(', ')}) values ${tuples.join(', ')}`;
}

export interface RowUpdate {
  readonly cells: SqlCells;
  readonly key: SqlCells;
  /** The values that the row must still have. */
  readonly guards: SqlCells;
  /** The version that it must still have. */
  readonly version: string | undefined;
  /** A further condition, for a row that is updated alone. */
  readonly proviso: string | undefined;
}

/**
 * Updates rows that all have the same columns in the same order. `position` numbers each from 1. `versionSql` gives a
 * row's version, and `renewal` is the assignment that moves it on.
 */
export function updateSql(
  statement: Statement,
  table: TableName,
  rows: readonly RowUpdate[],
  versionSql: string | undefined,
  renewal: string | undefined,
): { sql: string; position: string } {
  const own = quote(table.name);
  const cellsOf = ({ cells, key, guards }: RowUpdate): [string, SqlCell][] => [...cells, ...key, ...guards];
  const valuesOf = (row: RowUpdate): string[] => [
    ...cellsOf(row).map(([, cell]) => cellSql(statement, cell)),
    ...(row.version === undefined ? [] : [statement.parameter(row.version, 'text')]),
  ];
  const [first] = rows;
  if (!first) throw new TypeError('There is no row to update.');
  let values: string[];
  let from = '';
  let position = '1';
  if (rows.length === 1) values = valuesOf(first);
  else {
    // A first row of nulls, which matches none, lends the parameters their types.
    const typed = cellsOf(first).map(([name, cell]) =>
      cell === null || typeof cell === 'string' || cell.untyped
        ? `(select ${quote(name)} from ${tableSql(table)} where false)`
        : 'null',
    );
    const lead = first.version === undefined ? typed : [...typed, 'null'];
    const tuples = [lead, ...rows.map(valuesOf)].map((row, i) => `(${row.join(', ')}, ${i})`);
    const alias = statement.alias();
    from = ` from (values ${tuples.join(', ')}) ${alias}`;
    values = lead.map((_, i) => `${alias}.column${i + 1}`);
    position = `${alias}.column${lead.length + 1}`;
  }
  const next = (): string | undefined => values.shift();
  const assignments = [...first.cells.keys()].map((name) => `${quote(name)} = ${next()}`);
  const conditions = [
    ...[...first.key.keys()].map((name) => `${own}.${quote(name)} = ${next()}`),
    ...[...first.guards.keys()].map((name) => `${own}.${quote(name)} is not distinct from ${next()}`),
    ...(first.version === undefined ? [] : [`${versionSql} = ${next()}`]),
    ...(first.proviso === undefined ? [] : [first.proviso]),
  ];
  if (renewal) assignments.push(renewal);
  return {
    sql: `update ${tableSql(table)} set ${assignments.join(', ')}${from} where ${conditions.join(' and ')}`,
    position,
  };
}

/** `versions` are those that the rows must still have. */
export function deleteSql(
  statement: Statement,
  table: TableName,
  columns: readonly string[],
  tuples: readonly Tuple[],
  expected?: { readonly sql: string; readonly versions: readonly string[] },
): { sql: string; position: string } {
  const { source, conditions, position } = matching(statement, table, columns, tuples);
  if (expected) conditions.push(`${expected.sql} = (${statement.parameter(expected.versions, 'text[]')})[${position}]`);
  const sql = `delete from ${tableSql(table)}${source ? ` using ${source}` : ''} where ${conditions.join(' and ')}`;
  return { sql, position };
}

/**
 * The assignment that moves a version column on, for the rows where `when` holds. A `Date` holds milliseconds, and a
 * `coarse` column not even those.
 */
export function nextVersion(table: TableName, version: OrmProperty, coarse: readonly string[], when?: string): string {
  const [name = ''] = version.fieldNames;
  const old = `${quote(table.name)}.${quote(name)}`;
  const step = coarse.includes(name) ? '1 s' : '1 ms';
  const next =
    version.runtimeType === 'Date'
      ? `date_trunc('milliseconds', greatest(now(), ${old} + interval '${step}'))`
      : `coalesce(${old}, 0) + 1`;
  return `${quote(name)} = ${when ? `case when ${when} then ${next} else ${old} end` : next}`;
}
