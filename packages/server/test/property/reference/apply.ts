import { at, compareLists, computed, filtered, SET, searched, sorted } from './collection.ts';
import { arithmetic, evaluate, follow } from './expression.ts';
import { compare, integer, isFloat, toNumber } from './values.ts';

/** Marks a number whose last digits the specification leaves to the service. */
const approximate = (value) => ({ ...value, approximate: true });

function sum(values) {
  const addends = values.map((value) => (isFloat(value) ? { type: 'Double', n: value.n } : value));
  const total = addends.reduce((a, b) => arithmetic('add', a, b));
  return values.some((value) => isFloat(value) || value.approximate) ? approximate(total) : total;
}

const same = (a, b) => (a[SET] ? a === b : compare(a, b) === 0);

const METHODS = {
  sum: (values) => (values.length ? sum(values) : null),
  average: (values) => (values.length ? approximate(arithmetic('divby', sum(values), integer(values.length))) : null),
  min: (values) => values.toSorted(compare).at(0) ?? null,
  max: (values) => values.toSorted(compare).at(-1) ?? null,
  countdistinct: (values) => integer(values.filter((a, index) => values.findIndex((b) => same(a, b)) === index).length),
  count: (values) => integer(values.length),
};

const present = (values) => values.filter((value) => value !== null);

/** Aggregation 3.2.1.1: an entity counts once, however many ways lead to it. */
const reached = (rows, navigations) =>
  navigations.reduce((from, name) => [...new Set(from.flatMap((row) => row[name] ?? []))], rows);

function aggregated(rows, item, scope) {
  const { navigations = [], property, expression, method, from = [] } = item;
  if (from.length) {
    const last = from.at(-1);
    const inner = { ...item, from: from.slice(0, -1) };
    return METHODS[last.method](present(groups(rows, last.paths).map((group) => aggregated(group.rows, inner, scope))));
  }
  const instances = reached(rows, navigations);
  if (expression) return METHODS[method](present(instances.map((row) => evaluate(expression, at(scope, row)))));
  return METHODS[method](property ? present(instances.map((row) => follow(row, property))) : instances);
}

/** Copies one path into the target. A null on the way stays a null, and so makes a group of its own. */
function project(target, row, [name, ...rest]) {
  const value = row[name] ?? null;
  return { ...target, [name]: rest.length && value ? project(target[name] ?? {}, value, rest) : value };
}

function groupingValues(row, path) {
  const names = path.split('/');
  const links = names.slice(1).map((_, index) => follow(row, names.slice(0, index + 1).join('/')) !== null);
  const value = follow(row, path);
  return [...links, ...(value?.[SET] ? [true, ...value[SET].key.map((name) => value[name])] : [value])];
}

const compareGroups = (a, b) => a.reduce((order, values, index) => order || compareLists(values, b[index]), 0);

function groups(rows, paths) {
  const found = [];
  for (const row of rows) {
    const values = paths.map((path) => groupingValues(row, path));
    const group = found.find((other) => compareGroups(other.values, values) === 0);
    const projection = paths.reduce((target, path) => project(target, row, path.split('/')), {});
    if (group) group.rows.push(row);
    else found.push({ values, projection, rows: [row] });
  }
  return found.sort((a, b) => compareGroups(a.values, b.values));
}

/** The plain groupings that rollups stand for, finest first. An element is a path, or a rollup's list of paths. */
function groupings([element, ...rest]) {
  if (!element) return [[]];
  const levels = [element].flat();
  return levels.flatMap((_, dropped) =>
    groupings(rest).map((paths) => [...levels.slice(0, levels.length - dropped), ...paths]),
  );
}

const ENOUGH = {
  count: (taken, limit) => taken.length >= toNumber(limit),
  sum: (taken, limit) => compare(sum([integer(0), ...present(taken)]), limit) >= 0,
  percent(taken, limit, all) {
    const [part, whole] = [taken, all].map((values) => sum([integer(0), ...present(values)]));
    return compare(arithmetic('mul', part, integer(100)), arithmetic('mul', whole, limit)) >= 0;
  },
};

function ranked(rows, { end, measure, limit, expression }, scope) {
  const candidates = sorted(rows, [{ expression, direction: end === 'top' ? 'desc' : 'asc' }], scope);
  const values = candidates.map((row) => evaluate(expression, at(scope, row)));
  const stop = values.findIndex((_, index) => ENOUGH[measure](values.slice(0, index), limit.value, values));
  return stop < 0 ? candidates : candidates.slice(0, stop);
}

function relatives(rows, { direction, path, start, distance = Infinity, keepStart }, scope) {
  const isAbove = (upper, lower) => {
    let node = scope.$root.People.find(({ id }) => compare(id, lower) === 0);
    if (keepStart && lower !== null && compare(upper, lower) === 0) return true;
    for (let steps = 1; node?.boss && steps <= distance; steps++) {
      node = node.boss;
      if (compare(node.id, upper) === 0) return true;
    }
    return false;
  };
  const related = direction === 'ancestors' ? isAbove : (a, b) => isAbove(b, a);
  const starts = applied(rows, start, scope).map((row) => follow(row, path));
  return rows.filter((row) => starts.some((id) => related(follow(row, path), id)));
}

const TRANSFORMATIONS = {
  identity: (rows) => rows,
  filter: (rows, { condition }, scope) => filtered(rows, condition, scope),
  search: (rows, { search }) => searched(rows, search),
  compute: (rows, { items }, scope) => computed(rows, items, scope),
  orderby: (rows, { items }, scope) => sorted(rows, items, scope),
  skip: (rows, { count }) => rows.slice(count),
  top: (rows, { count }) => rows.slice(0, count),
  rank: ranked,
  relatives,
  concat: (rows, { branches }, scope) => branches.flatMap((steps) => applied(rows, steps, scope)),
  aggregate: (rows, { items }, scope) => [
    Object.fromEntries(items.map((item) => [item.alias, aggregated(rows, item, scope)])),
  ],
  groupby: (rows, { elements, steps }, scope) =>
    groupings(elements)
      .flatMap((paths) => groups(rows, paths))
      .flatMap(({ projection, rows }) =>
        steps ? applied(rows, steps, scope).map((row) => ({ ...projection, ...row })) : [projection],
      ),
};

export const applied = (rows, steps, scope) =>
  steps.reduce((input, step) => TRANSFORMATIONS[step.kind](input, step, scope), rows);
