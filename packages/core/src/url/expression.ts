import { readCall } from './call.ts';
import { readArray, readJsonValue, readObject } from './json.ts';
import { isLiteral, readLiteral } from './literal.ts';
import { readMemberPath } from './member-path.ts';
import { isInfix, isOperator, PRECEDENCE, UNARY_PRECEDENCE } from './precedence.ts';
import type { Scanner } from './scanner.ts';
import type { Expression } from './syntax.ts';

const CLOSERS: ReadonlySet<string> = new Set(['', ')', ']', '}', ',', ';', ':', '/']);

/** Passes over a word such as `eq` or `as`, and tells whether there was one with something after it. */
function takeInfix(s: Scanner): boolean {
  const word = s.nextWord();
  return isInfix(word) && s.takeWord(word) && !CLOSERS.has(s.next());
}

/** OData reserves no words: `not` is a property in `not eq 1`, and the operator in `not in eq true`. */
function takeNot(s: Scanner): boolean {
  const at = s.position;
  if (!s.takeWord('not')) return false;
  const after = s.position;
  const negates = !CLOSERS.has(s.next()) && (!takeInfix(s) || takeInfix(s));
  s.position = negates ? after : at;
  return negates;
}

function readOperand(s: Scanner): Expression {
  const at = s.skipSpace();
  const first = s.peek();
  if (first === '[') return readArray(s);
  if (first === '{') return readObject(s);
  if ((first === 'n' || first === 'N') && takeNot(s)) {
    return { kind: 'unary', at, operator: 'not', operand: climb(s, UNARY_PRECEDENCE) };
  }
  const literal = readLiteral(s);
  if (literal !== undefined) return literal;
  if (s.eat('-')) return { kind: 'unary', at, operator: 'negate', operand: climb(s, UNARY_PRECEDENCE) };
  return readCall(s) ?? readMemberPath(s);
}

/** After `in`, round brackets hold a list, unless they hold one expression that is not a literal. */
function readCandidates(s: Scanner): Expression {
  const at = s.skipSpace();
  if (!s.eat('(')) return climb(s, PRECEDENCE.in + 1);
  const items = s.nested(() => s.listUntil(')', readJsonValue));
  const [only] = items;
  return only !== undefined && items.length === 1 && !isLiteral(only) ? only : { kind: 'list', at, items };
}

/**
 * Reads an operand and every following operator that binds at least as tightly as `floor`. Leading brackets are
 * counted, not recursed into, so that `((a or b) or c) or d` of any length costs no stack and makes one node.
 */
function climb(s: Scanner, floor: number): Expression {
  const outer = s.enter();
  let open = 0;
  while (s.take('(')) open++;
  let left = readOperand(s);
  /** The operands of `left`, while that is a logical node. */
  let run: Expression[] = [];

  for (;;) {
    const operator = s.nextWord();
    if (isOperator(operator) && (open > 0 || PRECEDENCE[operator] >= floor)) {
      const at = s.position;
      const continues = left.kind === 'logical' && left.operator === operator;
      if (!continues) s.sink();
      s.position += operator.length;
      const right = operator === 'in' ? readCandidates(s) : climb(s, PRECEDENCE[operator] + 1);
      if (continues) run.push(right);
      else if (operator === 'and' || operator === 'or') {
        run = [left, right];
        left = { kind: 'logical', at, operator, operands: run };
      } else left = { kind: 'binary', at, operator, left, right };
    } else if (open > 0) {
      s.expect(')', 'an operator or ")"');
      open--;
      if (left.kind !== 'logical' || left.operator !== s.nextWord()) s.sink();
    } else {
      s.leave(outer);
      return left;
    }
  }
}

export function readExpression(s: Scanner): Expression {
  return climb(s, 0);
}

export function readBracketedExpression(s: Scanner): Expression {
  s.expect('(');
  const expression = readExpression(s);
  s.expect(')', 'an operator or ")"');
  return expression;
}
