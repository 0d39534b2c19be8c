import type { ExpandItem, Literal, QueryOptions } from '@tradewind/core';
import type { Change } from '../bind/body/change.ts';
import type { EntityInput } from '../bind/body/payload.ts';
import type { Rebind } from '../bind/literal-claims.ts';
import { keyedRows, setRows, withValues } from '../bind/nodes.ts';
import { wholeSet } from '../bind/resource.ts';
import { Binder, emptyScope } from '../bind/scope.ts';
import type { Entities, Key } from '../bind/tree.ts';
import { bindView, type RowView } from '../bind/view.ts';
import { verbatim } from './query-shape.ts';
import { Plans } from './typed-trees.ts';

/** Without `keys`, the view is of any one entity of the set. */
export type ViewOf = (keys: readonly Key[] | undefined, withBody: boolean) => { view: RowView; binder: Binder };

const PLANS = new Plans<RowView>();

const literalAt =
  (index: number): Rebind =>
  (literals) =>
    literals[index]?.value;

/** Binds what a write answers with. */
export function resultViews({ model, access, limits }: Binder, change: Change, options: QueryOptions): ViewOf {
  const { set } = change.target;
  const single = change.kind !== 'each' && change.kind !== 'delta';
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
    const key = single ? keys?.[0] : undefined;
    const bind = (): RowView => {
      const scope = emptyScope(binder, options.aliases);
      const open = key?.map((value, i) => binder.open?.claim([i], value, literalAt(i)));
      const all = key || !keys ? setRows(set) : keyedRows(set, keys);
      const rows = key ? withValues(all, set.type.keys, key, open) : all;
      const entities: Entities = { ...wholeSet(set), kind: single ? 'entity' : 'collection', rows };
      if (withBody && change.kind === 'property') return bindView(scope, { ...change.resource, entity: entities }, {});
      return bindView(scope, entities, withBody ? shaping : { select: [] });
    };
    if ((keys && !key) || change.kind === 'property') return { view: bind(), binder };
    const shape = {
      key:
        isShaped && withBody
          ? verbatim([set.name, !key, shaping, options.aliases, options.expand !== undefined])
          : `${withBody} ${!key} ${set.name}`,
      literals: (key ?? []).map((value): Literal => ({ kind: 'literal', at: 0, type: 'Edm.String', value })),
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
