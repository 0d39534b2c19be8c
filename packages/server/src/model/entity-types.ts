import { Cascade, ReferenceKind } from '@mikro-orm/core';
import type { AnyEntity, EntitySetOptions } from '../options/entity-set.ts';
import { publicName } from './accessors.ts';
import { addMember, addType, type Builder } from './builder.ts';
import { isOwningToOne } from './columns.ts';
import { mistake } from './mistakes.ts';
import {
  type EntityType,
  isRoot,
  type Meta,
  type OrmProperty,
  type Property,
  propertyAt,
  sameEntity,
} from './model.ts';
import { buildProperty, freshInstances, memberOptions } from './properties.ts';
import { describeScalar } from './scalars.ts';
import { exposedName } from './table-per-type.ts';

type Options = EntitySetOptions<AnyEntity>;

/** The options of the set that serves an entity, if one does. */
export type OptionsOf = (meta: Meta) => Options | undefined;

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

/** The other end that the ORM adds to a one-way many-to-many, for its own joins. No entity has it. */
export const isImpliedInverse = ({ kind, name, persist }: OrmProperty): boolean =>
  kind === ReferenceKind.MANY_TO_MANY && persist === false && name.endsWith('__inverse');

export const nameOf = (builder: Builder, options: Options | undefined, orm: OrmProperty): string =>
  options?.names?.[orm.name] ?? builder.naming(publicName(orm));

export { isOwningToOne };

export const cascadesRemoval = ({ cascade, orphanRemoval }: OrmProperty): boolean =>
  Boolean(orphanRemoval || cascade?.includes(Cascade.REMOVE) || cascade?.includes(Cascade.ALL));

export const isAbstract = (meta: Meta): boolean =>
  Boolean(meta.abstract) || (meta.root.inheritanceType === 'sti' && meta.discriminatorValue === undefined);

/** Relations that are more than a join on columns. To one that is not persisted the ORM gives its column as a formula. */
export function isComputedRelation({ polymorphic, through, formula, fieldNames }: OrmProperty): boolean {
  const table = { alias: 't', name: 't', qualifiedName: 't', toString: () => 't' };
  const ownColumn = (): boolean =>
    String(formula?.(Object.assign(Object.create(null), { toString: () => 't' }), table)).replaceAll('"', '') ===
    `t.${fieldNames[0]}`;
  return Boolean(polymorphic || through || (formula && !ownColumn()));
}

/** Builds a type's structural properties and keys. Navigation is added once every type exists. */
export function buildEntityType(
  builder: Builder,
  meta: Meta,
  options: Options,
  base: EntityType | undefined,
  optionsOf: OptionsOf,
): EntityType {
  const type = emptyEntityType(builder, options.typeName ?? meta.className, { meta, base, options });
  for (let above = base; above; above = above.base) above.derived.push(type);
  for (const property of base?.properties ?? []) addMember(type, property);
  type.references.push(...(base?.references ?? []));

  const own = ownProperties(meta, base);
  const initial = freshInstances(meta);
  const scalars = meta.props.filter((orm) => orm.kind === ReferenceKind.SCALAR && !orm.formula && !orm.embedded);
  const stored = scalars.filter((orm) => orm.persist !== false);
  for (const orm of own) {
    const implicit = orm.name === meta.root.discriminatorColumn && orm.userDefined === false;
    if (orm.hidden || implicit) continue;
    if (isOwningToOne(orm) && !isComputedRelation(orm)) {
      orm.fieldNames.forEach((column, index) => {
        if (propertyAt(type, column) || stored.some(({ fieldNames }) => fieldNames[0] === column)) return;
        const twin = scalars.find(({ fieldNames, hidden }) => fieldNames[0] === column && !hidden);
        addMember(type, buildForeignKey(builder, type, orm, index, twin, optionsOf));
      });
    } else if (orm.kind === ReferenceKind.SCALAR || orm.kind === ReferenceKind.EMBEDDED) {
      if (orm.persist === false && !orm.formula) continue;
      const name = nameOf(builder, options, orm);
      const place = { meta, owner: type.name, name, options: memberOptions(orm, options), initial };
      const property = buildProperty(builder, orm, place);
      if (property) addMember(type, property);
    }
  }
  for (const orm of own) {
    if (!isOwningToOne(orm) || isComputedRelation(orm) || orm.hidden || !orm.targetMeta) continue;
    const foreignKeys = propertiesAt(type, orm.fieldNames);
    type.references.push({ orm, target: orm.targetMeta, foreignKeys });
  }
  type.keys.push(...(base?.keys ?? findKeys(type, meta, options)));
  type.alternateKeys.push(...findAlternateKeys(type, meta));
  return type;
}

