import { Edm } from '@tradewind/core';
import { hasExactKey } from '../../model/exact-values.ts';
import { scalarOf } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { CellSql } from '../../sql/row-writes.ts';
import { quote } from '../../sql/statement.ts';
import type { Workspace } from '../workspace.ts';
import { type Awaited, isAwaited, type RowWrite } from './row-write.ts';

/** The types that a key is read back as. PostgreSQL assigns them to any column that can refer to it. */
const CASTS = new Map([
  [Edm.Int16, 'int8'],
  [Edm.Int32, 'int8'],
  [Edm.Int64, 'int8'],
  [Edm.Guid, 'uuid'],
]);

/** Each setting stays with its connection, though empty. */
const MAX_KEYS = 4;

/**
 * Lets a new row's children travel with it. Its insert leaves its key in a setting of the transaction, from which theirs
 * takes it. A setting is used anew by the next call of `persist`, so these are known for one call only.
 */
export class HandedKeys {
  readonly #workspace: Workspace;
  readonly #writes: readonly RowWrite[];
  readonly #keys = new Map<RowWrite, { readonly column: string; readonly cell: CellSql }>();

  constructor(workspace: Workspace, writes: readonly RowWrite[]) {
    this.#workspace = workspace;
    this.#writes = writes;
  }

  /** Whether a row is sure to be inserted as it is sent, and to be returned. */
  #isPlain({ verb, meta, table, foundBy }: RowWrite): boolean {
    const { catalogue, reader } = this.#workspace;
    const { maySelect, rowSecurity, mindsInserts } = catalogue.of(table);
    const own = verb === 'create' && !foundBy && !meta.root.inheritanceType;
    return own && maySelect && !rowSecurity && !mindsInserts && !reader.tables.granted(meta);
  }

  /** For a row that is inserted alone: what its statement has to return in order to hand its key on, if it does. */
  handOn(parent: RowWrite): string | undefined {
    const { set, meta, table } = parent;
    const [key, other] = set?.type.keys ?? [];
    const cast = set && key && !other && hasExactKey(set) && CASTS.get(scalarOf(key));
    if (!cast || this.#keys.size === MAX_KEYS || !this.#isAwaited(parent) || !this.#isPlain(parent)) return undefined;
    const [column = ''] = tableColumns(meta).key;
    const name = `'tradewind.key_${this.#keys.size}'`;
    const fixed = `current_setting(${name})::${cast}`;
    this.#keys.set(parent, { column, cell: { kind: 'sql', readsRow: false, fixed, write: () => fixed } });
    return `set_config(${name}, ${quote(table.name)}.${quote(column)}::text, true)`;
  }

  #isAwaited(parent: RowWrite): boolean {
    for (const { cells } of this.#writes)
      for (const cell of cells.values()) if (isAwaited(cell) && cell.of === parent) return true;
    return false;
  }

  /** What stands for a key that the database has not told yet. Undefined where the row has to wait for it. */
  cellFor(child: RowWrite, { of, column }: Awaited): CellSql | undefined {
    const key = of.written ? undefined : this.#keys.get(of);
    return key?.column === column && this.#isPlain(child) ? key.cell : undefined;
  }
}
