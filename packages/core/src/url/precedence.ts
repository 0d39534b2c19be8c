import type { BinaryOperator } from './syntax.ts';

export type Operator = BinaryOperator | 'and' | 'or';

/** URL Conventions 5.1.1.17. A higher number binds more tightly, and every operator groups to the left. */
export const PRECEDENCE: Readonly<Record<Operator, number>> = {
  or: 1,
  and: 2,
  eq: 3,
  ne: 3,
  gt: 4,
  ge: 4,
  lt: 4,
  le: 4,
  add: 5,
  sub: 5,
  mul: 6,
  div: 6,
  divby: 6,
  mod: 6,
  has: 8,
  in: 8,
};

/** Of `not` and `-`. */
export const UNARY_PRECEDENCE = 7;

const OPERATORS: ReadonlySet<string> = new Set(Object.keys(PRECEDENCE));

export function isOperator(word: string): word is Operator {
  return OPERATORS.has(word);
}

/** Whether a lower-case word can stand between two operands, or between an expression and a name. */
export function isInfix(word: string): boolean {
  return isOperator(word) || word === 'as' || word === 'with' || word === 'from';
}
