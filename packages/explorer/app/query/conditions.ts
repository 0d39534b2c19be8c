import { type Expression, parseExpression, printExpression } from '@tradewind/core';
import type { Property } from '../service/catalog.ts';
import { literalOf } from '../service/values.ts';

/** A condition that fits three controls. */
export interface Comparison {
  readonly path: string;
  readonly operator: string;
  readonly value: string;
}

const EQUALITY = { eq: '=', ne: '≠' };
const ORDER = { gt: '>', ge: '≥', lt: '<', le: '≤' };
const TEXT = { contains: 'contains', startswith: 'starts with', endswith: 'ends with' };
const NULLS = { 'eq null': 'is null', 'ne null': 'is not null' };

export const needsValue = ({ operator }: Comparison): boolean => !Object.hasOwn(NULLS, operator);

/** Labels, by operator. */
export function operatorsFor({ type }: Property): Record<string, string> {
  return { ...EQUALITY, ...(type === 'Edm.String' && TEXT), ...(type !== 'Edm.Boolean' && ORDER), ...NULLS };
}

function operands(condition: Expression): [string, ...Expression[]] {
  if (condition.kind === 'binary') return [condition.operator, condition.left, condition.right];
  return condition.kind === 'call' ? [condition.name, ...condition.args] : [''];
}

export function asComparison(condition: Expression, fields: ReadonlyMap<string, Property>): Comparison | undefined {
  const [name, left, right] = operands(condition);
  const path = left ? printExpression(left) : '';
  const property = fields.get(path);
  const operator = right?.kind === 'null' ? `${name} null` : name;
  if (!property || !Object.hasOwn(operatorsFor(property), operator)) return undefined;
  if (right?.kind === 'null') return { path, operator, value: '' };
  if (right?.kind === 'enum') return { path, operator, value: right.members.join() };
  return right?.kind === 'literal' ? { path, operator, value: right.value } : undefined;
}

/** Throws, with a hint, where the value is not of the property's type. */
export function asExpression(comparison: Comparison, { type }: Property): Expression {
  const { path, operator, value } = comparison;
  if (!needsValue(comparison)) return parseExpression(`${path} ${operator}`);
  const literal = literalOf(type, value);
  return parseExpression(
    Object.hasOwn(TEXT, operator) ? `${operator}(${path},${literal})` : `${path} ${operator} ${literal}`,
  );
}
