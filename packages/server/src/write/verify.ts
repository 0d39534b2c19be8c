import { fault } from '@tradewind/core';
import type { QueuedStatement } from '../database/statement-queue.ts';
import type { TableSet } from '../model/model.ts';
import { tableColumns } from '../model/table-columns.ts';
import { KeptByShape } from '../plans/write-statements.ts';
import type { Inputs, Late, Question } from '../sql/parameters.ts';
import { FEW, typedArray } from '../sql/row-writes.ts';
import { quote, type Statement } from '../sql/statement.ts';
import type { Changes } from './collect/changes.ts';
import { andThen, type Pending, paced } from './many-rows.ts';
import { gathererOf, gatherKeys } from './persist/handed-keys.ts';
import type { RowWrite } from './persist/row-write.ts';
import type { Workspace } from './workspace.ts';

/** The rows that the caller creates, or updates, through a set. */
export interface Promised {
  readonly set: TableSet;
  readonly verb: 'create' | 'update';
  readonly writes: RowWrite[];
}

/** Taken before code runs, which may turn a delete into an update that is no longer the caller's. */
export function promisedBy({ rows }: Changes): Promised[] {
  const promised: Promised[] = [];
  for (const write of rows) {
    const { verb, through } = write;
    if (verb !== 'create' && verb !== 'update') continue;
    for (const set of through.keys()) {
      const group = promised.find((each) => each.set === set && each.verb === verb);
      if (group) group.writes.push(write);
      else promised.push({ set, verb, writes: [write] });
    }
  }
  return promised;
}

const keyColumn =
  (index: number, single: boolean): Late =>
  ({ links = [] }) =>
    single ? (links[index]?.[0] ?? null) : (links[index] ?? []);

export const boundaryOf =
  (set: TableSet, verb: Promised['verb'], alias: string): Question =>
  (tables, mark) =>
    tables.boundary(set, verb, alias, mark);

export const alarmOf = ({ name }: TableSet, verb: Promised['verb']): NonNullable<QueuedStatement['alarm']> => ({
  text: `outside the policy to ${verb} ${name}:`,
  error: () => fault('Forbidden', `The change would put an entity of ${name} outside of those that you may ${verb}.`),
});

/** What the rows' key is compared with: `count` keys in parameters. */
function givenKeys(statement: Statement, table: string, key: readonly string[], count: number): string {
  const marks = key.map((_, i) => statement.parameter(keyColumn(i, count === 1)));
  const arrays = marks.map((mark, i) => typedArray(mark, table, key[i] ?? '', count <= FEW));
  return count === 1 ? `= (${marks.join(', ')})` : `in (select * from unnest(${arrays.join(', ')}))`;
}

/**
 * The statement fails where a row is outside, so that a commit can travel with it. `keys` is their number, or the SQL of
 * their array.
 */
function checkSql(statement: Statement, set: TableSet, verb: Promised['verb'], keys: number | string): string {
  const table = statement.table(set.meta);
  const alias = statement.alias();
  const { key } = tableColumns(set.meta);
  const among =
    typeof keys === 'string' ? `in (select unnest((select ${keys})))` : givenKeys(statement, table, key, keys);
  const found = `(${key.map((name) => `${alias}.${quote(name)}`).join(', ')}) ${among}`;
  const inside = statement.ask(boundaryOf(set, verb, alias)).join(' and ') || 'true';
  const failing = `(${statement.parameter(alarmOf(set, verb).text, 'text')} || count(*))::int4`;
  return `select ${failing} as c0 from ${table} ${alias} where ${found} and (${inside}) is not true having count(*) > 0`;
}

const isUninserted = ({ verb, written }: RowWrite): boolean => verb === 'create' && !written;

const CHECKS = new KeptByShape();

function deferCheck(
  { reader, queue }: Workspace,
  { set, verb }: Promised,
  keys: number | string,
  inputs: Inputs,
): void {
  const shape = typeof keys === 'string' ? `${verb} ${keys}` : `${verb} ${keys === 1} ${keys <= FEW}`;
  const [{ sql, parameters }] = CHECKS.compile(reader, set, shape, inputs, (each) => ({
    sql: checkSql(each, set, verb, keys),
  }));
  queue.defer({ sql, parameters, alarm: alarmOf(set, verb) });
}

/** For rows whose keys the service knows. */
function checkByKeys(workspace: Workspace, promise: Promised): void {
  const { set, verb, writes } = promise;
  const written = writes.filter((write) => write.verb === 'create' || write.verb === 'update');
  if (written.length === 0) return;
  const links = tableColumns(set.meta).key.map((name) => written.map((write) => write.columns.get(name) ?? null));
  // A row whose key the database has not told cannot be checked.
  if (links.some((values) => values.includes(null))) throw alarmOf(set, verb).error();
  deferCheck(workspace, promise, written.length, { links });
}

/** Whether the check of some rows can travel with their writes. */
export const isCheckedAtOnce = (workspace: Workspace, { writes }: Promised): boolean =>
  !writes.some(isUninserted) || gathererOf(workspace, writes) !== undefined;

/**
 * Refuses the request if a written row has left the caller's policy. Each check travels with the next statement, once
 * the database or the service knows the keys of its rows.
 */
export function verify(workspace: Workspace, promised: readonly Promised[]): Pending {
  const { reader, queue } = workspace;
  return paced(promised, (each) => {
    if (each.writes.length === 0) return undefined;
    return andThen(reader.tables.loadBoundary(each.set, each.verb), (): undefined => {
      if (!reader.tables.hasBoundary(each.set)) return;
      const gatherer = gathererOf(workspace, each.writes);
      if (gatherer) deferCheck(workspace, each, gatherKeys(workspace, gatherer), {});
      else if (each.writes.some(isUninserted)) queue.afterwards(() => checkByKeys(workspace, each));
      else checkByKeys(workspace, each);
    });
  });
}
