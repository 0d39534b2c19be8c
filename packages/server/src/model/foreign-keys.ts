import { ReferenceKind } from '@mikro-orm/core';
import type { AnyEntity, EntitySetOptions } from '../options/entity-set.ts';
import { memberOptions, nameOf } from './accessors.ts';
import type { Builder } from './builder.ts';
import { isOwningToOne } from './columns.ts';
import { mistake } from './mistakes.ts';
import { type Meta, type OrmProperty, type Property, sameEntity } from './model.ts';
import { describeScalar } from './scalars.ts';
import { exposedName } from './table-per-type.ts';

/** Follows a referenced column, through keys that are relations themselves, to the scalar that gives its type. */
function referencedScalar(orm: OrmProperty, index: number): { meta: Meta; scalar: OrmProperty; through: string[] } {
  const column = orm.referencedColumnNames[index];
  const meta = orm.targetMeta;
  const holders = meta?.props.filter((each) => each.persist !== false && each.fieldNames?.includes(column ?? '')) ?? [];
  const holder = holders.find(({ kind }) => kind === ReferenceKind.SCALAR) ?? holders.find(isOwningToOne);
  if (!meta || !holder) throw mistake(orm.name, `the relation refers to the unknown column '${column}'.`);
  if (holder.kind === ReferenceKind.SCALAR) return { meta, scalar: holder, through: [] };
  const found = referencedScalar(holder, holder.fieldNames.indexOf(column ?? ''));
  return { ...found, through: [holder.name, ...found.through] };
}

/** The type that has a relation. `meta` is that of the entity whose table holds it. */
interface Holder {
  readonly name: string;
  readonly meta: Meta;
  readonly options: EntitySetOptions<AnyEntity>;
  /** All its properties. */
  readonly siblings: readonly OrmProperty[];
}

const isServable = ({ kind, persist, formula }: OrmProperty): boolean =>
  kind === ReferenceKind.SCALAR && (persist !== false || formula !== undefined);

/** The property for one column of a to-one relation. `twin` is a scalar that mirrors the column, and lends its name. */
export function buildForeignKey(
  builder: Builder,
  type: Holder,
  orm: OrmProperty,
  index: number,
  twin?: OrmProperty,
): Property {
  const { optionsOf } = builder;
  const { meta, scalar: referenced, through } = referencedScalar(orm, index);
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
  const namesakes = orm.fieldNames
    .map((_, other) => referencedScalar(orm, other))
    .filter((each, other) => other !== index && nameOf(builder, optionsOf(each.meta), each.scalar) === key);
  // The entity that a key comes from tells it apart, and where two come from one, the relations that lead there do.
  const qualifier = namesakes.some((each) => sameEntity(each.meta, meta)) ? through.map(capitalize).join('') : owner;
  const qualifiedKey =
    namesakes.length > 0 && (!sameEntity(meta, orm.targetMeta) || qualifier !== owner)
      ? qualifier + capitalize(key)
      : key;
  const startsWithRelation = qualifiedKey.length > relation.length && qualifiedKey.startsWith(relation);
  const joined = startsWithRelation ? qualifiedKey : relation + capitalize(qualifiedKey);
  const isTaken = type.siblings.some(
    (each) => !each.hidden && isServable(each) && nameOf(builder, type.options, each) === joined,
  );
  const derived = isTaken ? `${relation}_${qualifiedKey}` : joined;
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
      as: exposedName(type.meta, column),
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
