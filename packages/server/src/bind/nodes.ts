import { type ComparisonOperator, Edm, type ScalarType } from '@tradewind/core';
import {
  type EntityType,
  type Navigation,
  type Property,
  type StructuredType,
  scalarOf,
  type TableSet,
} from '../model/model.ts';
import type { Call, Expr, Instance, Key, Rows, Shape, SortKey, ValueSlot, Variable } from './tree.ts';

/** Builders of typed-tree nodes. They check nothing. */

export const BOOLEAN = { type: Edm.Boolean, nullable: false } as const;

export const literal = (type: ScalarType, value: string, argument?: number): Expr => ({
  kind: 'literal',
  type,
  nullable: false,
  value,
  argument,
});
export const nullOf = (type: ScalarType): Expr => ({ kind: 'null', type, nullable: true });
export const TRUE = literal(Edm.Boolean, 'true');
export const FALSE = literal(Edm.Boolean, 'false');

export const exists = (instance: Instance): Expr => ({ kind: 'exists', instance, ...BOOLEAN });
export const not = (operand: Expr): Expr => ({ kind: 'not', operand, type: Edm.Boolean, nullable: operand.nullable });

export function logical(kind: 'and' | 'or', operands: readonly Expr[]): Expr {
  const [only] = operands;
  if (operands.length < 2) return only ?? (kind === 'and' ? TRUE : FALSE);
  return { kind, operands, type: Edm.Boolean, nullable: operands.some(({ nullable }) => nullable) };
}

/** Compares two values of one type. */
export function comparison(operator: ComparisonOperator, left: Expr, right: Expr, as = left.type): Expr {
  return { kind: 'compare', operator, left, right, as, ...BOOLEAN };
}

export function propertyOf(of: Instance, property: Property): Expr {
  return { kind: 'property', of, property, type: scalarOf(property), nullable: property.nullable || of.kind !== 'row' };
}

export function slotOf(variable: Variable, slot: ValueSlot): Expr {
  return { kind: 'slot', variable, slot, type: slot.type, nullable: slot.nullable };
}

export const hiddenSlot = ({ type, nullable }: Pick<Expr, 'type' | 'nullable'>): ValueSlot => ({
  kind: 'value',
  type,
  nullable,
  dynamic: true,
});

export const keysOf = (instance: Instance): Expr[] =>
  instance.type.kind === 'entity' ? instance.type.keys.map((key) => propertyOf(instance, key)) : [];

export const ascending = (value: Expr): SortKey => ({ value, descending: false });

export function rowInstance({ variable, shape }: Pick<Rows, 'variable' | 'shape'>): Instance {
  const { type, set } = shape;
  if (!type || type.kind === 'scalar') throw new TypeError('The rows have no structure.');
  return { kind: 'row', variable, type, set };
}

type Base = Pick<Rows, 'variable' | 'shape' | 'order'>;

function base(type: Shape['type'], set: TableSet | undefined, byPosition: boolean): Base {
  const variable = Symbol();
  const shape: Shape = { type, set, whole: true, slots: [] };
  const position: Expr = { kind: 'position', variable, type: Edm.Int64, nullable: false };
  const keys = type?.kind === 'entity' ? keysOf(rowInstance({ variable, shape })) : [];
  return { variable, shape, order: (byPosition ? [position, ...keys] : keys).map(ascending) };
}

export const setRows = (set: TableSet): Rows => ({ kind: 'set', set, ...base(set.type, set, false) });

export const keyedRows = (set: TableSet, keys: readonly Key[], open?: readonly number[]): Rows => ({
  kind: 'keys',
  set,
  keys,
  open,
  ...base(set.type, set, true),
});

/** For each part of a set's key, its values in some keys. */
export const keyParts = ({ type }: TableSet, keys: readonly Key[]): string[][] =>
  type.keys.map((_, i) => keys.map((key) => key[i] ?? ''));

export const relatedRows = (from: Instance, navigation: Navigation): Rows => ({
  kind: 'related',
  from,
  navigation,
  ...base(navigation.type, navigation.set, false),
});

export const itemRows = (from: Instance, property: Property): Rows => ({
  kind: 'items',
  from,
  property,
  ...base(property.type, undefined, true),
});

export const elementRows = (of: Expr): Rows => ({ kind: 'elements', of, ...base(Edm.Untyped, undefined, true) });

export const resultRows = (call: Call, set: TableSet, type: EntityType): Rows => ({
  kind: 'result',
  call,
  set,
  ...base(type, set, call.operation.options.query === undefined),
});

export const valueRows = (call: Call, returns: Property): Rows => ({
  kind: 'values',
  call,
  returns,
  ...base(returns.type, undefined, true),
});

export function filtered(source: Rows, predicate: Expr): Rows {
  return { kind: 'filter', source, predicate, variable: source.variable, shape: source.shape, order: source.order };
}

/** The rows of `other`, for each row of `source`. */
export function joined(source: Rows, other: Rows): Rows {
  return { kind: 'join', source, other, variable: other.variable, shape: other.shape, order: other.order };
}

/** `open` has the number of the argument for each value that a plan leaves open. */
export function withValues(
  source: Rows,
  properties: readonly Property[],
  values: Key,
  open: readonly (number | undefined)[] = [],
): Rows {
  const row = rowInstance(source);
  const tests = properties.map((property, i) =>
    comparison('eq', propertyOf(row, property), literal(scalarOf(property), values[i] ?? '', open[i])),
  );
  return filtered(source, logical('and', tests));
}

export function ofType(source: Rows, type: StructuredType): Rows {
  if (source.shape.type === type) return source;
  const derived: Instance = { kind: 'derived', from: rowInstance(source), type, set: source.shape.set, filtered: true };
  return { ...filtered(source, exists(derived)), shape: { ...source.shape, type } };
}
