import { expect } from 'vitest';

const SERVICES = 'http://schemas.microsoft.com/ado/2007/08/dataservices';
const PREFIXES = `xmlns:d="${SERVICES}" xmlns:m="${SERVICES}/metadata"`;

export const ATOM = { accept: 'application/atom+xml,application/xml', 'content-type': 'application/atom+xml' };

/** Adds what tests of version 2 need to a client, which then asks for JSON. */
export function v2(service) {
  const client = service.with({ accept: 'application/json' });
  const d = async (url, headers) => (await client.read(url, headers)).d;
  return {
    ...service,
    ...client,
    d,
    column: async (url, name = 'id') => (await d(url)).results.map((row) => row[name]),
    merge: (url, body, headers) => client.send('MERGE', url, body, headers),
    /** Follows every next link of a collection. */
    async whole(first) {
      const rows = [...first.results];
      for (let next = first.__next; next; ) {
        const page = await d(next);
        rows.push(...page.results);
        next = page.__next;
      }
      return rows;
    },
  };
}

/** Drops `__metadata` and deferred links, at any depth. */
export function bare(value) {
  if (value === null || typeof value !== 'object') return value;
  if (value.results) return value.results.map(bare);
  const members = Object.entries(value).filter(([name, item]) => name !== '__metadata' && !item?.__deferred);
  return Object.fromEntries(members.map(([name, item]) => [name, bare(item)]));
}

export const element = (name, content, more = '') => `<d:${name} ${PREFIXES} ${more}>${content}</d:${name}>`;

export const entry = (properties, more = '') =>
  `<entry xmlns="http://www.w3.org/2005/Atom" ${PREFIXES}>${more}<content type="application/xml"><m:properties>${properties}</m:properties></content></entry>`;

export const link = (name, href, inline) =>
  `<link rel="${SERVICES}/related/${name}" href="${href}">${inline === undefined ? '' : `<m:inline>${inline}</m:inline>`}</link>`;

export function expectStatus(response, status) {
  expect(response.status, response.text).toBe(status);
  return response;
}
