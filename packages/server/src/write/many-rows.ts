import { setImmediate } from 'node:timers/promises';

const STRIDE = 250;

/** Goes through items, to which `visit` may add, and lets other requests run in between where they are many. */
export async function paced<Item>(items: Iterable<Item>, visit: (item: Item) => void | Promise<void>): Promise<void> {
  let count = 0;
  for (const item of items) {
    const pending = visit(item);
    if (pending) await pending;
    if (++count % STRIDE === 0) await setImmediate();
  }
}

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
