import { type ODataUrl, printUrl, type QueryOptions } from '@tradewind/core';
import { Fragment } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { Builder } from './query/builder.tsx';
import { Share } from './query/share.tsx';
import { parse } from './query/syntax.ts';
import { UrlBar } from './query/url-bar.tsx';
import { Results } from './results/results.tsx';
import { linkTo, linkToRows, type Route, readable } from './route.ts';
import type { Catalog } from './service/catalog.ts';
import type { Connection } from './service/connection.ts';

/** The steps of a path, each a link back to where it leads. */
function Trail({ catalog, tree }: { catalog: Catalog; tree: ODataUrl | undefined }) {
  const path = tree?.path ?? [];
  const upTo = (end: number): string => printUrl({ path: path.slice(0, end), options: {}, custom: [] });
  const steps = path.map((_, i) => {
    const url = upTo(i + 1);
    const text = decodeURIComponent(url.slice(upTo(i).length)).replace(/^\/|^\((.*)\)$/s, '$1');
    const href = catalog.target(path.slice(0, i + 1))?.collection ? linkToRows(url) : linkTo(url);
    return (
      <Fragment key={url}>
        {i < path.length - 1 ? (
          <>
            <a href={href}>{text}</a>
            <span class="muted"> / </span>
          </>
        ) : (
          text
        )}
      </Fragment>
    );
  });
  return <h1>{steps.length > 0 ? steps : 'Query'}</h1>;
}

interface Props {
  catalog: Catalog;
  connection: Connection;
  route: Route;
  go(url: string): void;
}

/** The URL as it is being edited, the builder that mirrors it, and the results of the URL that was last run. */
export function Workbench({ catalog, connection, route, go }: Props) {
  const [edit, setEdit] = useState<{ text: string; route: Route }>();
  const text = edit?.route === route ? edit.text : route.url;
  const { tree, fault } = useMemo(() => parse(text), [text]);
  const ran = useMemo(() => parse(route.url).tree, [route.url]);
  // While the text is broken, the builder stays as it was, so that the page does not jump at each key.
  const lastTree = useRef(tree);
  if (tree) lastTree.current = tree;
  const shown = lastTree.current;
  const target = shown && catalog.target(shown.path);
  const description = ran && catalog.target(ran.path)?.source.description;
  const change = (options: QueryOptions): void => {
    if (tree) go(readable(printUrl({ ...tree, options: { ...options, skiptoken: undefined } })));
  };

  return (
    <>
      <div class="title">
        <Trail catalog={catalog} tree={ran} />
        {tree && <Share url={text} hasToken={connection.hasToken} givesRows={target?.collection === true} />}
      </div>
      {description && <p class="description">{description}</p>}
      <section class="card query" aria-label="Query">
        <UrlBar
          text={text}
          fault={fault}
          onInput={(next) => setEdit({ text: next, route })}
          onRun={() => tree && go(text)}
        />
        {target && (
          <div inert={!tree}>
            <Builder
              key={target.source.name}
              catalog={catalog}
              target={target}
              options={shown.options}
              onChange={change}
            />
          </div>
        )}
      </section>
      <Results catalog={catalog} connection={connection} route={route} tree={ran} />
    </>
  );
}
