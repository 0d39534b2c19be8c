import { Edm, jsonWriter, type ScalarType } from '@tradewind/core';
import { type Bytes, constant } from './bytes.ts';

/** Writes PostgreSQL's text of a value as JSON. */
export type CellWriter = (out: Bytes, cell: string) => void;

export const NULL = constant('null');
const ZONE = constant('Z"');
const LETTER_T = 0x54;

const string: CellWriter = (out, cell) => out.string(cell);

/** Digits alone need no further look. */
function isNatural(cell: string): boolean {
  for (let i = 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code < 0x30 || code > 0x39) return false;
  }
  return cell.length === 1 || cell.charCodeAt(0) > 0x30;
}

/** The usual timestamp starts with a year of four digits and has no era or offset, and needs only its letters. */
const instant: CellWriter = (out, cell) => {
  if (cell[10] !== ' ' || cell.endsWith('C') || cell.includes('+', 19) || cell.includes('-', 19))
    return out.string(Edm.DateTimeOffset.fromSql(cell));
  const start = out.length;
  out.string(cell);
  out.mend(start + 11, LETTER_T);
  out.length--;
  out.constant(ZONE);
};

export function cellWriter(type: ScalarType, ieee754Compatible: boolean): CellWriter {
  if (type === Edm.String) return string;
  if (type === Edm.DateTimeOffset) return instant;
  if (type.json === 'string') return (out, cell) => out.string(type.fromSql(cell));
  const write = jsonWriter(type, ieee754Compatible);
  if (type === Edm.Int32 || type === Edm.Int16)
    return (out, cell) => out.text(isNatural(cell) ? cell : write(type.fromSql(cell)));
  return (out, cell) => out.text(write(type.fromSql(cell)));
}
