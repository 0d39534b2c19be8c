import { readAlias } from './aggregate.ts';
import { readExpression } from './expression.ts';
import { readAnnotationName, readPropertyPath } from './member-path.ts';
import { readNestedOptions } from './options.ts';
import type { Scanner } from './scanner.ts';
import type { ComputeItem, ExpandItem, OrderItem, SelectItem } from './syntax.ts';

/** Here `not` is a property with a direction, although the same words in a filter are a negation. */
const NOT_WITH_DIRECTION = /not\s+(?:asc|desc)\s*(?:[,;)]|$)/iy;
const OPTION_START = /[$@]|\w+\s*=/y;

export function readOrderItem(s: Scanner): OrderItem {
  s.skipSpace();
  const expression = s.sees(NOT_WITH_DIRECTION) ? readPropertyPath(s) : readExpression(s);
  return { expression, descending: !s.takeWord('asc') && s.takeWord('desc') };
}

export function readComputeItem(s: Scanner): ComputeItem {
  return { expression: readExpression(s), alias: readAlias(s) };
}

function readStep(s: Scanner): string {
  if (s.eat('*')) return '*';
  return s.eat('@') ? `@${readAnnotationName(s)}` : s.name('a property or "*"');
}

export function readSelectItem(s: Scanner): SelectItem {
  const at = s.skipSpace();
  const path: string[] = [];
  do {
    const step = readStep(s);
    if (step === '*' || s.eat('.*')) return { at, path: [...path, step === '*' ? step : `${step}.*`], options: {} };
    path.push(step);
  } while (s.eat('/'));

  if (!s.take('(')) return { at, path, options: {} };
  s.skipSpace();
  if (s.sees(OPTION_START)) return { at, path, options: readNestedOptions(s, 'select') };
  return {
    at,
    path,
    parameters: s.listUntil(')', () => s.expectIdentifier('an option or a parameter name')),
    options: {},
  };
}

export function readExpandItem(s: Scanner): ExpandItem {
  const at = s.skipSpace();
  const path: string[] = [];
  for (;;) {
    if (s.eat('$value')) return { at, path: [...path, '$value'], options: {} };
    const step = readStep(s);
    path.push(step);
    if (s.eat('/$ref')) return { at, path, suffix: '$ref', options: s.take('(') ? readNestedOptions(s, 'ref') : {} };
    if (step === '*') return { at, path, options: s.take('(') ? readNestedOptions(s, 'star') : {} };
    if (s.eat('/$count'))
      return { at, path, suffix: '$count', options: s.take('(') ? readNestedOptions(s, 'count') : {} };
    if (!s.eat('/')) return { at, path, options: s.take('(') ? readNestedOptions(s, 'expand') : {} };
  }
}
