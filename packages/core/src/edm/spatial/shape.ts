/** In the order of their numbers in well-known binary. */
export const SHAPE_KINDS = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;

export type ShapeKind = (typeof SHAPE_KINDS)[number];

/** A position, or lists of them. */
export type Coordinates = readonly number[] | readonly Coordinates[];

/** A GeoJSON geometry. An empty one has no coordinates. */
export type Shape =
  | { readonly type: Exclude<ShapeKind, 'GeometryCollection'>; readonly coordinates: Coordinates }
  | { readonly type: 'GeometryCollection'; readonly geometries: readonly Shape[] };

/** A shape, and the number of its coordinate system where it names one. */
export interface Located {
  readonly shape: Shape;
  readonly srid: number | undefined;
}

export const isPosition = (value: unknown): value is readonly number[] =>
  Array.isArray(value) && value.length >= 2 && value.length <= 4 && value.every(Number.isFinite);

const listOf =
  (holds: (item: unknown) => boolean, least = 0) =>
  (value: unknown): value is Coordinates =>
    Array.isArray(value) && value.length >= least && value.every((item) => holds(item));

const isLine = listOf(isPosition, 2);
const isRing = (value: unknown): boolean => listOf(isPosition, 4)(value) && String(value[0]) === String(value.at(-1));
const isPolygon = listOf(isRing, 1);

/** RFC 7946, section 3.1. */
const WELL_FORMED = {
  Point: isPosition,
  LineString: isLine,
  Polygon: isPolygon,
  MultiPoint: listOf(isPosition),
  MultiLineString: listOf(isLine),
  MultiPolygon: listOf(isPolygon),
};

const MOST_DEPTH = 20;

/** The shape that parsed JSON is, without any other members. Undefined where it is none. */
export function asShape(json: unknown, depth = 0): Shape | undefined {
  const { type: name, coordinates, geometries }: Record<string, unknown> = Object(json);
  const type = SHAPE_KINDS.find((kind) => kind === name);
  if (!type || depth > MOST_DEPTH) return undefined;
  if (type !== 'GeometryCollection') {
    if (Array.isArray(coordinates) && coordinates.length === 0) return { type, coordinates: [] };
    const holds: (value: unknown) => value is Coordinates = WELL_FORMED[type];
    return holds(coordinates) ? { type, coordinates } : undefined;
  }
  const members = Array.isArray(geometries) ? geometries.map((each) => asShape(each, depth + 1)) : [undefined];
  return members.every((member) => member !== undefined) ? { type, geometries: members } : undefined;
}

export function positionsOf(shape: Shape): (readonly number[])[] {
  const within = (value: Coordinates | number): (readonly number[])[] =>
    typeof value === 'number' ? [] : isPosition(value) ? [value] : value.flatMap(within);
  return 'geometries' in shape ? shape.geometries.flatMap(positionsOf) : within(shape.coordinates);
}
