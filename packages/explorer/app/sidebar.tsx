import { useState } from 'preact/hooks';
import { linkTo, linkToRows } from './route.ts';
import type { Catalog, Source } from './service/catalog.ts';

export const linkToSource = ({ name, singleton }: Source): string => (singleton ? linkTo(name) : linkToRows(name));

export function Sidebar({ catalog, current }: { catalog: Catalog; current: string }) {
  const [search, setSearch] = useState('');
  const sources = [...catalog.sources.values()].filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  return (
    <nav aria-label="Entity sets">
      <a href={linkTo('')} aria-current={current === '' ? 'page' : undefined}>
        Diagram
      </a>
      <h2>Entity sets</h2>
      <input
        type="search"
        aria-label="Find a set"
        placeholder="Find a set"
        onInput={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      <ul>
        {sources.map((source) => (
          <li key={source.name}>
            <a
              href={linkToSource(source)}
              title={source.name}
              aria-current={current === source.name ? 'page' : undefined}
            >
              {source.name}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
