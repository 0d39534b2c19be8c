import type { Shape, Slot } from '../tree.ts';

const INDEXES = new WeakMap<Shape, Map<string, Slot[]>>();

/** The slots at or below a path. They are indexed by their first name, so that binding many stays linear. */
export function slotsAt(shape: Shape, prefix: readonly string[]): Slot[] {
  const [first] = prefix;
  if (first === undefined) return shape.slots.filter(({ path }) => path);
  let index = INDEXES.get(shape);
  if (!index) {
    index = new Map();
    for (const slot of shape.slots) {
      const name = slot.path?.[0];
      if (name !== undefined) index.set(name, [...(index.get(name) ?? []), slot]);
    }
    INDEXES.set(shape, index);
  }
  return index.get(first)?.filter(({ path }) => prefix.every((name, i) => path?.[i] === name)) ?? [];
}
