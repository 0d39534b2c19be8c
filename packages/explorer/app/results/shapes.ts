import type { JsonValue } from '@tradewind/core';
import type { Row } from '../service/connection.ts';
import { numberOf } from '../service/values.ts';

export type Position = readonly [x: number, y: number];

/** What is drawn with one mark: a point, a line, or a polygon's rings. */
export interface Figure {
  readonly kind: 'point' | 'line' | 'area';
  readonly paths: readonly (readonly Position[])[];
}

const listOf = (value: JsonValue | undefined): JsonValue[] => (Array.isArray(value) ? value : []);

function positionsIn(list: JsonValue | undefined): Position[] {
  return listOf(list).flatMap((each): Position[] => {
    const [x, y] = listOf(each).map(numberOf);
    return x === undefined || y === undefined ? [] : [[x, y]];
  });
}

const FIGURES: Readonly<Record<string, (coordinates: JsonValue) => Figure>> = {
  Point: (position) => ({ kind: 'point', paths: [positionsIn([position])] }),
  LineString: (line) => ({ kind: 'line', paths: [positionsIn(line)] }),
  Polygon: (rings) => ({ kind: 'area', paths: listOf(rings).map(positionsIn) }),
};

/** The figures of a value that is GeoJSON, and none of any other. */
export function figuresOf(value: JsonValue | undefined): Figure[] {
  if (!(value instanceof Map)) return [];
  const [type, coordinates = null] = [String(value.get('type')), value.get('coordinates')];
  if (type === 'GeometryCollection') return listOf(value.get('geometries')).flatMap(figuresOf);
  const single = type.replace(/^Multi/, '');
  const figure = Object.hasOwn(FIGURES, single) ? FIGURES[single] : undefined;
  const figures = figure ? (single === type ? [coordinates] : listOf(coordinates)).map(figure) : [];
  return figures.filter(({ paths }) => paths.some(({ length }) => length > 0));
}

/** The columns in which some row has a shape. */
export const shapeColumns = (rows: readonly Row[]): string[] => [
  ...new Set(rows.flatMap((row) => [...row].flatMap(([name, value]) => (figuresOf(value).length > 0 ? name : [])))),
];
