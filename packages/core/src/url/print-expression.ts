import { isLiteral, NUMBER_SUFFIXES, numberType, wordLiteral } from './literal.ts';
import { isInfix, PRECEDENCE, UNARY_PRECEDENCE } from './precedence.ts';
import { printAggregate } from './print-apply.ts';
import { printNestedOptions } from './print-options.ts';
import type { Argument, Expression, Literal, Path, Segment, Unary } from './syntax.ts';

const PRIMARY = Number.POSITIVE_INFINITY;
const SUFFIX_OF_TYPE = new Map(Array.from(NUMBER_SUFFIXES, ([suffix, type]) => [type, suffix]));
const LEADING_WORD = /^[a-z]+(?![\p{L}\p{N}_])/iu;

export function printQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function printLiteral({ type, value }: Literal): string {
  if (type === 'Edm.String') return printQuoted(value);
  if (type === 'Edm.Binary') return `binary'${value}'`;
  if (type === 'Edm.Duration') return `duration'${value}'`;
  const suffix = SUFFIX_OF_TYPE.get(type);
  // OData 4 has no suffixes, so one is written only where the digits alone would give another type.
  return suffix === undefined || !/\d$/.test(value) || numberType(value) === type ? value : value + suffix;
}

function precedenceOf(expression: Expression): number {
  if (expression.kind === 'binary' || expression.kind === 'logical') return PRECEDENCE[expression.operator];
  return expression.kind === 'unary' ? UNARY_PRECEDENCE : PRIMARY;
}

function printOperand(expression: Expression, floor: number): string {
  const text = printExpression(expression);
  return precedenceOf(expression) < floor ? `(${text})` : text;
}

function printUnary({ operator, operand }: Unary): string {
  const text = printOperand(operand, UNARY_PRECEDENCE);
  // Without the space, the minus would become part of a literal.
  if (operator === 'negate') return /^(?:\d|INF\b)/.test(text) ? `- ${text}` : `-${text}`;
  const word = LEADING_WORD.exec(text)?.[0].toLowerCase() ?? '';
  return isInfix(word) || word === 'asc' || word === 'desc' ? `not (${text})` : `not ${text}`;
}

function printJsonValue(value: Expression): string {
  return value.kind === 'literal' && value.type === 'Edm.String' ? JSON.stringify(value.value) : printExpression(value);
}

/** Round brackets are understood by more services than a JSON array is, but hold only literals. */
function printCandidates(right: Expression): string {
  if (right.kind === 'list' && right.items.every(isLiteral)) return `(${right.items.map(printExpression).join(',')})`;
  return printOperand(right, PRIMARY);
}

export function printArguments(args: readonly Argument[]): string {
  return `(${args.map(({ name, value }) => (name === undefined ? '' : `${name}=`) + printExpression(value)).join(',')})`;
}

function printSegment(segment: Segment): string {
  switch (segment.kind) {
    case 'name':
      return segment.name;
    case 'arguments':
      return printArguments(segment.args);
    case 'alias':
      return `@${segment.name}`;
    case 'keyword':
      return segment.keyword;
    case 'count':
      return `$count${printNestedOptions(segment.options)}`;
    case 'filter':
      return `$filter(${printExpression(segment.predicate)})`;
    case 'any':
    case 'all':
      return `${segment.kind}(${segment.predicate ? `${segment.variable}:${printExpression(segment.predicate)}` : ''})`;
    case 'aggregate':
      return `aggregate(${printAggregate(segment.aggregate)})`;
    case 'crossjoin':
      return `$crossjoin(${segment.sets.join(',')})`;
    case 'text':
      return segment.text;
  }
}

/** Prints segments with slashes between them. `encode` is applied to each, and not to the slashes. */
export function printSegments(segments: readonly Segment[], encode = (text: string) => text): string {
  return segments
    .map((segment, index) => (index === 0 || segment.kind === 'arguments' ? '' : '/') + encode(printSegment(segment)))
    .join('');
}

function printPath({ segments }: Path): string {
  const text = printSegments(segments);
  if (segments.length > 1 || text.length > 5) return text;
  // A property can have a name that means something else when it stands alone.
  if (text.toLowerCase() === 'not') return `(${text})`;
  return wordLiteral(text, 0) === undefined ? text : `$this/${text}`;
}

/** Prints an expression as decoded text, with only the brackets that its meaning needs. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return printLiteral(expression);
    case 'null':
      return 'null';
    case 'enum':
      return `${expression.typeName}'${expression.members.join(',')}'`;
    case 'geo':
      return `${expression.family}'${expression.value}'`;
    case 'binary': {
      const { operator, left, right } = expression;
      const after = operator === 'in' ? printCandidates(right) : printOperand(right, PRECEDENCE[operator] + 1);
      return `${printOperand(left, PRECEDENCE[operator])} ${operator} ${after}`;
    }
    case 'logical': {
      const { operator, operands } = expression;
      return operands
        .map((each, index) => printOperand(each, PRECEDENCE[operator] + Math.sign(index)))
        .join(` ${operator} `);
    }
    case 'unary':
      return printUnary(expression);
    case 'call': {
      // The one name that is not all lower case for a service that minds case.
      const name = expression.name === 'matchespattern' ? 'matchesPattern' : expression.name;
      return `${name}(${expression.args.map(printExpression).join(',')})`;
    }
    case 'case': {
      // The spaces keep `10 : 20` from reading as a time.
      const branches = expression.branches.map(({ when, result }) => [when, result].map(printExpression).join(' : '));
      return `case(${branches.join(',')})`;
    }
    case 'cast':
    case 'isof': {
      const { kind, operand, typeName } = expression;
      return operand ? `${kind}(${printExpression(operand)},${typeName})` : `${kind}(${typeName})`;
    }
    case 'list':
      return `[${expression.items.map(printJsonValue).join(',')}]`;
    case 'object': {
      const members = expression.members.map(({ name, value }) => `${JSON.stringify(name)}:${printJsonValue(value)}`);
      return `{${members.join(',')}}`;
    }
    case 'path':
      return printPath(expression);
  }
}
