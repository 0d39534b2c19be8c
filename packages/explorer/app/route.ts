import { useEffect, useState } from 'preact/hooks';

/** Undoes the escapes of characters that a URL can do without, so that people can read it. It means the same. */
export function readable(url: string): string {
  return url.replace(/%(?:20|22|3C|3E|60)|(?:%[89A-F][\dA-F])+/gi, (escaped) => {
    try {
      const text = decodeURIComponent(escaped);
      return /[\p{C}\p{Zl}\p{Zp}]/u.test(text) ? escaped : text;
    } catch {
      return escaped;
    }
  });
}

/** The query is the page's fragment, so the address bar, history and links all work, and the server never sees it. */
export const linkTo = (url: string): string => `#${url.replaceAll('#', '%23').replaceAll(' ', '%20')}`;

export const linkToRows = (path: string): string => linkTo(`${path}?$count=true`);

const current = (): string => readable(location.hash.slice(1));

export interface Route {
  /** Relative to the service root. Empty for the diagram. */
  readonly url: string;
  /** Changes each time that a query is run, the same one too. */
  readonly visit: number;
}

export function useRoute(): [Route, (url: string) => void] {
  const [route, setRoute] = useState<Route>(() => ({ url: current(), visit: 0 }));
  const arrive = (): void => setRoute(({ visit }) => ({ url: current(), visit: visit + 1 }));
  useEffect(() => {
    addEventListener('hashchange', arrive);
    return () => removeEventListener('hashchange', arrive);
  }, []);
  const go = (url: string): void => {
    if (readable(url) !== current()) history.pushState(null, '', linkTo(url));
    arrive();
  };
  return [route, go];
}
