import { setImmediate } from 'node:timers/promises';

const STRIDE = 100;

/** Undefined for work that is done already. Most writes have few rows, and waiting would cost more than their steps. */
export type Pending = Promise<void> | undefined;

type Visit<Item> = (item: Item) => void | Promise<void>;

/** Goes through items, to which `visit` may add, and lets other requests run in between where they are many. */
export function paced<Item>(items: Iterable<Item>, visit: Visit<Item>): Pending {
  if (!Array.isArray(items)) return pacedIterator(items[Symbol.iterator](), visit);
  for (let i = 0; i < items.length; i++) {
    if (i === STRIDE) return goOn(setImmediate(), itemsFrom<Item>(items, i), visit);
    const pending = visit(items[i]);
    if (pending) return goOn(pending, itemsFrom<Item>(items, i + 1), visit);
  }
  return undefined;
}

function itemsFrom<Item>(items: readonly Item[], start: number): Iterator<Item> {
  const rest = items.values();
  for (let i = 0; i < start; i++) rest.next();
  return rest;
}

function pacedIterator<Item>(rest: Iterator<Item>, visit: Visit<Item>): Pending {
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

export function pacedWhile(goesOn: () => boolean, step: () => void): Pending {
  for (let count = 0; goesOn(); count++) {
    if (count === STRIDE) return pauseAndGoOn(goesOn, step);
    step();
  }
  return undefined;
}

async function pauseAndGoOn(goesOn: () => boolean, step: () => void): Promise<void> {
  for (let count = 0; goesOn(); count++) {
    if (count % STRIDE === 0) await setImmediate();
    step();
  }
}

/** Takes steps in their order, and waits only for those that have to be waited for. */
export const stepwise = (...steps: Visit<void>[]): Pending => paced(steps, (step) => step());

/** Goes on at once, unless there is something to wait for. */
export function andThen(pending: Pending, next: () => Pending): Pending;
export function andThen<T>(pending: Pending, next: () => T | Promise<T>): T | Promise<T>;
export function andThen(pending: Pending, next: () => unknown): unknown {
  return pending ? pending.then(next) : next();
}

/** Runs `last` once a step is over, however that ends. */
export function andFinally(step: () => Pending, last: () => void): Pending {
  let pending: Pending;
  try {
    pending = step();
    return pending?.finally(last);
  } finally {
    if (!pending) last();
  }
}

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
