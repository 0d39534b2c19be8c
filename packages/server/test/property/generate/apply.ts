import { SETS } from '../office/sets.ts';
import { condition, expression, literal, members, pathTo, TYPES, typeIn } from './expression.ts';
import { computeItems, options, search, sortItems, withAliases } from './options.ts';

/*
 * A step takes a shape and gives the next. Beside its members a shape has `key`, the paths that tell its instances
 * apart, `open` where the service may choose their order, and `mixed` where they differ in structure.
 */
const NO_MEMBERS = { properties: {}, one: {}, many: {}, amounts: [], key: [] };
const NODE_PATHS = { person: ['id'], task: ['personId', 'person/id'], badge: ['owner/id'] };

const scopeOf = (shape) => ({ $this: shape });
const usable = (shape, depth) => members(shape, 'properties', depth).filter(([, type]) => TYPES.includes(type));
const groupingPaths = (draw, shape, most) => {
  const paths = usable(shape, draw.pick([0, 0, 1, 2])).map(([path]) => path);
  return draw.distinct(1, most, paths);
};

/** A method that suits the type, and its result's type. An `Approximate` number is served, but not built upon. */
function method(draw, type) {
  const numeric = ['Int', 'Decimal', 'Single', 'Double', 'Approximate'].includes(type);
  const name = draw.pick([
    ...(numeric ? ['sum', 'sum', 'average'] : []),
    ...(type === 'Boolean' ? [] : ['min', 'max']),
    ...(type === 'Approximate' ? [] : ['countdistinct']),
  ]);
  // A service may give a total of integers either exact type. What is asked of a Decimal is the same for both.
  const total = type === 'Int' || type === 'Decimal' ? 'Decimal' : 'Approximate';
  return { method: name, type: { sum: total, average: 'Approximate', countdistinct: 'Decimal' }[name] ?? type };
}

function navigationPath(draw, shape) {
  const navigations = [];
  let target = shape;
  while (target.table && navigations.length < 3 && draw.chance(0.4)) {
    const [name, { set }] = draw.pick(Object.entries({ ...target.one, ...target.many }));
    navigations.push(name);
    target = SETS[set];
  }
  return { navigations, target };
}

function aggregateItem(draw, shape) {
  const { navigations, target } = navigationPath(draw, shape);
  const ofProperty = () => {
    const [property, type] = draw.pick(Object.entries(target.properties).filter(([path]) => !path.includes('/')));
    return { navigations, property, ...method(draw, type), amount: target.amounts.includes(property) };
  };
  const ofExpression = () => {
    const type = typeIn(draw, scopeOf(shape));
    const node = expression(draw, scopeOf(shape), type, 2);
    // A path on its own is aggregated by other rules than an expression.
    return ['binary', 'call', 'case'].includes(node.kind) ? { expression: node, ...method(draw, type) } : ofCount();
  };
  const ofCount = () => ({ navigations, method: 'count', type: 'Decimal', amount: true });
  const hasOwn = Object.keys(target.properties).some((path) => !path.includes('/'));
  const item = draw.oneOf(
    ofCount,
    hasOwn && ofProperty,
    hasOwn && ofProperty,
    ofExpression,
    navigations.length && (() => ({ navigations, method: 'countdistinct', type: 'Decimal' })),
  );
  const from = [];
  while (usable(shape, 0).length && from.length < 2 && draw.chance(0.15)) {
    from.push({ paths: groupingPaths(draw, shape, 2), ...method(draw, (from.at(-1) ?? item).type) });
  }
  return { ...item, from, type: (from.at(-1) ?? item).type, alias: draw.name('A') };
}

function aggregate(draw, shape) {
  const items = draw.list(1, 3, () => aggregateItem(draw, shape));
  const amounts = items.filter(({ amount, type }) => amount && type !== 'Approximate').map(({ alias }) => alias);
  return { steps: [{ kind: 'aggregate', items }], shape: { ...withAliases(NO_MEMBERS, items), amounts } };
}

/** A grouping path through a navigation would expand it, so these groupings have none. */
function subsetOfEachGroup(draw, shape) {
  const paths = usable(shape, 0).map(([path]) => path);
  const inner = sequence(draw, shape, draw.int(1, 2), 0, SUBSETS);
  const steps = [{ kind: 'groupby', elements: draw.distinct(1, 2, paths), steps: inner.steps }];
  return { steps, shape: { ...inner.shape, open: true } };
}

function groupby(draw, shape, depth) {
  const types = Object.fromEntries(usable(shape, 2));
  if (depth > 0 && draw.chance(0.25)) return subsetOfEachGroup(draw, shape);
  const entity = draw.maybe(Object.keys(shape.one).length ? 0.15 : 0, () => draw.pick(Object.keys(shape.one)));
  const values = groupingPaths(draw, shape, 4).filter((path) => !path.startsWith(`${entity}/`));
  const paths = entity ? values.toSpliced(draw.int(0, values.length), 0, entity) : values;
  const rollup = paths.length > 1 && draw.chance(0.25);
  const cut = rollup ? draw.int(0, paths.length - 2) : 0;
  const leading = cut > 1 ? [paths.slice(0, cut)] : paths.slice(0, cut);
  const elements = rollup ? [...leading, paths.slice(cut)] : paths;
  const before = sequence(draw, shape, depth > 0 && draw.chance(0.3) ? 1 : 0, 0, SUBSETS);
  const inner = draw.maybe(0.85, () => aggregate(draw, before.shape));
  const after = inner && depth > 0 && draw.chance(0.15) ? SUBSETS.filter(draw, inner.shape) : { steps: [] };
  const properties = { ...Object.fromEntries(values.map((path) => [path, types[path]])), ...inner?.shape.properties };
  return {
    steps: [{ kind: 'groupby', elements, steps: inner && [...before.steps, ...inner.steps, ...after.steps] }],
    shape: {
      ...NO_MEMBERS,
      properties,
      amounts: inner?.shape.amounts ?? [],
      key: paths.map((path) => (path === entity ? `${entity}/${SETS[shape.one[entity].set].key[0]}` : path)),
      mixed: rollup,
    },
  };
}

