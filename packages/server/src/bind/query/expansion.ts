import { type ExpandItem, excerpt, fault, type QueryOptions } from '@tradewind/core';
import { isSubtype, type Navigation, type Property, type StructuredType } from '../../model/model.ts';
import { overLimit } from '../../options/limits.ts';
import { ofType, relatedRows } from '../nodes.ts';
import { mismatch, type Operand, type Scope } from '../scope.ts';
import type { Expansion, Instance } from '../tree.ts';
import { asInstance } from './expression.ts';
import { bindQuery, checkOptions, NARROWING, type OptionName, PAGING, SHAPING, withAliases } from './query.ts';

/** An item that repeats the one above it, for `$levels`. It adds no depth, and counts how far `max` has come. */
interface Recursion extends ExpandItem {
  readonly level?: number;
}

/** Replaces `*` by the navigation properties that the caller can read and no other item names. */
export function writeOutStars(
  scope: Scope,
  type: StructuredType | undefined,
  items: readonly ExpandItem[],
): ExpandItem[] {
  const named = items.filter(({ path }) => path.join() !== '*');
  const star = items.find(({ path }) => path.join() === '*');
  if (!star || !type) return named;
  const { levels = 1 } = star.options;
  if (levels === 'max') throw fault('InvalidOption', 'With $expand=*, give $levels a number.', { target: '$levels' });
  const options: QueryOptions = levels > 1 ? { expand: [{ ...star, options: { levels: levels - 1 } }] } : {};
  const rest = type.navigations.filter(
    (each) => scope.binder.access.permits(each) && !named.some(({ path }) => path[0] === each.name),
  );
  const embedding = type.properties.filter((each) => hasNavigations(each) && scope.binder.access.permits(each));
  return [
    ...named,
    ...rest.map(({ name }) => ({ ...star, path: [name], options })),
    ...embedding.map(({ name }) => ({ ...star, path: [name, '*'] })),
  ];
}

const hasNavigations = ({ type }: Property): boolean =>
  type.kind === 'complex' && (type.navigations.length > 0 || type.properties.some(hasNavigations));

function allowedOptions({ collection }: Navigation, { suffix }: ExpandItem): readonly OptionName[] {
  if (suffix === '$count') return NARROWING;
  const choosing: readonly OptionName[] = collection ? [...NARROWING, ...PAGING] : ['filter'];
  return suffix === '$ref'
    ? choosing
    : [...choosing, ...SHAPING, 'levels', ...(collection ? (['apply'] as const) : [])];
}

/** Binds one `$expand` item, whose path is what follows the navigation property. `row` is the parent's row. */
export function bindExpansion(
  outer: Scope,
  row: Operand,
  from: Instance,
  navigation: Navigation,
  item: Recursion,
  above: number,
): Expansion {
  const { binder } = outer;
  const { name } = navigation;
  const depth = item.level ? above : above + 1;
  if (depth > binder.limits.expandDepth) throw overLimit('$expand is nested too deeply', 'expandDepth', binder.limits);
  binder.grow(10);
  checkOptions(item.options, allowedOptions(navigation, item), `the expansion of ${name}`);
  if (item.suffix === '$count' && !navigation.collection)
    throw mismatch(`${name} is no collection, so it has no $count.`);

  const [typeName, ...more] = item.path;
  const type = typeName === undefined ? navigation.type : binder.findSubtype(navigation.type, typeName);
  if (!type || more.length > 0) {
    throw fault('InvalidOption', `Write $expand=${name}($expand=${excerpt(item.path.join('/'))}) to go further.`, {
      target: '$expand',
    });
  }

  const scope = withAliases(
    { ...outer, it: above === 0 && !item.level ? carriedRoot(outer, row) : outer.it },
    item.options,
  );
  const options = withRecursion(scope, navigation, item);
  const parent = Symbol();
  const source = ofType(
    relatedRows({ kind: 'row', variable: parent, type: from.type, set: from.set }, navigation),
    type,
  );
  const query = bindQuery(scope, source, options, { depth, references: item.suffix !== undefined });
  const cast = from.kind === 'derived' ? [from.type.qualifiedName] : [];
  const path = [...cast, name, ...item.path]
    .map(encodeURIComponent)
    .concat(item.suffix ?? [])
    .join('/');
  const link = { path, options: { ...options, aliases: scope.aliases } };
  const breaksCycles = item.options.levels === 'max';
  const [countOnly, repeats] = [item.suffix === '$count', item.level !== undefined];
  return { kind: 'expand', from, navigation, parent, query, countOnly, breaksCycles, repeats, link };
}

/** Inside `$expand`, `$it` is still the row of the resource path (URL Conventions, section 5.1.1.14.4). */
function carriedRoot(scope: Scope, row: Operand): () => Operand {
  return () => {
    const instance = asInstance(scope.it ? scope.it() : row);
    if (instance?.kind === 'single') return { kind: 'instance', instance };
    if (instance?.kind !== 'row' || !instance.set)
      throw mismatch('Inside $expand, $it needs a resource whose rows are entities.');
    scope.binder.carriesRoot = true;
    return { kind: 'instance', instance };
  };
}

function withRecursion({ binder }: Scope, navigation: Navigation, item: Recursion): QueryOptions {
  const { levels, ...options } = item.options;
  if (levels === undefined) return options;
  if (!isSubtype(navigation.type, navigation.source)) {
    throw fault('InvalidOption', `${navigation.name} does not lead back to its own type, so $levels does not apply.`, {
      target: '$levels',
    });
  }
  if (levels !== 'max' && levels > binder.limits.levels)
    throw overLimit('$levels is too great', 'levels', binder.limits);
  const level = (item.level ?? 0) + 1;
  if (levels === 1 || level === binder.limits.levels) return options;
  const next: Recursion = {
    ...item,
    path: [navigation.name, ...item.path],
    options: { ...options, levels: levels === 'max' ? levels : levels - 1 },
    level,
  };
  return { ...options, expand: [...(options.expand ?? []), next] };
}
