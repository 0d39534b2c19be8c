import type { AnyEntity } from '../options/entity-set.ts';
import type { Meta } from './model.ts';

const STAND_INS = new WeakSet<object>();

/** An argument that a constructor can do nearly anything with. All that it gives is itself. */
function standIn(text: string): object {
  const self: object = new Proxy(() => {}, {
    get: (_, name) => (name === Symbol.toPrimitive ? () => text : typeof name === 'symbol' ? undefined : self),
    apply: () => self,
  });
  STAND_INS.add(self);
  return self;
}

/**
 * Two instances tell a constant initializer from one that gives a new value each time. A constructor that fails without
 * arguments gets stand-ins, which differ between the two.
 */
export function freshInstances(meta: Meta): AnyEntity[] {
  for (const count of new Set([0, meta.class.length])) {
    try {
      return ['1', '2'].map((text) => Reflect.construct(meta.class, Array(count).fill(standIn(text))));
    } catch {}
  }
  return [];
}

/** What the class gives a field by itself. A getter may need more than a fresh instance has. */
export function initialOf(instance: AnyEntity, field: string): unknown {
  try {
    const value = instance[field];
    return typeof value === 'function' && STAND_INS.has(value) ? undefined : value;
  } catch {
    return undefined;
  }
}
