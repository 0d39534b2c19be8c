import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clip } from '../clip.ts';
import { labelled, Picker } from '../query/controls.tsx';
import type { Row } from '../service/connection.ts';
import { numberOf, textOf } from '../service/values.ts';
import { valueAt } from './columns.ts';

const LEFT = 72;
/** The room that a slanted label needs beside the next. */
const LABEL_GAP = 28;
const TICK = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

/** The next step of 1, 2 or 5 times a power of ten. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

/** Round values that span the data and zero, from which bars must start. */
function ticksFor(values: readonly number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const step = roundStep((high - low || 1) / 5);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(Math.ceil(high / step) - first, 1) + 1 }, (_, i) => (first + i) * step);
}

/** The chart is drawn at the size that it has, so that its text does not scale. */
export function useSize() {
  const ref = useRef<SVGSVGElement>(null);
  const [size, setSize] = useState({ width: 800, height: 300 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return { ref, width: size.width, height: size.height };
}

interface Props {
  rows: readonly Row[];
  /** The paths that were grouped by. */
  groups: readonly string[][];
  measures: readonly string[];
  /** The query has rows on other pages. */
  partial: boolean;
}

export function Chart({ rows, groups, measures, partial }: Props) {
  const [kind, setKind] = useState('bar');
  const [picked, setMeasure] = useState('');
  const measure = measures.includes(picked) ? picked : (measures[0] ?? '');
  const points = rows.map((row) => ({
    label: groups.map((path) => textOf(valueAt(row, path) ?? null)).join(' · ') || 'All',
    value: numberOf(row.get(measure)),
    exact: textOf(row.get(measure) ?? null),
  }));
  const ticks = ticksFor(points.flatMap(({ value }) => value ?? []));
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];
  const { ref, width, height } = useSize();
  const band = (width - LEFT - 24) / points.length;
  const slanted = points.some(({ label }) => Math.min(label.length, 16) * 7.5 > band);
  const plot = { left: LEFT, right: width - 24, top: 14, bottom: height - (slanted ? 88 : 34) };
  const barWidth = Math.min(band * 0.7, 72);
  const x = (i: number): number => plot.left + (i + 0.5) * band;
  const y = (value: number): number => plot.bottom - ((value - low) / (high - low)) * (plot.bottom - plot.top);
  // A null breaks the line, and is not drawn as zero.
  const line = points.map(({ value }, i) =>
    value === undefined ? '' : `${points[i - 1]?.value === undefined ? 'M' : 'L'}${x(i)},${y(value)}`,
  );

  return (
    <div class="chart">
      <div class="bar">
        <Picker label="Kind of chart" value={kind} options={{ bar: 'Bars', line: 'Line' }} onPick={setKind} />
        <Picker label="Value to chart" value={measure} options={labelled(measures)} onPick={setMeasure} />
        {partial && <span class="muted">Only this page's rows are drawn.</span>}
      </div>
      <svg ref={ref} role="img" aria-label={`Chart of ${measure}. The grid has the same values.`}>
        {ticks.map((tick) => (
          <g key={tick}>
            <line x1={plot.left} x2={plot.right} y1={y(tick)} y2={y(tick)} />
            <text x={plot.left - 10} y={y(tick) + 4} text-anchor="end">
              {TICK.format(tick)}
            </text>
          </g>
        ))}
        {kind === 'line' && <path d={line.join('')} />}
        {points.map(({ label, value, exact }, i) => (
          <g key={i} class="point">
            <title>{`${label}: ${exact}`}</title>
            {value !== undefined && kind === 'line' && <circle cx={x(i)} cy={y(value)} r="4" />}
            {value !== undefined && kind === 'bar' && (
              <rect
                x={x(i) - barWidth / 2}
                width={barWidth}
                y={Math.min(y(0), y(value))}
                height={Math.abs(y(0) - y(value))}
                rx="3"
              />
            )}
            {i % Math.ceil(LABEL_GAP / band) === 0 && (
              <text
                transform={`translate(${x(i)} ${plot.bottom + 18}) rotate(${slanted ? -35 : 0})`}
                text-anchor={slanted ? 'end' : 'middle'}
              >
                {clip(label, 16)}
              </text>
            )}
          </g>
        ))}
      </svg>
    </div>
  );
}
