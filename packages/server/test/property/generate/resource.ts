import { SETS } from '../office/sets.ts';
import { toNumber } from '../reference/values.ts';

export const anySet = (draw) => draw.pick(['People', 'People', 'Tasks', ...Object.keys(SETS)]);

export function keyOf(set, row) {
  const spell = (value) => (typeof value === 'string' ? `'${encodeURIComponent(value)}'` : toNumber(value));
  const { key } = SETS[set];
  return `(${key.length === 1 ? spell(row[key[0]]) : key.map((name) => `${name}=${spell(row[name])}`)})`;
}

/** The path of a collection, with its rows: an entity set, or what navigation from one of its entities leads to. */
export function collection(draw, graph, set = anySet(draw)) {
  let found = { path: set, set, rows: graph[set] };
  while (found.rows.length && draw.chance(0.15)) {
    const row = draw.pick(found.rows);
    const { one, many } = SETS[found.set];
    const ways = [
      { prefix: '', from: row, many },
      ...Object.entries(one).map(([name, to]) => ({ prefix: `${name}/`, from: row[name], many: SETS[to.set].many })),
    ].flatMap(({ prefix, from, many }) =>
      Object.entries(from ? many : {}).map(([name, { set }]) => ({ step: prefix + name, set, rows: from[name] })),
    );
    if (!ways.length) break;
    const { step, ...target } = draw.pick(ways);
    found = { ...target, path: `${found.path}${keyOf(found.set, row)}/${step}` };
  }
  return found;
}
