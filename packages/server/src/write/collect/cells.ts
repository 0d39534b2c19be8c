import { isRaw, ReferenceKind } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import { below, type Faults, type Value, type Values } from '../../bind/body/values.ts';
import { arrayLiteral } from '../../database/wire.ts';
import { hasUserType } from '../../model/custom-types.ts';
import { columnOf, type Meta, type OrmProperty, type Property, propertyAt, scalarOf } from '../../model/model.ts';
import { clearedColumns, tableColumns } from '../../model/table-columns.ts';
import { flatArray } from '../../sql/flat-arrays.ts';
import type { SqlCell } from '../../sql/row-writes.ts';
import { quote } from '../../sql/statement.ts';
import { type Cell, cellFrom, plannedText, spelling } from '../persist/row-write.ts';
import type { Row } from './changes.ts';

/** Turns what a request gives a row into the exact values of its columns. */

function exactCell(property: Property, orm: OrmProperty | undefined, value: Value, appended: boolean): SqlCell {
  if (value === null) return null;
  const type = scalarOf(property);
  const text = Array.isArray(value)
    ? arrayLiteral(value.map((item) => type.toSql(String(item))))
    : type.toSql(String(value));
  // As text, `money` is read by the rules of the locale.
  const cast =
    type === Edm.Decimal && /^money/i.test(orm?.columnTypes?.[0] ?? '')
      ? `numeric${property.collection ? '[]' : ''}`
      : undefined;
  if (!appended)
    return cast ? { kind: 'sql', readsRow: false, write: (statement) => statement.parameter(text, cast) } : text;
  const name = quote(columnOf(property) ?? '');
  const items = (mark: string): string => (cast ? `${mark}::${cast}::money[]` : mark);
  return {
    kind: 'sql',
    readsRow: true,
    write: (statement) =>
      `array_cat(${flatArray(statement, name, property.name)}, ${items(statement.parameter(text))})`,
  };
}

/** The value of a custom type, or one within JSON, gets no cell: only its entity can say what is stored. */
function addValues(row: Row, values: Values): void {
  const { holders } = tableColumns(row.meta);
  values.forEach((value, property) => {
    const column = columnOf(property);
    if (value instanceof Map && property.storage.kind === 'inline') addValues(row, value);
    if (column === undefined || property.type.kind !== 'scalar') return;
    const orm = holders.get(column)?.find(({ kind }) => kind === ReferenceKind.SCALAR);
    if (orm && hasUserType(orm) && !tableColumns(row.meta).tracked.includes(column)) return;
    row.cells.set(column, exactCell(property, orm, value, property === row.appended));
  });
}

/** A column that a relation shares, such as a tenant's, keeps its value when the relation is null. */
function checkPartialKeys(row: Row, faults: Faults): void {
  for (const { orm, foreignKeys = [] } of row.type?.references ?? []) {
    if (foreignKeys.length < 2 || row.targets.has(orm.name) || !foreignKeys.some((key) => row.values.has(key)))
      continue;
    const texts = orm.fieldNames.map(
      (name) => (row.cells.has(name) ? row.cells.get(name) : row.columns.get(name)) ?? null,
    );
    const cleared = clearedColumns(row.meta, orm);
    const stray = foreignKeys.find(
      (key, i) => key.field === orm.name && cleared.includes(columnOf(key) ?? '') && texts[i] !== null,
    );
    if (!stray || texts.every((text) => text !== null)) continue;
    const names = foreignKeys.map(({ name }) => name).join(', ');
    faults.add('InvalidValue', below(row.at, stray.name), `Give a value for all of ${names}, or null for all of them.`);
  }
}

/** What a body says of a column that is more than a part of the relation's foreign key, as a tenant's is. */
function ownValue({ type, meta }: Row, orm: OrmProperty, column: string, sent: Values): string | undefined {
  const property = type && propertyAt(type, column);
  const value = property && sent.get(property);
  const cleared = clearedColumns(meta, orm);
  const { key, relations } = tableColumns(meta);
  const inOther = relations.some(
    ({ fieldNames }) => fieldNames.includes(column) && fieldNames.join() !== orm.fieldNames.join(),
  );
  const shared = key.includes(column) || inOther || (cleared.length > 0 && !cleared.includes(column));
  return property && shared && typeof value === 'string' ? scalarOf(property).toSql(value) : undefined;
}

/** A link wins over a foreign key (Protocol, section 11.4.3). */
function addTargets(row: Row, sent: Values, faults: Faults): void {
  const linked = new Map<string, Cell>();
  const targets = [...row.targets.values()];
  if (targets.length > 1) targets.sort((a, b) => Number(a.row !== null) - Number(b.row !== null));
  for (const { orm, row: target, at } of targets) {
    const cleared = target ? [] : clearedColumns(row.meta, orm);
    for (const [i, column] of orm.fieldNames.entries()) {
      if (!target && !cleared.includes(column)) continue;
      const cell = target && cellFrom(target, orm.referencedColumnNames[i] ?? '');
      const [text, other] = [plannedText(cell), plannedText(linked.get(column))];
      if (target && cell === null)
        faults.add('InvalidReference', at, `${at} leads to an entity that lacks the value to refer to.`);
      if (text && other && text !== other)
        faults.add('InvalidValue', at, `${at} contradicts another link of the entity.`);
      const own = orm.fieldNames.length > 1 && text ? ownValue(row, orm, column, sent) : undefined;
      if (text && own !== undefined && spelling(own) !== spelling(text))
        faults.add('InvalidValue', at, `${at} contradicts another value of the entity.`);
      linked.set(column, cell);
    }
  }
  for (const [column, cell] of linked) {
    const property = row.type && propertyAt(row.type, column);
    if (property) row.values.delete(property);
    if (row.stored && plannedText(cell) === row.columns.get(column)) row.cells.delete(column);
    else row.cells.set(column, cell);
  }
}

/** `sent` has all that the body gives the row, unchanged values too. */
export function fillCells(row: Row, sent: Values, faults: Faults): void {
  addValues(row, row.values);
  checkPartialKeys(row, faults);
  if (row.targets.size > 0) addTargets(row, sent, faults);
}

/** The constants that the ORM gives a new entity, whatever the table's own defaults are. */
export function ormDefaults(meta: Meta): [string, unknown][] {
  return [...tableColumns(meta).holders].flatMap(([column, holders]): [string, unknown][] => {
    const orm = holders.find(
      (each) => each.kind === ReferenceKind.SCALAR && each.default != null && !isRaw(each.default),
    );
    return orm ? [[column, orm.default]] : [];
  });
}
