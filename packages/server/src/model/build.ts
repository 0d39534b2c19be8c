import type { EntityName, MetadataStorage } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import { CustomSetDeclaration, type CustomSetOptions } from '../options/custom-set.ts';
import { type AnyEntity, EntitySetDeclaration, type EntitySetOptions } from '../options/entity-set.ts';
import type { ODataOptions } from '../options/service.ts';
import { byBackingFields } from './accessors.ts';
import { addMember, type Builder } from './builder.ts';
import { checkCustomSetOptions, checkServiceOptions, checkSetOptions } from './check-options.ts';
import { checkOrm } from './check-orm.ts';
import { addDeclaredOrders } from './declared-order.ts';
import { declaredProperty } from './declared-values.ts';
import { buildEntityType, emptyEntityType, ownProperties } from './entity-types.ts';
import { checkIdentifier, mistake } from './mistakes.ts';
import {
  type CustomSet,
  type EntitySet,
  type EntityType,
  isRoot,
  type Meta,
  type Model,
  sameEntity,
  type TableSet,
} from './model.ts';
import { addNavigations, type TargetOf } from './navigations.ts';
import { buildOperations } from './operations.ts';

type Options = EntitySetOptions<AnyEntity>;

interface Registration {
  readonly name: string;
  readonly meta: Meta;
  readonly options: Options;
  /** The options as the application wrote them. */
  readonly given: Options;
  readonly singleton: boolean;
}

/** The options that shape an entity type, and so cannot differ between the sets that share it. */
const TYPE_OPTIONS = [
  'typeName',
  'names',
  'foreignKeys',
  'properties',
  'key',
  'rowKey',
  'hierarchies',
  'typeAnnotations',
] as const;

/** Derives the service's model from the ORM's metadata. Any mistake in the options is thrown here, at start-up. */
export function buildModel(options: ODataOptions): Model {
  checkServiceOptions(options);
  const metadata = options.orm.getMetadata();
  const builder: Builder = {
    namespace: options.namespace ?? 'Default',
    platform: options.orm.em.getPlatform(),
    metadata,
    embeddables: options.embeddables ?? {},
    optionsOf: (meta) => registrations.find((each) => sameEntity(each.meta, meta))?.options,
    naming: options.naming ?? ((field) => field),
    types: new Map(),
    omissions: [],
  };
  const registrations = Object.entries(options.entitySets)
    .flatMap(([name, given]) => (given instanceof CustomSetDeclaration ? [] : [register(metadata, name, given)]))
    .sort((a, b) => Number(a.singleton) - Number(b.singleton));
  const types = buildTypes(builder, metadata, registrations);
  const tables = registrations.map((registration) => tableSet(registration, types));

  const targetOf: TargetOf = (meta) => {
    const type = types.get(metadata.get(meta.class));
    for (let above = type; type && above; above = above.base) {
      const set = tables.find((table) => table.type === above && !table.singleton);
      if (set) return { set, type };
    }
    return undefined;
  };
  for (const type of types.values()) addNavigations(builder, type, targetOf);
  addDeclaredOrders(builder, [...types.values()]);
  for (const set of tables) checkHierarchiesAndSearch(set);
  checkOrm(builder, options.orm.em, [...types.values()]);

  const sets = new Map<string, EntitySet>();
  for (const [name, given] of Object.entries(options.entitySets)) {
    checkIdentifier('entitySets', name, 'Give the set another name.');
    const set = given instanceof CustomSetDeclaration ? customSet(builder, name, given.options) : undefined;
    for (const each of set ? [set] : tables.filter((table) => table.name === name)) sets.set(name, each);
  }
  const operations = buildOperations(builder, options, sets, targetOf);
  const { namespace, omissions } = builder;
  return { namespace, sets, types: builder.types, operations, annotations: options.annotations ?? {}, omissions };
}

function register(metadata: MetadataStorage, name: string, given: EntityName | EntitySetDeclaration): Registration {
  const where = `entitySets.${name}`;
  const { entity, options, singleton } =
    given instanceof EntitySetDeclaration ? given : new EntitySetDeclaration(given, {}, false);
  const meta = entity ? metadata.find(entity) : undefined;
  if (!meta || meta.embeddable || !metadata.getAll().has(meta.class)) {
    throw mistake(
      where,
      "this is no entity of the ORM. Add it to the ORM's 'entities', and give options through entitySet().",
    );
  }
  const stored = byBackingFields(meta, options);
  checkSetOptions(where, meta, stored);
  if (singleton && options.trackChanges) throw mistake(where, "a singleton has no delta links. Remove 'trackChanges'.");
  return { name, meta, options: stored, given: options, singleton };
}

