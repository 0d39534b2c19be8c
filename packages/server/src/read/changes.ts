import { fault, type ODataError } from '@tradewind/core';
import { keyedRows } from '../bind/nodes.ts';
import type { Entities, Key, Query, Rows } from '../bind/tree.ts';
import { endedBetween, oldestUnseen } from '../database/changes/snapshots.ts';
import { type TrackedTable, trackedTable } from '../database/changes/tracked-table.ts';
import type { StructuredType, TableSet } from '../model/model.ts';
import type { DeltaToken, Position } from '../parse/delta-token.ts';
import { changedKeys, LogStatement, type Stretch } from '../sql/changes/changed-keys.ts';
import { type Dependence, dependenceOf, looksInto } from '../sql/changes/dependence.ts';
import { keyOf } from '../sql/layout.ts';
import { PageReader, type Result } from './pages.ts';
import type { Reader } from './reader.ts';

/** A query whose rows each decide alone whether a caller has them. */
export interface Outlook {
  readonly set: TableSet;
  readonly query: Query;
  readonly ownOrder: Dependence['ownOrder'];
  readonly conditions: Dependence['conditions'];
  /** Changes when rows or properties come or go for the caller without a change to them. */
  readonly view: string;
}

/** A query whose changes the log can tell, for one caller. */
export interface Tracking extends Outlook {
  readonly table: TrackedTable;
  /** Signs the tokens, so a link ends with the table's lineage or with the caller's view. */
  readonly secret: string;
}

export interface Removal {
  readonly key: Key;
  readonly reason: string;
}

/** One page of changes, and where it leaves the client. */
export interface Delta {
  readonly result: Result;
  readonly removed: readonly Removal[];
  readonly position: Position;
}

/** Asks the policy, and runs no statement itself. Gives the reason where changes cannot be told. */
export async function outlookOf(reader: Reader, { set }: Entities, query: Query): Promise<Outlook | string> {
  await reader.prepare();
  const { ownRow, ownOrder, view, conditions } = dependenceOf(reader.tables, reader.limits, query);
  if (!ownRow) return 'its policy, filter or properties depend on other rows, on the time or on an unknown function';
  const readable = [set.type, ...set.type.derived].flatMap((type) => readableNames(reader, type));
  return { set, query, ownOrder, conditions, view: `${view} ${readable}` };
}

const readableNames = (reader: Reader, { members }: StructuredType): string[] =>
  [...members.values()]
    .filter((member) => reader.access.permits(member))
    .flatMap(({ name, type }) => [name, ...(type.kind === 'complex' ? readableNames(reader, type) : [])]);

export const tableOf = (reader: Reader, { set }: Outlook, installed = false): Promise<TrackedTable | string> =>
  trackedTable(reader.executeAll, reader.tables.table(set.meta), installed);

export function withTable(outlook: Outlook, table: TrackedTable | string): Tracking | string {
  if (typeof table === 'string') return table;
  const cut = table.cutColumns.find((column) => looksInto(outlook.conditions, column));
  if (cut !== undefined) return `its policy or filter computes with ${cut}, of which the log has only the start`;
  return { ...outlook, table, secret: `${table.lineage} ${outlook.view}` };
}

/** Takes the snapshot, so it comes before the rows are read. */
export async function startTracking(reader: Reader, outlook: Outlook | string): Promise<Tracking | string> {
  return typeof outlook === 'string' ? outlook : withTable(outlook, await tableOf(reader, outlook));
}

export const positionNow = ({ table }: Tracking): Position => ({ from: table.snapshot, pruned: table.pruned });

/** Whether the log has all that happened since a token was written, for the same view of the same table. */
export function canServe({ table, secret }: Tracking, token: DeltaToken): boolean {
  const { from, pruned, rest } = token.position;
  const kept = table.pruned === pruned || table.pruned < oldestUnseen(from);
  return token.isSignedWith(secret) && kept && (rest?.to ?? from).next <= table.snapshot.next;
}

export const linkExpired = (location: string): ODataError =>
  fault('DeltaLinkExpired', 'The changes since this link can no longer be told. Read the collection again.', {
    headers: { location, 'cache-control': 'no-store' },
  });

function stretchOf({ table }: Tracking, { from, rest }: Position): Stretch {
  return { table, ranges: endedBetween(from, rest?.to ?? table.snapshot), start: rest?.start };
}

const logStatement = ({ tables, limits }: Reader): LogStatement => new LogStatement(tables, limits, false);

export async function countChanges(reader: Reader, tracking: Tracking, position: Position): Promise<string> {
  const statement = logStatement(reader);
  const { sql, key } = changedKeys(
    statement,
    tracking.set,
    tracking.query.rows,
    stretchOf(tracking, position),
    undefined,
  );
  const keys = `select distinct ${key.map(({ column }) => `c${column}`).join(', ')} from (${sql}) _`;
  const [tuple] = await reader.execute(statement.finish(`select count(*)::text as c0 from (${keys}) _`));
  return tuple?.[0] ?? '0';
}

/** The same rows, as far as they have these keys. */
function withKeys(rows: Rows, set: TableSet, keys: readonly Key[]): Rows {
  const order: Rows['order'] = [];
  if (rows.kind === 'filter' || rows.kind === 'compute')
    return { ...rows, order, source: withKeys(rows.source, set, keys) };
  return { ...keyedRows(set, keys), variable: rows.variable, order };
}

const idOf = (key: Key): string => JSON.stringify(key);

/**
 * The log says which keys to look at, and the table what they are now. A row that has changed again meanwhile is thus
 * ahead of the position, and comes once more in the next delta.
 */
export async function readChanges(
  reader: Reader,
  tracking: Tracking,
  position: Position,
  size: number,
): Promise<Delta> {
  const { set, query, table } = tracking;
  const statement = logStatement(reader);
  const stretch = stretchOf(tracking, position);
  const found = changedKeys(statement, set, query.rows, stretch, size + 1);
  const tuples = stretch.ranges.length > 0 ? await reader.execute(statement.finish(found.sql)) : [];
  const [beyond] = tuples.splice(size);

  const touched = new Map<string, { key: Key; reason: string | undefined }>();
  for (const tuple of tuples) {
    const key = keyOf(found, tuple);
    const earlier = touched.get(idOf(key))?.reason;
    touched.set(idOf(key), { key, reason: tuple[found.fate] ?? earlier });
  }
  const keys = [...touched.values()].map(({ key }) => key);
  const rows = withKeys(query.rows, set, keys);
  const result = await new PageReader(reader, { extent: 'all' }).read({
    ...query,
    rows,
    top: keys.length === 0 ? 0 : undefined,
  });
  const { item, page } = result;
  const entity = item.kind === 'layout' ? item.entity : undefined;
  // Two spellings of a key that ignores case find the same row, and the client must forget the old one.
  const present = new Map(entity ? page.tuples.map((tuple) => [idOf(keyOf(entity, tuple)), tuple]) : []);
  const current = [...touched.keys()].flatMap((id) => [present.get(id)].filter((tuple) => tuple !== undefined));
  const removed = [...touched].flatMap(([id, { key, reason }]) => (reason && !present.has(id) ? { key, reason } : []));

  const to = position.rest?.to ?? table.snapshot;
  const start = beyond && ([BigInt(beyond[found.transaction] ?? 0), BigInt(beyond[found.row] ?? 0)] as const);
  return {
    result: { ...result, page: { tuples: current } },
    removed,
    position: start
      ? { from: position.from, pruned: table.pruned, rest: { to, start } }
      : { from: to, pruned: table.pruned },
  };
}
