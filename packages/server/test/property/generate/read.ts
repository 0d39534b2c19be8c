import { SETS } from '../office/sets.ts';
import { applyOptions } from './apply.ts';
import { condition } from './expression.ts';
import { options } from './options.ts';
import { printUrl } from './print.ts';
import { anySet, collection, keyOf } from './resource.ts';

const navigationsOf = (set) => Object.keys({ ...SETS[set].one, ...SETS[set].many });

/** The path of an entity: a member of a collection, or what single-valued navigation from one leads to. */
export function entity(draw, graph, start) {
  const from = collection(draw, graph, start);
  let { set } = from;
  let path = from.path + keyOf(set, draw.pick(from.rows.length && draw.chance(0.9) ? from.rows : graph[set]));
  while (Object.keys(SETS[set].one).length && draw.chance(0.35)) {
    const [name, navigation] = draw.pick(Object.entries(SETS[set].one));
    path += `/${name}`;
    set = navigation.set;
  }
  return { path, set };
}

function briefExpansion(draw, set) {
  const recursive = set === 'People' ? ['reports($levels=max;$select=name)', 'boss($levels=max)'] : [];
  const counts = Object.keys(SETS[set].many).flatMap((name) => [`${name}/$count`, `${name}/$ref($count=true;$top=2)`]);
  return draw.pick(['*', '*/$ref', `${draw.pick(navigationsOf(set))}/$ref`, ...counts, ...recursive]);
}

function crossJoin(draw) {
  const sets = [anySet(draw)];
  sets.push(draw.pick(['Teams', 'Tags', 'Badges'].filter((set) => set !== sets[0])));
  const shape = { properties: {}, many: {}, one: Object.fromEntries(sets.map((set) => [set, { set }])) };
  return printUrl(`$crossjoin(${sets})`, {
    filter: draw.maybe(0.7, () => condition(draw, { $this: shape }, 1)),
    expand: draw.maybe(0.5, () => [{ name: sets[0], options: {} }]),
    count: true,
    top: 20,
  });
}

/** A URL for any of the ways to read rows. */
export function anyRead(draw, graph, start = anySet(draw)) {
  const many = collection(draw, graph, start);
  const one = entity(draw, graph, start);
  const onMany = (settings) => options(draw, SETS[many.set], settings);
  const unprojected = { compute: 0, select: 0 };
  const single = { filter: 0, search: 0, orderby: 0, slice: 0, count: 0, expand: 0.8 };
  return draw.oneOf(
    () => printUrl(many.path, onMany({ filter: 0.8 })),
    () => printUrl(many.path, onMany({ search: 0.5, orderby: 0.9 })),
    () => printUrl(many.path, onMany({ expand: 1 })),
    () => printUrl(many.path, applyOptions(draw, many.set).options),
    () => printUrl(many.path, applyOptions(draw, many.set).options),
    () => printUrl(`${many.path}/$ref`, onMany(unprojected)),
    () => printUrl(`${many.path}/$count`, onMany({ ...unprojected, orderby: 0, slice: 0, count: 0 })),
    () => `${many.path}?$expand=${briefExpansion(draw, many.set)}`,
    () => `${one.path}?$expand=${briefExpansion(draw, one.set)}`,
    () => printUrl(one.path, options(draw, SETS[one.set], single)),
    () => `${one.path}/${draw.pick(Object.keys(SETS[one.set].properties))}${draw.pick(['', '/$value'])}`,
    () => `${one.path}/${draw.pick(navigationsOf(one.set))}/$ref`,
    () => `$entity?$id=${encodeURIComponent(one.set + keyOf(one.set, draw.pick(graph[one.set])))}`,
    () => crossJoin(draw),
  );
}
