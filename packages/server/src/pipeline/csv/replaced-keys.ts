import { excerpt, fault } from '@tradewind/core';
import type { Import } from '../../bind/csv/import.ts';
import type { CsvRows } from '../../bind/csv/rows.ts';
import { paced } from '../../write/many-rows.ts';
import { selfReferences } from './slices.ts';

/**
 * A new row does not keep a key that is computed. Another row of the file that refers to it by that key would be linked
 * to whichever entity has the key already, so it is refused.
 */
export async function refuseReplacedKeys(rows: CsvRows, { target: { type }, upsert }: Import): Promise<void> {
  const [key] = type.keys;
  const own = rows.columns.find(({ property }) => property === key);
  if (upsert || type.keys.length > 1 || !key?.computed || !own) return;
  const foreignKeys = selfReferences(type).flat();
  const referring = rows.columns.filter(({ property }) => foreignKeys.includes(property));
  if (referring.length === 0) return;

  const lines = new Map<string | undefined, number>();
  await paced(rows.table.records(), ({ cells, line }) => void lines.set(cells[own.position], line));
  await paced(rows.table.records(), ({ cells, line }) => {
    const column = referring.find(({ position }) => cells[position] && lines.has(cells[position]));
    if (!column) return;
    const cell = cells[column.position] ?? '';
    const at = `line ${line}/${column.name}`;
    const message =
      `${at}: ${excerpt(cell)} is the ${own.name} of line ${lines.get(cell)}, which gets a new one. ` +
      `To refer to the entity that has it now, leave out the column ${own.name}.`;
    throw fault('InvalidReference', message, { target: at });
  });
}
