import { fault } from '@tradewind/core';
import { keysOf, rowInstance, setRows } from '../../bind/nodes.ts';
import type { StatementResult } from '../../database/statement-queue.ts';
import { columnOf, scalarOf } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { inOwnTable } from '../../model/table-per-type.ts';
import { versionSource } from '../../model/versions.ts';
import { steadyColumns } from '../../model/volatile.ts';
import { plainRow, versionOf } from '../../sql/instances.ts';
import { Columns, cellOf, keyOf } from '../../sql/layout.ts';
import { deleteSql, insertSql, nextVersion, type SqlCell, tableSql, updateSql } from '../../sql/row-writes.ts';
import { column, quote, type Row, type Statement } from '../../sql/statement.ts';
import { grantedValues, hashOf } from '../../sql/table-shapes.ts';
import { valuesIn } from '../locate/sources.ts';
import type { Workspace } from '../workspace.ts';
import { isAwaited, plannedText, type RowWrite } from './row-write.ts';

/** A row, with the cells that this statement writes. */
export interface Prepared {
  readonly write: RowWrite;
  readonly cells: ReadonlyMap<string, SqlCell>;
}

/** Rows that share a statement. */
export type Chunk = readonly [Prepared, ...Prepared[]];

/** Is told of rows of which the database has not written all. */
export type Shortfall = (writes: readonly RowWrite[]) => void;

export const foundBy = ({ foundBy, meta }: RowWrite): readonly string[] => foundBy ?? tableColumns(meta).key;

/** Puts in the keys of rows that have been inserted by now. `withheld` columns are left null, or as they are. */
export function prepare(write: RowWrite, withheld: readonly string[] = []): Prepared {
  const cells = new Map<string, SqlCell>();
  for (const [name, cell] of write.cells) {
    if (withheld.includes(name)) cells.set(name, null);
    else if (!isAwaited(cell)) cells.set(name, cell);
    else {
      const text = plannedText(cell);
      if (text === undefined)
        throw fault('NotImplemented', 'The database does not tell the key of a new entity that another needs.');
      cells.set(name, text);
    }
  }
  return { write, cells };
}

/** The row as the role may read it. */
function ownRow({ frame, tables }: Statement, { table, meta }: RowWrite): Row {
  const [alias, granted] = [quote(table.name), tables.granted(meta)];
  return plainRow(frame, alias, { columns: granted && grantedValues(meta, tableSql(table), granted, alias) });
}

export function versionSql(statement: Statement, write: RowWrite): string | undefined {
  const row = ownRow(statement, write);
  if (!write.set) return undefined;
  const hashed = versionSource(write.meta) !== 'column' && !steadyColumns(write.set) && row.columns;
  return hashed ? hashOf(hashed) : versionOf(row, write.set);
}

/** Takes what was sent for what is stored, where the database cannot be asked. */
function assumeStored({ write, cells }: Prepared): void {
  const sent = [...cells].flatMap(([name, cell]) =>
    typeof cell === 'object' && cell !== null ? [] : [[name, cell] as const],
  );
  write.columns = new Map([...write.columns, ...sent]);
  write.written = true;
  const key = write.set?.type.keys.map((property) => {
    const text = write.columns.get(columnOf(property) ?? '');
    return typeof text === 'string' ? scalarOf(property).parse(text) : undefined;
  });
  if (key?.every((value) => value !== undefined)) write.key ??= key;
}

