import { fault } from '@tradewind/core';
import type { Meta } from '../../model/model.ts';
import { clearedColumns, tableColumns } from '../../model/table-columns.ts';
import { andThen, type Pending, paced } from '../many-rows.ts';
import { cellAfter, isAwaited, plannedText, type RowWrite, signature } from './row-write.ts';

/** `from` has to be written before `to`. */
interface Edge {
  readonly from: Node;
  readonly to: Node;
  /** `reference`: `to` will refer to `from`. `unique`: it takes a value of `from`. `referrer`: it is deleted, and `from` refers to it. */
  readonly reason: 'reference' | 'unique' | 'referrer';
  /** The columns that break a circle by being null for a while. Undefined where they cannot be. */
  readonly nullable: readonly string[] | undefined;
  met: boolean;
}

interface Node {
  readonly write: RowWrite;
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
  waiting: number;
  done: boolean;
}

/** Rows of one table with one verb, which can go in one statement. */
export interface Batch {
  readonly writes: RowWrite[];
  /** Set for a second write of rows that a circle has made necessary. No code is told of it. */
  readonly auxiliary?: boolean;
  /** The columns of its rows that are left for such a second write. */
  readonly withheld?: ReadonlyMap<RowWrite, readonly string[]>;
}

function connect(from: Node | undefined, to: Node, reason: Edge['reason'], nullable?: readonly string[]): void {
  if (!from || (from === to && reason !== 'reference')) return;
  const edge = { from, to, reason, nullable: nullable?.length ? nullable : undefined, met: false };
  from.outgoing.push(edge);
  to.incoming.push(edge);
  to.waiting++;
}

const changes = ({ verb, cells }: RowWrite, columns: readonly string[]): boolean =>
  verb !== 'update' || columns.some((column) => cells.has(column));

function link(nodes: ReadonlyMap<RowWrite, Node>): Pending {
  const [freed, taken] = [new Map<string, Node>(), new Map<string, Node>()];
  const index = (node: Node): void => {
    const { write } = node;
    for (const columns of tableColumns(write.meta).uniques) {
      if (!changes(write, columns)) continue;
      const old = write.verb !== 'create' && signature(write.meta, columns, (name) => write.columns.get(name));
      const next =
        write.verb !== 'delete' && signature(write.meta, columns, (name) => plannedText(cellAfter(write, name)));
      if (old) freed.set(old, node);
      if (next) taken.set(next, node);
    }
  };
  const join = (node: Node): void => {
    const { write } = node;
    const { meta, verb, cells } = write;
    const { uniques, relations, holders, key } = tableColumns(meta);
    const mayBeNull = (name: string): boolean =>
      !key.includes(name) && !holders.get(name)?.some((orm) => !orm.nullable);
    for (const other of write.needs ?? []) connect(nodes.get(other), node, 'reference');
    cells.forEach((cell, column) => {
      const known = isAwaited(cell) && cell.of === write && plannedText(cell) !== undefined;
      if (isAwaited(cell) && !known)
        connect(nodes.get(cell.of), node, 'reference', mayBeNull(column) ? [column] : undefined);
    });
    if (freed.size + taken.size === 0) return;
    for (const columns of verb === 'delete' ? [] : uniques) {
      const next = changes(write, columns) && signature(meta, columns, (name) => plannedText(cellAfter(write, name)));
      const holder = next ? freed.get(next) : undefined;
      connect(
        holder,
        node,
        'unique',
        columns.filter((name) => mayBeNull(name) && holder?.write.cells.has(name)),
      );
    }
    for (const orm of relations) {
      const { fieldNames, referencedColumnNames, targetMeta = meta } = orm;
      const at = (textOf: (name: string) => string | null | undefined): string =>
        signature(targetMeta, referencedColumnNames, (_, i) => textOf(fieldNames[i] ?? '')) ?? '';
      const former = verb === 'create' ? undefined : freed.get(at((name) => write.columns.get(name)));
      if (former?.write.verb === 'delete') connect(node, former, 'referrer', orm.nullable ? fieldNames : undefined);
      if (verb === 'delete' || !changes(write, fieldNames) || fieldNames.some((name) => isAwaited(cells.get(name))))
        continue;
      const target = taken.get(at((name) => plannedText(cellAfter(write, name))));
      if (target !== node) connect(target, node, 'reference', clearedColumns(meta, orm));
    }
  };
  return andThen(paced(nodes.values(), index), () => paced(nodes.values(), join));
}

/** The tables that a table's rows refer to, directly or not. */
function findAncestors(meta: Meta, found: Set<string>): Set<string> {
  for (const { targetMeta } of tableColumns(meta).relations) {
    if (!targetMeta || found.has(targetMeta.root.uniqueName)) continue;
    findAncestors(targetMeta, found.add(targetMeta.root.uniqueName));
  }
  return found;
}

const ANCESTORS = new WeakMap<Meta, ReadonlySet<string>>();

