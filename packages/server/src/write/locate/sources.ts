import { canonicalKey } from '../../bind/body/change.ts';
import { keyedRows, keyParts, keysOf, rowInstance, setRows, withValues } from '../../bind/nodes.ts';
import type { Entities, Key, Rows } from '../../bind/tree.ts';
import type { Tuple } from '../../database/wire.ts';
import type { Join, Meta, Navigation, TableSet } from '../../model/model.ts';
import { plainRow, targetConditions } from '../../sql/instances.ts';
import { orderBy, sortColumns } from '../../sql/order.ts';
import { columnArrays, equal, FEW } from '../../sql/row-writes.ts';
import { openRows } from '../../sql/rows.ts';
import { quote, type Statement } from '../../sql/statement.ts';
import type { Open, StoredRow } from './select-rows.ts';

/** The ways in which a write finds rows. Those for entities use the SQL of a read, so a hidden row is missing here too. */

export const valuesIn = ({ columns }: Pick<StoredRow, 'columns'>, names: readonly string[]): Tuple =>
  names.map((name) => columns.get(name) ?? null);

/** What a URL or a list of keys addresses. Locks are taken in key order, so that two requests do not deadlock. */
export const addressed =
  (rows: Rows): Open =>
  (statement) => {
    const row = openRows(statement, statement.frame, rows);
    const keys = keysOf(rowInstance(rows)).map((value) => ({ value, descending: false }));
    return { row, position: row.position, order: orderBy(sortColumns(statement, keys)) };
  };

/** What a URL addresses. One entity by its key is the same statement for every key. */
export function atUrl(target: Entities): Open {
  const { set, type, rows, kind } = target;
  const key =
    kind === 'entity' &&
    type === set.type &&
    rows.kind === 'filter' &&
    rows.source.kind === 'set' &&
    canonicalKey(target);
  if (!key) return addressed(rows);
  const open: Open = (statement) =>
    addressed(
      withValues(
        setRows(set),
        type.keys,
        key,
        key.map((_, i) => i),
      ),
    )(statement);
  return Object.assign(open, { key });
}

/** The entities with some keys. A few are the same statement for all keys. */
export function byKeys(set: TableSet, keys: readonly Key[]): Open {
  if (keys.length > FEW) return addressed(keyedRows(set, keys));
  const parts = keyParts(set, keys);
  const open: Open = (statement) => addressed(keyedRows(set, keys, [...parts.keys()]))(statement);
  return Object.assign(open, { keyParts: parts });
}

function openTuples(
  statement: Statement,
  meta: Meta,
  columns: readonly string[],
  tuples: readonly Tuple[],
): { values: string[]; position: string } {
  const table = statement.table(meta);
  const arrays = columnArrays(
    statement,
    columns.map((name) => [table, name]),
    tuples,
  );
  statement.frame.add(arrays.source);
  return arrays;
}

/** The rows that have some values in some columns. With a set, only those that the caller can see. */
export const byColumns =
  (meta: Meta, columns: readonly string[], tuples: readonly Tuple[], set?: TableSet): Open =>
  (statement) => {
    const { frame } = statement;
    const { values, position } = openTuples(statement, meta, columns, tuples);
    const alias = statement.alias();
    frame.add(`${statement.table(meta)} ${alias}`);
    frame.conditions.push(...equal(alias, columns, values), ...(set ? statement.visible(set, alias) : []));
    return { row: plainRow(frame, alias), position };
  };

/** The rows that some owners are joined to. With a navigation property, only those that the caller can see. */
export const joinedTo =
  (source: Meta, owners: readonly StoredRow[], join: Join, target: Meta, navigation?: Navigation): Open =>
  (statement) => {
    const { frame } = statement;
    const { from, to, pivot } = join;
    const tuples = owners.map((owner) => valuesIn(owner, from));
    const { values, position } = openTuples(statement, source, from, tuples);
    const link = statement.alias();
    if (pivot) {
      frame.add(`${statement.table(pivot.meta)} ${link}`);
      frame.conditions.push(...equal(link, pivot.from, values));
    }
    const linked = pivot ? pivot.to.map((name) => `${link}.${quote(name)}`) : values;
    const alias = statement.alias();
    frame.add(`${statement.table(target)} ${alias}`);
    frame.conditions.push(
      ...equal(alias, to, linked),
      ...(navigation ? targetConditions(statement, navigation, alias) : []),
    );
    const fixed = pivot && navigation?.orm.fixedOrder ? navigation.orm.fixedOrderColumn : undefined;
    const keys = target
      .getPrimaryProps()
      .flatMap(({ fieldNames }) => fieldNames.map((name) => `${alias}.${quote(name)}`));
    const order = fixed ? `${link}.${quote(fixed)}` : keys.join(', ');
    return { row: plainRow(frame, alias), position, order: order && ` order by ${order}` };
  };
