import type { ScalarType } from '../scalar-type.ts';
import { asShape, type Located, positionsOf, type ShapeKind } from './shape.ts';
import { readWellKnownBinary, readWellKnownText, writeWellKnownText } from './well-known.ts';

/** What a place takes. Whatever is undefined may differ from value to value. */
export interface Space {
  readonly family: 'geography' | 'geometry';
  readonly kind?: ShapeKind;
  readonly srid?: number;
  /** The numbers in a position. */
  readonly dimensions?: number;
}

/** Its canonical text is GeoJSON. */
export interface SpatialType extends ScalarType {
  readonly space: Space;
}

export const isSpatial = (type: { readonly kind: string }): type is SpatialType => 'space' in type;

const WGS_84 = 4326;
const MOST_SRID = 998_999;
const DEFAULT_SRID = { geography: WGS_84, geometry: 0 };

/** JSON Format, section 7.1. NaN for a `crs` that names no EPSG code. */
function sridIn(crs: unknown): number | undefined {
  if (crs === undefined || crs === null) return undefined;
  const name = String(Object(Object(crs).properties).name);
  return name.endsWith(':CRS84') ? WGS_84 : Number(/^(?:urn:ogc:def:crs:)?EPSG::?(\d{1,6})$/.exec(name)?.[1]);
}

function readGeoJson(text: string): Located | undefined {
  try {
    const json: unknown = JSON.parse(text);
    const shape = asShape(json);
    return shape && { shape, srid: sridIn(Object(json).crs) };
  } catch {
    return undefined;
  }
}

const writeGeoJson = ({ shape, srid }: Located): string =>
  JSON.stringify({
    ...shape,
    crs: srid === undefined ? undefined : { type: 'name', properties: { name: `EPSG:${srid}` } },
  });

/** The GeoJSON of a URL's literal, with the SRID that it names. Undefined where it is no shape. */
export function geoJsonOfLiteral(
  text: string,
): { readonly json: string; readonly srid: number | undefined } | undefined {
  const located = readWellKnownText(text);
  return located && { json: writeGeoJson(located), srid: located.srid };
}

/** PostGIS would move a position that is off the globe onto it, without an error. */
function fits({ family, kind, srid: wanted, dimensions }: Space, { shape, srid }: Located): boolean {
  const positions = positionsOf(shape);
  const length = dimensions ?? positions[0]?.length;
  return (
    (kind ?? shape.type) === shape.type &&
    (srid === undefined || (srid <= MOST_SRID && srid === (wanted ?? srid) && (srid > 0 || family === 'geometry'))) &&
    positions.every((each) => each.length === length) &&
    (family === 'geometry' || positions.every(([x = 0, y = 0]) => Math.abs(x) <= 180 && Math.abs(y) <= 90))
  );
}

export function spatialType(space: Space): SpatialType {
  const { family, kind, srid: fixed, dimensions } = space;
  const implied = fixed ?? DEFAULT_SRID[family];
  // Readers take GeoJSON without a `crs` for longitudes and latitudes.
  const canonical = ({ shape, srid = implied }: Located): string =>
    writeGeoJson({ shape, srid: srid === implied && (srid === WGS_84 || srid === 0) ? undefined : srid });
  const text = (value: string, tag?: string): string => {
    const located = readGeoJson(value);
    return located ? writeWellKnownText({ ...located, srid: located.srid ?? implied }, tag) : '';
  };
  const demands = [
    fixed !== undefined && `SRID ${fixed}`,
    dimensions !== undefined && `${dimensions} numbers in each position`,
    family === 'geography' && 'longitudes within 180 and latitudes within 90',
    (kind ?? 'Polygon').endsWith('Polygon') && 'closed rings',
  ];
  return {
    kind: 'scalar',
    space,
    name: `Edm.G${family.slice(1)}${kind?.replace('Geometry', '') ?? ''}`,
    json: 'raw',
    expected: `a well-formed ${kind ?? 'shape'} with ${demands.filter(Boolean).join(', ') || 'its coordinates'}`,
    parse(given) {
      const located = readGeoJson(given);
      return located && fits(space, located) ? canonical(located) : undefined;
    },
    literal: (value) => `${family}'${text(value)}'`,
    sql: family,
    toSql: (value) => text(value, ['', ' Z', ' ZM'][(dimensions ?? 2) - 2]),
    select: (sql) => `${sql}::text`,
    fromSql(hex) {
      const { shape, srid = DEFAULT_SRID[family] } = readWellKnownBinary(hex);
      return canonical({ shape, srid });
    },
  };
}

const NAMED = new Map(
  (['geography', 'geometry'] as const).map((family) => spatialType({ family })).map((type) => [type.name, type]),
);

/** `Edm.Geography` or `Edm.Geometry`, which take any shape. */
export const anySpatialType = (name: string): SpatialType | undefined => NAMED.get(name);
