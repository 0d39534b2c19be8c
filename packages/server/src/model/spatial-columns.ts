import { SHAPE_KINDS, spatialType } from '@tradewind/core';
import type { ColumnType } from './column-types.ts';

const DECLARATION = /^(?:.*\.)?"?(geography|geometry)"?\s*(?:\(\s*([a-z]+?)(zm?)?\s*(?:,\s*(\d+)\s*)?\))?$/i;

/** Reads a PostGIS declaration, such as `geography(PointZ,4326)`. Undefined for any other, and for what GeoJSON lacks. */
export function spatialColumn(declaration: string): ColumnType | undefined {
  const [, name, shape, extra = '', code] = DECLARATION.exec(declaration.trim().toLowerCase()) ?? [];
  const kind = SHAPE_KINDS.find((each) => each.toLowerCase() === shape);
  if (name === undefined || (shape !== undefined && shape !== 'geometry' && !kind)) return undefined;
  const family = name === 'geography' ? name : 'geometry';
  const srid = Number(code) || (family === 'geography' && shape !== undefined ? 4326 : undefined);
  const type = spatialType({ family, kind, srid, dimensions: shape === undefined ? undefined : 2 + extra.length });
  return { type, facets: { srid }, array: false, known: true, sqlType: family, read: (sql) => sql };
}
