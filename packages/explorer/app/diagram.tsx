import { useMemo, useState } from 'preact/hooks';
import { clip } from './clip.ts';
import { arrange, BOX, type Box, relationsOf } from './diagram-layout.ts';
import type { Catalog } from './service/catalog.ts';
import { linkToSource } from './sidebar.tsx';

/** More sets than this make a tangle, so the diagram starts with one set and its neighbours. */
const MAX_AT_FIRST = 40;

function SetBox({ box: { source, lines, x, y, height } }: { box: Box }) {
  return (
    <a href={linkToSource(source)} aria-label={source.name}>
      <g transform={`translate(${x} ${y})`}>
        <title>{source.name}</title>
        <rect width={BOX.width} height={height} rx="8" />
        <line x2={BOX.width} y1={BOX.head} y2={BOX.head} />
        <text class="name" x="12" y="20">
          {clip(source.name, 19)}
        </text>
        {lines.map(({ text, key }, i) => (
          <text key={text} class={key ? 'key' : undefined} x="12" y={BOX.head + (i + 1) * BOX.line}>
            {clip(text, 22)}
          </text>
        ))}
      </g>
    </a>
  );
}

export function Diagram({ catalog }: { catalog: Catalog }) {
  const names = [...catalog.sources.keys()];
  const [focus, setFocus] = useState(names.length > MAX_AT_FIRST ? (names[0] ?? '') : '');
  const { boxes, edges, width, height } = useMemo(() => {
    const relations = relationsOf(catalog).filter(({ from, to }) => !focus || from === focus || to === focus);
    const shown = new Set([focus, ...relations.flatMap(({ from, to }) => [from, to])]);
    return arrange(
      [...catalog.sources.values()].filter(({ name }) => !focus || shown.has(name)),
      relations,
    );
  }, [catalog, focus]);
  const end = (many: boolean): string => `url(#${many ? 'many' : 'one'})`;

  return (
    <>
      <div class="title">
        <h1>Diagram</h1>
        <span class="muted">Choose a set to see its rows. A forked end marks many.</span>
        <select aria-label="Sets shown" value={focus} onChange={({ currentTarget }) => setFocus(currentTarget.value)}>
          <option value="">All sets</option>
          {names.map((name) => (
            <option key={name} value={name}>
              Around {name}
            </option>
          ))}
        </select>
      </div>
      <section class="card diagram">
        <svg
          viewBox={`0 0 ${width} ${height}`}
          style={{ minWidth: `${width * 0.75}px`, minHeight: `${height * 0.75}px`, maxWidth: `${width * 1.15}px` }}
        >
          <title>Entity sets and their relations</title>
          {Object.entries({ many: 'M12,1 L2,6 L12,11', one: 'M5,1 V11' }).map(([id, d]) => (
            <marker
              key={id}
              id={id}
              markerWidth="12"
              markerHeight="12"
              refX="11"
              refY="6"
              orient="auto-start-reverse"
              markerUnits="userSpaceOnUse"
            >
              <path d={d} />
            </marker>
          ))}
          {edges.map(({ from, to, name, path, manyFrom, manyTo }) => (
            <path key={`${from}/${name}`} class="edge" d={path} marker-start={end(manyFrom)} marker-end={end(manyTo)}>
              <title>{`${from}/${name} leads to ${to}`}</title>
            </path>
          ))}
          {boxes.map((box) => (
            <SetBox key={box.source.name} box={box} />
          ))}
        </svg>
      </section>
    </>
  );
}
