import type { QueryOptions } from '@tradewind/core';
import type { View } from '../bind/view.ts';
import type { Property } from '../model/model.ts';
import type { ODataResponse } from '../options/context.ts';
import type { Result } from '../read/pages.ts';
import { JsonOutput } from './json/output.ts';
import { collectionJson, singleJson } from './json/payloads.ts';
import { nextLink } from './links.ts';
import { selectList } from './select-list.ts';
import type { Style } from './style.ts';

/** Writes the values that an operation returned, where a query has read them. Undefined for a single one that is null. */
export function respondWithValues(
  style: Style,
  { query }: View & { kind: 'collection' | 'entity' },
  { type, collection }: Property,
  { item, page, expansions }: Result,
  options: QueryOptions,
): ODataResponse | undefined {
  const name = type.kind === 'complex' ? type.qualifiedName : type.name;
  const list = query.selection.kind === 'selection' ? selectList(query.selection, style.version) : '';
  const out = new JsonOutput(style, expansions);
  if (collection) {
    const next = nextLink(style.root, style.url, options, page, undefined);
    return collectionJson(out, `Collection(${name})${list}`, item, page, { next });
  }
  const [tuple] = page.tuples;
  if (!tuple || (item.kind === 'cell' && tuple[item.column] === null)) return undefined;
  return singleJson(out, name + list, item, tuple);
}
