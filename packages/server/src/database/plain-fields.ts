import { isDeepStrictEqual } from 'node:util';
import { type EntityMetadata, ReferenceKind } from '@mikro-orm/core';

/** The accessors that a prototype's setter gives an entity, where it is the ORM's and they only keep the value. */
function storingAccessors(prototype: object, name: string): PropertyDescriptor | undefined {
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  if (get || !set || !String(set).includes('__helper.__data')) return undefined;
  const probe = { __helper: { __data: {} } };
  set.call(probe, 1);
  Reflect.set(probe, name, 2);
  const onlyStores = isDeepStrictEqual(probe.__helper, { __data: { [name]: 2 } });
  return onlyStores ? Object.getOwnPropertyDescriptor(probe, name) : undefined;
}

/**
 * The ORM makes new accessors for each property of each entity, and V8 keeps such an object in its slow form. This lets
 * scalars be plain fields, as they are where a class declares them, and has all entities share the other accessors.
 */
export function usePlainFields({ prototype, props }: EntityMetadata): void {
  for (const { name, kind } of props) {
    const accessors = storingAccessors(prototype, name);
    if (!accessors) continue;
    const set = function (this: Record<string, unknown>, value: unknown): void {
      Object.defineProperty(this, name, accessors)[name] = value;
    };
    Object.defineProperty(
      prototype,
      name,
      kind === ReferenceKind.SCALAR ? { value: undefined, writable: true } : { set },
    );
  }
}
