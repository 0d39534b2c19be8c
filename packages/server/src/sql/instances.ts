import type { Instance } from '../bind/tree.ts';
import { columnType } from '../model/column-types.ts';
import {
  type ComplexType,
  columnOf,
  type EntityType,
  type Navigation,
  type Property,
  type StructuredType,
  type TableSet,
} from '../model/model.ts';
import { versionSource } from '../model/versions.ts';
import { steadyColumns } from '../model/volatile.ts';
import { noteVisibility } from './guards.ts';
import { jsonMember } from './json-members.ts';
import { openRows } from './rows.ts';
import { column, type Frame, quote, type Row, type Sql, type Statement } from './statement.ts';

export const NO_SLOTS: Row['slots'] = new Map();

export function plainRow(frame: Frame, alias: string, more: Partial<Row> = {}): Row {
  return { frame, alias, slots: NO_SLOTS, joins: new Map(), ...more };
}

const guarded = ({ guard }: Row, sql: string): string => (guard ? `(case when ${guard} then ${sql} end)` : sql);

export const keyColumns = (type: EntityType): string[] => type.keys.map((key) => columnOf(key) ?? '');

/** The values by which a row joins along a navigation property. */
export function linkValues(statement: Statement, row: Row, { join }: Navigation): string[] {
  if (join.fromJson && row.json) return [storedValue(statement, row, join.fromJson).text];
  return join.from.map((name) => guarded(row, column(row, name)));
}

/** The declared PostgreSQL types of those values, without lengths, which a cast would cut them to. */
export function linkTypes({ source, join, within, orm: own }: Navigation): string[] {
  return join.from.map((name) => {
    const orm = within
      ? own
      : source.meta?.props.find(
          (each) =>
            each.persist !== false && each.kind !== '1:m' && each.kind !== 'm:n' && each.fieldNames?.includes(name),
        );
    const declared = orm?.columnTypes[orm.fieldNames.indexOf(name)] ?? 'text';
    const { known, sqlType } = columnType(declared, '');
    return known ? sqlType : declared;
  });
}

const equal = (alias: string, names: readonly string[], values: readonly string[]): string[] =>
  names.map((name, i) => `${alias}.${quote(name)} = ${values[i]}`);

/** The conditions that tie the row `alias` to the source of a navigation property. */
export const linkConditions = (from: readonly string[], { join }: Navigation, alias: string): string[] =>
  equal(alias, join.to, from);

/** The conditions under which the row `alias` is a visible target of a navigation property. */
export function targetConditions(statement: Statement, navigation: Navigation, alias: string): string[] {
  const { tables } = statement;
  const { set, type, orm } = navigation;
  return [
    ...statement.visible(set, alias, navigation),
    ...(type === set.type ? [] : tables.ofType(type, alias)),
    ...statement.where(type.meta ?? set.meta, orm.where, alias, type),
  ];
}

/** Joins an entity back to its table, from the key values that a subquery carried. It was found visible there. */
export function joinByKey(statement: Statement, frame: Frame, set: TableSet, values: readonly string[]): Row {
  const alias = statement.alias();
  const row = plainRow(frame, alias, { exists: `${alias}.${quote(keyColumns(set.type)[0] ?? '')} is not null` });
  const on = set.type.keys.map((key, i) => `${storedValue(statement, row, key).text} = ${values[i]}`);
  frame.leftJoin(`${statement.table(set.meta)} ${alias}`, on);
  noteVisibility(frame, on, row.exists);
  return row;
}

export function rowOf(statement: Statement, instance: Instance): Row {
  switch (instance.kind) {
    case 'row':
      return statement.row(instance.variable);
    case 'carried': {
      const open = statement.row(instance.variable).slots.get(instance.slot);
      if (typeof open !== 'function') throw new TypeError('The row carries no such entity.');
      return open();
    }
    case 'navigation':
      return joinToOne(statement, rowOf(statement, instance.from), instance.navigation);
    case 'complex':
      return complexRow(statement, rowOf(statement, instance.from), instance.property, instance.type);
    case 'derived': {
      const row = rowOf(statement, instance.from);
      const { set, type, filtered } = instance;
      if (type.kind === 'complex') return variantRow(statement, row, type);
      const tests = [
        ...statement.tables.ofType(type, row.alias),
        ...(filtered && set ? statement.ask((tables, mark) => tables.narrowed(set, type, row.alias, mark)) : []),
      ];
      const guard = tests.length > 0 ? tests.join(' and ') : row.guard;
      return guard === row.guard ? row : { ...row, guard, exists: guard, joins: new Map() };
    }
    case 'single': {
      const { set, rows } = instance;
      const { frame } = statement;
      if (!set) throw new TypeError('Only an entity can be addressed by key.');
      const { keys } = set.type;
      const select = statement.nested((inner) => {
        const row = openRows(statement, inner, rows);
        return `select ${keys.map((key, i) => `${storedValue(statement, row, key).text} as k${i}`).join(', ')} ${inner} limit 1`;
      });
      const alias = statement.alias();
      frame.leftJoin(`lateral (${select}) ${alias}`, []);
      return joinByKey(
        statement,
        frame,
        set,
        keys.map((_, i) => `${alias}.k${i}`),
      );
    }
  }
}

