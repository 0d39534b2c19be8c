import { fault } from '@tradewind/core';
import { keysOf, rowInstance, setRows } from '../../bind/nodes.ts';
import type { StatementResult } from '../../database/statement-queue.ts';
import type { CompiledStatement } from '../../database/wire.ts';
import { columnOf, scalarOf } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { inOwnTable } from '../../model/table-per-type.ts';
import { versionSource } from '../../model/versions.ts';
import { steadyColumns } from '../../model/volatile.ts';
import { KeptByShape } from '../../plans/write-statements.ts';
import type { Reader } from '../../read/reader.ts';
import { plainRow, versionOf } from '../../sql/instances.ts';
import { type Cell, Columns, cellOf, keyOf } from '../../sql/layout.ts';
import {
  deleteSql,
  FEW,
  insertSql,
  nextVersion,
  plainCells,
  type SqlCell,
  type SqlCells,
  standIns,
  tableSql,
  updateSql,
} from '../../sql/row-writes.ts';
import { column, quote, type Row, type Statement } from '../../sql/statement.ts';
import { grantedValues, hashOf } from '../../sql/table-shapes.ts';
import { type Place, textsAt, valuesAt } from '../column-places.ts';
import { valuesIn } from '../locate/sources.ts';
import type { Workspace } from '../workspace.ts';
import type { HandedKeys } from './handed-keys.ts';
import { checkingBelow, lacksPart } from './hierarchy-versions.ts';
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

