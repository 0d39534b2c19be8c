import { evaluate, holds } from './expression.ts';
import { compare } from './values.ts';

/** Marks an entity with its set's description. Instances that aggregation makes have none. */
export const SET = Symbol('set');

/** Outside `$expand`, `$it` is the instance at hand. */
export const at = (scope, row) => ({ $it: row, ...scope, $this: row });

export const filtered = (rows, condition, scope) => rows.filter((row) => holds(condition, at(scope, row)));

export const computed = (rows, items, scope) =>
  rows.map((row) => ({
    ...row,
    ...Object.fromEntries(items.map(({ alias, expression }) => [alias, evaluate(expression, at(scope, row))])),
  }));

export const compareLists = (left, right, descending = []) =>
  left.reduce((order, value, index) => order || compare(value, right[index]) * (descending[index] ? -1 : 1), 0);

/** A stable sort, so ties stay as they came: by key, unless something has sorted them before. */
export function sorted(rows, items, scope) {
  const descending = items.map(({ direction }) => direction === 'desc');
  return rows
    .map((row) => ({ row, values: items.map(({ expression }) => evaluate(expression, at(scope, row))) }))
    .sort((a, b) => compareLists(a.values, b.values, descending))
    .map(({ row }) => row);
}

function matches(texts, search) {
  if (search.kind === 'term') return texts.some((text) => text.includes(search.text.toLowerCase()));
  if (search.kind === 'NOT') return !matches(texts, search.operand);
  return search.operands[search.kind === 'OR' ? 'some' : 'every']((operand) => matches(texts, operand));
}

const textsOf = (row) =>
  Object.keys(row[SET].properties).flatMap((name) => (typeof row[name] === 'string' ? [row[name].toLowerCase()] : []));

export const searched = (rows, search) => rows.filter((row) => matches(textsOf(row), search));
