import { readExpression } from './expression.ts';
import { readPropertyPath } from './member-path.ts';
import type { Scanner } from './scanner.ts';
import type { Aggregate, Expression } from './syntax.ts';

const METHODS: readonly string[] = ['sum', 'min', 'max', 'average', 'countdistinct'];
const COUNT = /\$count\b/y;

function takeMethod(s: Scanner): string | undefined {
  if (!s.takeWord('with')) return undefined;
  const word = s.nextWord();
  if (word.includes('.')) return s.name('a method');
  if (!METHODS.includes(word)) s.expected(`${METHODS.join(', ')} or a qualified method`);
  s.expectWord(word);
  return word;
}

/** Reads an aggregate up to its alias (Data Aggregation 3.2.1.1). Only a custom aggregate may go without methods. */
function readUnnamed(s: Scanner): { aggregate: Aggregate; custom: boolean } {
  const at = s.skipSpace();
  const bareCount = s.match(COUNT) !== undefined;
  const expression: Expression = bareCount
    ? { kind: 'path', at, segments: [{ kind: 'count', at, options: {} }] }
    : readExpression(s);
  const method = bareCount ? undefined : takeMethod(s);
  const last = expression.kind === 'path' ? expression.segments.at(-1)?.kind : undefined;
  const custom = method === undefined && last === 'name';
  if (method === undefined && !custom && last !== 'count') s.expected('"with" and an aggregation method');

  const from: Aggregate['from'][number][] = [];
  while (s.takeWord('from')) {
    const properties = s.list(readPropertyPath);
    const outerMethod = takeMethod(s);
    if (outerMethod === undefined && !custom) s.expected('"with" and an aggregation method');
    from.push(outerMethod === undefined ? { properties } : { properties, method: outerMethod });
  }
  return { aggregate: method === undefined ? { at, expression, from } : { at, expression, method, from }, custom };
}

export function readAlias(s: Scanner): string {
  if (!s.takeWord('as')) s.expected('"as" and a name for the result');
  return s.expectIdentifier('a name for the result');
}

/** One argument of the `aggregate` transformation. */
export function readAggregate(s: Scanner): Aggregate {
  const { aggregate, custom } = readUnnamed(s);
  const needsNoAlias = custom && aggregate.from.length === 0;
  return needsNoAlias && s.nextWord() !== 'as' ? aggregate : { ...aggregate, alias: readAlias(s) };
}

/** The argument of `Sales/aggregate(…)`, after the opening bracket. */
export function readAggregateFunction(s: Scanner): Aggregate {
  const { aggregate } = readUnnamed(s);
  s.expect(')');
  return aggregate;
}
