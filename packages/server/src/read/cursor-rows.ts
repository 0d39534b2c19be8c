import { fault } from '@tradewind/core';
import type { Query } from '../bind/tree.ts';
import type { Tuple } from '../database/wire.ts';
import { Columns, type Layout, layOut } from '../sql/layout.ts';
import { orderBy, sortColumns } from '../sql/order.ts';
import { openRows, slice } from '../sql/rows.ts';
import { fillComputed } from './computed-values.ts';
import type { Reader } from './reader.ts';

const BATCH_ROWS = 2000;
const BATCH_CHARACTERS = 1_000_000;
/** Enough to learn how wide the rows are. */
const FIRST_FETCH = 100;

function charactersOf(tuples: readonly Tuple[]): number {
  let sum = 0;
  for (const tuple of tuples) for (const cell of tuple) sum += cell?.length ?? 0;
  return sum;
}

/**
 * Reads all of a flat query through a cursor, so that memory stays constant and every row is of one snapshot.
 * The reader must be in a transaction. `take` is called at least once, and returns whether to go on.
 */
export async function streamRows(
  reader: Reader,
  { rows, selection, skip, top }: Query,
  take: (layout: Layout, tuples: Tuple[]) => Promise<boolean>,
): Promise<void> {
  if (selection.kind !== 'selection')
    throw fault('NotAcceptable', 'CSV is for rows that have properties.', { target: '$format' });
  await reader.prepare();
  const statement = reader.statement();
  const columns = new Columns();
  openRows(statement, statement.frame, rows);
  const layout = layOut(statement, columns, selection);
  const tail = orderBy(sortColumns(statement, rows.order)) + slice(statement, skip, top);
  await reader.run(
    statement,
    `declare tradewind_rows no scroll cursor for select ${columns} ${statement.frame}${tail}`,
  );

  let batch: Tuple[] = [];
  let characters = 0;
  let wanted = true;
  const handOn = async (): Promise<void> => {
    const tuples = batch;
    batch = [];
    characters = 0;
    fillComputed(layout, tuples);
    wanted &&= await take(layout, tuples);
  };
  for (let size = FIRST_FETCH; wanted; ) {
    const fetched = { rows: 0, characters: 0 };
    const gather = async (tuples: Tuple[]): Promise<void> => {
      const width = charactersOf(tuples);
      fetched.rows += tuples.length;
      fetched.characters += width;
      batch = batch.concat(tuples);
      characters += width;
      if (batch.length >= BATCH_ROWS || characters >= BATCH_CHARACTERS) await handOn();
    };
    await gather(await reader.execute({ sql: `fetch ${size} from tradewind_rows`, parameters: [], take: gather }));
    if (fetched.rows < size) return handOn();
    size = Math.min(BATCH_ROWS, Math.ceil((BATCH_CHARACTERS * size) / (fetched.characters + 1)));
  }
}
