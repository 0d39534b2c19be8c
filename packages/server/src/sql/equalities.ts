import { ReferenceKind, Utils } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import { columnType } from '../model/column-types.ts';
import { hasUserType } from '../model/custom-types.ts';
import type { Meta, OrmProperty } from '../model/model.ts';
import { exposedName } from '../model/table-per-type.ts';
import type { Mark } from './parameters.ts';
import { quote } from './statement.ts';

type Kind = 'integer' | 'text' | 'boolean' | 'other';

const KINDS = new WeakMap<OrmProperty, Kind>();

/** What a property's one column holds, where the ORM would compare a value with it unconverted. */
function kindOf(orm: OrmProperty): Kind {
  const toOne = orm.kind === ReferenceKind.MANY_TO_ONE && !orm.polymorphic && !orm.where && !orm.targetKey;
  const stored = orm.persist !== false && !orm.formula && !orm.embedded && orm.fieldNames?.length === 1;
  if (!stored || !(toOne || orm.kind === ReferenceKind.SCALAR)) return 'other';
  if (hasUserType(orm)) return 'other';
  const { type, array, known } = columnType(orm.columnTypes[0] ?? '', orm.runtimeType);
  if (array || !known) return 'other';
  if ([Edm.Int16, Edm.Int32, Edm.Int64].includes(type)) return 'integer';
  return type === Edm.String || type === Edm.Guid ? 'text' : type === Edm.Boolean ? 'boolean' : 'other';
}

/**
 * Translates the usual policy or filter, in which some columns equal some values, and gives undefined for any other.
 * The ORM takes far longer, and writes the values into the SQL, so that no two callers would share a prepared statement.
 */
export function equalities(meta: Meta, condition: unknown, alias: string, mark: Mark): string[] | undefined {
  if (!Utils.isPlainObject(condition) || Object.getOwnPropertySymbols(condition).length > 0) return undefined;
  const terms: string[] = [];
  for (const [name, value] of Object.entries(condition)) {
    const parts =
      name === '$and' && Array.isArray(value)
        ? value.map((each) => equalities(meta, each, alias, mark))
        : [equality(meta, meta.properties[name], value, alias, mark)];
    for (const part of parts) {
      if (!part) return undefined;
      terms.push(...part);
    }
  }
  return terms;
}

function equality(
  meta: Meta,
  orm: OrmProperty | undefined,
  value: unknown,
  alias: string,
  mark: Mark,
): [string] | undefined {
  if (!orm) return undefined;
  const kind = KINDS.get(orm) ?? kindOf(orm);
  KINDS.set(orm, kind);
  if (kind === 'other') return undefined;
  const [name = ''] = orm.fieldNames;
  const column = `${alias}.${quote(exposedName(meta, name) ?? name)}`;
  if (value === null) return [`${column} is null`];
  if (kind === 'boolean') return typeof value === 'boolean' ? [`${column} = ${value}`] : undefined;
  if (typeof value === 'string') return [`${column} = ${mark(value)}`];
  return kind === 'integer' && Number.isSafeInteger(value) ? [`${column} = ${mark(String(value))}::int8`] : undefined;
}
