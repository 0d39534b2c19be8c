import { Edm, jsonString, jsonWriter, type ScalarType } from '@tradewind/core';

type Write = (cell: string) => string;

/** The usual timestamp starts with a year of four digits and ends in a digit, and needs only its letters. */
function instant(cell: string): string {
  const usual = cell[10] === ' ' && !cell.endsWith('C');
  return usual ? `"${cell.slice(0, 10)}T${cell.slice(11)}Z"` : `"${Edm.DateTimeOffset.fromSql(cell)}"`;
}

/** Turns PostgreSQL's text of a value into JSON. Undefined where the text is JSON already. */
export function cellWriter(type: ScalarType, ieee754Compatible: boolean): Write | undefined {
  if (type === Edm.String) return jsonString;
  if (type === Edm.Int32 || type === Edm.Int16 || type === Edm.Boolean) return undefined;
  if (type === Edm.DateTimeOffset) return instant;
  const write = jsonWriter(type, ieee754Compatible);
  return (cell) => write(type.fromSql(cell));
}
