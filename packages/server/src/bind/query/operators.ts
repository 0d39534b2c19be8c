import {
  type ArithmeticOperator,
  type ComparisonOperator,
  Edm,
  fault,
  isEnumType,
  type ScalarType,
} from '@tradewind/core';
import { isConverted } from '../../model/custom-types.ts';
import { BOOLEAN, comparison, FALSE, logical, nullOf, TRUE } from '../nodes.ts';
import { mismatch } from '../scope.ts';
import type { Expr } from '../tree.ts';
import {
  adapt,
  calculable,
  describe,
  isByte,
  isFloat,
  isInteger,
  isNumeric,
  orderable,
  unify,
  wider,
} from './promotion.ts';

const MIRRORED = { eq: 'eq', ne: 'ne', gt: 'lt', ge: 'le', lt: 'gt', le: 'ge' } as const;

export function compare(operator: ComparisonOperator, first: Expr, second: Expr): Expr {
  const { left, right, type } = unify(first, second);
  if (isConverted(type) && left.kind === 'literal' && right.kind !== 'literal') {
    return compare(MIRRORED[operator], right, left);
  }
  if (left.kind === 'null' || right.kind === 'null') return comparison(operator, left, right, type);
  if (isConverted(type)) {
    if (type.comparable === 'none')
      throw mismatch(`${describe(left)} is converted by a custom type, and cannot be compared.`);
    // A literal between two storable values would be rounded to one of them, so the operator makes up for that.
    const stored = right.kind === 'literal' && type.json === 'wide' ? type.roundTrip(right.value) : undefined;
    if (right.kind === 'literal' && stored !== undefined && stored !== right.value) {
      if (operator === 'eq' || operator === 'ne') return operator === 'eq' ? FALSE : TRUE;
      const roundedUp = Number(stored) > Number(right.value);
      const above = operator === 'gt' || operator === 'ge';
      return comparison(above ? (roundedUp ? 'ge' : 'gt') : roundedUp ? 'lt' : 'le', orderable(left), right, type);
    }
  }
  if (operator === 'eq' || operator === 'ne') return comparison(operator, left, right, type);
  const ordered = orderable(left);
  return comparison(operator, ordered, orderable(right), ordered === left ? type : ordered.type);
}

export function among(operand: Expr, items: readonly Expr[]): Expr {
  const constant = items.every(({ kind }) => kind === 'literal' || kind === 'null');
  if (!constant || operand.kind === 'null' || operand.type === Edm.Untyped || isConverted(operand.type)) {
    return logical(
      'or',
      items.map((item) => compare('eq', operand, item)),
    );
  }
  const pairs = items.map((item) => unify(operand, item));
  if (pairs.some(({ left }) => left !== operand))
    return logical(
      'or',
      items.map((item) => compare('eq', operand, item)),
    );
  const as = pairs.reduce((type, pair) => (isNumeric(type) ? wider(type, pair.type) : type), operand.type);
  // NaN equals nothing.
  const rights = pairs
    .map(({ right }) => right)
    .filter((each) => !(isFloat(as) && each.kind === 'literal' && each.value === 'NaN'));
  return {
    kind: 'in',
    operand,
    values: rights.map((each) => (each.kind === 'literal' ? each.value : null)),
    as,
    ...BOOLEAN,
  };
}

export function has(operand: Expr, given: Expr): Expr {
  const flags = isEnumType(operand.type) ? adapt(given, operand.type) : undefined;
  if (!flags)
    throw mismatch(
      `'has' needs an enumeration and one of its values, not ${describe(operand)} and ${describe(given)}.`,
    );
  return { kind: 'has', operand, flags, type: Edm.Boolean, nullable: operand.nullable || flags.nullable };
}

type Rule = readonly [
  left: ScalarType,
  operators: readonly ArithmeticOperator[],
  right: ScalarType,
  result: ScalarType,
];

/** Arithmetic on times (URL Conventions, section 5.1.1.2). `Decimal` stands for any number. */
const TEMPORAL: readonly Rule[] = [
  [Edm.Date, ['sub'], Edm.Date, Edm.Duration],
  [Edm.Date, ['add', 'sub'], Edm.Duration, Edm.Date],
  [Edm.DateTimeOffset, ['add', 'sub'], Edm.Duration, Edm.DateTimeOffset],
  [Edm.DateTimeOffset, ['sub'], Edm.DateTimeOffset, Edm.Duration],
  [Edm.Duration, ['add', 'sub'], Edm.Duration, Edm.Duration],
  [Edm.Duration, ['mul', 'div', 'divby'], Edm.Decimal, Edm.Duration],
  [Edm.Decimal, ['mul'], Edm.Duration, Edm.Duration],
];

