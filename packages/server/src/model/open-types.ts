import { Edm } from '@tradewind/core';
import { isConverted } from './custom-types.ts';
import { isIdentifier, mistake } from './mistakes.ts';
import type { Property, StructuredType } from './model.ts';

/** The JSON column of an open type. It is among the type's properties, which writes go by, and no member. */
export const dynamicHolder = ({ properties }: StructuredType): Property | undefined =>
  properties.find(({ holdsDynamic }) => holdsDynamic);

export function asDynamicHolder(owner: string, property: Property): Property {
  const { type, storage, collection, nullable, generated, field } = property;
  if (type !== Edm.Untyped || isConverted(type) || collection || storage.kind !== 'column')
    throw mistake(owner, `'dynamicProperties' must name a plain JSON column, and '${field}' is none.`);
  return { ...property, holdsDynamic: { needed: !nullable && !generated }, generated: true, defaultValue: '{}' };
}

/** A name that a type below declares is never dynamic, or a value could be stored and not served. */
export const isDynamicName = (type: StructuredType, name: string): boolean =>
  isIdentifier(name) && ![type, ...type.derived].some(({ members }) => members.has(name));

/** Stands for one dynamic property. The column's rules are its own. */
export function dynamicProperty(type: StructuredType, name: string): Property | undefined {
  const holder = dynamicHolder(type);
  if (!holder || !isDynamicName(type, name)) return undefined;
  return { ...holder, name, nullable: true, holdsDynamic: undefined, dynamicIn: holder };
}
