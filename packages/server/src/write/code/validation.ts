import { Reference, ReferenceKind, Utils } from '@mikro-orm/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { below, type Faults } from '../../bind/body/values.ts';
import type { EntityType, StructuredType } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';

/** A property's value, whether or not the entity wraps it in a reference. */
export const unwrapped = (value: unknown): unknown =>
  Utils.isScalarReference(value) || Reference.isReference(value) ? value.unwrap() : value;

/** What a schema sees: the entity's own values under their own names. Collections of entities are left out. */
export function plainValues(type: EntityType, entity: AnyEntity): AnyEntity {
  const own = type.meta?.props.filter(
    ({ embedded, kind }) => !embedded && kind !== ReferenceKind.ONE_TO_MANY && kind !== ReferenceKind.MANY_TO_MANY,
  );
  return Object.fromEntries(
    (own ?? []).map(({ name, nullable }) => [name, unwrapped(entity[name]) ?? (nullable ? null : undefined)]),
  );
}

/** Notes a schema's findings, with their paths in OData names. `type` is undefined for a value that has no members. */
export async function validate(
  schema: StandardSchemaV1,
  value: unknown,
  type: StructuredType | undefined,
  at: string,
  faults: Faults,
): Promise<void> {
  const { issues = [] } = await schema['~standard'].validate(value);
  for (const { message, path = [] } of issues) {
    let target = at;
    let within = type;
    for (const step of path) {
      const key = String(typeof step === 'object' ? step.key : step);
      const member = within && [...within.members.values()].find(({ field }) => field === key);
      // A hidden property is not named.
      if (within?.kind === 'entity' && !member) break;
      target = below(target, member?.name ?? key);
      if (member) within = member.type.kind === 'complex' ? member.type : undefined;
    }
    faults.add('ValidationFailed', target, target === '' ? message : `${target}: ${message}`);
  }
}
