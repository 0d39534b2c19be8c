import { OptimisticLockError } from '@mikro-orm/core';
import { fault, type ODataError } from '@tradewind/core';
import { markTransient } from '../../database/error-codes.ts';
import { matching, tableSql } from '../../sql/row-writes.ts';
import { valuesIn } from '../locate/sources.ts';
import { groupBy, paced } from '../many-rows.ts';
import type { Workspace } from '../workspace.ts';
import { orderWrites } from './order.ts';
import { referringTables, renewReferrers } from './renew-versions.ts';
import { isAwaited, type RowWrite } from './row-write.ts';
import {
  type Chunk,
  deferDelete,
  deferInsert,
  deferUpdate,
  foundBy,
  type Prepared,
  prepare,
  type Shortfall,
  versionSql,
} from './statements.ts';

/** Is told of each batch, to run the ORM's events around it. `before` may change the cells. */
export interface Observer {
  before(writes: readonly RowWrite[]): Promise<void>;
  after(writes: readonly RowWrite[]): Promise<void>;
}

/** The values in one statement, and the statements in one round trip. */
const [MAX_VALUES, MAX_QUEUED] = [4000, 200];

const VERBS = { create: 'create', update: 'change', delete: 'delete' } as const;

function skipped({ catalogue }: Workspace, { verb = 'update', set, table, at }: RowWrite, alone: boolean): ODataError {
  const what = `${VERBS[verb]} ${set ? `an entity of ${set.name}` : 'a related row'}`;
  const target = (alone && at) || undefined;
  return catalogue.of(table).rowSecurity
    ? fault('Forbidden', `The database does not let you ${what}.`, { target })
    : fault('ChangeSkipped', `A trigger or a rule of the database declined to ${what}.`, { target });
}

/** Finds out why an unlocked row was not written, or whether a row was already gone with another. */
async function explain(workspace: Workspace, writes: readonly RowWrite[]): Promise<void> {
  const [first] = writes;
  if (!first) return;
  const statement = workspace.reader.statement();
  const columns = foundBy(first);
  const tuples = writes.map((write) => valuesIn(write, columns));
  const { source, conditions, position } = matching(statement, first.table, columns, tuples);
  const version = first.expected === undefined ? "''" : versionSql(statement, first);
  const from = `${tableSql(first.table)}${source ? `, ${source}` : ''} where ${conditions.join(' and ')}`;
  const left = await workspace.reader.run(statement, `select ${position}::text as c0, ${version} as c1 from ${from}`);
  const untouched = left.find(([index, seen]) => (writes[Number(index) - 1]?.expected ?? '') === seen);
  const write = untouched && writes[Number(untouched[0]) - 1];
  if (write) throw skipped(workspace, write, true);
  if (first.expected !== undefined)
    throw markTransient(fault('Conflict', 'Someone else has changed the entity meanwhile. Send the request again.'));
  for (const each of writes) each.written = true;
}

/** Rows can share an update where they assign the same columns, and none looks at its own values. */
function shapeOf({ write, cells }: Prepared): string | RowWrite {
  let shape = write.expected === undefined ? '' : `${write.set?.name}`;
  if (write.verb !== 'update') return shape;
  for (const [name, cell] of [...cells, ...(write.guards ?? [])]) {
    if (typeof cell === 'object' && cell?.readsRow) return write;
    shape += `\0${name}${typeof cell === 'object' && cell ? '\0' : ''}`;
  }
  return `${shape}\0${cells.size}`;
}

function* chunksOf(rows: readonly Prepared[]): Generator<Chunk> {
  for (const inSet of groupBy(rows, ({ write }) => write.set).values()) {
    for (const alike of groupBy(inSet, shapeOf).values()) {
      const widest = alike.reduce((most, { cells }) => Math.max(most, cells.size), 0);
      const size = Math.ceil(MAX_VALUES / (widest + 2));
      for (let start = 0; start < alike.length; start += size) {
        const [first, ...rest] = alike.slice(start, start + size);
        if (first) yield [first, ...rest];
      }
    }
  }
}

/**
 * Writes each row once, and refuses the request unless the database has written them all. The statements of inserts and
 * updates may still wait in the queue when this returns, and then refuse it from there.
 */
export async function persist(workspace: Workspace, writes: readonly RowWrite[], observer?: Observer): Promise<void> {
  if (writes.length === 0) return;
  const { catalogue, queue } = workspace;
  const deleted = new Set(writes.filter(({ verb }) => verb === 'delete').map(({ meta }) => meta));
  await catalogue.load([
    ...writes.map(({ table }) => table),
    ...[...deleted].flatMap((meta) => referringTables(workspace, meta)),
  ]);
  const doubtful: (readonly RowWrite[])[] = [];
  const shortfall: Shortfall = (short) => {
    const [first] = short;
    if (!first) return;
    if (first.guards?.size) throw new OptimisticLockError('The entity was changed by someone else.');
    if (first.verb !== 'delete' && first.expected === undefined) throw skipped(workspace, first, short.length === 1);
    doubtful.push(short);
  };
  const send = async (rows: readonly Prepared[], renews: boolean): Promise<void> => {
    for (const chunk of chunksOf(rows)) {
      const [{ write }] = chunk;
      if (write.verb === 'create') deferInsert(workspace, chunk, shortfall);
      else if (write.verb === 'update') deferUpdate(workspace, chunk, renews, shortfall);
      else {
        if (!write.foundBy)
          renewReferrers(
            workspace,
            write.meta,
            chunk.map((each) => each.write),
          );
        deferDelete(workspace, chunk, shortfall);
      }
      if (chunk.length > 100 || queue.length >= MAX_QUEUED) await queue.send();
    }
  };

  const postponed: RowWrite[] = [];
  for (const { writes: batch, auxiliary, withheld } of await orderWrites(writes)) {
    const awaits = ({ cells, needs }: RowWrite): boolean =>
      needs?.some(({ written }) => !written) || [...cells.values()].some((cell) => isAwaited(cell) && !cell.of.written);
    if (batch.some(awaits)) await queue.send();
    if (!auxiliary) await observer?.before(batch);
    const rows: Prepared[] = [];
    await paced(batch, (write) => {
      const columns = withheld?.get(write);
      if (columns)
        postponed.push({
          ...write,
          cells: new Map([...write.cells].filter(([name]) => columns.includes(name))),
          needs: [write],
        });
      if (write.verb !== 'update' || write.cells.size > 0) rows.push(prepare(write, columns));
    });
    await send(rows, !auxiliary);
    if (!auxiliary) await observer?.after(batch);
  }
  if (writes.some(({ verb, expected }) => verb === 'delete' || expected !== undefined) || postponed.length > 0)
    await queue.send();
  for (const short of doubtful) await explain(workspace, short);
  for (const rest of groupBy(postponed, ({ meta }) => meta).values()) {
    const completed = rest.map((write) => {
      const columns = write.needs?.[0]?.columns ?? write.columns;
      return prepare({ ...write, verb: 'update', columns, expected: undefined, guards: undefined, wanted: undefined });
    });
    await send(completed, false);
  }
}
