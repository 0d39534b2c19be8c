import { SETS } from '../office/sets.ts';
import { condition, expression, typeIn } from './expression.ts';

const TERMS = ['a', 'B', 'ab', 'É', '日', '%', '_', 'a_', '\\', 'a b', "o'b", '😀', 'null'];

export function search(draw, depth = 2) {
  if (depth === 0 || !draw.chance(0.5)) return { kind: 'term', text: draw.pick(TERMS) };
  const kind = draw.pick(['OR', 'NOT', 'AND', 'adjacent']);
  if (kind === 'NOT') return { kind, operand: search(draw, depth - 1) };
  return { kind, operands: draw.list(2, 3, () => search(draw, depth - 1)) };
}

export const sortItems = (draw, scope) =>
  draw.list(1, 3, () => ({
    expression: expression(draw, scope, typeIn(draw, scope), draw.pick([0, 0, 1, 2])),
    direction: draw.pick([undefined, 'desc', 'desc', 'asc']),
  }));

export const computeItems = (draw, scope) =>
  draw.list(1, 2, () => {
    const type = typeIn(draw, scope);
    return { alias: draw.name('C'), type, expression: expression(draw, scope, type, 2) };
  });

export const withAliases = (shape, items) => ({
  ...shape,
  properties: { ...shape.properties, ...Object.fromEntries(items.map(({ alias, type }) => [alias, type])) },
});

function expandItems(draw, shape, it, depth) {
  const navigations = { ...shape.one, ...shape.many };
  return draw.distinct(1, 2, Object.keys(navigations)).map((name) => {
    const target = SETS[navigations[name].set];
    const levels = draw.maybe(name === 'boss' || name === 'reports' ? 0.3 : 0, () => draw.int(1, 3));
    const shares = { expand: depth > 1 && !levels ? 0.5 : 0, depth: depth - 1, it };
    const single = { filter: 0, search: 0, orderby: 0, slice: 0, count: 0 };
    return { name, options: { ...options(draw, target, { ...shares, ...(name in shape.one && single) }), levels } };
  });
}

const SHARES = { compute: 0.2, search: 0.1, filter: 0.4, orderby: 0.5, slice: 0.3, count: 0.3, select: 0.7, expand: 0 };

/** Query options for a collection of the shape. The settings say how often each is present, and what `$it` is. */
export function options(draw, shape, { it = shape, depth = 2, ...settings } = {}) {
  const share = { ...SHARES, ...settings };
  const scopeOf = ($this) => ({ ...(it && { $it: it }), $this });
  const compute = draw.maybe(share.compute, () => computeItems(draw, scopeOf(shape)));
  const extended = withAliases(shape, compute ?? []);
  const scope = scopeOf(extended);
  return {
    compute,
    search: draw.maybe(share.search, () => search(draw)),
    filter: draw.maybe(share.filter, () => condition(draw, scope, draw.int(0, 2))),
    orderby: draw.maybe(share.orderby, () => sortItems(draw, scope)),
    skip: draw.maybe(share.slice, () => draw.pick([1, 0, 1, 2, 5])),
    top: draw.maybe(share.slice, () => draw.pick([2, 1, 3, 7, 20, 0])),
    count: draw.chance(share.count),
    select: draw.maybe(share.select, () => [
      ...new Set([...shape.key, ...draw.distinct(0, 3, Object.keys(extended.properties))]),
    ]),
    expand: draw.maybe(share.expand, () => expandItems(draw, shape, it, depth)),
  };
}