/** Whether sorting can put the instances in one order. Through a navigation, two groups can have the same values. */
const canOrder = (shape) => !shape.open || (!shape.mixed && !shape.key.some((path) => path.includes('/')));
const byKey = (shape) => shape.key.map((path) => ({ expression: pathTo(path) }));

/** A step that depends on its input's order, after a sort where that order is open. */
const positional = (make) => (draw, shape) => {
  if (!canOrder(shape)) return SUBSETS.filter(draw, shape);
  const sort = shape.open && shape.key.length ? [{ kind: 'orderby', items: byKey(shape) }] : [];
  const step = make(draw, shape);
  return { steps: [...sort, step], shape: { ...shape, open: step.kind === 'rank' } };
};

function rank(draw, shape) {
  const end = draw.pick(['top', 'bottom']);
  const measure = shape.amounts.length ? draw.pick(['count', 'sum', 'percent']) : 'count';
  const limits = { count: ['2', '1', '5', '12'], sum: ['5', '1', '12', '40'], percent: ['50', '10', '90', '100'] };
  const by =
    measure === 'count'
      ? expression(draw, scopeOf(shape), typeIn(draw, scopeOf(shape)), 1)
      : pathTo(draw.pick(shape.amounts));
  return { kind: 'rank', end, measure, limit: literal('Int', draw.pick(limits[measure])), expression: by };
}

function relatives(draw, shape) {
  const step = {
    kind: 'relatives',
    direction: draw.pick(['ancestors', 'descendants']),
    path: draw.pick(NODE_PATHS[shape.table]),
    start: sequence(draw, shape, 1, 0, SUBSETS).steps,
    distance: draw.maybe(0.4, () => draw.int(1, 2)),
    keepStart: draw.chance(0.5),
  };
  return { steps: [step], shape: { ...shape, open: true } };
}

function concat(draw, shape, depth) {
  const branches = draw.list(2, 3, () => sequence(draw, shape, draw.int(1, 2), depth - 1));
  const shapes = branches.map((branch) => branch.shape);
  const properties = Object.assign({}, ...shapes.map((branch) => branch.properties));
  return {
    steps: [{ kind: 'concat', branches: branches.map(({ steps }) => steps) }],
    shape: { ...NO_MEMBERS, properties, mixed: true, open: shapes.some(({ open }) => open) },
  };
}

const keeping = (make) => (draw, shape) => ({ steps: [make(draw, shape)], shape });

const SUBSETS = {
  filter: keeping((draw, shape) => ({ kind: 'filter', condition: condition(draw, scopeOf(shape), draw.int(0, 1)) })),
  identity: keeping(() => ({ kind: 'identity' })),
  search: keeping((draw) => ({ kind: 'search', search: search(draw) })),
  orderby: keeping((draw, shape) => ({ kind: 'orderby', items: sortItems(draw, scopeOf(shape)) })),
  skip: positional((draw) => ({ kind: 'skip', count: draw.pick([1, 0, 2, 5]) })),
  top: positional((draw) => ({ kind: 'top', count: draw.pick([3, 1, 7, 20, 20, 0]) })),
  rank: positional(rank),
};

const STEPS = {
  ...SUBSETS,
  compute(draw, shape) {
    const items = computeItems(draw, scopeOf(shape));
    return { steps: [{ kind: 'compute', items }], shape: withAliases(shape, items) };
  },
  aggregate,
  groupby,
  relatives,
  concat,
};

function suits(name, shape, depth) {
  if (name === 'search') return shape.table;
  if (name === 'relatives') return NODE_PATHS[shape.table];
  if (name === 'concat') return depth > 0;
  // The evaluator does not group or aggregate instances that differ in structure.
  if (name === 'groupby') return !shape.mixed && usable(shape, 0).length;
  return name !== 'aggregate' || !shape.mixed;
}

function sequence(draw, start, length, depth, table = STEPS) {
  let shape = start;
  const steps = [];
  for (let index = 0; index < length; index++) {
    const names = [...Object.keys(table), ...(table === STEPS ? ['groupby', 'groupby'] : [])];
    const name = draw.pick(names.filter((candidate) => suits(candidate, shape, depth)));
    const next = table[name](draw, shape, depth);
    steps.push(...next.steps);
    shape = next.shape;
  }
  return { steps, shape };
}

/** Options that start with `$apply`, and whether the order of their answer is the service's to choose. */
export function applyOptions(draw, set) {
  const { steps, shape } = sequence(draw, SETS[set], draw.int(1, 3), 1);
  const entities = shape.table ? { expand: 0.15 } : { search: 0, select: 0 };
  const slice = canOrder(shape) ? 0.2 : 0;
  const rest = options(draw, shape, { it: null, filter: 0.2, orderby: 0.3, depth: 1, slice, ...entities });
  const mustOrder = shape.open && (rest.skip !== undefined || rest.top !== undefined || rest.orderby);
  const open = shape.open && !(mustOrder && canOrder(shape));
  const orderby = shape.open && !open ? [...(rest.orderby ?? []), ...byKey(shape)] : rest.orderby;
  return { options: { apply: steps, ...rest, orderby: orderby?.length ? orderby : undefined }, open };
}
