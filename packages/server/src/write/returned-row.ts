import type { Query } from '../bind/tree.ts';
import type { RowView } from '../bind/view.ts';
import type { QueuedStatement } from '../database/statement-queue.ts';
import type { TableSet } from '../model/model.ts';
import { tableColumns } from '../model/table-columns.ts';
import { KeptByText } from '../plans/write-statements.ts';
import type { ReturnedRow } from '../read/pages.ts';
import type { Reader } from '../read/reader.ts';
import { plainRow } from '../sql/instances.ts';
import { Columns, type Layout, layOut } from '../sql/layout.ts';
import { onOwnColumns } from '../sql/own-columns.ts';
import { quote, type Statement } from '../sql/statement.ts';
import type { Row } from './collect/changes.ts';
import { andThen } from './many-rows.ts';
import { alarmOf, boundaryOf, type Promised } from './verify.ts';
import type { Workspace } from './workspace.ts';

/**
 * The check and the response of a row read it again after its write. Where they look at nothing but its own columns, and
 * nothing can change those in between, they become part of the `returning` of the statement that writes it.
 */

/** The read that answers a request, whatever the key of its entity. */
export interface Wanted {
  readonly view: RowView;
  readonly reader: Reader;
}

interface Extended {
  readonly sql: string;
  /** Undefined where more than the row is looked at. */
  readonly item: Layout | undefined;
  /** How many columns were added. The last says whether the caller still sees the row. */
  readonly width: number;
}

const ALIAS = '_1';
/** A `returning` holds 1,664 columns, and may have each of the table's three times. */
const MAX_COLUMNS = 500;
const REFUSED: Extended = { sql: '', item: undefined, width: 0 };

/** The sets that were found to need more than the row. To find that out again would double the cost of their policies. */
const BEYOND = new WeakSet<TableSet>();

const EXTENDED = { checked: new KeptByText<Extended>(), unchecked: new KeptByText<Extended>() };

function extend(
  statement: Statement,
  host: QueuedStatement,
  set: TableSet,
  { rows, selection }: Query,
  checked: Promised['verb'] | undefined,
): Extended {
  if (selection.kind !== 'selection' || set.singleton || set.meta.root.inheritanceType) return REFUSED;
  if (tableColumns(set.meta).holders.size > MAX_COLUMNS) return REFUSED;
  const own = quote(set.meta.tableName);
  const columns = new Columns();
  statement.parameters.follow(host.parameters.length);
  statement.rows.set(rows.variable, plainRow(statement.frame, own));
  const item = layOut(statement, columns, selection);
  // A formula has to be asked for, and may read anything.
  if (statement.parameters.questions > 0 || statement.risks > 0) return REFUSED;
  const inside = checked ? onOwnColumns(statement.ask(boundaryOf(set, checked, ALIAS)), ALIAS, own) : 'true';
  const visible = onOwnColumns(statement.visible(set, ALIAS), ALIAS, own);
  if (inside === undefined || visible === undefined) return REFUSED;
  const alarm = checked && statement.parameter(alarmOf(set, checked).text, 'text');
  const check = alarm ? [`(case when (${inside}) is not true then ${alarm} end)::int4`] : [];
  const added = [...columns.all, ...check, `case when ${visible} then 't' end`];
  return { sql: `${host.sql}, ${added.join(', ')}`, item, width: added.length };
}

function attach(
  { queue }: Workspace,
  row: Row,
  set: TableSet,
  { view: { query }, reader }: Wanted,
  promise: Promised | undefined,
): ReturnedRow | undefined {
  const host = queue.returning(row);
  if (!host) return undefined;
  const checked = promise && reader.tables.hasBoundary(set) ? promise.verb : undefined;
  const [{ sql, parameters }, { item, width }] = EXTENDED[checked ? 'checked' : 'unchecked'].compile(
    reader,
    query,
    host.sql,
    (statement) => extend(statement, host, set, query, checked),
  );
  if (!item) return void BEYOND.add(set);
  const returned: ReturnedRow = { item, tuples: [] };
  const alarm = checked && alarmOf(set, checked);
  queue.extend(host, { sql, parameters, alarm }, ({ tuples: [tuple] }) => {
    if (tuple?.at(-1)) returned.tuples.push(tuple.slice(-width));
  });
  if (promise) promise.writes.length = 0;
  return returned;
}

/**
 * Has the statement that writes a row return what the response shows of it, and check it too. It is then no longer among
 * the `promised` rows. Undefined where the row has to be read by statements of its own.
 */
export function returnRow(
  workspace: Workspace,
  row: Row,
  promised: readonly Promised[],
  want: (set: TableSet) => Wanted | undefined,
): ReturnedRow | undefined | Promise<ReturnedRow | undefined> {
  const { set, verb } = row;
  const { tables } = workspace.reader;
  if (!set || !verb || BEYOND.has(set) || !workspace.queue.returning(row) || tables.granted(set.meta)) return undefined;
  const wanted = want(set);
  if (!wanted) return undefined;
  const promise = promised.find((each) => each.set === set && each.writes.length === 1 && each.writes[0] === row);
  const loading = promise ? tables.loadBoundary(set, promise.verb) : tables.loadSet(set);
  return andThen(loading, () => attach(workspace, row, set, wanted, promise));
}
