import type { ExpandItem, Literal, QueryOptions } from '@tradewind/core';
import { type Change, isOfMany } from '../bind/body/change.ts';
import type { EntityInput } from '../bind/body/payload.ts';
import type { Rebind } from '../bind/literal-claims.ts';
import { keyedRows, keyParts, setRows, withValues } from '../bind/nodes.ts';
import { wholeSet } from '../bind/resource.ts';
import { Binder, emptyScope } from '../bind/scope.ts';
import type { Entities, Key, Rows } from '../bind/tree.ts';
import { bindView, type RowView } from '../bind/view.ts';
import type { TableSet } from '../model/model.ts';
import { FEW } from '../sql/row-writes.ts';
import { verbatim } from './query-shape.ts';
import { Plans } from './typed-trees.ts';

/** Without `keys`, the view is of any one entity of the set. */
export type ViewOf = (keys: readonly Key[] | undefined, withBody: boolean) => { view: RowView; binder: Binder };

const PLANS = new Plans<RowView>();

const literalAt =
  (index: number): Rebind =>
  (literals) =>
    literals[index]?.value;

/** One part of each of some keys, whose `width` parts follow each other. */
const partAt =
  (index: number, width: number): Rebind =>
  (literals) =>
    literals.filter((_, i) => i % width === index).map(({ value }) => value);

/** The entities with some keys, or the one with the only key. A plan takes the keys from each request. */
function rowsWith({ open }: Binder, set: TableSet, keys: readonly Key[], single: boolean): Rows {
  const [key] = keys;
  if (single && key) {
    const claimed = key.map((value, i) => open?.claim([i], value, literalAt(i)));
    return withValues(setRows(set), set.type.keys, key, claimed);
  }
  const width = set.type.keys.length;
  const places = (part: number): number[] => keys.map((_, i) => i * width + part);
  return keyedRows(
    set,
    keys,
    open && keyParts(set, keys).map((part, i) => open.claim(places(i), part, partAt(i, width))),
  );
}

/** Binds what a write answers with. */
export function resultViews({ model, access, limits }: Binder, change: Change, options: QueryOptions): ViewOf {
  const { set } = change.target;
  const single = !isOfMany(change);
  const inputs = 'inputs' in change ? change.inputs : 'input' in change && change.input ? [change.input] : [];
  const shaping = { select: options.select, compute: options.compute, expand: options.expand ?? sentInline(inputs) };
  const isShaped = Boolean(shaping.select ?? shaping.compute ?? shaping.expand);
  return (keys, withBody) => {
    // The response repeats the body's own nesting, which `jsonDepth` has bounded already.
    const binder = new Binder(
      model,
      access,
      options.expand || !shaping.expand ? limits : { ...limits, expandDepth: limits.jsonDepth },
    );
    const served = single ? keys?.slice(0, 1) : keys;
    const bind = (): RowView => {
      const scope = emptyScope(binder, options.aliases);
      const rows = served ? rowsWith(binder, set, served, single) : setRows(set);
      const entities: Entities = { ...wholeSet(set), kind: single ? 'entity' : 'collection', rows };
      if (withBody && change.kind === 'property') return bindView(scope, { ...change.resource, entity: entities }, {});
      return bindView(scope, entities, withBody ? shaping : { select: [] });
    };
    if (served?.length === 0 || (served?.length ?? 0) > FEW || change.kind === 'property')
      return { view: bind(), binder };
    const form = served ? (single ? 'one' : 'few') : 'any';
    const shape = {
      key:
        isShaped && withBody
          ? verbatim([set.name, form, shaping, options.aliases, options.expand !== undefined])
          : `${withBody} ${form} ${set.name}`,
      literals: (served ?? []).flat().map((value): Literal => ({ kind: 'literal', at: 0, type: 'Edm.String', value })),
    };
    return { view: PLANS.bind(binder, shape, bind), binder };
  };
}

/** Expands what a body sent inline, so that the response includes it (Protocol, section 11.4.2.2). */
function sentInline(inputs: readonly EntityInput[]): ExpandItem[] | undefined {
  if (inputs.every(({ links }) => links.length === 0)) return undefined;
  const links = inputs.flatMap(({ links, set }) =>
    links.filter(({ inline }) => inline).map((link) => ({ ...link, set })),
  );
  const items = [...new Set(links.map(({ navigation }) => navigation))].map((navigation): ExpandItem => {
    const own = links.filter((link) => link.navigation === navigation);
    const declared = own[0]?.set.type.members.has(navigation.name);
    const path = declared ? [navigation.name] : [navigation.source.qualifiedName, navigation.name];
    return { at: 0, path, options: { expand: sentInline(own.flatMap(({ entities }) => entities)) } };
  });
  return items.length > 0 ? items : undefined;
}
