import type { Property } from '../model/model.ts';
import { identifier, propertyOf, type Schema, type Shape } from '../model/schema.ts';
import { Aggregation, type Expression } from './expression.ts';

/** The query options built so far. */
export interface Options {
  readonly apply?: readonly string[];
  readonly filter?: Expression | undefined;
  readonly search?: readonly string[];
  readonly orderBy?: readonly string[];
  readonly skip?: number | undefined;
  readonly top?: number | undefined;
  readonly count?: boolean;
  readonly select?: readonly string[];
  /** By navigation property. */
  readonly expand?: ReadonlyMap<string, Expansion>;
  /** Given as text. They win over those that were built. */
  readonly given?: ReadonlyMap<string, string | undefined>;
}

export interface Expansion {
  /** The navigation property, with its casts. */
  readonly path: string;
  readonly shape: Shape | undefined;
  readonly options: Options;
}

/** Percent-encodes, but for the punctuation that has no meaning in a query value. */
export const encodeValue = (text: string): string =>
  encodeURIComponent(text).replace(/%(?:24|2C|2F|3A|3D|40)/g, decodeURIComponent);

/** Each term is quoted, so that `NOT` or a bracket in a user's text is no operator. A phrase cannot hold a quote. */
export function searchTerms(text: string): string[] {
  const terms = Array.from(text.matchAll(/"([^"]*)"|[^\s"]+/g), ([word, phrase]) => (phrase ?? word).trim());
  return terms.filter(Boolean).map((term) => `"${term}"`);
}

/** Names and values, not yet encoded. `withKeys` adds the key to each `$select`. */
export function printOptions(options: Options, shape: Shape | undefined, withKeys: boolean): [string, string][] {
  const keys = withKeys ? (shape?.key ?? []).map(({ name, path }) => (path ?? name).replace(/\/.*/, '')) : [];
  const expansions = Array.from(options.expand?.values() ?? [], (each) => {
    const nested = printOptions(each.options, each.shape, withKeys).map((pair) => pair.join('='));
    return nested.length > 0 ? `${each.path}(${nested.join(';')})` : each.path;
  });
  const built: [string, string | undefined][] = [
    ['$apply', options.apply?.join('/')],
    ['$filter', options.filter?.text],
    ['$search', options.search?.join(' ') || undefined],
    ['$orderby', options.orderBy?.join(',')],
    ['$skip', options.skip?.toString()],
    ['$top', options.top?.toString()],
    ['$count', options.count ? 'true' : undefined],
    ['$select', options.select && [...new Set([...options.select, ...keys])].join(',')],
    ['$expand', expansions.join(',') || undefined],
  ];
  const all = [...new Map([...built, ...(options.given ?? [])])];
  return all.flatMap(([name, value]): [string, string][] => (value === undefined ? [] : [[name, value]]));
}

/** The options that choose rows, as the transformations that come before an aggregation. */
function asTransformations(options: Options): string[] {
  return printOptions(
    { ...options, count: false, select: undefined, expand: undefined, given: undefined },
    undefined,
    false,
  ).map(([name, value]) => (name === '$apply' ? value : `${name.slice(1)}(${value})`));
}

/** The options and the shape of the rows after `groupby` or `aggregate`. */
export function summarize(
  schema: Schema,
  { options, shape }: { readonly options: Options; readonly shape: Shape | undefined },
  paths: readonly string[],
  aggregates: object,
): { options: Options; shape: Shape } {
  const clash = [...(options.given?.keys() ?? [])].find((name) => name.startsWith('$'));
  if (clash) throw new TypeError(`${clash} was given as text, so it cannot be moved before an aggregation.`);
  const members = new Map<string, Property>();
  for (const path of paths) {
    schema.propertyAt(shape, path);
    const first = propertyOf(shape, path.replace(/\/.*/, ''));
    members.set(first.name, first);
  }
  const items = Object.entries(aggregates).map(([name, aggregate]) => {
    if (!(aggregate instanceof Aggregation))
      throw new TypeError(`${name} must be an aggregate, as row.Price.sum() is.`);
    members.set(name, { name, type: aggregate.type });
    return `${aggregate.text} as ${identifier(name)}`;
  });
  const aggregate = items.length > 0 ? [`aggregate(${items.join(',')})`] : [];
  const [last] = paths.length > 0 ? [`groupby(${[`(${paths.join(',')})`, ...aggregate].join(',')})`] : aggregate;
  if (last === undefined) throw new TypeError('An aggregation needs a path to group by, or an aggregate.');
  return {
    options: { apply: [...asTransformations(options), last], count: options.count, given: options.given },
    shape: { name: 'The aggregated row', entity: false, open: false, lineage: [], key: [], members },
  };
}
