import { setImmediate } from 'node:timers/promises';

const STRIDE = 100;

/** Undefined for work that is done already. Most writes have few rows, and waiting would cost more than their steps. */
export type Pending = Promise<void> | undefined;

type Visit<Item> = (item: Item) => void | Promise<void>;

/** Goes through items, to which `visit` may add, and lets other requests run in between where they are many. */
export function paced<Item>(items: Iterable<Item>, visit: Visit<Item>): Pending {
  const rest = items[Symbol.iterator]();
  for (let count = 0; count < STRIDE; count++) {
    const next = rest.next();
    if (next.done) return undefined;
    const pending = visit(next.value);
    if (pending) return goOn(pending, rest, visit);
  }
  return goOn(setImmediate(), rest, visit);
}

async function goOn<Item>(first: Promise<void>, rest: Iterator<Item>, visit: Visit<Item>): Promise<void> {
  await first;
  for (let count = 1, next = rest.next(); !next.done; count++, next = rest.next()) {
    const pending = visit(next.value);
    if (pending) await pending;
    if (count % STRIDE === 0) await setImmediate();
  }
}

/** Takes steps in their order, and waits only for those that have to be waited for. */
export const stepwise = (...steps: Visit<void>[]): Pending => paced(steps, (step) => step());

/** Lets other requests run before a step over many rows that cannot be split. */
export const pauseFor = (rows: number): Pending => (rows > STRIDE ? setImmediate() : undefined);

export function groupBy<Item, Group>(items: Iterable<Item>, groupOf: (item: Item) => Group): Map<Group, Item[]> {
  const groups = new Map<Group, Item[]>();
  for (const item of items) {
    const name = groupOf(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}
