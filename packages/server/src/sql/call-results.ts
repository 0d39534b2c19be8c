import { Edm } from '@tradewind/core';
import type { Key } from '../bind/tree.ts';
import type { Property, TableSet } from '../model/model.ts';
import { rangeText } from '../model/range-text.ts';
import { versionSource } from '../model/versions.ts';
import { flatArray } from './flat-arrays.ts';
import { restrict } from './guards.ts';
import { keyColumns, plainRow } from './instances.ts';
import type { Condition } from './orm-filters.ts';
import { type Frame, quote, type Row, type Statement } from './statement.ts';

/** Writes a `select` whose rows are an operation's result. A result of primitives is its column `value`. */
export type ResultSelect = (statement: Statement) => string;

/** What an operation returned. `json` is an array, whose scalars are strings that PostgreSQL reads as their types. */
export type CallResult =
  | { readonly condition: Condition }
  | { readonly keys: readonly Key[] }
  | { readonly select: ResultSelect }
  | { readonly json: string };

const POSITION = '"tradewind position"';

/** The properties whose columns the `select` of a result has. */
export const resultColumns = (returns: Property): readonly Property[] =>
  returns.type.kind === 'complex' ? returns.type.properties : [{ ...returns, collection: false }];

export const isJsonColumn = ({ type, collection }: Property): boolean =>
  collection || type.kind === 'complex' || type === Edm.Untyped;

/** A column of whatever type, as its property's. A timestamp without a zone is UTC, and a collection is JSON. */
export function resultValue(statement: Statement, property: Property, alias: string): string {
  const { type, collection, field } = property;
  const column = `${alias}.${quote(field)}`;
  if (type.kind === 'complex' || type === Edm.Untyped) return `to_jsonb(${column})`;
  const zoneless = (sql: string): string => `pg_typeof(coalesce(${sql}, null)) in ('timestamp', 'date')`;
  const range = type === Edm.String ? rangeText(property.sqlType?.replace('[]', '') ?? '', false) : undefined;
  const cast = (sql: string): string =>
    type === Edm.DateTimeOffset
      ? `case when ${zoneless(sql)} then ${sql}::timestamp at time zone 'UTC' else ${sql}::timestamptz end`
      : (range?.(sql) ?? `${sql}::${type.sql}`);
  return collection
    ? `to_jsonb(array(select ${cast('_e')} from unnest(${flatArray(statement, column, property.name)}) _e))`
    : cast(property.sqlType === 'inet' ? `abbrev(${column})` : column);
}

/** Adds the values that an operation returned to a `select`, in the order in which it gave them. */
export function openValues(statement: Statement, frame: Frame, returns: Property, result: CallResult): Row {
  const { type } = returns;
  const alias = statement.alias();
  if ('json' in result) {
    frame.add(`jsonb_array_elements(${statement.parameter(result.json, 'jsonb')}) with ordinality ${alias}(v, i)`);
    const position = `${alias}.i`;
    if (type.kind === 'complex') return plainRow(frame, alias, { position, json: `${alias}.v` });
    const text = type === Edm.Untyped ? `${alias}.v` : `(${alias}.v #>> '{}')::${type.sql}`;
    return plainRow(frame, alias, { position, item: { text, type: type.sql } });
  }
  if (!('select' in result)) throw new TypeError('The result is made of entities.');
  const list = resultColumns(returns).map((each) => `${resultValue(statement, each, '_r')} as ${quote(each.field)}`);
  frame.add(
    `(select ${list.join(', ')}, row_number() over () as ${POSITION} from (${result.select(statement)}) _r) ${alias}`,
  );
  const item = type.kind === 'scalar' ? { text: `${alias}.${quote(returns.field)}`, type: type.sql } : undefined;
  return plainRow(frame, alias, { position: `${alias}.${POSITION}`, item });
}

/** Adds rows of a set's type that a routine returned. They have its values, and the ETag of the stored row. */
export function openReturnedEntities(statement: Statement, frame: Frame, set: TableSet, select: ResultSelect): Row {
  const alias = statement.alias();
  const same = keyColumns(set.type).map((name) => `_s.${quote(name)} = _r.${quote(name)}`);
  const stored = `(select _s.xmin::text from ${statement.table(set.meta)} _s where ${same.join(' and ')})`;
  const rows = `(select _r.*, row_number() over () as ${POSITION} from (${select(statement)}) _r)`;
  const version = versionSource(set.meta) === 'xmin' ? `, coalesce(${stored}, '0') as xmin` : '';
  frame.add(`(select _r.*${version} from ${rows} _r) ${alias}`);
  restrict(frame, statement.visible(set, alias));
  return plainRow(frame, alias, { position: `${alias}.${POSITION}` });
}
