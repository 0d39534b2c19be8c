import { ReferenceKind, Utils, wrap } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Edm } from '@tradewind/core';
import type { Key } from '../../bind/tree.ts';
import { isOwningToOne } from '../../model/columns.ts';
import { isConverted } from '../../model/custom-types.ts';
import { fromPlain } from '../../model/js-values.ts';
import { columnOf, type EntityType, type Meta, type OrmProperty, scalarOf } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import { unwrapped } from './validation.ts';

/** Converts between OData keys and the ORM's primary keys, which nest where a key is made of relations. */

export const isEntity = (value: unknown): value is AnyEntity => Utils.isEntity(value);

/** `valueAt` gives the entity's value for a column of its table. */
function primaryKey(meta: Meta, valueAt: (column: string) => unknown): AnyEntity {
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

/** An entity that stands for a row without loading it. */
function referenceTo(em: EntityManager, meta: Meta, primary: AnyEntity): AnyEntity {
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
  const [key = ''] = target.primaryKeys;
  if (target.simplePK && values.length === 1) return referenceTo(em, target, { [key]: values[0] });
  return referenceTo(
    em,
    target,
    primaryKey(target, (column) => values[orm.referencedColumnNames.indexOf(column)]),
  );
}

/** What an entity holds for a column that is a scalar, or a part of its key. */
export function valueInColumn(entity: AnyEntity, column: string): unknown {
  const wrapped = wrap(entity, true);
  const { props } = wrapped.__meta;
  const scalar = props.find(({ kind, fieldNames }) => kind === ReferenceKind.SCALAR && fieldNames[0] === column);
  const keyColumns = wrapped.__meta.getPrimaryProps().flatMap(({ fieldNames }) => fieldNames);
  return scalar ? unwrapped(entity[scalar.name]) : wrapped.getPrimaryKeys()?.[keyColumns.indexOf(column)];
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
