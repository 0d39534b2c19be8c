import { type Expression, isNearStandIn, type Literal, primitiveType } from '@tradewind/core';
import type { Argument, LiteralClaims } from '../literal-claims.ts';
import type { Expr } from '../tree.ts';
import type { FunctionName } from './functions.ts';
import { isFloat, typedLiteral } from './promotion.ts';

/** The functions whose SQL is the same for any literal. */
const INDIFFERENT: readonly FunctionName[] = ['contains', 'startswith', 'endswith', 'tolower', 'toupper'];

export const isAscii = (value: string | null): boolean => value === null || /^\p{ASCII}*$/u.test(value);

/** A node, apart from its constant. Nodes with the same `form` have the same SQL. */
interface Parts {
  readonly form: readonly unknown[];
  readonly value: Argument;
  withArgument(argument: number): Expr;
}

function partsOf(node: Expr): Parts | undefined {
  if (node.kind === 'in')
    return {
      form: [
        node.kind,
        node.as,
        node.values.length,
        node.values.every(isAscii),
        node.values.some((each) => isNearStandIn(node.as, each)),
      ],
      value: node.values,
      withArgument: (argument) => ({ ...node, argument }),
    };
  const indifferent = node.kind === 'call' && INDIFFERENT.includes(node.name);
  const operands = node.kind === 'compare' ? [node.left, node.right] : indifferent ? node.args : [];
  const [constant, second] = operands.filter((each) => each.kind === 'literal');
  if (!constant || second || (isFloat(constant.type) && constant.value === 'NaN')) return undefined;
  if (isNearStandIn(constant.type, constant.value)) return undefined;
  return {
    form: [
      node.kind,
      node.kind === 'compare' && node.as,
      isAscii(constant.value),
      ...operands.flatMap(({ kind, type }) => [kind, type]),
    ],
    value: constant.value,
    withArgument(argument) {
      const open = (each: Expr): Expr => (each === constant ? { ...constant, argument } : each);
      if (node.kind === 'call') return { ...node, args: node.args.map(open) };
      return node.kind === 'compare' ? { ...node, left: open(node.left), right: open(node.right) } : node;
    },
  };
}

export const bindLiteral = ({ type, value }: Literal): Expr => typedLiteral(primitiveType(type), value);

/**
 * Builds a node of operands, which were bound from `given`. Where it can, it leaves their literals open. For a later
 * request, `build` runs again on that one's literals, so whatever it decides by their values still holds.
 * `build` is kept, and must therefore hold nothing of this request.
 */
export function withOpenLiterals(
  open: LiteralClaims | undefined,
  given: readonly Expression[],
  operands: readonly Expr[],
  build: (operands: readonly Expr[]) => Expr,
): Expr {
  const node = build(operands);
  const parts = open && partsOf(node);
  if (!parts) return node;
  const indexes = given.map((each) => open.indexOf(each));
  const claimed = indexes.filter((index) => index >= 0);
  // The argument must stand for all that is claimed: the items of a list, or the only literal among the operands.
  const others = node.kind === 'in' ? [node.operand] : operands.filter((_, i) => indexes[i] !== claimed[0]);
  if (claimed.length === 0 || others.some(({ kind }) => kind === 'literal')) return node;
  const rebind = (literals: readonly Literal[]): Argument | undefined => {
    const other = partsOf(
      build(
        operands.map((operand, i) => {
          const literal = literals[indexes[i] ?? -1];
          return literal ? bindLiteral(literal) : operand;
        }),
      ),
    );
    return other?.form.every((each, i) => each === parts.form[i]) ? other.value : undefined;
  };
  return parts.withArgument(open.claim(claimed, parts.value, rebind));
}
