import type { Query } from '../bind/tree.ts';
import type { Tuple } from '../database/wire.ts';
import { Columns, type Layout, layOut } from '../sql/layout.ts';
import { orderBy, sortColumns } from '../sql/order.ts';
import { openRows, slice } from '../sql/rows.ts';
import type { Reader } from './reader.ts';

const BATCH = 2000;

/**
 * Reads all of a flat query through a cursor, so that memory stays constant and every row is of one snapshot.
 * The reader must be in a transaction. `take` is called at least once, and returns whether to go on.
 */
export async function streamRows(
  reader: Reader,
  { rows, selection, skip, top }: Query,
  take: (layout: Layout, tuples: Tuple[]) => Promise<boolean>,
): Promise<void> {
  if (selection.kind !== 'selection') throw new TypeError('Only structured rows are streamed.');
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
  for (let more = true; more; ) {
    const tuples = await reader.run(reader.statement(), `fetch ${BATCH} from tradewind_rows`);
    more = (await take(layout, tuples)) && tuples.length === BATCH;
  }
}
