import { OptimisticLockError } from '@mikro-orm/core';
import { fault, type ODataError } from '@tradewind/core';
import { markTransient } from '../../database/error-codes.ts';
import { FEW, matching, tableSql } from '../../sql/row-writes.ts';
import { valuesIn } from '../locate/sources.ts';
import { groupBy, type Pending, paced, stepwise } from '../many-rows.ts';
import { tableOf, type Workspace } from '../workspace.ts';
import { HandedKeys } from './handed-keys.ts';
import { type Batch, orderWrites } from './order.ts';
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
  before(writes: readonly RowWrite[]): Pending;
  after(writes: readonly RowWrite[]): Pending;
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
  if (write.below) shape += `\0${write.below.at(-1)?.meta.uniqueName}`;
  if (write.verb !== 'update') return shape;
  for (const [name, cell] of [...cells, ...(write.guards ?? [])]) {
    if (typeof cell === 'object' && cell?.readsRow) return write;
    shape += `\0${name}${typeof cell === 'object' && cell ? '\0' : ''}`;
  }
  return `${shape}\0${cells.size}`;
}

function chunksOf(rows: readonly Prepared[]): Chunk[] {
  if (rows.length === 1 && rows[0]) return [[rows[0]]];
  const chunks: Chunk[] = [];
  for (const inSet of groupBy(rows, ({ write }) => write.set).values()) {
    for (const alike of groupBy(inSet, shapeOf).values()) {
      const widest = alike.reduce((most, { cells }) => Math.max(most, cells.size), 0);
      const size = Math.ceil(MAX_VALUES / (widest + 2));
      for (let start = 0; start < alike.length; start += size) {
        const [first, ...rest] = alike.slice(start, start + size);
        if (first) chunks.push([first, ...rest]);
      }
    }
  }
  return chunks;
}

function awaitsOthers(write: RowWrite, handed: HandedKeys | undefined): boolean {
  for (const [name, cell] of write.cells)
    if (isAwaited(cell) && !cell.of.written && !handed?.cellFor(write, name, cell)) return true;
  return write.needs?.some(({ written }) => !written) ?? false;
}

const isDelete = ({ verb }: RowWrite): boolean => verb === 'delete';

/** Sends the batches of one call of `persist`. */
class Store {
  readonly #workspace: Workspace;
  readonly #observer: Observer | undefined;
  /** Many rows take far longer than the round trip that this would save. */
  readonly #handed: HandedKeys | undefined;
  /** Rows of which the database has not written all, for a reason that is still to be found. */
  readonly #doubtful: (readonly RowWrite[])[] = [];
  /** The second writes of rows in a circle. */
  readonly #postponed: RowWrite[] = [];

  constructor(workspace: Workspace, writes: readonly RowWrite[], observer: Observer | undefined) {
    this.#handed = writes.length > 1 && writes.length <= FEW ? new HandedKeys(workspace, writes) : undefined;
    this.#workspace = workspace;
    this.#observer = observer;
  }

  write({ writes, auxiliary, withheld }: Batch): Pending {
    const observer = auxiliary ? undefined : this.#observer;
    const rows: Prepared[] = [];
    const add = (write: RowWrite): void => {
      const columns = withheld?.get(write);
      if (columns) {
        const cells = new Map([...write.cells].filter(([name]) => columns.includes(name)));
        this.#postponed.push({ ...write, cells, needs: [write] });
      }
      if (write.verb !== 'update' || write.cells.size > 0) rows.push(prepare(write, columns, this.#handed));
    };
    return stepwise(
      () => (writes.some((write) => awaitsOthers(write, this.#handed)) ? this.#workspace.queue.send() : undefined),
      () => observer?.before(writes),
      () => paced(writes, add),
      () => this.#send(rows, !auxiliary),
      () => observer?.after(writes),
    );
  }

  finish(writes: readonly RowWrite[]): Pending {
    const unsure = writes.some((write) => isDelete(write) || write.expected !== undefined);
    return unsure || this.#postponed.length > 0 ? this.#settle() : undefined;
  }

  async #settle(): Promise<void> {
    await this.#workspace.queue.send();
    for (const short of this.#doubtful) await explain(this.#workspace, short);
    for (const rest of groupBy(this.#postponed, ({ meta }) => meta).values()) {
      const completed = rest.map((write) => {
        const columns = write.needs?.[0]?.columns ?? write.columns;
        return prepare({
          ...write,
          verb: 'update',
          columns,
          expected: undefined,
          guards: undefined,
          wanted: undefined,
        });
      });
      await this.#send(completed, false);
    }
  }

  #send(rows: readonly Prepared[], renews: boolean): Pending {
    const workspace = this.#workspace;
    const shortfall: Shortfall = (short) => this.#fallShort(short);
    return paced(chunksOf(rows), (chunk) => {
      const { write } = chunk[0];
      if (write.verb === 'create') deferInsert(workspace, chunk, shortfall, this.#handed);
      else if (write.verb === 'update') deferUpdate(workspace, chunk, renews, shortfall);
      else {
        const deleted = chunk.map((each) => each.write);
        if (!write.foundBy) renewReferrers(workspace, write.meta, deleted);
        deferDelete(workspace, chunk, shortfall);
      }
      return chunk.length > 100 || workspace.queue.length >= MAX_QUEUED ? workspace.queue.send() : undefined;
    });
  }

  #fallShort(short: readonly RowWrite[]): void {
    const [first] = short;
    if (!first) return;
    if (first.guards?.size) throw new OptimisticLockError('The entity was changed by someone else.');
    if (!isDelete(first) && first.expected === undefined) throw skipped(this.#workspace, first, short.length === 1);
    this.#doubtful.push(short);
  }
}

/**
 * Writes each row once, and refuses the request unless the database has written them all. The statements of inserts and
 * updates may still wait in the queue when this returns, and then refuse it from there.
 */
export function persist(workspace: Workspace, writes: readonly RowWrite[], observer?: Observer): Pending {
  if (writes.length === 0) return undefined;
  const tables = writes.map(({ table }) => table);
  if (writes.some(isDelete))
    for (const meta of new Set(writes.filter(isDelete).map(({ meta }) => meta)))
      tables.push(...referringTables(workspace, meta));
  for (const { below } of writes) if (below) tables.push(...below.map(({ meta }) => tableOf(workspace.em, meta)));
  const store = new Store(workspace, writes, observer);
  const batches: Batch[] = [];
  return stepwise(
    () => workspace.catalogue.load(tables),
    () => orderWrites(writes, batches),
    () => paced(batches, (batch) => store.write(batch)),
    () => store.finish(writes),
  );
}
