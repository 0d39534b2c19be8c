import type { Tuple } from '../../database/wire.ts';
import { MEDIA, mediaOf } from '../../model/model.ts';
import { isDeclared } from '../../model/v2/members.ts';
import { toEtag } from '../../parse/etags.ts';
import type { ExpandField, Result } from '../../read/pages.ts';
import { keyOf, type LaidField, type Layout, pathOf, typeOf, versionIn } from '../../sql/layout.ts';
import { Budget } from '../budget.ts';
import type { Style } from '../style.ts';
import { entityPath, nestedNextLink } from './links.ts';
import { type Entry, type Link, membersOf, presentIn } from './resources.ts';

/** Gives the function that turns a result's rows into entries, with what is expanded in them. */
export function entriesOf(style: Style, expansions: Result['expansions']): (layout: Layout, tuple: Tuple) => Entry {
  const budget = new Budget(style.limits);
  const [perEntry, perField] = style.format.kind === 'json' ? [100, 20] : [400, 60];

  const inline = (field: ExpandField, tuple: Tuple, path: string): Link['inline'] => {
    const { navigation, link } = field.expansion;
    const { layout, pageOf } = expansions.get(field) ?? {};
    const page = pageOf?.(tuple);
    const entries = layout && page ? page.tuples.map((each) => entry(layout, each)) : [];
    if (!navigation.collection) return entries[0] ?? null;
    const next = page && nestedNextLink(style, path, link.options, page);
    return { kind: 'feed', path, title: field.name, entries, count: undefined, next };
  };

  const links = (field: LaidField, tuple: Tuple, owner: string): Link[] => {
    if (field.kind !== 'link' && field.kind !== 'expand') return [];
    const navigation = field.kind === 'link' ? field.navigation : field.expansion.navigation;
    if (!isDeclared(navigation)) return [];
    const path = `${owner}/${pathOf(field)}`;
    const { name, collection } = navigation;
    return [{ name, path, collection, inline: field.kind === 'expand' ? inline(field, tuple, path) : undefined }];
  };

  const entry = (layout: Layout, tuple: Tuple): Entry => {
    const { entity } = layout;
    if (!entity) throw new TypeError('The rows of OData 2 are entities.');
    budget.row(tuple.reduce((sum, value) => sum + (value?.length ?? 0), perEntry + perField * layout.fields.length));
    const path = entityPath(entity.set, keyOf(entity, tuple));
    const type = typeOf(entity, tuple);
    const content = layout.fields.find(({ name }) => name === MEDIA);
    const stored = content?.kind === 'stream' ? tuple[content.contentType ?? -1] : undefined;
    return {
      kind: 'entry',
      path,
      type: type.qualifiedName,
      mediaType: stored ?? mediaOf(type)?.stream?.contentType,
      etag: toEtag(versionIn(entity, tuple)),
      properties: membersOf(layout, tuple),
      links: presentIn(layout, tuple).flatMap((field) => links(field, tuple, path)),
    };
  };
  return entry;
}
