import { printQuery, type QueryOptions, splitQuery, v2Type } from '@tradewind/core';
import type { Key } from '../../bind/tree.ts';
import type { EntitySet } from '../../model/model.ts';
import { writeSkipToken } from '../../parse/skip-token.ts';
import { flatShaping } from '../../parse/v2/shaping.ts';
import type { Page } from '../../read/pages.ts';
import { repaired } from '../links.ts';
import type { Style } from '../style.ts';

/** An entity's URL, relative to the service root. */
export function entityPath({ name, type: { keys } }: EntitySet, key: Key): string {
  const values = keys.map(({ name, type }, i) => {
    const literal = encodeURIComponent(v2Type(type).literal(key[i] ?? ''));
    return keys.length === 1 ? literal : `${encodeURIComponent(name)}=${literal}`;
  });
  return `${encodeURIComponent(name)}(${values.join()})`;
}

export const requestPath = ({ url }: Style): string => repaired(url.replace(/\?.*/s, ''));

/** The request's options as they were sent, where their names pass the test. */
function kept({ url }: Style, test: (name: string) => boolean): string[] {
  const parts = url.includes('?') ? splitQuery(url.slice(url.indexOf('?') + 1)) : [];
  return parts.filter(({ name }) => test(name.trim().toLowerCase())).map(({ raw }) => repaired(raw));
}

export function nextLink(style: Style, options: QueryOptions, { next, tuples }: Page): string | undefined {
  if (!next) return undefined;
  const top = options.top === undefined ? undefined : options.top - tuples.length;
  const query = kept(style, (name) => !['$skip', '$top', '$skiptoken'].includes(name));
  query.push(printQuery({ top, skiptoken: writeSkipToken(next, options) }));
  return `${style.root}${requestPath(style)}?${query.join('&')}`;
}

/** The rest of an expanded collection is a request of its own. It keeps the format and custom options, such as a key. */
export function nestedNextLink(style: Style, path: string, options: QueryOptions, { next }: Page): string | undefined {
  if (!next) return undefined;
  const query = printQuery({ ...flatShaping(options), skiptoken: writeSkipToken(next, options) });
  const lasting = kept(style, (name) => name === '$format' || !name.startsWith('$'));
  return `${style.root}${path}?${[query, ...lasting].join('&')}`;
}
