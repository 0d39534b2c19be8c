import { isDeepStrictEqual } from 'node:util';
import { type EntityMetadata, ReferenceKind } from '@mikro-orm/core';

/** Whether a setter on a prototype is the ORM's, and does nothing but keep the value. */
function onlyStores({ get, set }: PropertyDescriptor, name: string): boolean {
  if (get || !set || !String(set).includes('__helper.__data')) return false;
  const probe = { __helper: { __data: {} } };
  set.call(probe, 1);
  Reflect.set(probe, name, 2);
  return isDeepStrictEqual(probe.__helper, { __data: { [name]: 2 } });
}

/**
 * Lets the scalars of a class's entities be plain fields, as they are where the class declares them. The ORM would give
 * each entity accessors of its own for them, and V8 keeps such an object in its slow form. Relations keep theirs, which
 * update the other end.
 */
export function usePlainFields({ prototype, props }: EntityMetadata): void {
  for (const { name, kind } of props) {
    const descriptor = kind === ReferenceKind.SCALAR && Object.getOwnPropertyDescriptor(prototype, name);
    if (descriptor && onlyStores(descriptor, name))
      Object.defineProperty(prototype, name, { value: undefined, writable: true });
  }
}