/** One type for each served entity and each of its subclasses, bases first. */
function buildTypes(builder: Builder, metadata: MetadataStorage, all: readonly Registration[]): Map<Meta, EntityType> {
  const first = (meta: Meta): Registration | undefined => all.find((each) => sameEntity(each.meta, meta));
  const parentOf = (meta: Meta): Meta | undefined =>
    !isRoot(meta) && meta.root.inheritanceType && meta.extends ? metadata.find(meta.extends) : undefined;
  const isServed = (meta: Meta | undefined): meta is Meta =>
    meta !== undefined && (first(meta) !== undefined || isServed(parentOf(meta)));

  const types = new Map<Meta, EntityType>();
  const typeOf = (meta: Meta): EntityType => {
    const parent = parentOf(meta);
    const base = isServed(parent) ? typeOf(parent) : undefined;
    const type = types.get(meta) ?? buildEntityType(builder, meta, first(meta)?.options ?? {}, base);
    types.set(meta, type);
    return type;
  };
  for (const { meta } of all) typeOf(meta);
  for (const meta of metadata.getAll().values()) if (isServed(meta)) typeOf(meta);

  for (const { name, meta, options, given } of all) {
    const owner = first(meta);
    const differing = TYPE_OPTIONS.find((option) => given[option] && given[option] !== owner?.given[option]);
    if (differing) {
      throw mistake(`entitySets.${name}`, `it shares its type with ${owner?.name}, so '${differing}' belongs there.`);
    }
    const own = ownProperties(meta, types.get(meta)?.base).map((orm) => orm.name);
    const fields = Object.keys({ ...options.names, ...options.foreignKeys, ...options.properties });
    const foreign = fields.find((field) => !own.includes(field));
    if (foreign)
      throw mistake(`entitySets.${name}`, `give the options of '${foreign}' on a set of the class that declares it.`);
  }
  return types;
}

function tableSet({ name, meta, options, singleton }: Registration, types: ReadonlyMap<Meta, EntityType>): TableSet {
  const { write = false } = options;
  const granted = (operation: 'create' | 'update' | 'delete'): boolean =>
    (typeof write === 'boolean' ? write : write[operation] === true) && (!singleton || operation === 'update');
  const type = types.get(meta);
  if (!type) throw mistake(`entitySets.${name}`, 'the entity has no type.');
  const grants = { create: granted('create'), update: granted('update'), delete: granted('delete') };
  return { kind: 'table', name, type, meta, options, singleton, grants, refiltered: [] };
}

function checkHierarchiesAndSearch({ name, type, options }: TableSet): void {
  for (const [qualifier, field] of Object.entries(options.hierarchies ?? {})) {
    checkIdentifier(`entitySets.${name}.hierarchies`, qualifier, 'Give the hierarchy another name.');
    const parent = type.navigations.find((navigation) => navigation.field === field);
    if (parent?.holder !== 'source' || parent.type !== type || type.keys.length !== 1) {
      throw mistake(
        `entitySets.${name}`,
        `'${field}' must lead to one parent of the same type, which has a single key.`,
      );
    }
  }
  for (const field of (options.search || undefined)?.properties ?? []) {
    if (!type.properties.some((each) => each.field === field && each.type === Edm.String && !each.collection)) {
      throw mistake(`entitySets.${name}`, `'${field}' is not a served string property, so it cannot be searched.`);
    }
  }
}

function customSet(builder: Builder, name: string, options: CustomSetOptions): CustomSet {
  checkCustomSetOptions(`entitySets.${name}`, options);
  const type = emptyEntityType(builder, options.typeName, {});
  for (const [member, spec] of Object.entries(options.properties)) {
    const property = declaredProperty(builder, `entitySets.${name}.${member}`, member, spec);
    addMember(type, { ...property, computed: options.computed?.includes(member) ?? false });
  }
  type.keys.push(...options.key.flatMap((key) => type.properties.filter((property) => property.name === key)));
  if (type.keys.some((key) => key.type.kind !== 'scalar' || key.collection || key.nullable)) {
    throw mistake(`entitySets.${name}`, 'a key must be of a primitive type, and not nullable.');
  }
  const grants = { create: Boolean(options.create), update: Boolean(options.update), delete: Boolean(options.delete) };
  return { kind: 'custom', name, type, options, grants, singleton: false };
}
