import { Edm } from '@tradewind/core';
import type { Value } from '../bind/body/values.ts';
import { hasUserType } from '../model/custom-types.ts';
import { columnOf, type Meta, type OrmProperty, type Property, scalarOf, type TableSet } from '../model/model.ts';

/** What a write must be like to skip the ORM's entities: no code has to be told of it, or would change it. */

/** An ordinary table, without hooks, a schema or a row policy. */
export function isPlainSet({ meta, options }: TableSet): boolean {
  const ordinary = !meta.view && !meta.virtual && !meta.readonly && !meta.root.inheritanceType;
  return ordinary && !options.hooks && !options.schema && !options.rows;
}

/** A setter is the application's code, and a column that two properties share needs the ORM to keep them in step. */
export function isPlainField(meta: Meta, orm: OrmProperty): boolean {
  if (orm.persist === false || orm.setter || orm.accessor || orm.fieldNames?.length !== 1) return false;
  const shared = meta.props.some((other) => other !== orm && other.fieldNames?.includes(orm.fieldNames[0] ?? ''));
  return !shared && !hasUserType(orm);
}

/** Whether a property's value reaches a column of its own unchanged. */
export function isPlainScalar({ meta }: TableSet, property: Property): boolean {
  const orm = meta.properties[property.field];
  const single = !property.collection && !property.stream && property.type !== Edm.Untyped;
  const settable = property.assignable && !property.computed && columnOf(property) !== undefined;
  return orm?.kind === 'scalar' && single && settable && isPlainField(meta, orm);
}

export const columnText = (property: Property, value: Value): string | null =>
  typeof value === 'string' ? scalarOf(property).toSql(value) : null;
