import { type MetadataStorage, ReferenceKind } from '@mikro-orm/core';
import { memberOptions, nameOf } from './accessors.ts';
import { addMember, type Builder } from './builder.ts';
import { isComputedRelation, isOwningToOne } from './columns.ts';
import { isImpliedInverse, ownProperties, redeclarerOf } from './entity-types.ts';
import type { EntityType, Join, Meta, Navigation, OrmProperty, StructuredType, TableSet } from './model.ts';
import { keyColumnsOf } from './table-per-type.ts';

/** The set that serves an entity, and the type that the entity has in it. */
export type TargetOf = (meta: Meta) => { set: TableSet; type: EntityType } | undefined;

/** Adds the relations whose target is served. A base type must have had its own added before. */
export function addNavigations(builder: Builder, type: EntityType, targetOf: TargetOf): void {
  if (!type.meta) return;
  for (const navigation of type.base?.navigations ?? []) addMember(type, navigation);
  for (const orm of ownProperties(type.meta, type.base)) {
    if (orm.kind === ReferenceKind.SCALAR || orm.kind === ReferenceKind.EMBEDDED || orm.hidden) continue;
    const target = orm.targetMeta && targetOf(orm.targetMeta);
    if (!target || redeclarerOf(builder, type.meta, orm)) continue;
    const inverse: OrmProperty | undefined = orm.targetMeta?.properties[orm.mappedBy ?? orm.inversedBy];
    if (isComputedRelation(orm) || (inverse && isComputedRelation(inverse))) {
      builder.omissions.push(
        `${type.name}.${orm.name} is left out: relations that are 'polymorphic', or go 'through' an entity or a 'formula', are not supported.`,
      );
      continue;
    }
    if (orm.targetMeta && inverse?.owner && !inverse.hidden && redeclarerOf(builder, orm.targetMeta, inverse)) {
      builder.omissions.push(`${type.name}.${orm.name} is left out, as its other end is.`);
      continue;
    }
    const collection = orm.kind === ReferenceKind.ONE_TO_MANY || orm.kind === ReferenceKind.MANY_TO_MANY;
    const holder = holderOf(orm);
    const navigation: Navigation = {
      kind: 'navigation',
      name: nameOf(builder, type.options, orm),
      field: orm.name,
      orm,
      source: type,
      ...target,
      collection,
      nullable: !collection && (holder !== 'source' || orm.nullable === true),
      holder,
      join: joinOf(builder.metadata, type.meta, orm, inverse),
      inverse: inverse && isImpliedInverse(inverse) ? undefined : inverse,
      order: [],
      options: memberOptions(orm, type.options),
    };
    addMember(type, navigation);
    if (orm.filters !== undefined) target.set.refiltered.push(navigation);
  }
  addEmbeddedNavigations(builder, type, type, targetOf);
}

/** Adds the relations inside the embeddables that a type declares. */
function addEmbeddedNavigations(builder: Builder, source: EntityType, owner: StructuredType, targetOf: TargetOf): void {
  for (const { name, type } of owner.properties) {
    if (type.kind !== 'complex' || owner.base?.members.has(name)) continue;
    for (const within of [type, ...type.derived]) {
      for (const navigation of within.base?.navigations ?? []) addMember(within, navigation);
      for (const { orm, target: meta, foreignKeys = [] } of within.references) {
        const target = targetOf(meta);
        if (!target || within.base?.references.some((each) => each.orm === orm)) continue;
        const fromJson = foreignKeys.find(({ storage }) => storage.kind === 'json');
        const navigation: Navigation = {
          kind: 'navigation',
          name: nameOf(builder, undefined, orm),
          field: orm.name,
          orm,
          source,
          within,
          ...target,
          collection: false,
          nullable: orm.nullable === true,
          holder: 'source',
          join: { from: orm.fieldNames, to: orm.referencedColumnNames, fromJson },
          inverse: undefined,
          order: [],
          options: memberOptions(orm),
        };
        addMember(within, navigation);
        if (orm.filters !== undefined) target.set.refiltered.push(navigation);
      }
      addEmbeddedNavigations(builder, source, within, targetOf);
    }
  }
}

function holderOf(orm: OrmProperty): Navigation['holder'] {
  if (orm.kind === ReferenceKind.MANY_TO_MANY) return 'pivot';
  return isOwningToOne(orm) ? 'source' : 'target';
}

export function joinOf(
  metadata: MetadataStorage,
  source: Meta,
  orm: OrmProperty,
  inverse: OrmProperty | undefined,
): Join {
  switch (holderOf(orm)) {
    case 'source':
      return { from: orm.fieldNames, to: orm.referencedColumnNames };
    case 'target':
      return { from: inverse?.referencedColumnNames ?? [], to: inverse?.fieldNames ?? [] };
    case 'pivot': {
      const meta: Meta = metadata.get(orm.pivotEntity);
      const order = orm.fixedOrder ? meta.properties[orm.fixedOrderColumn ?? '']?.fieldNames[0] : undefined;
      const pivot = { meta, from: orm.joinColumns, to: orm.inverseJoinColumns, order };
      return { from: keyColumnsOf(source), to: orm.targetMeta ? keyColumnsOf(orm.targetMeta) : [], pivot };
    }
  }
}