function propertiesAt(type: EntityType, columns: readonly string[]): Property[] | undefined {
  const properties = [...new Set(columns)].map((column) => propertyAt(type, column));
  return properties.every((property) => property !== undefined) ? properties : undefined;
}

/** Follows a referenced column, through keys that are relations themselves, to the scalar that gives its type. */
function referencedScalar(orm: OrmProperty, index: number): { meta: Meta; scalar: OrmProperty } {
  const column = orm.referencedColumnNames[index];
  const meta = orm.targetMeta;
  const holders = meta?.props.filter((each) => each.persist !== false && each.fieldNames?.includes(column ?? '')) ?? [];
  const holder = holders.find(({ kind }) => kind === ReferenceKind.SCALAR) ?? holders.find(isOwningToOne);
  if (!meta || !holder) throw mistake(orm.name, `the relation refers to the unknown column '${column}'.`);
  return holder.kind === ReferenceKind.SCALAR
    ? { meta, scalar: holder }
    : referencedScalar(holder, holder.fieldNames.indexOf(column ?? ''));
}

function buildForeignKey(
  builder: Builder,
  type: EntityType,
  orm: OrmProperty,
  index: number,
  twin: OrmProperty | undefined,
  optionsOf: OptionsOf,
): Property {
  const { meta, scalar: referenced } = referencedScalar(orm, index);
  const theirs = optionsOf(meta);
  const owner = theirs?.typeName ?? meta.className;
  const { reading, writable, ...scalar } = describeScalar(
    builder,
    owner,
    referenced,
    theirs?.properties?.[referenced.name] ?? {},
  );
  const given = type.options.foreignKeys?.[orm.name];
  const names = given === undefined ? undefined : [given].flat();
  if (names && names.length !== orm.fieldNames.length) {
    throw mistake(
      `${type.name}.${orm.name}`,
      `'foreignKeys' needs ${orm.fieldNames.length} name(s), one for each column.`,
    );
  }
  const relation = nameOf(builder, type.options, orm);
  const key = nameOf(builder, theirs, referenced);
  const clashes = orm.fieldNames.some((_, other) => {
    const sibling = referencedScalar(orm, other);
    return other !== index && nameOf(builder, optionsOf(sibling.meta), sibling.scalar) === key;
  });
  const qualifiedKey = clashes && !sameEntity(meta, orm.targetMeta) ? owner + capitalize(key) : key;
  const startsWithRelation = qualifiedKey.length > relation.length && qualifiedKey.startsWith(relation);
  const derived = startsWithRelation ? qualifiedKey : relation + capitalize(qualifiedKey);
  const column = orm.fieldNames[index] ?? '';
  const options = { ...memberOptions(orm, type.options), ...(twin && type.options.properties?.[twin.name]) };
  return {
    ...scalar,
    kind: 'property',
    name: names?.[index] ?? (twin ? nameOf(builder, type.options, twin) : derived),
    field: orm.name,
    nullable: orm.nullable === true,
    storage: {
      kind: 'column',
      column,
      as: type.meta && exposedName(type.meta, column),
      sqlType: reading.sqlType,
      read: reading.read,
    },
    assignable: false,
    computed: options.readOnly === true || orm.persist === false || !writable,
    generated: Boolean(orm.onCreate) || orm.default != null || (orm.defaultRaw ?? 'null') !== 'null',
    options: { ...options, annotations: undefined },
  };
}

const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

const columnsOf = (meta: Meta, fields: readonly string[]): string[] =>
  fields.flatMap((field) => meta.properties[field]?.fieldNames ?? []);

function findKeys(type: EntityType, meta: Meta, options: Options): Property[] {
  if (options.key && meta.primaryKeys.length > 0) {
    throw mistake(type.name, "'key' is for views without a primary key. Remove it.");
  }
  const keys = propertiesAt(type, columnsOf(meta, options.key ?? meta.primaryKeys));
  if (!keys) throw mistake(type.name, "a key property is hidden, so no row could be addressed. Remove its 'hidden'.");
  if (keys.length === 0)
    throw mistake(type.name, "the entity has no primary key. Name the identifying properties in 'key'.");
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
