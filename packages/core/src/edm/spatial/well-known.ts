import { fault, schemaMismatch } from '../../errors.ts';
import { asShape, type Coordinates, isPosition, type Located, SHAPE_KINDS, type Shape } from './shape.ts';

/** Well-known text, which URLs and PostGIS both read, and the well-known binary that PostGIS gives. */

function coordinatesText(value: Coordinates | number): string {
  if (typeof value === 'number') return String(value);
  return isPosition(value) ? value.join(' ') : `(${value.map(coordinatesText).join()})`;
}

/** `tag` names the dimensions, which an empty shape cannot show. */
function shapeText(shape: Shape, tag: string): string {
  const parts =
    'geometries' in shape
      ? shape.geometries.map((each) => shapeText(each, tag))
      : (shape.type === 'Point' && shape.coordinates.length > 0 ? [shape.coordinates] : shape.coordinates).map(
          (each) => (shape.type === 'MultiPoint' ? `(${coordinatesText(each)})` : coordinatesText(each)),
        );
  return `${shape.type}${tag}${parts.length > 0 ? `(${parts.join()})` : ' EMPTY'}`;
}

export const writeWellKnownText = ({ shape, srid }: Located, tag = ''): string =>
  (srid === undefined ? '' : `SRID=${srid};`) + shapeText(shape, tag);

const TOKEN = /[a-z]+(?=\s*\()|[(),]|[^\s(),]+/gi;

/** Reads what the URL parser has found well-formed. Undefined where it is no shape all the same. */
export function readWellKnownText(text: string): Located | undefined {
  const [, srid, rest = ''] = /^(?:srid=(\d+);)?(.*)$/is.exec(text) ?? [];
  const tokens = rest.match(TOKEN) ?? [];
  let next = 0;
  const bracketed = <Item>(item: () => Item): Item[] => {
    const items: Item[] = [];
    for (next++; next < tokens.length && tokens[next] !== ')'; ) {
      if (tokens[next] === ',') next++;
      items.push(item());
    }
    next++;
    return items;
  };
  const coordinates = (): unknown[] => {
    if (tokens[next] === '(') return bracketed(coordinates);
    const position: number[] = [];
    while (!/^[(),]/.test(tokens[next] ?? ')')) position.push(Number(tokens[next++]));
    return position;
  };
  const shape = (): object => {
    const word = tokens[next++]?.toLowerCase();
    const type = SHAPE_KINDS.find((kind) => kind.toLowerCase() === word) ?? 'GeometryCollection';
    if (type === 'GeometryCollection') return { type, geometries: bracketed(shape) };
    return { type, coordinates: type.endsWith('Point') ? coordinates().flat() : coordinates() };
  };
  const found = asShape(shape());
  return found && { shape: found, srid: srid === undefined ? undefined : Number(srid) };
}

const FLAGS = { z: 0x8000_0000, m: 0x4000_0000, srid: 0x2000_0000 };

/** Reads the hexadecimal text of a PostGIS value, which has every bit of its coordinates. */
export function readWellKnownBinary(hex: string): Located {
  if (!/^0[01][\dA-F]{16,}$/i.test(hex)) throw schemaMismatch();
  const bytes = new Uint8Array(hex.length >> 1).map((_, i) => Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  const view = new DataView(bytes.buffer);
  const little = bytes[0] === 1;
  let at = 0;
  let srid: number | undefined;
  const take = (size: number): number => {
    at += size;
    return at - size;
  };
  const whole = (): number => view.getUint32(take(4), little);
  const many = <Item>(item: () => Item): Item[] => Array.from({ length: whole() }, item);
  const shape = (): Shape => {
    take(1);
    const code = whole();
    if (code & FLAGS.srid) srid = whole();
    const type = SHAPE_KINDS[(code & 0xff) - 1];
    if (!type || (code & FLAGS.m && !(code & FLAGS.z)))
      throw fault('NotImplemented', 'GeoJSON has no curves or surfaces, and no measure without a height. Use $select.');
    const length = 2 + (code & FLAGS.z ? 1 : 0) + (code & FLAGS.m ? 1 : 0);
    const position = (): number[] => Array.from({ length }, () => view.getFloat64(take(8), little));
    if (type === 'GeometryCollection') return { type, geometries: many(shape) };
    if (type === 'Point') return { type, coordinates: position().filter((each) => !Number.isNaN(each)) };
    if (type === 'LineString') return { type, coordinates: many(position) };
    if (type === 'Polygon') return { type, coordinates: many(() => many(position)) };
    return { type, coordinates: many(shape).flatMap((each) => ('coordinates' in each ? [each.coordinates] : [])) };
  };
  return { shape: shape(), srid };
}
