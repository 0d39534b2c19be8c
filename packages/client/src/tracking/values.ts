import type { Shape } from '../model/schema.ts';
import { TYPE } from '../values/decode.ts';
import { copy, isRecord, type Members, mapMembers, member, namesIn, same, setMember } from '../values/members.ts';

/** A copy of an entity's structural values. */
export function valuesIn(shape: Shape, entity: Members): Members {
  return mapMembers(entity, (value, name) => (shape.members.get(name)?.navigation ? undefined : copy(value)));
}

/** Two complex values of one type can be compared member by member. */
function alike(a: unknown, b: unknown, nested: Shape | undefined): boolean {
  return nested !== undefined && isRecord(a) && isRecord(b) && a[TYPE] === b[TYPE];
}

export type ShapeLookup = (type: string) => Shape | undefined;

/**
 * The values that differ from the original ones, with only the changed members of a complex value. A member counts if
 * the model declares it, or if the service sent it for an open type. One that is undefined has not been set.
 */
export function difference(lookup: ShapeLookup, shape: Shape, original: Members, current: Members): Members {
  return mapMembers(current, (value, name) => {
    const property = shape.members.get(name);
    const before = member(original, name);
    const counts = property
      ? !property.navigation && !property.computed
      : shape.open && name !== TYPE && before !== undefined;
    if (!counts || same(before, value)) return undefined;
    const declared = lookup(property?.type ?? '');
    if (!declared || !isRecord(before) || !isRecord(value) || !alike(before, value, declared)) return copy(value);
    const type = before[TYPE];
    const changes = difference(lookup, lookup(String(type).slice(1)) ?? declared, before, value);
    return Object.keys(changes).length > 0 ? { ...(type !== undefined && { [TYPE]: type }), ...changes } : undefined;
  });
}

/** Writes the changes over the values, member by member inside complex values. */
export function overlay(lookup: ShapeLookup, shape: Shape, values: Members, changes: Members): void {
  for (const [name, change] of Object.entries(changes)) {
    const value = member(values, name);
    const nested = lookup(shape.members.get(name)?.type ?? '');
    if (nested && isRecord(value) && isRecord(change) && alike(value, change, nested))
      overlay(lookup, nested, value, change);
    else if (!same(value, change)) setMember(values, name, copy(change));
  }
}

/** The paths at which two sets of changes disagree. */
export function collisions(ours: Members, theirs: Members): string[] {
  return namesIn(ours).flatMap((name) => {
    const [mine, other] = [member(ours, name), member(theirs, name)];
    if (other === undefined || same(mine, other)) return [];
    return isRecord(mine) && isRecord(other) ? collisions(mine, other).map((path) => `${name}/${path}`) : [name];
  });
}
