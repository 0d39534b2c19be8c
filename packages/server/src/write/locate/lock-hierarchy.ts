import type { Meta } from '../../model/model.ts';
import { chainOf, keyColumnsOf, tablesBelow } from '../../model/table-per-type.ts';
import { column, quote } from '../../sql/statement.ts';
import type { Workspace } from '../workspace.ts';
import type { Open } from './select-rows.ts';

/**
 * Locks rows of a table-per-type hierarchy in each of its tables, ahead of the statement that reads them. That one
 * cannot lock a subclass's table, which it joins from the outside, and after a wait would show that table's old values.
 */
export function lockHierarchy({ reader, queue }: Workspace, meta: Meta, open: Open, mode: string): void {
  const keys = keyColumnsOf(meta);
  const own = keys.map((name) => `_locked.${quote(name)}`).join(', ');
  for (const table of [...chainOf(meta), ...tablesBelow(meta)]) {
    const statement = reader.statement();
    const { row } = open(statement);
    const name = statement.ask((tables) => [tables.table(table)]).join();
    const found = `select ${keys.map((key) => column(row, key)).join(', ')} ${statement.frame} limit ${reader.limits.responseRows + 1}`;
    queue.defer(
      statement.finish(`select '' as c0 from ${name} _locked where (${own}) in (${found}) order by ${own} ${mode}`, {
        arguments: open.key,
      }),
    );
  }
}
