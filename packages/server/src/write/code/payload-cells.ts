import { EntityIdentifier, isRaw, PolymorphicRef, ReferenceKind, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import { isStored } from '../../model/columns.ts';
import type { Meta, OrmProperty } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { SqlCell } from '../../sql/row-writes.ts';
import type { Statement } from '../../sql/statement.ts';
import { type Cell, cellFrom, type RowWrite } from '../persist/row-write.ts';
import { isEntity } from './entity-keys.ts';
import { unwrapped } from './validation.ts';

/** Turns the payload of one of the ORM's change sets into cells, with the meaning that the ORM's own SQL gives it. */

const resolved = (value: unknown): unknown => (value instanceof EntityIdentifier ? value.getValue() : value);

function textOf(em: EntityManager, value: unknown): string {
  if (value instanceof Date) return em.getPlatform().escape(value).slice(1, -1);
  if (ArrayBuffer.isView(value))
    return `\\x${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')}`;
  return typeof value === 'object' ? JSON.stringify(value, (_, each: unknown) => resolved(each)) : String(value);
}

export function cellOfValue(em: EntityManager, given: unknown): SqlCell {
  if (typeof given === 'string') return given;
  const value = resolved(given);
  if (value === null || value === undefined) return null;
  if (isRaw(value)) {
    const sql = em.getPlatform().formatQuery(value.sql, value.params);
    if (sql.includes('\0')) throw fault('InvalidValue', 'A value holds U+0000.');
    return { kind: 'sql', readsRow: true, write: () => (/^\s*(with|select)\b/i.test(sql) ? `(${sql})` : sql) };
  }
  const text = textOf(em, value);
  // As a number, a fraction is rounded for an integer column. As text it would be refused.
  if (typeof value !== 'number' || Number.isSafeInteger(value) || !Number.isFinite(value)) return text;
  return { kind: 'sql', readsRow: false, write: (statement) => statement.parameter(text, 'numeric') };
}

export function scalarCell(em: EntityManager, orm: OrmProperty, value: unknown): SqlCell {
  if (orm.kind === ReferenceKind.EMBEDDED && value !== null && typeof value === 'object' && !isRaw(value)) {
    const stored = (item: unknown): unknown =>
      em.getDriver().mapDataToFieldNames(Object(item), false, orm.embeddedProps, false, true);
    return textOf(em, Array.isArray(value) ? value.map(stored) : stored(value));
  }
  const cell = cellOfValue(em, value);
  const custom = orm.object ? undefined : orm.customType;
  if (
    !custom?.convertToDatabaseValueSQL ||
    cell === null ||
    isRaw(value) ||
    custom.convertToDatabaseValueSQL('?', em.getPlatform()) === '?'
  )
    return cell;
  const literal = (statement: Statement): string =>
    typeof cell === 'string'
      ? statement.parameter(cell, typeof value === 'number' ? 'numeric' : undefined)
      : cell.write(statement);
  return {
    kind: 'sql',
    readsRow: true,
    write: (statement) => {
      const sql = custom.convertToDatabaseValueSQL?.('?', em.getPlatform()) ?? '?';
      return sql.replace(/\\?\?/g, (mark) => (mark === '?' ? literal(statement) : '?'));
    },
  };
}

/** A relation's value in a payload or a snapshot, as one value for each of its columns. */
export function keyParts(orm: OrmProperty, given: unknown): unknown[] {
  const value = given instanceof PolymorphicRef ? [given.discriminator, given.id] : given;
  const flat = (each: unknown): unknown[] => {
    const part = resolved(each);
    if (Array.isArray(part)) return part.flatMap(flat);
    return Utils.isPlainObject(part) && orm.fieldNames.length > 1 ? Object.values(part).flatMap(flat) : [part];
  };
  return value === null || value === undefined ? orm.fieldNames.map(() => null) : flat(value);
}

/** `rowOf` gives the row of an entity where that is known: it has keys that are not there yet, or more exact. */
export function payloadCells(
  em: EntityManager,
  meta: Meta,
  entity: AnyEntity,
  payload: AnyEntity,
  creating: boolean,
  rowOf: (entity: AnyEntity) => RowWrite | undefined,
): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  const relations: OrmProperty[] = [];
  for (const name of Object.keys(payload)) {
    const value = payload[name];
    const orm = meta.properties[name];
    if (!orm || !isStored(orm)) continue;
    if (orm.kind !== ReferenceKind.SCALAR && orm.kind !== ReferenceKind.EMBEDDED) relations.push(orm);
    else {
      const stored = creating && !(orm.nullable && value === null) ? (value ?? orm.default) : value;
      if (!creating || stored !== undefined) cells.set(orm.fieldNames[0] ?? name, scalarCell(em, orm, stored));
    }
  }
  for (const orm of relations) {
    const value = payload[orm.name];
    if (creating && value === undefined) continue;
    const related = isRaw(value) || value === null ? undefined : unwrapped(entity[orm.name]);
    const row = isEntity(related) ? rowOf(related) : undefined;
    let parts: unknown[] | undefined;
    const offset = orm.fieldNames.length - orm.referencedColumnNames.length;
    for (let i = 0; i < orm.fieldNames.length; i++) {
      const column = orm.fieldNames[i] ?? '';
      const referenced = orm.referencedColumnNames[i - offset];
      const known = row && referenced !== undefined && (row.verb === 'create' || row.columns.has(referenced));
      if (!known) parts ??= keyParts(orm, value);
      const cell = known ? cellFrom(row, referenced) : cellOfValue(em, parts?.[i]);
      const shared = orm.fieldNames.length > 1 && orm.ownColumns?.length > 0 && !orm.ownColumns.includes(column);
      if ((shared && (!creating || cell === null)) || (cells.has(column) && (shared || cell === null))) continue;
      cells.set(column, cell);
    }
  }
  return cells;
}