/** Puts in the keys that are known by now, or `handed` on. `withheld` columns are left null, or as they are. */
export function prepare(write: RowWrite, withheld?: readonly string[], handed?: HandedKeys): Prepared {
  const cells = new Map<string, SqlCell>();
  write.cells.forEach((cell, name) => {
    const given = isAwaited(cell) ? (handed?.cellFor(write, name, cell) ?? plannedText(cell)) : cell;
    const value = withheld?.includes(name) ? null : given;
    if (value === undefined)
      throw fault('NotImplemented', 'The database does not tell the key of a new entity that another needs.');
    cells.set(name, value);
  });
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
  if (lacksPart(write.set, write.meta)) return "''::text";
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

/** Where a statement's `returning` clause has what its rows are to be told. */
interface Returned {
  readonly position: number | undefined;
  readonly tracked: readonly Place[];
  readonly key: readonly Cell[] | undefined;
  readonly typed: readonly Place[];
}

interface Written {
  readonly sql: string;
  readonly returned?: Returned;
}

function returning(statement: Statement, chunk: Chunk, sql: string, position?: string): Written {
  const [{ write: first }] = chunk;
  const row = ownRow(statement, first);
  const columns = new Columns();
  const rows = first.set && setRows(first.set);
  if (rows) statement.rows.set(rows.variable, row);
  const tracked = inOwnTable(first.meta, tableColumns(first.meta).tracked);
  const wanted = [...new Set(chunk.flatMap(({ write }) => write.wanted ?? []))];
  const returned = {
    position: position === undefined ? undefined : columns.add(`${position}::text`),
    tracked: tracked.map((name) => ({ name, at: columns.add(`${column(row, name)}::text`) })),
    key: rows && keysOf(rowInstance(rows)).map((each) => cellOf(statement, columns, each)),
    typed: wanted.map((name) => ({ name, at: columns.add(column(row, name)) })),
  };
  return { sql: `${sql} returning ${columns}`, returned };
}

/** Hands each row what came back for it. */
function take(chunk: Chunk, { position, tracked, key, typed }: Returned, result: StatementResult): void {
  result.tuples.forEach((tuple, index) => {
    const write = chunk[position === undefined ? index : Number(tuple[position]) - 1]?.write;
    if (!write) return;
    const inherited = write.meta.tptParent && new Map(write.above?.columns ?? write.columns);
    write.columns = textsAt(tracked, tuple, inherited);
    write.key = key && keyOf({ key }, tuple);
    const wanted = chunk.length > 1 ? typed.filter(({ name }) => write.wanted?.includes(name)) : typed;
    write.returned = valuesAt(wanted, result, index);
    write.written = true;
  });
}

const isLocked = ({ write }: Prepared): boolean => write.expected === undefined && write.guards === undefined;

function deferWrite(
  { queue, work, catalogue }: Workspace,
  chunk: Chunk,
  [{ sql, parameters }, { returned }]: readonly [CompiledStatement, Written],
  shortfall: Shortfall,
): void {
  const { write, cells } = chunk[0];
  const { final, obedient } = catalogue.of(write.table);
  const adds = write.verb === 'create' && final.create;
  // A new key can cascade, also to the row itself.
  const stays = adds || (write.verb === 'update' && final.update && !foundBy(write).some((name) => cells.has(name)));
  const returns = stays && returned && chunk.length === 1 && write.expected === undefined ? write : undefined;
  const inserts = adds && returned && chunk.length <= FEW ? chunk.map((each) => each.write) : undefined;
  const sure = write.verb === 'update' && obedient && chunk.every(isLocked);
  queue.defer({ sql, parameters, typed: Boolean(returned?.typed.length), adds, sure, inserts, returns }, (result) => {
    if (result.count < chunk.length) shortfall(chunk.map((each) => each.write));
    else if (returned) take(chunk, returned, result);
    else for (const each of chunk) assumeStored(each);
    work.presumption = undefined;
  });
}

const KEPT = new KeptByShape<Written>();
/** The most rows in a statement that is kept. */
const KEPT_ROWS = 10;

/**
 * Writes a statement, or finds the one that was written for cells of the same names. `shape` names all else that it
 * depends on, beside the rows' table and what they want to be told.
 */
function compileWrite(
  reader: Reader,
  chunk: Chunk,
  groups: readonly SqlCells[],
  shape: string | undefined,
  write: (statement: Statement, groups: readonly SqlCells[]) => Written,
): [CompiledStatement, Written] {
  const { set, meta, table, proviso } = chunk[0].write;
  const keeps = set && shape !== undefined && chunk.length <= KEPT_ROWS && !reader.tables.granted(meta);
  const plain = keeps ? plainCells(groups) : undefined;
  if (set && plain) {
    let whole = `${shape}\0${meta.uniqueName}\0${table.schema}\0${plain.names}`;
    for (const each of chunk) whole += `\0${each.write.wanted?.join('\0')}`;
    const inputs = { cells: plain.values, arguments: proviso?.arguments };
    return KEPT.compile(reader, set, whole, inputs, (statement) => write(statement, standIns(groups)));
  }
  const statement = reader.statement();
  const written = write(statement, groups);
  return [statement.finish(written.sql, { arguments: proviso?.arguments }), written];
}

export function deferInsert(workspace: Workspace, chunk: Chunk, shortfall: Shortfall, handed?: HandedKeys): void {
  const { write: first } = chunk[0];
  const { key } = tableColumns(first.meta);
  const { maySelect, hidesAll, ruled, rowSecurity, fillsValues } = workspace.catalogue.of(first.table);
  const rows = chunk.map(({ cells }) => cells);
  // Row-level security may let a row in and not out again, and then refuses a statement that returns it.
  const keyed = (): boolean => rows.every((cells) => key.every((name) => typeof cells.get(name) === 'string'));
  const silent =
    !maySelect ||
    hidesAll ||
    ruled.create ||
    first.foundBy !== undefined ||
    (rowSecurity && !fillsValues && !first.wanted && keyed());
  const handing = chunk.length === 1 ? handed?.handOn(first) : undefined;
  const compiled = compileWrite(workspace.reader, chunk, rows, `insert ${silent} ${handing}`, (statement, given) => {
    const sql = insertSql(statement, first.table, given, key[0] ?? '');
    const written = silent ? { sql } : returning(statement, chunk, sql);
    return handing ? { ...written, sql: `${written.sql}, ${handing} as handed` } : written;
  });
  deferWrite(workspace, chunk, compiled, shortfall);
}

function keyCells(write: RowWrite): SqlCells {
  const cells = new Map<string, SqlCell>();
  for (const name of foundBy(write)) cells.set(name, write.columns.get(name) ?? null);
  return cells;
}

const NO_CELLS: SqlCells = new Map();

/** A second write of a row in one request leaves its version alone. */
export function deferUpdate(workspace: Workspace, chunk: Chunk, renews: boolean, shortfall: Shortfall): void {
  const { write: first, cells: assigned } = chunk[0];
  const { table, meta } = first;
  const { ruled, coarse } = workspace.catalogue.of(table);
  const { version } = tableColumns(meta);
  const moves = renews && version && meta.ownsVersionProperty() && !assigned.has(version.fieldNames[0] ?? '');
  const groups: SqlCells[] = [];
  for (const { write, cells } of chunk) groups.push(cells, keyCells(write), write.guards ?? NO_CELLS);
  // The text for an expected version depends on more than the names of the cells.
  const plain = first.expected === undefined;
  const shape = plain ? `update ${Boolean(moves)} ${ruled.update} ${first.proviso?.shape} ${coarse}` : undefined;
  const compiled = compileWrite(workspace.reader, chunk, groups, shape, (statement, given) => {
    const rows = chunk.map(({ write }, i) => {
      const [cells = NO_CELLS, key = NO_CELLS, guards = NO_CELLS] = given.slice(i * 3, i * 3 + 3);
      return { cells, key, guards, version: write.expected, proviso: write.proviso?.write(statement) };
    });
    const renewal = moves ? nextVersion(table, version, coarse) : undefined;
    const { sql, position } = updateSql(statement, table, rows, versionSql(statement, first), renewal);
    return ruled.update ? { sql } : returning(statement, chunk, sql, position);
  });
  deferWrite(workspace, chunk, compiled, shortfall);
}

export function deferDelete(workspace: Workspace, chunk: Chunk, shortfall: Shortfall): void {
  const [{ write: first }] = chunk;
  const statement = workspace.reader.statement();
  const columns = foundBy(first);
  const tuples = chunk.map(({ write }) => valuesIn(write, columns));
  const sql = first.expected === undefined ? undefined : versionSql(statement, first);
  const expected = sql === undefined ? undefined : { sql, versions: chunk.map(({ write }) => write.expected ?? '') };
  const written = deleteSql(statement, first.table, columns, tuples, expected);
  if (expected && first.below)
    written.sql = checkingBelow(workspace, statement, [first, ...chunk.slice(1).map(({ write }) => write)], written);
  deferWrite(workspace, chunk, [statement.finish(written.sql), written], shortfall);
}