export function joinToOne(statement: Statement, from: Row, navigation: Navigation): Row {
  const known = from.joins.get(navigation);
  if (known) return known;
  const alias = statement.alias();
  const visible = targetConditions(statement, navigation, alias);
  const on = [...linkConditions(linkValues(statement, from, navigation), navigation, alias), ...visible];
  from.frame.leftJoin(`${statement.table(navigation.set.meta)} ${alias}`, on);
  const row = plainRow(from.frame, alias, { exists: `${alias}.${quote(navigation.join.to[0] ?? '')} is not null` });
  noteVisibility(from.frame, visible, row.exists);
  from.joins.set(navigation, row);
  return row;
}

/** A polymorphic embeddable, as one of its variants. */
function variantRow(statement: Statement, row: Row, type: ComplexType): Row {
  if (!type.discriminator || !type.base) return row;
  const values = [type, ...type.derived].flatMap(({ meta }) => meta?.discriminatorValue ?? []);
  const list = values.map((value) => statement.tables.literal(String(value))).join(', ') || 'null';
  const guard = `${storedValue(statement, row, type.discriminator).text} in (${list})`;
  return { ...row, guard, exists: guard, joins: new Map() };
}

function complexRow(statement: Statement, owner: Row, property: Property, type: StructuredType): Row {
  if (property.storage.kind !== 'inline') {
    const json = storedValue(statement, owner, property).text;
    return { ...owner, json, guard: undefined, exists: `jsonb_typeof(${json}) = 'object'` };
  }
  if (!property.nullable) return owner;
  // The ORM takes an inline embeddable for null where all of its columns are.
  const columnsOf = (of: ComplexType): string[] =>
    (of.discriminator ? [of.discriminator] : of.properties).flatMap(({ storage, type }) => {
      if (storage.kind === 'column') return storage.as ?? storage.column;
      return storage.kind === 'inline' && type.kind === 'complex' ? columnsOf(type) : [];
    });
  const tests = (type.kind === 'complex' ? columnsOf(type) : []).map(
    (name) => `${guarded(owner, column(owner, name))} is not null`,
  );
  return { ...owner, exists: `(${tests.join(' or ') || 'false'})` };
}

/** A property's value. For a collection it is an array of `type`, or a JSON array. */
export function storedValue(statement: Statement, row: Row, { name, field, storage, type, collection }: Property): Sql {
  switch (storage.kind) {
    case 'column':
      return { text: guarded(row, storage.read(column(row, storage.as ?? storage.column))), type: storage.sqlType };
    case 'formula': {
      // Where the row is absent, a formula such as a count would still give a value.
      const sql = storage.read(statement.formula(storage.meta, storage.orm, row.alias));
      return { text: guarded({ ...row, guard: row.exists }, sql), type: storage.sqlType };
    }
    case 'json': {
      const { text, type: sqlType } = jsonMember(statement, row.json, storage.names, type, collection);
      return { text: guarded(row, text), type: sqlType };
    }
    case 'none': {
      if (row.json) return jsonMember(statement, row.json, [field], type, collection);
      return { text: column(row, field), type: type.kind === 'complex' || collection ? 'jsonb' : type.sql };
    }
    default:
      throw new TypeError(`${name} has no value in SQL.`);
  }
}

/** A row's version as text: its version column, else `xmin`, which a view or a foreign table lacks. */
export function versionOf(row: Row, set: TableSet): string {
  const [{ alias }, { meta }, steady] = [row, set, steadyColumns(set)];
  if (steady) return `md5(row(${steady.map((name) => column(row, name)).join(', ')})::text)`;
  const version = meta.versionProperty ? meta.properties[meta.versionProperty] : undefined;
  if (versionSource(meta) === 'hash') return `md5(${alias}::text)`;
  if (!version) return `${alias}.xmin::text`;
  const value = `${alias}.${quote(version.fieldNames[0] ?? '')}`;
  return `coalesce(${version.runtimeType === 'Date' ? `extract(epoch from ${value})` : value}::text, '0')`;
}
