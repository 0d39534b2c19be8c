import { ReferenceKind } from '@mikro-orm/core';
import type { AnyEntity, EntitySetOptions, PropertyOptions } from '../options/entity-set.ts';
import type { Builder } from './builder.ts';
import type { Meta, OrmProperty } from './model.ts';

/**
 * The name by which the application knows a property. The ORM files one with an accessor under its backing field.
 * Beside a relation without an underscore, an accessor is only a helper, as `authorId` is beside `author`.
 */
export function publicName({ name, accessor, kind }: OrmProperty): string {
  const backed = kind === ReferenceKind.SCALAR || kind === ReferenceKind.EMBEDDED || /^[_#]/.test(name);
  return typeof accessor === 'string' && backed ? accessor : name;
}

export const nameOf = (builder: Builder, options: EntitySetOptions<AnyEntity> | undefined, orm: OrmProperty): string =>
  options?.names?.[orm.name] ?? builder.naming(publicName(orm));

/** The ORM writes a property with `hydrate: false` and never loads it, so unless a getter gives it, it is write-only. */
export function memberOptions(orm: OrmProperty, set: EntitySetOptions<AnyEntity> = {}): PropertyOptions<AnyEntity> {
  const given = set.properties?.[orm.name] ?? {};
  if (given.writeOnly) return { ...given, readable: false };
  // What is not written either, such as a relation over other properties' columns, hides nothing.
  return orm.hydrate === false && orm.persist !== false && !orm.getter && !orm.primary
    ? { readable: false, ...given }
    : given;
}

/** A set's options may name a property by its accessor or by its backing field. This gives the latter throughout. */
export function byBackingFields(meta: Meta, options: EntitySetOptions<AnyEntity>): EntitySetOptions<AnyEntity> {
  const backed = meta.props.filter((orm) => !orm.embedded && !meta.properties[publicName(orm)]);
  if (backed.length === 0) return options;
  const field = (name: string): string => backed.find((orm) => publicName(orm) === name)?.name ?? name;
  const keyed = <Value>(all: Readonly<Record<string, Value>> | undefined): Record<string, Value> | undefined =>
    all && Object.fromEntries(Object.entries(all).map(([name, value]) => [field(name), value]));
  const { names, foreignKeys, properties, key, search, hierarchies } = options;
  return {
    ...options,
    names: keyed(names),
    foreignKeys: keyed(foreignKeys),
    properties: keyed(properties),
    key: key?.map(field),
    search: typeof search === 'object' ? { ...search, properties: search.properties?.map(field) } : search,
    hierarchies:
      hierarchies && Object.fromEntries(Object.entries(hierarchies).map(([name, parent]) => [name, field(parent)])),
  };
}