/** Gives the `returning` clause, and the function that hands each row what came back for it. */
function returning(statement: Statement, chunk: Chunk, position?: string): [string, (result: StatementResult) => void] {
  const [{ write: first }] = chunk;
  const row = ownRow(statement, first);
  const columns = new Columns();
  const positionAt = position === undefined ? undefined : columns.add(`${position}::text`);
  const tracked = inOwnTable(first.meta, tableColumns(first.meta).tracked).map(
    (name) => [name, columns.add(`${column(row, name)}::text`)] as const,
  );
  const rows = first.set && setRows(first.set);
  if (rows) statement.rows.set(rows.variable, row);
  const key = rows && keysOf(rowInstance(rows)).map((each) => cellOf(statement, columns, each));
  const wanted = new Set(chunk.flatMap(({ write }) => write.wanted ?? []));
  const typed = new Map([...wanted].map((name) => [name, columns.add(column(row, name))]));
  const take = (result: StatementResult): void => {
    for (const [index, tuple] of result.tuples.entries()) {
      const write = chunk[positionAt === undefined ? index : Number(tuple[positionAt]) - 1]?.write;
      if (!write) continue;
      const stored = tracked.map(([name, at]) => [name, tuple[at] ?? null] as const);
      write.columns = new Map(first.meta.tptParent ? [...(write.above?.columns ?? write.columns), ...stored] : stored);
      write.key = key && keyOf({ key }, tuple);
      write.returned = Object.fromEntries(
        write.wanted?.map((name) => [name, result.value(index, typed.get(name) ?? -1)]) ?? [],
      );
      write.written = true;
    }
  };
  return [` returning ${columns}`, take];
}

function deferWrite(
  { queue }: Workspace,
  statement: Statement,
  chunk: Chunk,
  sql: string,
  returns: ReturnType<typeof returning> | undefined,
  shortfall: Shortfall,
): void {
  const [clause = '', take] = returns ?? [];
  const typed = chunk.some(({ write }) => write.wanted?.length);
  queue.defer({ ...statement.finish(sql + clause), typed }, (result) => {
    if (result.count < chunk.length) shortfall(chunk.map(({ write }) => write));
    else if (take) take(result);
    else for (const each of chunk) assumeStored(each);
  });
}

export function deferInsert(workspace: Workspace, chunk: Chunk, shortfall: Shortfall): void {
  const [{ write: first }] = chunk;
  const { key } = tableColumns(first.meta);
  const { maySelect, hidesAll, ruled, rowSecurity, fillsValues } = workspace.catalogue.of(first.table);
  const statement = workspace.reader.statement();
  const rows = chunk.map(({ cells }) => cells);
  const sql = insertSql(statement, first.table, rows, key[0] ?? '');
  // Row-level security may let a row in and not out again, and then refuses a statement that returns it.
  const keyed = (): boolean => rows.every((cells) => key.every((name) => typeof cells.get(name) === 'string'));
  const silent =
    !maySelect ||
    hidesAll ||
    ruled.create ||
    first.foundBy ||
    (rowSecurity && !fillsValues && !first.wanted && keyed());
  deferWrite(workspace, statement, chunk, sql, silent ? undefined : returning(statement, chunk), shortfall);
}

/** A second write of a row in one request leaves its version alone. */
export function deferUpdate(workspace: Workspace, chunk: Chunk, renews: boolean, shortfall: Shortfall): void {
  const [{ write: first, cells: assigned }] = chunk;
  const { table, meta } = first;
  const { ruled, coarse } = workspace.catalogue.of(table);
  const { version } = tableColumns(meta);
  const statement = workspace.reader.statement();
  const rows = chunk.map(({ write, cells }) => ({
    cells,
    key: new Map(foundBy(write).map((name) => [name, write.columns.get(name) ?? null])),
    guards: write.guards ?? new Map(),
    version: write.expected,
  }));
  const moves = renews && version && meta.ownsVersionProperty() && !assigned.has(version.fieldNames[0] ?? '');
  const renewal = moves ? nextVersion(table, version, coarse) : undefined;
  const { sql, position } = updateSql(statement, table, rows, versionSql(statement, first), renewal);
  deferWrite(
    workspace,
    statement,
    chunk,
    sql,
    ruled.update ? undefined : returning(statement, chunk, position),
    shortfall,
  );
}

export function deferDelete(workspace: Workspace, chunk: Chunk, shortfall: Shortfall): void {
  const [{ write: first }] = chunk;
  const statement = workspace.reader.statement();
  const columns = foundBy(first);
  const tuples = chunk.map(({ write }) => valuesIn(write, columns));
  const sql = first.expected === undefined ? undefined : versionSql(statement, first);
  const expected = sql === undefined ? undefined : { sql, versions: chunk.map(({ write }) => write.expected ?? '') };
  deferWrite(
    workspace,
    statement,
    chunk,
    deleteSql(statement, first.table, columns, tuples, expected),
    undefined,
    shortfall,
  );
}
