import { useState } from 'preact/hooks';
import { labelled, Picker } from '../query/controls.tsx';
import { linkTo } from '../route.ts';
import type { Source } from '../service/catalog.ts';
import type { Row } from '../service/connection.ts';
import { addressOf } from '../service/values.ts';
import { roundStep, useSize } from './chart.tsx';
import { type Figure, figuresOf, type Position } from './shapes.ts';

const MARGIN = 56;
const TICK = new Intl.NumberFormat('en', { maximumSignificantDigits: 9 });

const extentOf = (values: readonly number[]): [middle: number, span: number] => {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [(low + high) / 2, high - low];
};

/** Round values within so much of a middle. */
function ticksAround(middle: number, reach: number): number[] {
  const step = roundStep(reach / 3);
  const first = Math.ceil((middle - reach) / step);
  return Array.from(
    { length: Math.min(Math.floor((middle + reach) / step) - first + 1, 20) },
    (_, i) => (first + i) * step,
  );
}

/** What names a row to a reader: its first text that is no key, or else its place. */
const labelOf = (row: Row, source: Source | undefined, index: number): string =>
  [...row].flatMap(([name, value]) =>
    typeof value === 'string' && !name.includes('@') && !source?.key.includes(name) ? value : [],
  )[0] ?? `Row ${index + 1}`;

interface Props {
  rows: readonly Row[];
  columns: readonly string[];
  source: Source | undefined;
  /** The query has rows on other pages. */
  partial: boolean;
}

/** Shapes on a grid of their coordinates. There is no base map, since the page loads nothing from elsewhere. */
export function Plot({ rows, columns, source, partial }: Props) {
  const [picked, setColumn] = useState('');
  const column = columns.includes(picked) ? picked : (columns[0] ?? '');
  const { ref, width, height } = useSize();
  const drawn = rows.map((row) => figuresOf(row.get(column)));
  const positions = drawn.flat().flatMap(({ paths }) => paths.flat());
  const [midX, spanX] = extentOf(positions.map(([x]) => x));
  const [midY, spanY] = extentOf(positions.map(([, y]) => y));
  // A degree of longitude shrinks towards the poles.
  const type = source?.properties.find(({ name }) => name === column)?.type ?? '';
  const squeeze = type.startsWith('Edm.Geography') ? Math.max(Math.cos((midY * Math.PI) / 180), 0.1) : 1;
  const room = (size: number): number => Math.max(size - 2 * MARGIN, 1);
  const unit = Math.max((spanX * squeeze) / room(width), spanY / room(height)) || 0.001;
  const x = (value: number): number => width / 2 + ((value - midX) * squeeze) / unit;
  const y = (value: number): number => height / 2 - (value - midY) / unit;
  const point = ([a, b]: Position): string => `${x(a).toFixed(1)},${y(b).toFixed(1)}`;
  const mark = ({ kind, paths }: Figure, key: number) => {
    const [a = 0, b = 0] = paths[0]?.[0] ?? [];
    if (kind === 'point') return <circle key={key} cx={x(a)} cy={y(b)} r="5" />;
    return <path key={key} class={kind} d={paths.map((path) => `M${path.map(point).join('L')}`).join('')} />;
  };

  return (
    <div class="chart plot">
      <div class="bar">
        <Picker label="Column to plot" value={column} options={labelled(columns)} onPick={setColumn} />
        {partial && <span class="muted">Only this page's rows are drawn.</span>}
      </div>
      <svg ref={ref} aria-label={`Map of ${column}. The grid has the same values.`}>
        {ticksAround(midX, ((width / 2) * unit) / squeeze).map((tick) => (
          <g key={tick}>
            <line x1={x(tick)} x2={x(tick)} y1={0} y2={height} />
            <text x={x(tick) + 4} y={height - 6}>
              {TICK.format(tick)}
            </text>
          </g>
        ))}
        {ticksAround(midY, (height / 2) * unit).map((tick) => (
          <g key={tick}>
            <line x1={0} x2={width} y1={y(tick)} y2={y(tick)} />
            <text x={6} y={y(tick) - 4}>
              {TICK.format(tick)}
            </text>
          </g>
        ))}
        {rows.map((row, i) => {
          const address = addressOf(source, row);
          return drawn[i]?.length ? (
            <a key={i} class="shape" href={address && linkTo(address)}>
              <title>{labelOf(row, source, i)}</title>
              {drawn[i].map(mark)}
            </a>
          ) : null;
        })}
      </svg>
    </div>
  );
}
