import { ReferenceKind } from '@mikro-orm/core';
import { memberOptions, nameOf } from './accessors.ts';
import { addMember, addType, type Builder } from './builder.ts';
import { isComputedRelation, isOwningToOne } from './columns.ts';
import { buildForeignKey } from './foreign-keys.ts';
import { freshInstances } from './initial-values.ts';
import {
  ancestryOf,
  type ComplexType,
  isAtOrBelow,
  type Meta,
  type OrmProperty,
  type Property,
  sameEntity,
} from './model.ts';
import { buildProperty, jsonMember, type Place } from './properties.ts';

/** One use of an embeddable: `orm` is the entity's flattened copy of the property that has it. */
interface Use {
  readonly builder: Builder;
  readonly orm: OrmProperty;
  readonly place: Place;
  readonly where: string;
  readonly inJson: boolean;
}

/** The type of an embedded property. Each use has its own, since each has its own columns. */
export function buildComplexType(builder: Builder, orm: OrmProperty, place: Place): ComplexType | undefined {
  const meta = orm.targetMeta;
  const where = `${place.owner}.${place.declared?.name ?? orm.name}`;
  const use = { builder, orm, place, where, inJson: Boolean(place.inJson || orm.object) };
  if (!meta?.polymorphs) return meta && buildVariant(use, meta, undefined, undefined);
  if (builder.embeddables.polymorphic) return buildPolymorphic(use, meta, meta.polymorphs);
  builder.omissions.push(
    `${where} is left out: it is polymorphic. To serve it, set embeddables: { polymorphic: true }.`,
  );
  return undefined;
}

/** The variants derive from the class that declares their discriminator, and from each other as their classes do. */
function buildPolymorphic(use: Use, union: Meta, variants: readonly Meta[]): ComplexType | undefined {
  const { builder, orm, place, inJson } = use;
  const ancestry = (meta: Meta | undefined): Meta[] => ancestryOf(builder.metadata, meta);
  const field = union.discriminatorColumn ?? '';
  const top = ancestry(variants[0]).findLast(({ properties }) => properties[field] !== undefined);
  const child: OrmProperty | undefined = orm.embeddedProps[field];
  const declared = union.properties[field];
  if (!top || !child || !declared || !variants.every((each) => isAtOrBelow(builder.metadata, each, top))) {
    builder.omissions.push(`${use.where} is left out: its classes need one base that declares their discriminator.`);
    return undefined;
  }
  const asText: OrmProperty = {
    ...child,
    items: undefined,
    customType: undefined,
    columnTypes: ['unknown'],
    runtimeType: 'string',
  };
  const inner = { meta: place.meta, owner: top.className, name: field, options: {}, initial: [], declared, inJson };
  const text = buildProperty(builder, asText, inner);
  const isNumber = declared.runtimeType === 'number' || declared.items?.some((item) => typeof item === 'number');
  const discriminator = text && { ...text, computed: false, generated: true, toJs: isNumber ? Number : String };
  const base = buildVariant(use, top, undefined, discriminator);
  for (const meta of variants.toSorted((a, b) => ancestry(a).length - ancestry(b).length)) {
    if (sameEntity(meta, top)) continue;
    const parents = ancestry(meta).flatMap((above) => base.derived.filter((each) => sameEntity(each.meta, above)));
    buildVariant(use, meta, parents[0] ?? base, discriminator);
  }
  return base;
}

function buildVariant(
  use: Use,
  meta: Meta,
  base: ComplexType | undefined,
  discriminator: Property | undefined,
): ComplexType {
  const { builder, orm, place, where, inJson } = use;
  const name = meta.className;
  const type: ComplexType = {
    kind: 'complex',
    name,
    qualifiedName: `${builder.namespace}.${name}`,
    meta,
    members: new Map(),
    properties: [],
    navigations: [],
    references: [...(base?.references ?? [])],
    base,
    derived: [],
    discriminator,
  };
  for (let above = base; above; above = above.base) above.derived.push(type);
  for (const property of base?.properties ?? []) addMember(type, property);
  const initial = freshInstances(meta);
  const isOwn = (declared: OrmProperty): boolean => !declared.inherited && !base?.meta?.properties[declared.name];
  for (const declared of Object.values(meta.properties)) {
    const flattened = orm.embeddedProps[declared.name];
    const kept = declared.persist !== false || declared.formula;
    if (!flattened || !isOwn(declared) || declared.hidden || !kept) continue;
    const child = discriminator || flattened.stiMerged ? asDeclared(flattened, declared, inJson) : flattened;
    if (child.kind !== ReferenceKind.SCALAR && child.kind !== ReferenceKind.EMBEDDED)
      addReference(use, type, child, declared);
    else if (child.formula && inJson)
      builder.omissions.push(`${where}.${declared.name} is left out: JSON holds no 'formula'.`);
    else {
      const told = declared.name === discriminator?.field;
      const options = told ? { readOnly: true } : memberOptions(declared);
      const inner = { meta: place.meta, owner: name, name: nameOf(builder, undefined, declared), options };
      // Each variant may list other values for it, and they all share the base's property.
      const property = buildProperty(builder, told ? { ...child, items: undefined } : child, {
        ...inner,
        initial,
        declared,
        embeddable: meta,
        inJson,
      });
      if (property) addMember(type, property);
    }
  }
  addType(builder, where, name, type);
  return type;
}

/** The ORM flattens the properties of one name into one, though each variant may give it another type. */
function asDeclared(flattened: OrmProperty, declared: OrmProperty, inJson: boolean): OrmProperty {
  const { name, embedded, embeddedProps, object } = flattened;
  const { fieldNames, columnTypes } = inJson ? declared : flattened;
  const own = { fieldNames: fieldNames ?? flattened.fieldNames, columnTypes: columnTypes ?? flattened.columnTypes };
  return { ...flattened, ...declared, name, embedded, embeddedProps, object, ...own };
}

/** Adds a relation's foreign keys. Its navigation property follows once every type exists. */
function addReference(
  { builder, place, where, inJson }: Use,
  type: ComplexType,
  child: OrmProperty,
  declared: OrmProperty,
): void {
  const target = declared.targetMeta;
  const plain =
    target &&
    isOwningToOne(declared) &&
    !isComputedRelation(declared) &&
    child.fieldNames.length === 1 &&
    !declared.targetKey;
  if (!plain || !builder.embeddables.relations) {
    const why = plain
      ? 'it is a relation. To serve it, set embeddables: { relations: true }'
      : 'an embeddable serves the to-one relations for which it holds a primary key of one column';
    builder.omissions.push(`${where}.${declared.name} is left out: ${why}.`);
    return;
  }
  const orm = { ...declared, fieldNames: child.fieldNames };
  const holder = { name: type.name, meta: place.meta, options: {}, siblings: type.meta?.props ?? [] };
  const key = buildForeignKey(builder, holder, orm, 0);
  // The ORM takes a key for the relation, so it is set as the embeddable's other members are.
  const foreignKey = { ...key, assignable: true, storage: inJson ? jsonMember(child) : key.storage, refersTo: orm };
  addMember(type, foreignKey);
  type.references.push({ orm, target, foreignKeys: [foreignKey] });
}
