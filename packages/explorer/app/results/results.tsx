import { type ODataUrl, printUrl } from '@tradewind/core';
import { useState } from 'preact/hooks';
import { type Editing, Editor } from '../editor/editor.tsx';
import { Problem } from '../problem.tsx';
import { Picker } from '../query/controls.tsx';
import { measuresOf } from '../query/form.ts';
import type { Route } from '../route.ts';
import type { Catalog, Source } from '../service/catalog.ts';
import type { Answer, Connection } from '../service/connection.ts';
import { numberOf } from '../service/values.ts';
import { Chart } from './chart.tsx';
import { columnsOf, rowsIn } from './columns.ts';
import { Detail, Grid } from './grid.tsx';
import { Import } from './import.tsx';
import { LiveSwitch } from './live.tsx';
import { usePages } from './pages.ts';
import { Plot } from './plot.tsx';
import { Raw, Sql } from './raw.tsx';
import { shapeColumns } from './shapes.ts';
import { Tabs } from './tabs.tsx';

const SHOWS_SQL = 'sql' in document.body.dataset;
const SIZES = { 25: '25 a page', 100: '100 a page', 500: '500 a page' };
const WHOLE = new Intl.NumberFormat('en');

function summary({ status, milliseconds, json }: Answer, offset: number, rows: number | undefined): string {
  const count = numberOf(json?.get('@odata.count'));
  const total = count === undefined ? '' : ` of ${WHOLE.format(count)}`;
  const range = rows ? `Rows ${WHOLE.format(offset + 1)}–${WHOLE.format(offset + rows)}${total} · ` : '';
  return `${range}Status ${status} · ${Math.round(milliseconds)} ms`;
}

/** A table has no place for expansions or a count, so the file goes without them. */
async function downloadCsv(connection: Connection, tree: ODataUrl, name: string): Promise<void> {
  const options = { ...tree.options, expand: undefined, count: undefined, skiptoken: undefined, format: undefined };
  const href = URL.createObjectURL(await connection.csv(printUrl({ ...tree, options })));
  Object.assign(document.createElement('a'), { href, download: `${name}.csv` }).click();
  URL.revokeObjectURL(href);
}

interface Props {
  catalog: Catalog;
  connection: Connection;
  route: Route;
  tree: ODataUrl | undefined;
}

export function Results({ catalog, connection, route, tree: asked }: Props) {
  const [size, setSize] = useState('25');
  const [picked, setTab] = useState('Grid');
  const [editing, setEditing] = useState<Editing>();
  const [importing, setImporting] = useState<Source>();
  const [notice, setNotice] = useState<{ route: Route; text?: string; error?: unknown }>();
  const { value, error, busy, prefer, reload, next, previous } = usePages(connection, route, size, asked);

  const tree = value?.subject;
  const json = value?.answer.json;
  const target = tree && catalog.target(tree.path);
  const isList = (target?.collection ?? true) && Array.isArray(json?.get('value'));
  const rows = isList ? rowsIn(json?.get('value')) : [];
  const measures = measuresOf(tree?.options.apply);
  const numeric = measures.filter((name) => rows.some((row) => numberOf(row.get(name)) !== undefined));
  const plotted = isList || !json ? rows : [json];
  const shapes = shapeColumns(plotted);
  const tabs = [
    'Grid',
    ...(numeric.length > 0 ? ['Chart'] : []),
    ...(shapes.length > 0 ? ['Map'] : []),
    'JSON',
    ...(SHOWS_SQL ? ['SQL'] : []),
  ];
  const tab = tabs.includes(picked) ? picked : 'Grid';
  const source = tree?.options.apply ? undefined : target?.source;
  const followed = asked && catalog.target(asked.path)?.source;
  const shared = {
    catalog,
    connection,
    source,
    onEdit: (set: Source, address: string) => setEditing({ source: set, address }),
  };

  const view = () => {
    if (!value) return error === undefined ? null : <Problem error={error} />;
    if (tab === 'SQL') return <Sql connection={connection} url={value.url} prefer={prefer} />;
    if (tab === 'JSON' || !json) return <Raw answer={value.answer} />;
    if (tab === 'Grid')
      return isList ? <Grid {...shared} shape={target?.source} rows={rows} /> : <Detail {...shared} row={json} />;
    if (tab === 'Map')
      return <Plot rows={plotted} columns={shapes} source={source} partial={Boolean(next ?? previous)} />;
    const groups = columnsOf(catalog, target?.source, rows).filter(([name = '']) => !measures.includes(name));
    return <Chart rows={rows} groups={groups} measures={numeric} partial={Boolean(next ?? previous)} />;
  };
  const closeEditor = (text?: string): void => {
    setEditing(undefined);
    setImporting(undefined);
    setNotice({ route, text });
    reload();
  };

  return (
    <section class="card results" aria-label="Results" aria-busy={busy}>
      <div class="bar">
        <Tabs names={tabs} current={tab} onPick={setTab} />
        <span class="done" role="status">
          {notice?.route === route && notice.text}
        </span>
        {followed?.may.track && (
          <LiveSwitch
            {...{ catalog, connection, busy, reload }}
            source={followed}
            onFailure={(failure) => setNotice({ route, error: failure })}
          />
        )}
        {isList && source?.may.create && tree?.path.length === 1 && (
          <button type="button" onClick={() => setEditing({ source })}>
            New row
          </button>
        )}
        {isList && (source?.may.create || source?.may.update) && tree?.path.length === 1 && (
          <button type="button" onClick={() => setImporting(source)}>
            Import CSV
          </button>
        )}
        {isList && tree && (
          <button
            type="button"
            onClick={() =>
              downloadCsv(connection, tree, target?.source.name ?? 'rows').catch((failure: unknown) =>
                setNotice({ route, error: failure }),
              )
            }
          >
            Download CSV
          </button>
        )}
      </div>
      {notice?.route === route && notice.error !== undefined && <Problem error={notice.error} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the panel scrolls, so the keyboard must reach it */}
      <div key={value?.url} class="view" role="tabpanel" aria-label={tab} tabIndex={0}>
        {view()}
      </div>
      <div class="bar">
        <output class="muted">{value ? summary(value.answer, value.offset, rows.length) : busy && 'Running…'}</output>
        {isList && (
          <>
            <Picker label="Page size" value={size} options={SIZES} onPick={setSize} />
            <button type="button" aria-disabled={!previous} onClick={previous}>
              Previous
            </button>
            <button type="button" aria-disabled={!next} onClick={next}>
              Next
            </button>
          </>
        )}
      </div>
      {importing && <Import connection={connection} source={importing} onClose={closeEditor} />}
      {editing && <Editor catalog={catalog} connection={connection} editing={editing} onClose={closeEditor} />}
    </section>
  );
}
