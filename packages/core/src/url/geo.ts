import type { Scanner } from './scanner.ts';

const COORDINATE = /[+-]?\d+(?:\.\d+)?(?:[eE][+\- ]?\d+)?(?![\w.+-])|NaN|-?INF/y;

type Shape = (s: Scanner) => void;

function position(s: Scanner): void {
  for (let count = 0; count < 4; count++) {
    s.skipSpace();
    if (s.match(COORDINATE) !== undefined) continue;
    if (count < 2) s.expected('a coordinate');
    return;
  }
}

function bracketed(item: Shape, least: number, most = Number.POSITIVE_INFINITY): Shape {
  return (s) => {
    s.expect('(');
    const count = s.listUntil(')', item).length;
    if (count < least) s.fail(`expected at least ${least} between these brackets`, s.position - 1);
    if (count > most) s.fail(`expected at most ${most} between these brackets`, s.position - 1);
  };
}

const point = bracketed(position, 1, 1);
const line = bracketed(position, 2);
const polygon = bracketed(bracketed(position, 1), 1);
const collection = bracketed((s) => s.nested(() => shape(s)), 1);

const SHAPES: ReadonlyMap<string, Shape> = new Map([
  ['point', point],
  ['linestring', line],
  ['polygon', polygon],
  ['multipoint', bracketed(point, 0)],
  ['multilinestring', bracketed(line, 0)],
  ['multipolygon', bracketed(polygon, 0)],
  ['geometrycollection', collection],
  // The spelling of OData 4.0.
  ['collection', collection],
]);

function shape(s: Scanner): void {
  const word = s.nextWord();
  const read = SHAPES.get(word) ?? s.expected('a shape such as Point or Polygon');
  s.expectWord(word);
  read(s);
}

/** Checks the quoted part of a geography or geometry literal, and gives its text. */
export function readGeo(s: Scanner): string {
  s.expect("'");
  const start = s.position;
  if (s.takeWord('srid')) {
    s.expect('=');
    s.expectWholeNumber();
    s.expect(';');
  }
  shape(s);
  s.expect("'", 'a closing quote');
  return s.text.slice(start, s.position - 1).replace(/(\de) /gi, '$1+');
}
