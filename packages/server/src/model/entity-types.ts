import { Cascade, ReferenceKind } from '@mikro-orm/core';
import type { AnyEntity, EntitySetOptions } from '../options/entity-set.ts';
import { memberOptions, nameOf } from './accessors.ts';
import { addMember, addType, type Builder } from './builder.ts';
import { isComputedRelation, isOwningToOne, storedColumns } from './columns.ts';
import { addComputedProperties } from './computed-properties.ts';
import { buildForeignKey } from './foreign-keys.ts';
import { freshInstances } from './initial-values.ts';
import { mistake } from './mistakes.ts';
import {
  type EntityType,
  isAtOrBelow,
  isRoot,
  MEDIA,
  type Meta,
  type OrmProperty,
  type Property,
  propertyAt,
} from './model.ts';
import { asDynamicHolder, dynamicHolder } from './open-types.ts';
import { buildProperty } from './properties.ts';
import { addRowKey } from './row-keys.ts';

type Options = EntitySetOptions<AnyEntity>;

export function emptyEntityType(builder: Builder, name: string, from: Partial<EntityType>): EntityType {
  const type: EntityType = {
    kind: 'entity',
    name,
    qualifiedName: `${builder.namespace}.${name}`,
    meta: undefined,
    members: new Map(),
    properties: [],
    keys: [],
    alternateKeys: [],
    navigations: [],
    references: [],
    order: [],
    base: undefined,
    derived: [],
    options: {},
    ...from,
  };
  addType(builder, name, name, type);
  return type;
}

/** The ORM properties that a type declares itself. A root's metadata also lists those of its subclasses. */
export function ownProperties(meta: Meta, base: EntityType | undefined): OrmProperty[] {
  const fromBase = new Set(base?.meta ? ownProperties(base.meta, undefined).map(({ name }) => name) : []);
  return meta.props.filter(
    (orm) =>
      !orm.embedded &&
      !fromBase.has(orm.name) &&
      !(isRoot(meta) && orm.inherited) &&
      !orm.renamedFrom &&
      !isImpliedInverse(orm),
  );
}

/** A subclass in which a property is not what its base has. A derived type has all of its base's, so none can have it. */
export function redeclarerOf({ metadata }: Builder, meta: Meta, orm: OrmProperty): Meta | undefined {
  if (!meta.root.inheritanceType || orm.primary || orm.hidden) return undefined;
  const hasColumns = storedColumns({ props: [orm] }).length > 0;
  const stored = ({ fieldNames, pivotTable }: OrmProperty): string => String(hasColumns ? fieldNames : pivotTable);
  return [...metadata.getAll().values()].find((each) => {
    const theirs = each.properties[orm.name];
    return (
      theirs &&
      each.root.class === meta.root.class &&
      isAtOrBelow(metadata, each, meta) &&
      (theirs.hidden || stored(theirs) !== stored(orm))
    );
  });
}

/** The other end that the ORM adds to a one-way many-to-many, for its own joins. No entity has it. */
export const isImpliedInverse = ({ kind, name, persist }: OrmProperty): boolean =>
  kind === ReferenceKind.MANY_TO_MANY && persist === false && name.endsWith('__inverse');

export { isComputedRelation, isOwningToOne };

export const cascadesRemoval = ({ cascade, orphanRemoval }: OrmProperty): boolean =>
  Boolean(orphanRemoval || cascade?.includes(Cascade.REMOVE) || cascade?.includes(Cascade.ALL));

export const isAbstract = (meta: Meta): boolean =>
  Boolean(meta.abstract) || (meta.root.inheritanceType === 'sti' && meta.discriminatorValue === undefined);

