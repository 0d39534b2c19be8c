/** URL conventions 5.1.1.17. Brackets are written only where these levels need them, so the parser's are tested too. */
const LEVELS = [
  ['or'],
  ['and'],
  ['eq', 'ne'],
  ['gt', 'ge', 'lt', 'le'],
  ['add', 'sub'],
  ['mul', 'div', 'divby', 'mod'],
];
const UNARY = LEVELS.length;
const PRIMARY = UNARY + 1;

function levelOf({ kind, operator }) {
  if (kind === 'binary') return LEVELS.findIndex((operators) => operators.includes(operator));
  return kind === 'not' || kind === 'negate' || kind === 'in' ? UNARY : PRIMARY;
}

const EXPRESSIONS = {
  literal: ({ text }) => text,
  path: ({ from, path }) => (from ? `${from}/${path}` : path),
  root: ({ set, id, path }) => `$root/${set}(${id})/${path}`,
  alias({ name, operand }, print, aliases) {
    aliases.set(name, print(operand));
    return name;
  },
  binary: (node, print) =>
    `${print(node.left, levelOf(node))} ${node.operator} ${print(node.right, levelOf(node) + 1)}`,
  not: ({ operand }, print) => `not ${print(operand, UNARY)}`,
  negate: ({ operand }, print) => `-${print(operand, operand.kind === 'path' ? PRIMARY : Infinity)}`,
  in({ operand, list, alias }, print, aliases) {
    if (alias) aliases.set(alias, JSON.stringify(list.map(({ value }) => value)));
    return `${print(operand, PRIMARY)} in ${alias ?? `(${list.map((item) => print(item))})`}`;
  },
  cast: ({ operand, type }, print) => `cast(${print(operand)},Edm.${type})`,
  call: ({ name, args }, print) => `${name}(${args.map((arg) => print(arg))})`,
  // Without the brackets, a condition that ends in a number or a time could run on into the colon.
  case: ({ branches }, print) => `case(${branches.map(({ when, result }) => `(${print(when)}):${print(result)}`)})`,
  lambda: ({ operator, collection, variable, predicate }, print) =>
    `${print(collection)}/${operator}(${predicate ? `${variable}:${print(predicate)}` : ''})`,
  count: ({ collection, filter }, print) => `${print(collection)}/$count${filter ? `($filter=${print(filter)})` : ''}`,
};

function printSearch(search, nested = false) {
  if (search.kind === 'term') {
    return /^\p{L}+$/u.test(search.text) ? search.text : `"${search.text}"`;
  }
  const parts = (search.operands ?? [search.operand]).map((operand) => printSearch(operand, true));
  const text =
    search.kind === 'NOT' ? `NOT ${parts}` : parts.join(search.kind === 'adjacent' ? ' ' : ` ${search.kind} `);
  return nested ? `(${text})` : text;
}

const printSort = (items, print) =>
  items.map(({ expression, direction }) => print(expression) + (direction ? ` ${direction}` : '')).join();

const printCompute = (items, print) => items.map(({ expression, alias }) => `${print(expression)} as ${alias}`).join();

function printAggregate({ navigations = [], property, expression, method, from, alias }, print) {
  const last = method === 'count' ? '$count' : property;
  const subject = expression ? print(expression) : [...navigations, last].filter(Boolean).join('/');
  const froms = from.map(({ paths, method }) => ` from ${paths} with ${method}`).join('');
  return `${subject}${method === 'count' ? '' : ` with ${method}`}${froms} as ${alias}`;
}

const STEPS = {
  identity: () => 'identity',
  filter: ({ condition }, print) => `filter(${print(condition)})`,
  search: ({ search }) => `search(${printSearch(search)})`,
  compute: ({ items }, print) => `compute(${printCompute(items, print)})`,
  orderby: ({ items }, print) => `orderby(${printSort(items, print)})`,
  skip: ({ count }) => `skip(${count})`,
  top: ({ count }) => `top(${count})`,
  rank: ({ end, measure, limit, expression }, print) => `${end}${measure}(${print(limit)},${print(expression)})`,
  concat: ({ branches }, print) => `concat(${branches.map((steps) => printSteps(steps, print))})`,
  aggregate: ({ items }, print) => `aggregate(${items.map((item) => printAggregate(item, print))})`,
  groupby({ elements, steps }, print) {
    const list = elements.map((element) => (Array.isArray(element) ? `rollup(${element})` : element));
    return `groupby((${list})${steps ? `,${printSteps(steps, print)}` : ''})`;
  },
  relatives({ direction, path, start, distance, keepStart }, print) {
    const parameters = ['$root/People', 'Chain', path, printSteps(start, print), distance, keepStart && 'keep start'];
    return `${direction}(${parameters.filter(Boolean)})`;
  },
};

const printSteps = (steps, print) => steps.map((step) => STEPS[step.kind](step, print)).join('/');

const OPTIONS = {
  apply: printSteps,
  compute: printCompute,
  search: (search) => printSearch(search),
  filter: (filter, print) => print(filter),
  orderby: printSort,
  expand: (items, print) =>
    items.map(({ name, options }) => {
      const nested = printOptions(options, print).map((pair) => pair.join('='));
      return nested.length ? `${name}(${nested.join(';')})` : name;
    }),
};

const printOptions = (options, print) =>
  Object.entries(options)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => [`$${name}`, String(OPTIONS[name]?.(value, print) ?? value)]);

/** The URL of a path with options. Only what would change its meaning is encoded, so that a failure can be read. */
export function printUrl(path, options) {
  const aliases = new Map();
  const print = (node, level = 0) => {
    const text = EXPRESSIONS[node.kind](node, print, aliases);
    return levelOf(node) < level ? `(${text})` : text;
  };
  const pairs = [...printOptions(options, print), ...aliases];
  const query = pairs.map(([name, value]) => `${name}=${value.replace(/[%&#+\t\n]/g, encodeURIComponent)}`);
  return query.length ? `${path}?${query.join('&')}` : path;
}
