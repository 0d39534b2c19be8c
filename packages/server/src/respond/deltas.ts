import { isDeepStrictEqual } from 'node:util';
import { jsonString, jsonWriter, type QueryOptions, splitQuery, systemOptionName } from '@tradewind/core';
import type { Entities, Key, Query } from '../bind/tree.ts';
import { scalarOf, type TableSet } from '../model/model.ts';
import type { ODataResponse } from '../options/context.ts';
import type { Delta, Removal } from '../read/changes.ts';
import type { Result } from '../read/pages.ts';
import { keyOf } from '../sql/layout.ts';
import { JsonOutput } from './json/output.ts';
import { collectionJson } from './json/payloads.ts';
import { entityPath, nextLink, repaired, setFragment } from './links.ts';
import { selectList } from './select-list.ts';
import type { Style } from './style.ts';

/** A delta link keeps none of these (Protocol, section 11.3.1). */
const POSITIONAL = ['skip', 'top', 'count', 'orderby', 'skiptoken', 'deltatoken'];

/** The request's own URL, for all of its rows, or with a token for their changes. */
export function definingUrl({ root, url }: Style, token?: string): string {
  const [, path = '', query = ''] = /^([^?]*?)(?:\/(?:\$|%24)count\/?)?(?:\?(.*))?$/s.exec(url) ?? [];
  const kept = splitQuery(query).flatMap(({ name, raw }) =>
    POSITIONAL.includes(systemOptionName(name) ?? '') ? [] : raw,
  );
  if (token !== undefined) kept.push(`$deltatoken=${token}`);
  return root + repaired(kept.length > 0 ? `${path}?${kept.join('&')}` : path);
}

const fragmentOf = ({ version }: Style, { set, type }: Entities, { selection }: Query): string =>
  setFragment(set, type) + (selection.kind === 'selection' ? selectList(selection, version) : '');

/** A page of the first walk. Its next link carries the token on, and the last page has it as a delta link. */
export function respondWithTrackedPage(
  style: Style,
  entities: Entities,
  query: Query,
  { item, page, expansions }: Result,
  options: QueryOptions,
  token: string,
): ODataResponse {
  const links = page.next
    ? { next: nextLink(style.root, style.url, options, { ...page, next: { ...page.next, tracked: token } }, undefined) }
    : { delta: definingUrl(style, token) };
  return collectionJson(new JsonOutput(style, expansions), fragmentOf(style, entities, query), item, page, links);
}

/** JSON Format, section 15.3. In 4.0 a key property could collide with `id` or `reason`, so only 4.01 has them. */
function deletedEntity({ root, version, format }: Style, set: TableSet, { key, reason }: Removal): string {
  const context = jsonString(`#${encodeURIComponent(set.name)}/$deletedEntity`);
  const id = jsonString(root + entityPath(set, key));
  if (version === '4.0') return `{"@odata.context":${context},"id":${id},"reason":"${reason}"}`;
  const values = set.type.keys.map(
    (property, i) =>
      `${jsonString(property.name)}:${jsonWriter(scalarOf(property), format.ieee754Compatible)(key[i] ?? '')}`,
  );
  return `{"@context":${context},"@removed":{"reason":"${reason}"},"@id":${id},${values.join()}}`;
}

export function respondWithChanges(
  style: Style,
  entities: Entities,
  query: Query,
  { result, removed, position }: Delta,
  token: string,
): ODataResponse {
  const tuples = [...removed.map((removal) => deletedEntity(style, entities.set, removal)), ...result.page.tuples];
  const link = definingUrl(style, token);
  const extras = position.rest ? { next: link } : { delta: link };
  const fragment = `${fragmentOf(style, entities, query)}/$delta`;
  const members = { tuples, count: result.page.count };
  return collectionJson(new JsonOutput(style, result.expansions), fragment, result.item, members, extras);
}

/** An entity of a delta payload. It has a `reason` where the payload has removed it. */
export interface Applied {
  readonly key: Key;
  readonly reason: Removal['reason'] | undefined;
}

/**
 * The answer to a delta payload: what was applied, in the same form and order (Protocol, section 11.4.12). The result has
 * the entities that were not removed, apart from those that have left the ORM's filters.
 */
export function respondWithApplied(
  style: Style,
  set: TableSet,
  { item, page, expansions }: Result,
  applied: readonly Applied[],
): ODataResponse {
  const entity = item.kind === 'layout' ? item.entity : undefined;
  let hidden = applied.filter(({ reason }) => !reason).length - page.tuples.length;
  let next = 0;
  const tuples = applied.map(({ key, reason }) => {
    if (reason) return deletedEntity(style, set, { key, reason });
    const tuple = page.tuples[next];
    const isHidden = hidden > 0 && entity && tuple && !isDeepStrictEqual(keyOf(entity, tuple), key);
    if (tuple && !isHidden) {
      next++;
      return tuple;
    }
    hidden--;
    return deletedEntity(style, set, { key, reason: 'changed' });
  });
  return collectionJson(new JsonOutput(style, expansions), `${encodeURIComponent(set.name)}/$delta`, item, { tuples });
}

/** One server-sent event. Without `data` it only moves the client's `Last-Event-ID`. */
export const serverEvent = (id: string, data?: string): string =>
  `id: ${id}\n${data === undefined ? '' : `data: ${data.replace(/\r\n?|\n/g, '\ndata: ')}\n`}\n`;
