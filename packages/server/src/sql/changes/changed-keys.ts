import { keysOf, rowInstance } from '../../bind/nodes.ts';
import type { Rows } from '../../bind/tree.ts';
import { SCHEMA } from '../../database/changes/install.ts';
import type { Range } from '../../database/changes/snapshots.ts';
import type { TrackedTable } from '../../database/changes/tracked-table.ts';
import type { Meta, TableSet } from '../../model/model.ts';
import type { Place } from '../../parse/delta-token.ts';
import { keyColumns, plainRow } from '../instances.ts';
import { type Cell, Columns, cellOf } from '../layout.ts';
import { openRows } from '../rows.ts';
import { quote, Statement } from '../statement.ts';

/** A statement in which a row of the log can stand in for its table, so that the policy and the filter judge it. */
export class LogStatement extends Statement {
  standIn: string | undefined;

  override table(meta: Meta): string {
    return this.standIn ?? super.table(meta);
  }
}

/** The part of the log that is wanted. */
export interface Stretch {
  readonly table: TrackedTable;
  readonly ranges: readonly Range[];
  readonly start: Place | undefined;
}

/** Where things are in a tuple. `fate` is null unless the row was in the result before its change. */
export interface ChangedKeys {
  readonly sql: string;
  readonly key: readonly Cell[];
  readonly transaction: number;
  readonly row: number;
  readonly fate: number;
}

/** No limit. The planner takes it for a tenth, and so reads the index in its order where it would sort all for each page. */
const EARLY_ROWS = 'limit (select null::int8)';

/** The test that `rows` have one with the key of the logged row. A scalar subquery is never turned into a whole scan. */
function holds(statement: LogStatement, rows: Rows, keys: readonly string[], standIn?: string): string {
  statement.standIn = standIn;
  return statement.apart((frame) => {
    const { alias } = openRows(statement, frame, rows);
    if (!standIn) frame.conditions.push(...keys.map((key) => `${alias}.${key} = _row.${key}`));
    return `(select true ${frame} limit 1)`;
  });
}

/**
 * The logged rows that concern a caller, in the log's order: those whose key is in the result now, and those that were
 * in it before their change. All others are passed over before the limit, so that not even their number shows.
 */
export function changedKeys(
  statement: LogStatement,
  set: TableSet,
  rows: Rows,
  { table, ranges, start: [transaction, row] = [0n, 0n] }: Stretch,
  limit: number | undefined,
): ChangedKeys {
  const left = ranges.filter(([, high]) => high > transaction);
  const list = (type: string, pick: (range: Range) => bigint): string =>
    statement.parameter(left.map(pick).map(String), `${type}[]`);
  const bounds = [
    list('xid8', ([low]) => (low > transaction ? low : transaction)),
    list('int8', ([low]) => (low > transaction ? 0n : row)),
    list('xid8', ([, high]) => high),
  ];
  // An entry is no older than its transaction, unless a restore has brought it from another cluster.
  const entries = `select x, n, before::${table.rowType} as before, after::${table.rowType} as after,
    before is not null as had, after is not null as has from (select * from ${SCHEMA}.log
    where tracked = ${statement.parameter(table.id, 'int4')} and (x, n) >= (_range.low, _range.first / 2)
    and x < _range.high and age(xmin) <= age(x::xid) order by x, n ${EARLY_ROWS}) _ order by x, n ${EARLY_ROWS}`;

  const keys = keyColumns(set.type).map(quote);
  const keyText = (side: string): string => `row(${keys.map((key) => `(_log.${side}).${key}`).join(', ')})::text`;
  const stays = `_log.had and _log.has and ${keyText('before')} = ${keyText('after')}`;
  const was = holds(statement, rows, keys, '(select _row.*)');
  const is = holds(statement, rows, keys);

  const columns = new Columns();
  statement.rows.set(rows.variable, plainRow(statement.frame, '_row'));
  statement.frame.shielded = true;
  const key = keysOf(rowInstance(rows)).map((each) => cellOf(statement, columns, each));
  const place = { transaction: columns.add('_log.x::text'), row: columns.add('(_log.n * 2 + _side.i)::text') };
  const fate = columns.add(`case when _was.yes then case when ${stays} then 'changed' else 'deleted' end end`);
  const end = limit === undefined ? '' : ` limit ${limit}`;
  const found = `select _log.x as x, _log.n as n, _side.i as i, ${columns} from (${entries}) _log
    cross join lateral (values (0, _log.before), (1, _log.after)) _side(i, image)
    cross join lateral (select (_side.image).*) _row
    cross join lateral (select case when _side.i = 0 and _log.had then ${was} end as yes offset 0) _was
    where case when _log.x = _range.low and _log.n * 2 + _side.i < _range.first then false
      when _side.i = 0 then _log.had and (_was.yes or ${is}) else _log.has and not (${stays}) and ${is} end
    order by 1, 2, 3${end}`;
  const sql = `select ${columns.all.map((_, i) => `c${i}`).join(', ')}
    from unnest(${bounds.join(', ')}) with ordinality _range(low, first, high, i) cross join lateral (${found}) _found
    order by _range.i, _found.x, _found.n, _found.i${end}`;
  return { sql, key, ...place, fate };
}
