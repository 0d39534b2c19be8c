import { type EntityComparator, type EntityMetadata, Utils } from '@mikro-orm/core';

/** Copies what most columns hold by itself, and leaves the rest to `clone`. */
const copying =
  (clone: (value: unknown) => unknown) =>
  (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    return value instanceof Date && value.constructor === Date ? new Date(value.getTime()) : clone(value);
  };

/**
 * A write takes some five snapshots of an entity, and the ORM's code for one sets up a deep copy for each value, also
 * for a number. This has that code compiled with a shorter way. Code that the ORM has compiled already stays as it is.
 */
export function useQuickSnapshots(comparator: EntityComparator, metas: readonly EntityMetadata[]): void {
  const { createFunction } = Utils;
  const withCopying: typeof createFunction = (context, ...rest) => {
    const clone = context.get('clone');
    if (typeof clone === 'function') context.set('clone', copying(clone));
    return createFunction.call(Utils, context, ...rest);
  };
  Utils.createFunction = withCopying;
  try {
    for (const meta of metas) comparator.getSnapshotGenerator(meta.class);
  } finally {
    Utils.createFunction = createFunction;
  }
}
