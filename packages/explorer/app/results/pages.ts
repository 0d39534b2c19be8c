import { useState } from 'preact/hooks';
import { useLoad } from '../hooks.ts';
import type { Route } from '../route.ts';
import type { Connection } from '../service/connection.ts';
import { rowsIn } from './columns.ts';

interface Page {
  readonly url: string;
  /** The rows on the pages before it. */
  readonly offset: number;
}

/** Reads a query by the service's next links, and keeps those it has passed, to go back. */
export function usePages<Subject>(connection: Connection, route: Route, size: string, subject: Subject) {
  const [trail, setTrail] = useState<{ route: Route; size: string; pages: Page[] }>();
  const [revision, setRevision] = useState(0);
  const pages = trail?.route === route && trail.size === size ? trail.pages : [];
  const page = pages.at(-1) ?? { url: route.url, offset: 0 };
  const prefer = `odata.maxpagesize=${size}`;
  // An answer carries what it is about, since it is still shown while the next query runs.
  const { value, error, busy } = useLoad(
    async (signal) => ({ ...page, subject, answer: await connection.read(page.url, [prefer], signal) }),
    [connection, route, page.url, prefer, revision],
  );

  const json = value?.answer.json;
  const link = json?.get('@odata.nextLink');
  const next = (following: string): void => {
    // A next link is built on the service's public root, which need not be the address that this page came from.
    const url = route.url.replace(/\?.*/s, '') + following.slice(following.indexOf('?'));
    if (!busy)
      setTrail({ route, size, pages: [...pages, { url, offset: page.offset + rowsIn(json?.get('value')).length }] });
  };
  return {
    value,
    error,
    busy,
    prefer,
    reload: () => setRevision(revision + 1),
    next: typeof link === 'string' ? () => next(link) : undefined,
    previous: pages.length > 0 ? () => setTrail({ route, size, pages: pages.slice(0, -1) }) : undefined,
  };
}
