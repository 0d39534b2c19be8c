import { useState } from 'preact/hooks';
import { formOf } from './operations/calls.ts';
import { linkTo, linkToRows } from './route.ts';
import type { Catalog, Source } from './service/catalog.ts';

export const linkToSource = ({ name, singleton }: Source): string => (singleton ? linkTo(name) : linkToRows(name));

const KINDS = [
  ['function', 'Functions'],
  ['action', 'Actions'],
] as const;

export function Sidebar({ catalog, current }: { catalog: Catalog; current: string }) {
  const [search, setSearch] = useState('');
  const isFound = ({ name }: { name: string }): boolean => name.toLowerCase().includes(search.toLowerCase());
  const sources = [...catalog.sources.values()].filter(isFound);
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
              title={source.description ?? source.name}
              aria-current={current === source.name ? 'page' : undefined}
            >
              {source.name}
            </a>
          </li>
        ))}
      </ul>
      {KINDS.map(([kind, heading]) => {
        const links = catalog.operations.flatMap((operation, index) => {
          if (operation.kind !== kind || !isFound(operation)) return [];
          const url = formOf(index, operation);
          const signature = `${operation.name}(${operation.parameters.map(({ name }) => name).join(', ')})`;
          return (
            <li key={url}>
              <a
                href={linkTo(url)}
                title={operation.description ?? signature}
                aria-current={current === url ? 'page' : undefined}
              >
                {signature}
              </a>
            </li>
          );
        });
        return (
          links.length > 0 && (
            <section key={kind} aria-label={heading}>
              <h2>{heading}</h2>
              <ul>{links}</ul>
            </section>
          )
        );
      })}
    </nav>
  );
}
