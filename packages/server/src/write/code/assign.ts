import { Reference, ReferenceKind, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import type { Value, Values } from '../../bind/body/values.ts';
import { variantIn } from '../../bind/body/variants.ts';
import { columnOf, type Meta, type OrmProperty, type Property } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import { isEntity } from './entity-keys.ts';
import { unwrapped } from './validation.ts';

/** Carries a row's new values over to its entity. */

function toJs(property: Property, value: Value): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => toJs(property, item));
  return value instanceof Map ? dataOf(value) : property.toJs(value);
}

/** Values as the ORM takes them. A foreign key without a field of its own is set through its relation. */
export function dataOf(values: Values): AnyEntity {
  const data: AnyEntity = {};
  values.forEach((value, property) => {
    if (property.assignable && !property.computed) data[property.field] = toJs(property, value);
  });
  return data;
}

/**
 * Splits a new entity's values and links into what its constructor is `given`, and what is set afterwards. The ORM would
 * hand a constructor an array of embeddables as one of them. An optional one-to-one link is left for later.
 */
export function constructorData(
  { properties, constructorParams }: Meta,
  values: AnyEntity,
  links: AnyEntity,
): { given: AnyEntity; late: AnyEntity | undefined } {
  const given: AnyEntity = {};
  let late: AnyEntity | undefined;
  const give = (name: string, value: unknown): void => {
    const orm = properties[name];
    given[typeof orm?.accessor === 'string' && orm.kind === ReferenceKind.SCALAR ? orm.accessor : name] = value;
  };
  for (const name of Object.keys(values)) {
    const value = values[name];
    const embeds = Array.isArray(value) && properties[name]?.kind === ReferenceKind.EMBEDDED;
    if (embeds && constructorParams?.includes(name)) late = { ...late, [name]: value };
    else give(name, value);
  }
  for (const name of Object.keys(links))
    if (properties[name]?.kind !== ReferenceKind.ONE_TO_ONE || !properties[name].nullable) give(name, links[name]);
  return { given, late };
}

const memberOf = (owner: unknown, field: string): unknown =>
  typeof owner === 'object' && owner !== null ? unwrapped(Reflect.get(owner, field)) : undefined;

/** Puts a collection's present items before those that are added to it. */
export function withEarlierItems(entity: AnyEntity, values: Values, data: AnyEntity, appended: Property): void {
  for (const [{ field }, value] of values) {
    const [current, given] = [unwrapped(entity[field]), data[field]];
    if (values.has(appended) && Array.isArray(given))
      data[field] = [...(Array.isArray(current) ? current : []), ...given];
    else if (value instanceof Map) withEarlierItems(Object(current), value, Object(given), appended);
  }
}

/** Takes away each polymorphic embeddable that gets another type, into which the ORM would merge the new values. */
export function dropFormerVariants(owner: AnyEntity, values: Values): void {
  for (const [{ field, type }, value] of values) {
    const current = unwrapped(owner[field]);
    if (!current || !(value instanceof Map) || type.kind !== 'complex') continue;
    if (variantIn(type, value)) owner[field] = null;
    else dropFormerVariants(Object(current), value);
  }
}

/** The ORM's own `assign` merges embeddables, but refuses what some of its own types give. */
export function setData(
  em: EntityManager,
  properties: Readonly<Record<string, OrmProperty>>,
  entity: AnyEntity,
  data: AnyEntity,
): void {
  for (const field of Object.keys(data)) {
    const value = data[field];
    const current = entity[field];
    const orm = properties[field];
    if (orm?.kind === ReferenceKind.EMBEDDED)
      em.assign(entity, { [field]: value }, { mergeObjectProperties: false, mergeEmbeddedProperties: true });
    else if (Utils.isScalarReference(current)) current.set(value);
    else
      entity[orm ? settableName(entity, orm) : field] = orm?.ref && isEntity(value) ? Reference.create(value) : value;
  }
}

/** A property with a backing field is set through its accessor, where that has a setter. */
export function settableName(entity: object, { name, accessor, kind }: OrmProperty): string {
  if (typeof accessor !== 'string' || (kind !== ReferenceKind.SCALAR && !/^[_#]/.test(name))) return name;
  for (let owner: object | null = entity; owner; owner = Object.getPrototypeOf(owner))
    if (Object.getOwnPropertyDescriptor(owner, accessor)?.set) return accessor;
  return name;
}

/** The columns for which a setter or a constructor has stored something else than it was given. */
export function alteredColumns(entity: unknown, values: Values, data: unknown, altered: string[] = []): string[] {
  values.forEach((value, property) => {
    if (!property.assignable) return;
    const given = memberOf(data, property.field) ?? null;
    const held = memberOf(entity, property.field) ?? null;
    const column = columnOf(property);
    if (value instanceof Map) alteredColumns(held, value, given, altered);
    else if (column !== undefined && !Object.is(given, held) && !Utils.equals(given, held)) altered.push(column);
  });
  return altered;
}
