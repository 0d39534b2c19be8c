import { fault } from '@tradewind/core';
import type { Selection } from '../../bind/tree.ts';
import type { Tuple } from '../../database/wire.ts';
import { guardFormula } from '../../parse/csv/spellings.ts';
import type { Layout } from '../../sql/layout.ts';

/** Text is always quoted, so that an empty string differs from null, and no separator of any locale splits it. */
const textCell = (text: string): string => `"${guardFormula(text).replaceAll('"', '""')}"`;

/** Refuses a selection whose rows do not fit a table. */
export function checkFlat({ fields, reference }: Selection): void {
  const refuse = (what: string, mend: string): never => {
    throw fault('NotAcceptable', `CSV has no place for ${what}. ${mend}`, { target: '$format' });
  };
  if (reference) refuse('references', 'Select the keys instead.');
  for (const field of fields) {
    if (field.kind === 'object') checkFlat(field.selection);
    if (field.kind === 'items' || (field.kind === 'stream' && field.inline))
      refuse(field.name, 'Leave it out with $select.');
    if (field.kind === 'expand' || field.kind === 'address')
      refuse(field.name, 'Bring related values in with $compute.');
  }
}

interface Column {
  readonly name: string;
  write(tuple: Tuple): string;
}

function columnsOf(layout: Layout, prefix: string): Column[] {
  return layout.fields.flatMap((field): Column[] => {
    const name = prefix + field.name;
    if (field.kind === 'object') return columnsOf(field.layout, `${name}/`);
    if (field.kind !== 'value') return [];
    const { column, type } = field.cell;
    const isText = type.json === 'string' || type.json === 'raw';
    const write = (tuple: Tuple): string => {
      const text = tuple[column] ?? null;
      if (text === null || (field.when !== undefined && tuple[field.when] === null)) return '';
      const value = type.fromSql(text);
      return isText || value === '-INF' ? textCell(value) : value;
    };
    return [{ name, write }];
  });
}

/** The byte-order mark tells Excel that the text is UTF-8. */
export const csvHeader = (layout: Layout): string =>
  `\ufeff${columnsOf(layout, '')
    .map(({ name }) => name)
    .join(',')}\r\n`;

export function csvRows(layout: Layout, tuples: readonly Tuple[]): string {
  const columns = columnsOf(layout, '');
  // A line with nothing on it would be taken for no row.
  return tuples.map((tuple) => `${columns.map(({ write }) => write(tuple)).join(',') || '""'}\r\n`).join('');
}