function ancestorsOf(meta: Meta): ReadonlySet<string> {
  const known = ANCESTORS.get(meta);
  if (known) return known;
  const ancestors = findAncestors(meta, new Set());
  ANCESTORS.set(meta, ancestors);
  return ancestors;
}

/**
 * Among rows that need no order, deletes come first and inserts last, which also suits constraints that the ORM does not
 * know. A delete comes last where the database might cascade it to a row that is still to be moved or changed.
 */
function rankOf({ verb, meta }: RowWrite, all: readonly RowWrite[]): number {
  const depth = ancestorsOf(meta).size / 10_000;
  if (verb !== 'delete') return (verb === 'update' ? 2 : 3) + depth;
  const risky = all.some((other) => other.verb === 'update' && ancestorsOf(other.meta).has(meta.root.uniqueName));
  return (risky ? 4 : 1) - depth;
}

/** Follows what a row waits for, until that leads in a circle. */
function circleFrom(start: Node): Edge[] {
  const path: Edge[] = [];
  const seen = new Map<Node, number>();
  let node = start;
  while (!seen.has(node)) {
    const edge = node.incoming.find(({ met }) => !met);
    if (!edge) return [];
    seen.set(node, path.push(edge) - 1);
    node = edge.from;
  }
  return path.slice(seen.get(node));
}

/** Sorts writes into `batches`, so that no foreign key and no unique constraint is broken on the way. */
export function orderWrites(writes: readonly RowWrite[], batches: Batch[]): Pending {
  const only = writes.length === 1 ? writes[0] : undefined;
  if (only && ![...only.cells.values()].some(isAwaited)) return void batches.push({ writes: [only] });
  const nodes = new Map<RowWrite, Node>();
  for (const write of writes) nodes.set(write, { write, incoming: [], outgoing: [], waiting: 0, done: false });
  return andThen(link(nodes), () => void sort(writes, nodes, batches));
}

/** Rows that are ready, and have the verb and the table of `like`. */
interface Group {
  readonly like: RowWrite;
  readonly rank: number;
  readonly nodes: Node[];
}

function takeLowest(groups: Group[]): Group | undefined {
  if (groups.length < 2) return groups.pop();
  const lowest = Math.min(...groups.map(({ rank }) => rank));
  return groups.splice(
    groups.findIndex(({ rank }) => rank === lowest),
    1,
  )[0];
}

function sort(writes: readonly RowWrite[], nodes: ReadonlyMap<RowWrite, Node>, batches: Batch[]): void {
  const ranks: Group[] = [];
  const ready: Group[] = [];
  const offer = (node: Node): void => {
    const { write } = node;
    const isAlike = ({ like: { verb, table, meta } }: Group): boolean =>
      verb === write.verb &&
      meta === write.meta &&
      table.schema === write.table.schema &&
      table.name === write.table.name;
    const group = ready.find(isAlike);
    if (group) group.nodes.push(node);
    else {
      const known = ranks.find(isAlike);
      const added = { like: write, rank: known?.rank ?? rankOf(write, writes), nodes: [node] };
      ready.push(added);
      if (!known) ranks.push(added);
    }
  };
  const meet = (edge: Edge): void => {
    if (edge.met) return;
    edge.met = true;
    if (--edge.to.waiting === 0) offer(edge.to);
  };
  const withheld = new Map<RowWrite, string[]>();
  const breakCircle = (circle: readonly Edge[]): void => {
    const edge = circle.find(({ nullable }) => nullable);
    if (!edge?.nullable) {
      const awaits = ({ from, to }: Edge): boolean =>
        [...to.write.cells.values()].some((cell) => isAwaited(cell) && cell.of === from.write && !plannedText(cell));
      // In one statement, or with deferred constraints, the database may take the circle as it is.
      const open = circle.filter((each) => !awaits(each));
      if (open.length === 0)
        throw fault('InvalidReference', 'New entities require each other, so none can be stored first.');
      for (const each of open) meet(each);
      return;
    }
    const { from, to, reason, nullable } = edge;
    if (reason === 'reference') withheld.set(to.write, [...(withheld.get(to.write) ?? []), ...nullable]);
    else if (reason === 'unique') {
      const cells = new Map(nullable.map((name) => [name, null]));
      batches.push({ writes: [{ ...from.write, verb: 'update', cells, wanted: undefined }], auxiliary: true });
      from.write.expected = undefined;
    }
    meet(edge);
  };

  for (const node of nodes.values()) if (node.waiting === 0) offer(node);
  for (const start of nodes.values()) {
    while (!start.done) {
      const next = takeLowest(ready);
      if (!next) {
        breakCircle(circleFrom(start));
        continue;
      }
      batches.push({ writes: next.nodes.map(({ write }) => write), withheld });
      for (const node of next.nodes) node.done = true;
      for (const node of next.nodes) for (const edge of node.outgoing) meet(edge);
    }
  }
}
