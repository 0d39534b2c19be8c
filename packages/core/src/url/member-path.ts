import { readAggregateFunction } from './aggregate.ts';
import { quote } from './error.ts';
import { readBracketedExpression, readExpression } from './expression.ts';
import { readJsonValue } from './json.ts';
import { isLiteral } from './literal.ts';
import { readNestedOptions } from './options.ts';
import type { Scanner } from './scanner.ts';
import type { Argument, Expression, Keyword, Path, Segment } from './syntax.ts';

const VARIABLES: readonly Keyword[] = ['$it', '$this', '$root', '$these'];
/** Nothing can follow these in a path. */
const FINAL: ReadonlySet<Segment['kind']> = new Set(['count', 'any', 'all', 'aggregate']);

/** Reads what follows an `@`: a parameter alias, or a term with its qualifier. */
export function readAnnotationName(s: Scanner): string {
  const name = s.name('a name after "@"');
  return s.eat('#') ? `${name}#${s.identifier('a qualifier')}` : name;
}

/** Whether an expression can be a key value. */
export function isLiteralOrAlias(value: Expression): boolean {
  return (
    isLiteral(value) || (value.kind === 'path' && value.segments.length === 1 && value.segments[0]?.kind === 'alias')
  );
}

function readArgument(s: Scanner): Argument {
  const at = s.skipSpace();
  const name = s.readTo(s.identifierEnd(at));
  if (name !== '' && s.take('=')) return { name, value: readJsonValue(s) };
  s.position = at;
  return { value: readExpression(s) };
}

/** Reads a key or a function's parameters, after the opening bracket. */
export function readArguments(s: Scanner): Argument[] {
  const args = s.listUntil(')', readArgument);
  const names = new Set<string>();
  for (const { name, value } of args) {
    if (name === undefined) {
      if (args.length === 1 && isLiteralOrAlias(value)) break;
      s.fail(
        'expected one key value or name=value pairs, as these are not the brackets of a built-in function',
        value.at,
      );
    }
    if (names.has(name)) s.fail(`expected ${quote(name)} only once between the brackets`, value.at);
    names.add(name);
  }
  return args;
}

function readLambda(s: Scanner, kind: 'any' | 'all', at: number): Segment {
  if (kind === 'any' && s.take(')')) return { kind, at };
  const variable = s.expectIdentifier(`a variable, as in ${kind}(x:x/Price gt 5)`);
  s.expect(':', '":" after the variable');
  const predicate = readExpression(s);
  s.expect(')', 'an operator or ")"');
  return { kind, at, variable, predicate };
}

/** Passes over `any(`, `all(` or `aggregate(`. Without the bracket these are names like any other. */
function takeCollectionOperator(s: Scanner, name: string): 'any' | 'all' | 'aggregate' | undefined {
  if (name[0] !== 'a' && name[0] !== 'A') return undefined;
  const word = name.toLowerCase();
  return (word === 'any' || word === 'all' || word === 'aggregate') && s.take('(') ? word : undefined;
}

function readDollarSegment(s: Scanner, at: number, first: boolean): Segment {
  const word = s.readTo(s.identifierEnd(at + 1));
  if (first) {
    const keyword = VARIABLES.find((variable) => variable === word) ?? s.expected('$it, $this, $root or $these', at);
    if ((keyword === '$root' || keyword === '$these') && s.peek() !== '/') s.expected(`"/" after ${keyword}`);
    return { kind: 'keyword', at, keyword };
  }
  if (word === '$filter') return { kind: 'filter', at, predicate: readBracketedExpression(s) };
  if (word !== '$count') s.expected('$count or $filter', at);
  return { kind: 'count', at, options: s.eat('(') ? readNestedOptions(s, 'count') : {} };
}

function readSegment(s: Scanner, first: boolean): Segment {
  const at = s.position;
  if (s.peek() === '$') return readDollarSegment(s, at, first);
  if (s.eat('@')) return { kind: 'alias', at, name: readAnnotationName(s) };
  const name = s.name(first ? 'an expression' : 'a name');
  const kind = takeCollectionOperator(s, name);
  if (kind === undefined) return { kind: 'name', at, name };
  if (first) s.fail(`expected a collection and "/" before ${kind}`, at);
  return kind === 'aggregate' ? { kind, at, aggregate: readAggregateFunction(s) } : readLambda(s, kind, at);
}

/** Reads a path in an expression. */
export function readMemberPath(s: Scanner): Path {
  const at = s.skipSpace();
  const segments: Segment[] = [];
  do {
    const segment = readSegment(s, segments.length === 0);
    segments.push(segment);
    if (FINAL.has(segment.kind)) break;
    while (s.peek() === '(') segments.push({ kind: 'arguments', at: s.position++, args: readArguments(s) });
  } while (s.eat('/'));
  return { kind: 'path', at, segments };
}

/** Reads a path of nothing but property and type names, as grouping needs. */
export function readPropertyPath(s: Scanner): Path {
  const at = s.skipSpace();
  const segments: Segment[] = [];
  do segments.push({ kind: 'name', at: s.position, name: s.name('a property') });
  while (s.eat('/'));
  return { kind: 'path', at, segments };
}
