import type { Value, Values } from '../../bind/body/values.ts';
import { exists, itemRows, propertyOf, rowInstance } from '../../bind/nodes.ts';
import type { Expr, Field, Instance, Selection } from '../../bind/tree.ts';
import type { Tuple } from '../../database/wire.ts';
import type { ComplexType, Property } from '../../model/model.ts';
import { type Cell, type Columns, type Layout, layOut, readItems } from '../../sql/layout.ts';
import type { Statement } from '../../sql/statement.ts';

/** Reads properties as a GET would serve them, in the form that a body's values have, so that the two compare. */

/** The members of a complex type and of all its variants, with what tells those apart. */
const membersOf = (type: ComplexType): Property[] => [
  ...new Set([type.discriminator ?? [], ...[type, ...type.derived].map(({ properties }) => properties)].flat()),
];

function selectionOf(instance: Instance, properties: readonly Property[]): Selection {
  const fields = properties.map((property) => {
    const { type } = instance;
    const own = type.kind !== 'complex' || type.properties.includes(property);
    const variant = own ? undefined : type.derived.find((each) => each.properties.includes(property));
    return fieldOf(variant ? { kind: 'derived', from: instance, type: variant, set: undefined } : instance, property);
  });
  return { kind: 'selection', entity: undefined, type: undefined, reference: false, complete: false, fields };
}

function fieldOf(of: Instance, property: Property): Field {
  const { name, type } = property;
  if (property.collection) {
    const rows = itemRows(of, property);
    const selection: Selection | Expr =
      type.kind === 'complex'
        ? selectionOf(rowInstance(rows), membersOf(type))
        : { kind: 'item', variable: rows.variable, type, nullable: true };
    return { name, kind: 'items', query: { rows, skip: undefined, top: undefined, count: false, selection } };
  }
  if (type.kind === 'scalar') return { name, kind: 'value', value: propertyOf(of, property), dynamic: false };
  const inner: Instance = { kind: 'complex', from: of, property, type, set: undefined };
  return { name, kind: 'object', exists: exists(inner), selection: selectionOf(inner, membersOf(type)) };
}

function cellValue({ column, type }: Cell, tuple: Tuple): Value {
  const text = tuple[column] ?? null;
  return text === null ? null : type.fromSql(text);
}

function readValues(layout: Layout, properties: readonly Property[], tuple: Tuple): Values {
  const values: Values = new Map();
  for (const [i, field] of layout.fields.entries()) {
    const property = properties[i];
    if (!property) continue;
    const members = property.type.kind === 'complex' ? membersOf(property.type) : [];
    if (field.kind === 'value') values.set(property, cellValue(field.cell, tuple));
    else if (field.kind === 'object') {
      const absent = field.exists !== undefined && tuple[field.exists] === null;
      values.set(property, absent ? null : readValues(field.layout, members, tuple));
    } else if (field.kind === 'items') {
      const { item } = field;
      const read = (each: Tuple): Value =>
        item.kind === 'cell' ? cellValue(item, each) : readValues(item, members, each);
      values.set(property, readItems(tuple[field.column]).map(read));
    }
  }
  return values;
}

/** Adds the properties to a select list, and gives the function that reads them from a tuple. */
export function selectServed(
  statement: Statement,
  columns: Columns,
  instance: Instance,
  properties: readonly Property[],
): (tuple: Tuple) => Values {
  return valuesReader(layOut(statement, columns, selectionOf(instance, properties)), properties);
}

const valuesReader =
  (layout: Layout, properties: readonly Property[]) =>
  (tuple: Tuple): Values =>
    readValues(layout, properties, tuple);
