import type { QueuedStatement } from '../../database/statement-queue.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { CellSql } from '../../sql/row-writes.ts';
import { quote } from '../../sql/statement.ts';
import type { Workspace } from '../workspace.ts';
import { type Awaited, isAwaited, type RowWrite } from './row-write.ts';

/** Each setting stays with its connection, though empty. */
const MAX_KEYS = 4;

/** The type of a column that can hand a key on or take one. Its row must be sure to be inserted as sent, and returned. */
function keyType({ catalogue, reader }: Workspace, write: RowWrite, column: string): string | undefined {
  const { verb, meta, table, foundBy } = write;
  if (verb !== 'create' || foundBy || meta.root.inheritanceType || reader.tables.granted(meta)) return undefined;
  const { maySelect, rowSecurity, mindsInserts, keyTypes } = catalogue.of(table);
  return maySelect && !rowSecurity && !mindsInserts ? keyTypes.get(column) : undefined;
}

interface SoleKey {
  readonly column: string;
  readonly type: string;
  /** The column in its insert's `returning`. */
  readonly sql: string;
}

/** A new row's key, where that is one column that a setting can hold. */
function soleKey(workspace: Workspace, write: RowWrite): SoleKey | undefined {
  const [column = '', other] = tableColumns(write.meta).key;
  const type = other === undefined && keyType(workspace, write, column);
  return type ? { column, type, sql: `${quote(write.table.name)}.${quote(column)}` } : undefined;
}

/**
 * Lets a new row's children travel with it. Its insert leaves its key in a setting of the transaction, from which theirs
 * takes it. A setting is used anew by the next call of `persist`, so these are known for one call only.
 */
export class HandedKeys {
  readonly #workspace: Workspace;
  readonly #writes: readonly RowWrite[];
  readonly #keys = new Map<RowWrite, { readonly column: string; readonly type: string; readonly cell: CellSql }>();

  constructor(workspace: Workspace, writes: readonly RowWrite[]) {
    this.#workspace = workspace;
    this.#writes = writes;
  }

  /** For a row that is inserted alone: what its statement has to return in order to hand its key on, if it does. */
  handOn(parent: RowWrite): string | undefined {
    const key = this.#keys.size < MAX_KEYS && soleKey(this.#workspace, parent);
    if (!key || !this.#isAwaited(parent)) return undefined;
    const { column, type, sql } = key;
    const name = `'tradewind.key_${this.#keys.size}'`;
    const fixed = `current_setting(${name})::${type}`;
    this.#keys.set(parent, { column, type, cell: { kind: 'sql', readsRow: false, fixed, write: () => fixed } });
    parent.handedKey = fixed;
    return `set_config(${name}, ${sql}::text, true)`;
  }

  #isAwaited(parent: RowWrite): boolean {
    for (const { cells } of this.#writes)
      for (const cell of cells.values()) if (isAwaited(cell) && cell.of === parent) return true;
    return false;
  }

  /** What stands for a key that the database has not told yet. Undefined where the row has to wait for it. */
  cellFor(child: RowWrite, name: string, { of, column }: Awaited): CellSql | undefined {
    const key = of.written ? undefined : this.#keys.get(of);
    return key?.column === column && key.type === keyType(this.#workspace, child, name) ? key.cell : undefined;
  }
}

interface Gatherer extends SoleKey {
  readonly host: QueuedStatement;
}

/** The waiting insert of some rows, where it can gather their keys for a later statement. */
export function gathererOf(workspace: Workspace, writes: readonly RowWrite[]): Gatherer | undefined {
  const [first] = writes;
  const host = workspace.work.gathered < MAX_KEYS ? workspace.queue.inserting(writes) : undefined;
  const key = host && first && soleKey(workspace, first);
  return key && { ...key, host };
}

/** Has an insert list the keys of its rows in a setting, which no other of the transaction uses. Gives the array's SQL. */
export function gatherKeys({ queue, work }: Workspace, { host, sql, type }: Gatherer): string {
  const name = `'tradewind.keys_${work.gathered++}'`;
  const adding = `set_config(${name}, concat_ws(',', nullif(current_setting(${name}, true), ''), ${sql}), true)`;
  queue.extend(host, { sql: `${host.sql}, ${adding} is null`, parameters: [] });
  return `string_to_array(current_setting(${name}), ',')::${type}[]`;
}
