import { SETS } from '../office/sets.ts';
import { options } from './options.ts';
import { printUrl } from './print.ts';
import { entity } from './read.ts';
import { anySet, collection } from './resource.ts';

const navigationsOf = (set) => Object.entries({ ...SETS[set].one, ...SETS[set].many });

/** `$expand` and `$select` as lists of paths. */
function shaping(draw, start) {
  const ways = draw.list(1, 2, () => {
    let set = start;
    const names = draw.list(1, 2, () => {
      const [name, navigation] = draw.pick(navigationsOf(set));
      set = navigation.set;
      return name;
    });
    return { path: names.join('/'), property: draw.pick(Object.keys(SETS[set].properties)) };
  });
  const select = draw.chance(0.5) ? `&$select=${ways.map(({ path, property }) => `${path}/${property}`)}` : '';
  return `$expand=${ways.map(({ path }) => path)}${select}`;
}

/** A URL for any of the ways that OData 2 has to read rows. */
export function anyV2Read(draw, graph, start = anySet(draw)) {
  const many = collection(draw, graph, start);
  const one = entity(draw, graph, start);
  const query = (path, settings) =>
    printUrl(path, options(draw, SETS[many.set], { compute: 0, search: 0, ...settings })).replace(
      '$count=true',
      '$inlinecount=allpages',
    );
  return draw.oneOf(
    () => query(many.path, { filter: 0.8 }),
    () => query(many.path, { orderby: 0.9, count: 0.8 }),
    () => query(`${many.path}/$count`, { select: 0, count: 0 }),
    () => `${many.path}?${shaping(draw, many.set)}`,
    () => `${one.path}?${shaping(draw, one.set)}`,
    () => `${one.path}/${draw.pick(Object.keys(SETS[one.set].properties))}${draw.pick(['', '/$value'])}`,
    () => `${one.path}/$links/${draw.pick(navigationsOf(one.set))[0]}`,
  );
}
