import { Edm, type ScalarType } from '@tradewind/core';
import { columnType } from './column-types.ts';
import { columnOf, type Meta, type Property, type TableSet } from './model.ts';
import { tableColumns } from './table-columns.ts';

const EXACT: readonly ScalarType[] = [Edm.Int16, Edm.Int32, Edm.Int64, Edm.Boolean, Edm.String, Edm.Guid];

function findExact(meta: Meta, property: Property): boolean {
  const holders = tableColumns(meta).holders.get(columnOf(property) ?? '');
  if (!holders || property.type.kind !== 'scalar' || property.stream || property.holdsDynamic) return false;
  return holders.every((orm) => {
    const { type, known, array, facets, sqlType } = columnType(orm.columnTypes[0] ?? '', orm.runtimeType);
    // Closing blanks are not served, and without a length they are not filled up either.
    if (sqlType === 'bpchar' && facets.maxLength === undefined) return false;
    return known && !array && (EXACT.includes(type) || (type === Edm.Decimal && facets.scale !== undefined));
  });
}

const EXACTNESS = new WeakMap<Property, boolean>();

/** Whether a property's served value says all that is stored, so that writing it back is the same as leaving it. */
export function isExact(meta: Meta, property: Property): boolean {
  if (!EXACTNESS.has(property)) EXACTNESS.set(property, findExact(meta, property));
  return EXACTNESS.get(property) ?? false;
}

/** Whether a set's key is that of its table, and made of such properties. */
export function hasExactKey({ meta, type: { keys } }: TableSet): boolean {
  const { key } = tableColumns(meta);
  return key.length === keys.length && keys.every((each) => isExact(meta, each) && key.includes(columnOf(each) ?? ''));
}
