import { EventType } from '@mikro-orm/core';
import { columnOf, type Navigation, type Property, type StructuredType } from '../../model/model.ts';
import type { Access } from '../access.ts';
import type { EntityInput } from './payload.ts';
import { below, type Faults, isRequired, noteMissing, type Value, type Values } from './values.ts';
import { variantIn } from './variants.ts';

/** The required properties that a new entity's body leaves out. `via` leads to it from its parent. */
export function missingOnCreate({ type, values, links }: EntityInput, via: Navigation | undefined): Property[] {
  const linked = links.filter(({ navigation, entities }) => navigation.holder === 'source' && entities.length > 0);
  const supplied = [
    ...linked.flatMap(({ navigation }) => navigation.join.from),
    ...(via?.holder === 'target' ? via.join.to : []),
  ];
  return type.properties.filter(
    (each) => isRequired(each) && !values.has(each) && !supplied.includes(columnOf(each) ?? ''),
  );
}

/** Whether the application's code runs before an insert, and so may still fill in what is missing. */
export function fillsValues({ set, type }: EntityInput, hasListeners: (event: EventType) => boolean): boolean {
  const events = [EventType.beforeCreate, EventType.onInit, EventType.onFlush];
  return (
    set.options.hooks?.beforeCreate !== undefined ||
    events.some((event) => type.meta?.hooks[event]?.length || hasListeners(event))
  );
}

/** The properties that PUT resets where they are left out. It keeps keys, links, and what the caller cannot see or set. */
export function resetByPut(type: StructuredType, values: Values, access: Access): Property[] {
  const kept =
    type.kind === 'entity' ? [...type.keys, ...type.references.flatMap(({ foreignKeys }) => foreignKeys ?? [])] : [];
  return type.properties.filter(
    (each) =>
      !values.has(each) &&
      !kept.includes(each) &&
      !(each.computed || each.stream || each.options.immutable) &&
      !(each.generated && each.defaultValue === undefined && !each.collection) &&
      access.permits(each) &&
      access.permits(each, 'update'),
  );
}

/** Notes what a complex value lacks, where it stands for the whole and is no change to one. */
export function noteIncomplete(property: Property, value: Value, at: string, faults: Faults): void {
  if (Array.isArray(value))
    for (const [i, item] of value.entries()) noteIncomplete(property, item, `${at}/${i}`, faults);
  if (!(value instanceof Map) || property.type.kind === 'scalar') return;
  const variant = variantIn(property.type, value);
  if (property.type.discriminator && !variant)
    faults.add(
      'MissingValue',
      below(at, '@odata.type'),
      `${at} needs @odata.type, to say which type of ${property.type.name} it is.`,
    );
  for (const member of (variant ?? property.type).properties) {
    const inner = value.get(member);
    if (inner !== undefined) noteIncomplete(member, inner, below(at, member.name), faults);
    else if (isRequired(member)) noteMissing(member, at, faults);
  }
}

/** Adds what is missing to the other faults of a POST, for the entities that are sure to be new. */
export function noteMissingInTree(input: EntityInput, via: Navigation | undefined, faults: Faults): void {
  if (
    input.id ||
    input.removed ||
    (input.at !== '' && [...input.values.keys()].every((each) => input.type.keys.includes(each)))
  )
    return;
  if (!fillsValues(input, () => false))
    for (const property of missingOnCreate(input, via)) noteMissing(property, input.at, faults);
  for (const [property, value] of input.values) noteIncomplete(property, value, below(input.at, property.name), faults);
  for (const { navigation, entities } of input.links)
    for (const entity of entities) noteMissingInTree(entity, navigation, faults);
}
