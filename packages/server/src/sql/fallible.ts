import { Edm } from '@tradewind/core';
import type { FunctionName } from '../bind/query/functions.ts';
import { isFloat, isInteger, isNumeric } from '../bind/query/promotion.ts';
import type { Expr } from '../bind/tree.ts';

/** Which nodes PostgreSQL can fail on. One that is not known to be safe counts as such. */

/** Far below the 131,072 digits of a `numeric`, and the gigabyte of a `text`. */
const [MOST_DIGITS, MOST_CHARACTERS] = [100_000, 100_000_000];
const INTEGER_DIGITS = 20;
/** Far below the megabyte of a `tsvector`, although a word may enter that whole and in parts. */
const MOST_SEARCHED = 20_000;

const TOTAL_FUNCTIONS: readonly FunctionName[] = [
  ...(['contains', 'startswith', 'endswith', 'indexof', 'length', 'tolower', 'toupper', 'trim'] as const),
  ...(['year', 'month', 'day', 'hour', 'minute', 'second', 'fractionalseconds', 'date', 'time'] as const),
  ...(['totaloffsetminutes', 'now'] as const),
];

/** The most digits that an exact number can have, or the most characters of a string. */
function width(node: Expr): number {
  if (node.kind === 'literal') return node.value.length;
  if (node.kind === 'arithmetic') return width(node.left) + width(node.right) + 1;
  if (node.kind === 'negate') return width(node.operand);
  if (node.kind === 'call' && ['concat', 'round', 'floor', 'ceiling'].includes(node.name))
    return node.args.reduce((sum, arg) => sum + width(arg), 1);
  if (isInteger(node.type) && node.kind !== 'slot' && node.kind !== 'case') return INTEGER_DIGITS;
  const facets = node.kind === 'property' ? node.property.facets : undefined;
  return facets?.precision ?? facets?.maxLength ?? Number.POSITIVE_INFINITY;
}

const narrowsToFloat = (as: Expr['type'], ...operands: Expr[]): boolean =>
  isFloat(as) && operands.some(({ kind, type }) => kind !== 'literal' && type === Edm.Decimal);

/** A column as it is, or as a type that takes all of its values. */
const PLAIN_COLUMN = /^c(::[\w[\]]+)*$/;

/** Whether a node can fail on operands that have not. */
export function mayFail(node: Expr): boolean {
  switch (node.kind) {
    case 'property': {
      // A formula or a custom type is the application's SQL, and JSON may hold anything.
      const { storage } = node.property;
      if (storage.kind === 'json') return node.type !== Edm.String && node.type !== Edm.Untyped;
      return storage.kind !== 'column' || node.type === Edm.Duration || !PLAIN_COLUMN.test(storage.read('c'));
    }
    case 'item':
      return node.type !== Edm.String && node.type !== Edm.Untyped;
    case 'compare':
      return narrowsToFloat(node.as, node.left, node.right);
    case 'in':
      return narrowsToFloat(node.as, node.operand);
    case 'case':
      return narrowsToFloat(node.type, ...node.branches.map(({ result }) => result));
    case 'negate':
      return !isNumeric(node.type);
    case 'arithmetic': {
      const divides = node.operator === 'div' || node.operator === 'mod';
      const exact = isNumeric(node.type) && !isFloat(node.type);
      return !exact || (divides && node.right.kind !== 'literal') || width(node) > MOST_DIGITS;
    }
    case 'cast':
      return node.type !== Edm.String && !(isInteger(node.operand.type) && width(node.operand) <= INTEGER_DIGITS);
    case 'call':
      if (node.name === 'substring') return node.args.slice(1).some(({ kind }) => kind !== 'literal');
      if (node.name === 'concat') return width(node) > MOST_CHARACTERS;
      return !TOTAL_FUNCTIONS.includes(node.name);
    case 'search':
      return node.fullText !== undefined && node.texts.reduce((sum, text) => sum + width(text), 0) > MOST_SEARCHED;
    // Aggregates and windows come after all of the conditions, and a subquery answers for its own nodes.
    case 'aggregate':
    case 'window':
    case 'any':
    case 'count':
    case 'hierarchy':
    case 'literal':
    case 'null':
    case 'member':
    case 'slot':
    case 'position':
    case 'has':
    case 'and':
    case 'or':
    case 'not':
    case 'untrue':
    case 'ordinal':
    case 'exists':
      return false;
  }
}

/** Whether a value is the same for every row. */
export function isConstant(node: Expr): boolean {
  if (node.kind === 'arithmetic' || node.kind === 'compare') return isConstant(node.left) && isConstant(node.right);
  if (node.kind === 'negate' || node.kind === 'cast') return isConstant(node.operand);
  return node.kind === 'call' ? node.args.every(isConstant) : node.kind === 'literal' || node.kind === 'null';
}