/** Builds a type's structural properties and keys. Navigation is added once every type exists. */
export function buildEntityType(
  builder: Builder,
  meta: Meta,
  options: Options,
  base: EntityType | undefined,
): EntityType {
  const type = emptyEntityType(builder, options.typeName ?? meta.className, { meta, base, options });
  for (let above = base; above; above = above.base) above.derived.push(type);
  for (const property of base?.properties ?? []) addMember(type, property);
  type.references.push(...(base?.references ?? []));

  const own = ownProperties(meta, base).filter((orm) => {
    const by = redeclarerOf(builder, meta, orm);
    if (by)
      builder.omissions.push(
        `${type.name}.${orm.name} is left out: ${by.className} hides it, or keeps it in another column or 'pivotTable'.`,
      );
    return !by;
  });
  const initial = freshInstances(meta);
  const scalars = meta.props.filter((orm) => orm.kind === ReferenceKind.SCALAR && !orm.formula && !orm.embedded);
  const stored = scalars.filter((orm) => orm.persist !== false);
  for (const orm of own) {
    const implicit = orm.name === meta.root.discriminatorColumn && orm.userDefined === false;
    const { writeOnly } = memberOptions(orm, options);
    if ((orm.hidden && !writeOnly) || implicit) continue;
    if (isOwningToOne(orm) && !isComputedRelation(orm)) {
      orm.fieldNames.forEach((column, index) => {
        if (propertyAt(type, column) || stored.some(({ fieldNames }) => fieldNames[0] === column)) return;
        const twin = scalars.find(({ fieldNames, hidden }) => fieldNames[0] === column && !hidden);
        addMember(type, buildForeignKey(builder, { ...type, meta, siblings: meta.props }, orm, index, twin));
      });
    } else if (orm.kind === ReferenceKind.SCALAR || orm.kind === ReferenceKind.EMBEDDED) {
      const transient = orm.persist === false && !orm.formula;
      if (transient && !writeOnly) continue;
      const name = orm.name === options.media ? MEDIA : nameOf(builder, options, orm);
      const place = { meta, owner: type.name, name, options: memberOptions(orm, options), initial };
      const property = buildProperty(builder, orm, place);
      if (!property) continue;
      // Only the entity takes it. Whether it may be left out is for the code that reads it there to say.
      if (transient) addMember(type, { ...property, storage: { kind: 'none' }, generated: true });
      else addMember(type, orm.name === options.dynamicProperties ? asDynamicHolder(type.name, property) : property);
    }
  }
  for (const orm of own) {
    if (!isOwningToOne(orm) || isComputedRelation(orm) || orm.hidden || !orm.targetMeta) continue;
    const foreignKeys = propertiesAt(type, orm.fieldNames);
    type.references.push({ orm, target: orm.targetMeta, foreignKeys });
  }
  type.keys.push(
    ...(base?.keys ?? (options.rowKey ? addRowKey(builder, type, meta, options) : findKeys(type, meta, options))),
  );
  if (options.dynamicProperties !== undefined && dynamicHolder(type)?.field !== options.dynamicProperties)
    throw mistake(type.name, `'dynamicProperties' must name a JSON column that is not hidden.`);
  addComputedProperties(builder, type, meta);
  type.alternateKeys.push(...findAlternateKeys(type, meta));
  return type;
}

function propertiesAt(type: EntityType, columns: readonly string[]): Property[] | undefined {
  const properties = [...new Set(columns)].map((column) => propertyAt(type, column));
  return properties.every((property) => property !== undefined) ? properties : undefined;
}

const columnsOf = (meta: Meta, fields: readonly string[]): string[] =>
  fields.flatMap((field) => meta.properties[field]?.fieldNames ?? []);

function findKeys(type: EntityType, meta: Meta, options: Options): Property[] {
  if (options.key && meta.primaryKeys.length > 0) {
    throw mistake(type.name, "'key' is for views without a primary key. Remove it.");
  }
  const keys = propertiesAt(type, columnsOf(meta, options.key ?? meta.primaryKeys));
  if (!keys) throw mistake(type.name, "a key property is hidden, so no row could be addressed. Remove its 'hidden'.");
  if (keys.length === 0)
    throw mistake(
      type.name,
      "the entity has no primary key. Name the identifying properties in 'key', or set 'rowKey'.",
    );
  for (const key of keys) {
    if (key.type.kind !== 'scalar' || key.type.json === 'raw' || key.collection) {
      throw mistake(`${type.name}.${key.field}`, 'a key must be of a primitive or enumeration type.');
    }
    if (key.options.readable !== undefined) {
      throw mistake(`${type.name}.${key.field}`, "a key is part of every link, so it cannot have 'readable'.");
    }
  }
  return keys;
}

/** Every unique constraint on served columns is an alternate key. */
function findAlternateKeys(type: EntityType, meta: Meta): Property[][] {
  const single = meta.props.filter((orm) => orm.unique && !orm.primary && !orm.embedded).map(({ name }) => [name]);
  const declared = meta.uniques
    .filter(({ expression, where }) => !expression && !where)
    .map(({ properties }) => [properties ?? []].flat());
  return [...single, ...declared]
    .map((fields) => propertiesAt(type, columnsOf(meta, fields)) ?? [])
    .filter((key) => key.length > 0 && key.every(({ type, collection }) => type.kind === 'scalar' && !collection));
}
