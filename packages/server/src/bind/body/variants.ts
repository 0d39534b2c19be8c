import { JsonNumber, type JsonValue } from '@tradewind/core';
import { type ComplexType, variantNamed } from '../../model/model.ts';
import type { Faults, Value } from './values.ts';

/** Among a polymorphic embeddable's values, that of its discriminator says which type it has. */

const withValue = (type: ComplexType, text: unknown): ComplexType | undefined =>
  [type, ...type.derived].find(
    ({ meta }) => meta?.discriminatorValue !== undefined && String(meta.discriminatorValue) === text,
  );

/** Undefined where the value does not say, as a change to the members of the base need not. */
export const variantIn = (type: ComplexType, value: Value | undefined): ComplexType | undefined =>
  type.discriminator && value instanceof Map ? withValue(type, value.get(type.discriminator)) : undefined;

/** The type that a body gives a polymorphic value, by `@odata.type` or by its discriminator. */
export function readVariant(
  type: ComplexType,
  json: ReadonlyMap<string, JsonValue>,
  at: string,
  faults: Faults,
): ComplexType | undefined {
  const named = json.get('@odata.type') ?? json.get('@type');
  const member = type.properties.find(({ field }) => field === type.discriminator?.field);
  const told = (member && json.get(member.name)) ?? undefined;
  const byValue = withValue(type, told instanceof JsonNumber ? told.text : told);
  if (told !== undefined && !byValue)
    return faults.refuse(`${at}/${member?.name}`, told, `names no type of ${type.name}`);
  if (named === undefined) return byValue;
  const byName = typeof named === 'string' ? variantNamed(type, named.slice(named.indexOf('#') + 1)) : undefined;
  if (!byName)
    return faults.refuse(`${at}/@odata.type`, named, `is not ${type.qualifiedName} or a type derived from it`);
  if (byName.meta?.discriminatorValue === undefined) return byValue;
  return byValue && byValue !== byName
    ? faults.refuse(`${at}/@odata.type`, named, `contradicts ${member?.name}`)
    : byName;
}