/** Where a value does not fit a place, another overload may still take it, so nothing is thrown. */
export function fit(value: Expr, type: ScalarType): Expr | undefined {
  if (type === Edm.Decimal && isNumeric(value.type)) return value;
  if (value.kind === 'literal' && value.type === Edm.String && type.parse(value.value) === undefined) return undefined;
  return adapt(value, type);
}

export function arithmetic(operator: ArithmeticOperator, first: Expr, second: Expr): Expr {
  for (const operand of [first, second]) calculable(operand, 'arithmetic');
  const asNumber = (value: Expr): Expr | undefined =>
    value.kind === 'null' ? nullOf(Edm.Int32) : fit(value, Edm.Decimal);
  const [left, right] = [asNumber(first), asNumber(second)];
  if (left && right) {
    // A product of two large integers can have more digits than a JSON number keeps, which only Int64 says.
    const large =
      operator === 'mul' &&
      [left, right].every(
        (each) => wider(each.type, Edm.Int16) !== Edm.Int16 && !(each.kind === 'literal' && each.value.length < 5),
      );
    const type = [left.type, right.type, operator === 'divby' ? Edm.Decimal : large ? Edm.Int64 : Edm.Int32].reduce(
      wider,
    );
    if (left.kind === 'null' || right.kind === 'null') return nullOf(type);
    if (
      (operator === 'mod' || (operator === 'div' && !isFloat(type))) &&
      right.kind === 'literal' &&
      right.value === '0'
    ) {
      throw fault('DivisionByZero', `The right operand of '${operator}' is zero.`);
    }
    return { kind: 'arithmetic', operator, left, right, type, nullable: left.nullable || right.nullable };
  }
  for (const [leftType, operators, rightType, type] of TEMPORAL) {
    const [a, b] = operators.includes(operator) ? [fit(first, leftType), fit(second, rightType)] : [];
    if (a && b) return { kind: 'arithmetic', operator, left: a, right: b, type, nullable: a.nullable || b.nullable };
  }
  throw mismatch(`'${operator}' does not apply to ${describe(first)} and ${describe(second)}.`);
}

export function negate(given: Expr): Expr {
  const operand = fit(calculable(given, 'arithmetic'), Edm.Decimal) ?? fit(given, Edm.Duration);
  if (!operand) throw mismatch(`${describe(given)} cannot be negated.`);
  return { kind: 'negate', operand, type: isByte(operand.type) ? Edm.Int16 : operand.type, nullable: operand.nullable };
}

export function condition(value: Expr, place: string): Expr {
  const result = adapt(value, Edm.Boolean);
  if (result) return result;
  throw mismatch(`${place} needs a Boolean, not ${describe(value)}.`);
}

export function choose(branches: readonly { when: Expr; result: Expr }[]): Expr {
  const results = branches.map(({ result }) => calculable(result, 'case'));
  const sample = results.reduce((a, b): Expr => {
    const { left, type } = unify(a, b);
    return { kind: 'cast', operand: left, type, nullable: true };
  }, nullOf(Edm.String));
  const typed = branches.map(({ when, result }) => ({ when, result: adapt(result, sample.type) ?? result }));
  return { kind: 'case', branches: typed, type: sample.type, nullable: true };
}

/** A cast that fails gives null (URL Conventions, section 5.1.1.10.1). */
export function cast(operand: Expr, type: ScalarType): Expr {
  if (operand.type.name === type.name) return operand;
  calculable(operand, 'cast');
  const textual = operand.type === Edm.String || type === Edm.String;
  const numeric = isNumeric(operand.type) && isNumeric(type);
  const temporal = [operand.type, type].every((each) => each === Edm.Date || each === Edm.DateTimeOffset);
  const clock = operand.type === Edm.DateTimeOffset && type === Edm.TimeOfDay;
  const enumerated = isEnumType(operand.type) && isNumeric(type);
  const numbered = isInteger(operand.type) && isEnumType(type);
  if (
    operand.kind === 'null' ||
    !(textual || numeric || temporal || clock || enumerated || numbered || operand.type === Edm.Untyped)
  ) {
    return nullOf(type);
  }
  if (operand.kind === 'literal' && (textual || numbered)) {
    const value = type.parse(operand.value);
    return value === undefined ? nullOf(type) : { ...operand, type, value };
  }
  return { kind: 'cast', operand: enumerated ? orderable(operand) : operand, type, nullable: true };
}
