import type { BatchRequest } from '@tradewind/core';
import { canonicalKey } from '../../bind/body/change.ts';
import { relativeTo } from '../../parse/url.ts';
import type { Workspace } from '../../write/workspace.ts';
import { Exchange } from '../exchange.ts';

/** Looks at the next request of a change set, where its method and its URL up to the key are those of the present one. */
export function keyOfNext(outer: Exchange, present: BatchRequest, next: BatchRequest): Workspace['following'] {
  const start = present.url.slice(0, present.url.indexOf('(') + 1);
  if (next.method !== present.method || start === '' || !next.url.startsWith(start)) return undefined;
  return (set) => {
    const url = relativeTo(outer.origin.roots, next.url) ?? '';
    const envelope = { id: outer.id, method: next.method, url, headers: next.headers, body: undefined };
    const resource = new Exchange(outer.origin, envelope, outer.em).addressed();
    return resource?.kind === 'entity' && resource.set === set ? canonicalKey(resource) : undefined;
  };
}
