import { readExpression } from './expression.ts';
import type { Scanner } from './scanner.ts';
import type { Case, Expression, Literal, TypeTest } from './syntax.ts';

type Reader = (s: Scanner, at: number) => Expression;
type Branch = Case['branches'][number];

function readCallArguments(s: Scanner, at: number, name: string, least: number, most: number): Expression[] {
  const args = s.listUntil(')', readExpression);
  if (args.length >= least && args.length <= most) return args;
  const count = least === most ? `${least}` : `${least} or ${most}`;
  return s.fail(`expected ${count} argument${most === 1 ? '' : 's'} for ${name}, found ${args.length}`, at);
}

const callOf =
  (name: string, least: number, most: number): Reader =>
  (s, at) => ({ kind: 'call', at, name, args: readCallArguments(s, at, name, least, most) });

function functions(names: string, least: number, most = least): [string, Reader][] {
  return names.split(' ').map((name) => [name, callOf(name, least, most)]);
}

/** Reads a type name and the closing bracket, if nothing else is left in the call. */
function takeLastTypeName(s: Scanner): string | undefined {
  const at = s.skipSpace();
  // The grammar has the bare name, but Microsoft's client and several grids quote it.
  const quoted = s.eat("'");
  const collection = s.eat('Collection(');
  const name = s.readTo(s.nameEnd(s.skipSpace()));
  if (name !== '' && (!collection || s.take(')')) && (!quoted || s.eat("'")) && s.take(')'))
    return collection ? `Collection(${name})` : (s.limits.extension?.typeNames.get(name) ?? name);
  s.position = at;
  return undefined;
}

function typeTest(kind: TypeTest['kind']): Reader {
  return (s, at) => {
    const alone = takeLastTypeName(s);
    if (alone !== undefined) return { kind, at, typeName: alone };
    const operand = readExpression(s);
    s.expect(',', '"," and a type name');
    return { kind, at, operand, typeName: takeLastTypeName(s) ?? s.expected('a type name and ")"') };
  };
}

/** In `case(A gt 10:20)` the condition was read as ending in a time. This takes the two numbers apart again. */
function splitAtTime(condition: Expression, end: number): Branch | undefined {
  if (condition.kind === 'binary') {
    const branch = splitAtTime(condition.right, end);
    return branch && { when: { ...condition, right: branch.when }, result: branch.result };
  }
  if (condition.kind === 'logical') {
    const last = condition.operands.at(-1);
    const branch = last && splitAtTime(last, end);
    return (
      branch && { when: { ...condition, operands: condition.operands.with(-1, branch.when) }, result: branch.result }
    );
  }
  if (condition.kind !== 'literal' || condition.type !== 'Edm.TimeOfDay') return undefined;
  const { at, value } = condition;
  const part = (from: number): Literal => ({
    kind: 'literal',
    at: at + from,
    type: 'Edm.Int32',
    value: value.slice(from, from + 2),
  });
  return value.length === 5 && at + 5 === end ? { when: part(0), result: part(3) } : undefined;
}

function readBranch(s: Scanner): Branch {
  const when = readExpression(s);
  if (s.take(':')) return { when, result: readExpression(s) };
  let end = s.position;
  while (s.text[end - 1] === ' ') end--;
  return splitAtTime(when, end) ?? s.expected('an operator, or ":" and a result');
}

function readCase(s: Scanner, at: number): Case {
  const branches = s.list(readBranch);
  s.expect(')', '"," or ")"');
  return { kind: 'case', at, branches };
}

/** OData 3's `substringof(part, whole)`. */
function readSubstringOf(s: Scanner, at: number): Expression {
  return { kind: 'call', at, name: 'contains', args: readCallArguments(s, at, 'substringof', 2, 2).reverse() };
}

const BUILT_INS: ReadonlyMap<string, Reader> = new Map([
  ...functions('now mindatetime maxdatetime', 0),
  ...functions('length tolower toupper trim round floor ceiling geo.length isdefined', 1),
  ...functions('date time year month day hour minute second fractionalseconds totalseconds totaloffsetminutes', 1),
  ...functions('concat contains startswith endswith indexof matchespattern', 2),
  ...functions('hassubset hassubsequence geo.distance geo.intersects', 2),
  ...functions('substring', 2, 3),
  ['substringof', readSubstringOf],
  ['case', readCase],
  ['cast', typeTest('cast')],
  ['isof', typeTest('isof')],
]);

/** Reads a call of a built-in function if one starts at the cursor. Without a bracket, the name is a property's. */
export function readCall(s: Scanner): Expression | undefined {
  const at = s.position;
  const name = s.nextWord();
  const count = s.limits.extension?.functions.get(name);
  const read = count === undefined ? BUILT_INS.get(name) : callOf(name, count, count);
  if (read !== undefined && s.takeWord(name) && s.take('(')) return read(s, at);
  s.position = at;
  return undefined;
}
