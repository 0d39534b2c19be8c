import { Reference, ReferenceKind, Utils, wrap } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Edm, fault } from '@tradewind/core';
import type { Key } from '../bind/tree.ts';
import { isConverted } from '../model/custom-types.ts';
import { isOwningToOne } from '../model/entity-types.ts';
import { fromPlain } from '../model/js-values.ts';
import { columnOf, type EntityType, type Meta, type OrmProperty, scalarOf, type TableSet } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';

/** Converts between OData keys and the ORM's primary keys, which nest where a key is made of relations. */

export const isEntity = (value: unknown): value is AnyEntity => Utils.isEntity(value);

/** One string for each entity of a table. */
export const identity = (set: TableSet, key: Key): string => `${set.meta.root.className}\0${key.join('\0')}`;

/** `valueAt` gives the entity's value for a column of its table. */
export function primaryKey(meta: Meta, valueAt: (column: string) => unknown): AnyEntity {
  const entries = meta.getPrimaryProps().map((orm): [string, unknown] => {
    const target = isOwningToOne(orm) ? orm.targetMeta : undefined;
    if (!target) return [orm.name, valueAt(orm.fieldNames[0] ?? '')];
    const nested = primaryKey(target, (column) =>
      valueAt(orm.fieldNames[orm.referencedColumnNames.indexOf(column)] ?? ''),
    );
    return [orm.name, target.compositePK ? nested : Object.values(nested)[0]];
  });
  return Object.fromEntries(entries);
}

export function primaryKeyFrom({ meta, type }: TableSet, key: Key): AnyEntity {
  return primaryKey(meta, (column) => {
    const index = type.keys.findIndex((each) => columnOf(each) === column);
    return type.keys[index]?.toJs(key[index] ?? '');
  });
}

/** An entity that stands for a row without loading it. */
export function referenceTo(em: EntityManager, meta: Meta, primary: AnyEntity): AnyEntity {
  return em
    .getEntityFactory()
    .createReference<AnyEntity>(meta.class, primary, { merge: true, convertCustomTypes: false, schema: em.schema });
}

/** The value of a relation whose foreign key has these values, in the order of its columns. */
export function relatedBy(em: EntityManager, orm: OrmProperty, target: Meta, values: readonly unknown[]): unknown {
  if (orm.mapToPk) return values.length === 1 ? values[0] : values;
  if (orm.targetKey)
    return em.getEntityFactory().createReference(target.class, [values[0]], {
      merge: true,
      convertCustomTypes: false,
      schema: em.schema,
      key: orm.targetKey,
    });
  return referenceTo(
    em,
    target,
    primaryKey(target, (column) => values[orm.referencedColumnNames.indexOf(column)]),
  );
}

/** What a relation holds for a related entity. */
export function relationValue(orm: OrmProperty, related: AnyEntity): unknown {
  if (!orm.mapToPk) return related;
  const wrapped = wrap(related, true);
  if (!wrapped.hasPrimaryKey())
    throw fault('NotImplemented', 'This relation holds a key, so its entity must be created first.');
  return wrapped.__meta.compositePK ? wrapped.getPrimaryKeys() : wrapped.getPrimaryKey();
}

function valueInColumn(entity: AnyEntity, column: string): unknown {
  const wrapped = wrap(entity, true);
  const { props } = wrapped.__meta;
  const scalar = props.find(({ kind, fieldNames }) => kind === ReferenceKind.SCALAR && fieldNames[0] === column);
  const keyColumns = wrapped.__meta.getPrimaryProps().flatMap(({ fieldNames }) => fieldNames);
  return scalar ? entity[scalar.name] : wrapped.getPrimaryKeys()?.[keyColumns.indexOf(column)];
}

/** The fields that store a relation. One that is not persisted itself is stored in the scalars over its columns. */
export function relationFields(meta: Meta, orm: OrmProperty, value: unknown): AnyEntity {
  if (orm.persist !== false) return { [orm.name]: orm.ref && isEntity(value) ? Reference.create(value) : value };

  const values = isEntity(value)
    ? orm.referencedColumnNames.map((column) => valueInColumn(value, column))
    : [value].flat();
  const scalars = orm.fieldNames.map((column) =>
    meta.props.find(
      (each) => each.kind === ReferenceKind.SCALAR && each.persist !== false && each.fieldNames[0] === column,
    ),
  );
  const entries = scalars.flatMap((scalar, i): [string, unknown][] => {
    if (!scalar || (value !== null && (values[i] ?? null) === null)) {
      throw fault(
        'NotImplemented',
        'This link is stored as a plain foreign key. Create the related entity first, and send its key.',
      );
    }
    return value === null && !scalar.nullable ? [] : [[scalar.name, values[i] ?? null]];
  });
  return Object.fromEntries(entries);
}

export function setRelation(entity: AnyEntity, orm: OrmProperty, value: unknown): void {
  const meta = wrap(entity, true).__meta;
  for (const [field, given] of Object.entries(relationFields(meta, orm, value))) {
    if (
      meta.primaryKeys.includes(field) &&
      orm.persist === false &&
      entity[field] !== undefined &&
      entity[field] !== given
    ) {
      throw fault('InvalidValue', 'The link is part of the key, so it cannot be changed.');
    }
    entity[field] = given;
  }
}

/** The key of an entity, once it has one. */
export function keyOfEntity(type: EntityType, entity: AnyEntity): Key {
  const wrapped = wrap(entity, true);
  const columns = wrapped.__meta.getPrimaryProps().flatMap(({ fieldNames }) => fieldNames);
  const stored: unknown[] = (wrapped.getPrimaryKeys(true) ?? []).flat(9);
  return type.keys.map((key) => {
    const value = stored[columns.indexOf(columnOf(key) ?? '')];
    const scalar = scalarOf(key);
    const direct = value instanceof Date || value instanceof Uint8Array || scalar === Edm.Guid;
    return (
      (direct && !isConverted(scalar) ? fromPlain(scalar, value) : undefined) ??
      trimmed(key.storage, scalar.fromSql(String(value)))
    );
  });
}

/** A `char(n)` value is padded on the entity, and not where it is served. */
const trimmed = (storage: EntityType['keys'][number]['storage'], text: string): string =>
  storage.kind === 'column' && storage.sqlType === 'bpchar' ? text.replace(/ +$/, '') : text;
