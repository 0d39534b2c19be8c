import {
  compareOperands,
  DAY,
  integer,
  isFloat,
  isNumber,
  narrowed,
  ONE,
  promote,
  SECOND,
  toNumber,
} from './values.ts';

const floorTo = (n, unit) => n - (((n % unit) + unit) % unit);
const characters = (text) => [...text];
const calendar = ({ n }) => new Date(Number(floorTo(n, SECOND) / 1000n));
const seconds = (microseconds) => ({ type: 'Decimal', n: (microseconds * ONE) / SECOND });
const negate = (value) => ({ type: value.type, n: -value.n });

const COMPARISONS = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
};

const FLOATING = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  divby: (a, b) => a / b,
  mod: (a, b) => a % b,
};

const EXACT = {
  ...FLOATING,
  mul: (a, b) => (a * b) / ONE,
  div: (a, b, type) => (type === 'Int' ? (a / b) * ONE : (a * ONE) / b),
  divby: (a, b) => (a * ONE) / b,
};

function temporalArithmetic(operator, left, right) {
  const n = EXACT[operator](left.n, right.n);
  if (left.type === right.type) return { type: 'Duration', n };
  return { type: left.type, n: left.type === 'Date' ? floorTo(n, DAY) : n };
}

export function arithmetic(operator, left, right) {
  if (!isNumber(left)) return temporalArithmetic(operator, left, right);
  const [a, b] = promote(left, right);
  if (isFloat(a)) return { type: a.type, n: FLOATING[operator](a.n, b.n) };
  return { type: operator === 'divby' ? 'Decimal' : a.type, n: EXACT[operator](a.n, b.n, a.type) };
}

const floor = (value) => ({ type: value.type, n: isFloat(value) ? Math.floor(value.n) : floorTo(value.n, ONE) });

/** The midpoint goes away from zero. */
function round(value) {
  if (value.n < 0) return negate(round(negate(value)));
  return { type: value.type, n: isFloat(value) ? Math.round(value.n) : floorTo(value.n + ONE / 2n, ONE) };
}

const FUNCTIONS = {
  concat: (a, b) => a + b,
  contains: (text, part) => text.includes(part),
  startswith: (text, part) => text.startsWith(part),
  endswith: (text, part) => text.endsWith(part),
  matchesPattern: (text, pattern) => new RegExp(pattern, 'u').test(text),
  indexof: (text, part) => integer(text.includes(part) ? characters(text.slice(0, text.indexOf(part))).length : -1),
  length: (text) => integer(characters(text).length),
  substring: (text, start, length) =>
    characters(text)
      .slice(toNumber(start))
      .slice(0, length && toNumber(length))
      .join(''),
  tolower: (text) => text.toLowerCase(),
  toupper: (text) => text.toUpperCase(),
  trim: (text) => text.trim(),
  year: (value) => integer(calendar(value).getUTCFullYear()),
  month: (value) => integer(calendar(value).getUTCMonth() + 1),
  day: (value) => integer(calendar(value).getUTCDate()),
  hour: (value) => integer(calendar(value).getUTCHours()),
  minute: (value) => integer(calendar(value).getUTCMinutes()),
  second: (value) => integer(calendar(value).getUTCSeconds()),
  fractionalseconds: ({ n }) => seconds(n - floorTo(n, SECOND)),
  totalseconds: ({ n }) => seconds(n),
  date: ({ n }) => ({ type: 'Date', n: floorTo(n, DAY) }),
  time: ({ n }) => ({ type: 'Time', n: n - floorTo(n, DAY) }),
  floor,
  ceiling: (value) => negate(floor(negate(value))),
  round,
};

const CASTS = {
  String: ({ n }) => String(n / ONE),
  Int64: ({ n }) => ({ type: 'Int', n }),
  Decimal: ({ n }) => ({ type: 'Decimal', n }),
  Double: (value) => ({ type: 'Double', n: toNumber(value) }),
};

function binary(operator, left, right) {
  if (operator === 'and' || operator === 'or') {
    const decisive = operator === 'or';
    if (left === decisive || right === decisive) return decisive;
    return left === null || right === null ? null : !decisive;
  }
  if (!COMPARISONS[operator]) return left === null || right === null ? null : arithmetic(operator, left, right);
  if ((left === null) !== (right === null)) return operator === 'ne';
  return COMPARISONS[operator](compareOperands(left, right));
}

/** What a path of single-valued segments leads to. Whatever lies behind a null, or is absent, is null. */
export const follow = (instance, path) => path.split('/').reduce((value, name) => value?.[name] ?? null, instance);

const NODES = {
  literal: ({ value }) => value,
  alias: ({ operand }, scope) => evaluate(operand, scope),
  path: ({ from = '$this', path }, scope) => follow(scope[from], path),
  root: ({ set, id, path }, scope) =>
    follow(
      scope.$root[set].find((row) => toNumber(row.id) === id),
      path,
    ),
  binary: ({ operator, left, right }, scope) => binary(operator, evaluate(left, scope), evaluate(right, scope)),
  not({ operand }, scope) {
    const value = evaluate(operand, scope);
    return value === null ? null : !value;
  },
  negate({ operand }, scope) {
    const value = evaluate(operand, scope);
    return value && negate(value);
  },
  cast({ operand, type }, scope) {
    const value = evaluate(operand, scope);
    return value && CASTS[type](value);
  },
  in: ({ operand, list }, scope) => list.some(({ value }) => binary('eq', evaluate(operand, scope), value)),
  call({ name, args }, scope) {
    const values = args.map((arg) => evaluate(arg, scope));
    return values.includes(null) ? null : FUNCTIONS[name](...values);
  },
  case({ branches }, scope) {
    const branch = branches.find(({ when }) => holds(when, scope));
    return branch ? narrowed(evaluate(branch.result, scope)) : null;
  },
  lambda({ operator, collection, variable, predicate }, scope) {
    const members = evaluate(collection, scope) ?? [];
    const test = (member) => !predicate || holds(predicate, { ...scope, [variable]: member });
    return operator === 'any' ? members.some(test) : members.every(test);
  },
  count({ collection, filter }, scope) {
    const members = evaluate(collection, scope) ?? [];
    return integer(members.filter(($this) => !filter || holds(filter, { ...scope, $this })).length);
  },
};

/** The scope holds the instances by name: `$this`, `$it` and lambda variables, and the entity sets as `$root`. */
export const evaluate = (node, scope) => NODES[node.kind](node, scope);
export const holds = (node, scope) => evaluate(node, scope) === true;
