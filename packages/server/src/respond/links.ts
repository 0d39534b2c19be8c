import { printQuery, type QueryOptions, splitQuery, systemOptionName } from '@tradewind/core';
import type { Expansion, Key } from '../bind/tree.ts';
import { type EntitySet, type EntityType, scalarOf } from '../model/model.ts';
import { writeSkipToken } from '../parse/skip-token.ts';
import type { Page } from '../read/pages.ts';

const encoded = (text: string): string => (/^[\w'.-]*$/.test(text) ? text : encodeURIComponent(text));

/** Gives the URLs of a set's entities, relative to the service root. */
export function entityPaths({ name, type: { keys }, singleton }: EntitySet): (key: Key) => string {
  const set = encoded(name);
  if (singleton) return () => set;
  const parts = keys.map((property, i) => ({
    head: (i === 0 ? `${set}(` : ',') + (keys.length === 1 ? '' : `${encoded(property.name)}=`),
    type: scalarOf(property),
  }));
  return (key) =>
    `${parts.reduce((path, { head, type }, i) => path + head + encoded(type.literal(key[i] ?? '')), '')})`;
}

export const entityPath = (set: EntitySet, key: Key): string => entityPaths(set)(key);

/** A request can hold characters that a URL may not, and not every client repairs a link before it follows it. */
export const repaired = (url: string): string => url.replace(/[^\w.~!$&'()*+,;=:@/?%-]+/gu, encodeURIComponent);

const remaining = (top: number | undefined, page: Page): number | undefined =>
  top === undefined ? undefined : top - page.tuples.length;

/** The request's own URL, with all but its position kept as it was sent. */
export function nextLink(
  root: string,
  url: string,
  options: QueryOptions,
  page: Page,
  it: string | undefined,
): string | undefined {
  if (!page.next) return undefined;
  const at = url.indexOf('?');
  const kept = splitQuery(at < 0 ? '' : url.slice(at + 1)).filter(
    ({ name }) => !['skip', 'top', 'skiptoken'].includes(systemOptionName(name) ?? ''),
  );
  const position = printQuery({
    top: remaining(options.top, page),
    skiptoken: writeSkipToken({ ...page.next, it }, options),
  });
  return root + repaired(`${at < 0 ? url : url.slice(0, at)}?${[...kept.map(({ raw }) => raw), position].join('&')}`);
}

/** The rest of an expanded collection is a request of its own. `extra` is what it keeps of the outer query. */
export function nestedNextLink(
  parent: string,
  { link }: Expansion,
  page: Page,
  it: string | undefined,
  extra: string,
): string | undefined {
  if (!page.next) return undefined;
  const { options } = link;
  const query = printQuery({
    ...options,
    skip: undefined,
    top: remaining(options.top, page),
    skiptoken: writeSkipToken({ ...page.next, it }, options),
  });
  return `${parent}/${link.path}?${query}${extra}`;
}

/** The format and the custom options of a URL, such as an API key, which every link that follows from it needs. */
export function lastingOptions(url: string): string {
  const at = url.indexOf('?');
  const lasting = splitQuery(at < 0 ? '' : url.slice(at + 1)).filter(
    ({ name }) => !name.startsWith('@') && (systemOptionName(name) ?? 'format') === 'format',
  );
  return repaired(lasting.map(({ raw }) => `&${raw}`).join(''));
}

/** The set's name, and the type where the path has cast to one. */
export const setFragment = (set: EntitySet, type: EntityType): string =>
  encodeURIComponent(set.name) + (type === set.type ? '' : `/${encodeURIComponent(type.qualifiedName)}`);
