import { Edm, excerpt, fault, isEnumType, isSpatial, type ScalarType } from '@tradewind/core';
import { isConverted } from '../../model/custom-types.ts';
import { literal, nullOf } from '../nodes.ts';
import { mismatch } from '../scope.ts';
import type { Expr } from '../tree.ts';

/** Narrowest first (URL Conventions, section 5.1.1.18). */
const NUMBERS = [Edm.Byte, Edm.SByte, Edm.Int16, Edm.Int32, Edm.Int64, Edm.Decimal, Edm.Single, Edm.Double];
/** The types that a quoted string may stand for, since a JSON array in a URL has no other way to write them. */
const FROM_STRING = [Edm.Duration, Edm.Guid, Edm.Date, Edm.DateTimeOffset, Edm.TimeOfDay];

export const isNumeric = (type: ScalarType): boolean => NUMBERS.includes(type);
export const isFloat = (type: ScalarType): boolean => type === Edm.Single || type === Edm.Double;
export const isInteger = (type: ScalarType): boolean => isNumeric(type) && !isFloat(type) && type !== Edm.Decimal;

export const isByte = (type: ScalarType): boolean => type === Edm.Byte || type === Edm.SByte;

export function wider(a: ScalarType, b: ScalarType): ScalarType {
  if (a !== b && isByte(a) && isByte(b)) return Edm.Int16;
  return NUMBERS.indexOf(a) < NUMBERS.indexOf(b) ? b : a;
}

export function describe(value: Expr): string {
  if (value.kind === 'literal') return `${excerpt(value.type.literal(value.value))} (${value.type.name})`;
  return value.kind === 'property'
    ? `${value.property.name} (${value.type.name})`
    : `a value of type ${value.type.name}`;
}

/** Reads text as a value of a type, or refuses it. */
export function typedLiteral(type: ScalarType, text: string): Expr {
  const value = type.parse(text);
  if (value !== undefined) return literal(type, value);
  throw fault('InvalidValue', `'${excerpt(text)}' is no value of ${type.name}. Expected ${type.expected}.`);
}

/** Gives a value the type that its place asks for, where that needs no cast from the client. */
export function adapt(value: Expr, type: ScalarType): Expr | undefined {
  if (value.type === type) return value;
  if (value.kind === 'null') return nullOf(type);
  if (value.type === Edm.Untyped && !isConverted(type) && !isEnumType(type)) {
    return { kind: 'cast', operand: value, type: isNumeric(type) ? Edm.Decimal : type, nullable: true };
  }
  if (value.kind === 'literal') {
    const fromString = value.type === Edm.String && (isEnumType(type) || FROM_STRING.includes(type));
    const sameKind = value.type.name === type.name || (isNumeric(value.type) && ['number', 'wide'].includes(type.json));
    if (fromString || (sameKind && !isNumeric(type)) || (isEnumType(type) && isInteger(value.type))) {
      return typedLiteral(type, value.value);
    }
    if (value.type === Edm.Date && type.name === Edm.DateTimeOffset.name)
      return literal(type, `${value.value}T00:00:00Z`);
  }
  if (value.type === Edm.Date && type === Edm.DateTimeOffset) {
    return { kind: 'cast', operand: value, type, nullable: value.nullable };
  }
  // An enumeration is built once for each property that uses it.
  return isEnumType(value.type) && value.type.name === type.name ? value : undefined;
}

/** Brings two values to a common type. Numbers keep their own, and `type` is the one in which they meet. */
export function unify(left: Expr, right: Expr): { left: Expr; right: Expr; type: ScalarType } {
  if (isNumeric(left.type) && isNumeric(right.type)) {
    const type = wider(left.type, right.type);
    const fits = [left, right].every((each) => each.kind !== 'literal' || type.parse(each.value) !== undefined);
    return { left, right, type: fits ? type : Edm.Double };
  }
  if (left.kind !== 'null' && right.kind !== 'null') for (const each of [left, right]) refuseShape(each);
  const leftYields = left.kind === 'null' || (left.type === Edm.Untyped && right.kind !== 'null');
  const newRight = leftYields && right.kind !== 'null' ? undefined : adapt(right, left.type);
  if (newRight) return { left, right: newRight, type: newRight.type };
  const newLeft = adapt(left, right.type);
  if (newLeft) return { left: newLeft, right, type: newLeft.type };
  throw mismatch(`${describe(left)} and ${describe(right)} are of different types.`);
}

function refuseShape(value: Expr): void {
  if (isSpatial(value.type))
    throw mismatch(`${describe(value)} can be compared with null, and otherwise used only in the geo functions.`);
}

/** Refuses a value whose stored form SQL cannot calculate with. */
export function calculable(value: Expr, use: string): Expr {
  refuseShape(value);
  if (!isConverted(value.type)) return value;
  throw mismatch(`${describe(value)} is converted by a custom type, so it can be compared but not used in ${use}.`);
}

/** The value by which another is ordered. */
export function orderable(value: Expr): Expr {
  const { type, nullable } = value;
  refuseShape(value);
  if (isConverted(type) && type.comparable !== 'ordered') {
    throw mismatch(`${describe(value)} is converted by a custom type that does not keep the order of values.`);
  }
  return isEnumType(type) && type.sql === 'text'
    ? { kind: 'ordinal', operand: value, type: Edm.Int32, nullable }
    : value;
}
