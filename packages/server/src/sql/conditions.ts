import { Reference, ReferenceKind, Utils, wrap } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import { arrayLiteral } from '../database/wire.ts';
import { columnType } from '../model/column-types.ts';
import { isComputedRelation, isOwningToOne } from '../model/columns.ts';
import { hasUserType } from '../model/custom-types.ts';
import type { Join, Meta, OrmProperty } from '../model/model.ts';
import { exposedName } from '../model/table-per-type.ts';
import type { Mark } from './parameters.ts';
import { quote } from './statement.ts';

/**
 * Translates the usual policy or filter: comparisons of columns with values, also through relations, which become
 * `exists`. The ORM takes far longer for the same. What is not sure to mean here what it means there is left to it.
 */

export interface Surroundings {
  whole(meta: Meta): string;
  /** How a relation joins. Undefined where that takes more than equal columns. */
  join(meta: Meta, orm: OrmProperty): { join: Join; target: Meta } | undefined;
}

interface Term {
  readonly sql: string;
  /** Whether it fails for a row of nulls. The ORM joins on the left, so one that does not also holds without a related row. */
  readonly strict: boolean;
  /** The relations that it goes through. The ORM joins each once, so two terms on a collection speak of the same member. */
  readonly through: readonly OrmProperty[];
}

type Kind = 'integer' | 'decimal' | 'text' | 'boolean' | 'instant' | 'other';

const KINDS = new WeakMap<OrmProperty, Kind>();

/** What a property's one column holds, where the ORM would compare a value with it unconverted. */
function findKind(orm: OrmProperty): Kind {
  const toOne = isOwningToOne(orm) && !orm.polymorphic && !orm.where && !orm.targetKey;
  const stored = orm.persist !== false && !orm.formula && !orm.embedded && orm.fieldNames?.length === 1;
  if (!stored || !(toOne || orm.kind === ReferenceKind.SCALAR) || hasUserType(orm)) return 'other';
  const { type, array, known, sqlType } = columnType(orm.columnTypes[0] ?? '', orm.runtimeType);
  if (array || !known) return 'other';
  if ([Edm.Int16, Edm.Int32, Edm.Int64].includes(type)) return 'integer';
  if (type === Edm.Decimal) return /^money/i.test(orm.columnTypes[0] ?? '') ? 'other' : 'decimal';
  if (type === Edm.DateTimeOffset) return sqlType === 'timestamptz' ? 'instant' : 'other';
  return type === Edm.String || type === Edm.Guid ? 'text' : type === Edm.Boolean ? 'boolean' : 'other';
}

function kindOf(orm: OrmProperty): Kind {
  const known = KINDS.get(orm);
  if (known) return known;
  const kind = findKind(orm);
  KINDS.set(orm, kind);
  return kind;
}

/** A value's text, and the type that its parameter needs. A string takes the column's. */
function operand(kind: Kind, given: unknown): [text: string, cast: string] | undefined {
  const isEntity = typeof given === 'object' && (Utils.isEntity(given) || Reference.isReference(given));
  const value = isEntity ? wrap(Reference.unwrapReference(Object(given)), true).getPrimaryKey() : given;
  if (kind === 'instant')
    return value instanceof Date && /^\d{4}-/.test(value.toJSON() ?? '') ? [value.toISOString(), ''] : undefined;
  if (typeof value === 'string') return kind === 'boolean' ? undefined : [value, ''];
  if (kind === 'integer' && (Number.isSafeInteger(value) || typeof value === 'bigint'))
    return [String(value), '::int8'];
  return kind === 'decimal' && Number.isFinite(value) ? [String(value), '::numeric'] : undefined;
}

const OPERATORS: Readonly<Record<string, string>> = { $eq: '=', $ne: '<>', $gt: '>', $gte: '>=', $lt: '<', $lte: '<=' };
const NONE: Term['through'] = [];
const comparison = (sql: string, strict = true): Term => ({ sql, strict, through: NONE });

function compare(column: string, kind: Kind, operator: string, value: unknown, mark: Mark): Term | undefined {
  if (operator === '$in' || operator === '$nin') {
    const items = Array.isArray(value) ? value.map((item) => operand(kind, item)) : [undefined];
    if (!items.every((item) => item !== undefined)) return undefined;
    const list = mark(arrayLiteral(items.map(([text]) => text))) + (kind === 'integer' ? '::int8[]' : '');
    return operator === '$in' ? comparison(`${column} = any(${list})`) : comparison(`${column} <> all(${list})`, false);
  }
  const sign = Object.hasOwn(OPERATORS, operator) ? OPERATORS[operator] : undefined;
  if (!sign) return undefined;
  if (value === null)
    return sign === '='
      ? comparison(`${column} is null`, false)
      : sign === '<>'
        ? comparison(`${column} is not null`)
        : undefined;
  if (kind === 'boolean') return typeof value === 'boolean' ? comparison(`${column} ${sign} ${value}`) : undefined;
  const given = operand(kind, value);
  return given && comparison(`${column} ${sign} ${mark(given[0])}${given[1]}`);
}

function all(terms: readonly (Term | undefined)[]): Term | undefined {
  if (terms.length === 1) return terms[0];
  if (!terms.every((term) => term !== undefined)) return undefined;
  const through = terms.flatMap((term) => term.through);
  if (new Set(through).size < through.length) return undefined;
  return {
    sql: terms.map(({ sql }) => sql).join(' and ') || 'true',
    strict: terms.some(({ strict }) => strict),
    through,
  };
}

function any(terms: readonly (Term | undefined)[]): Term | undefined {
  if (terms.length === 0 || !terms.every((term) => term !== undefined && term.sql !== 'true')) return undefined;
  const given = terms.filter((term) => term !== undefined);
  const through = [...new Set(given.flatMap((term) => term.through))];
  return { sql: `(${given.map(({ sql }) => sql).join(' or ')})`, strict: given.every(({ strict }) => strict), through };
}

const isCondition = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && Utils.isPlainObject(value) && Object.getOwnPropertySymbols(value).length === 0;

function columnTerm(column: string, kind: Kind, value: unknown, mark: Mark): Term | undefined {
  if (!isCondition(value)) return compare(column, kind, Array.isArray(value) ? '$in' : '$eq', value, mark);
  const operators = Object.entries(value);
  return operators.length > 0
    ? all(operators.map(([name, each]) => compare(column, kind, name, each, mark)))
    : undefined;
}

function related(
  meta: Meta,
  orm: OrmProperty,
  value: unknown,
  alias: string,
  around: Surroundings,
  mark: Mark,
): Term | undefined {
  const { join, target } = (!isComputedRelation(orm) && !orm.where && !orm.embedded && around.join(meta, orm)) || {};
  if (!join || !target || target.root.inheritanceType || meta.root.inheritanceType === 'tpt' || target.virtual)
    return undefined;
  const [key, ...more] = target.getPrimaryProps();
  const names = isCondition(value) ? Object.keys(value) : [];
  const toMany = orm.kind === ReferenceKind.ONE_TO_MANY || orm.kind === ReferenceKind.MANY_TO_MANY;
  const quantifier =
    toMany && names.length === 1 ? names.find((name) => name === '$some' || name === '$none') : undefined;
  const given = quantifier && isCondition(value) ? value[quantifier] : value;
  const byKey =
    !isCondition(given) ||
    (Object.keys(given).length > 0 && Object.keys(given).every((name) => name === '$in' || name === '$eq'));
  if (byKey && (!key || more.length > 0 || quantifier)) return undefined;
  const condition = byKey && key ? { [key.name]: given } : given;

  const other = `${alias}p`;
  const equal = (left: string, lefts: readonly string[], right: string, rights: readonly string[]): string[] =>
    lefts.map((name, i) => `${left}.${quote(name)} = ${right}.${quote(rights[i] ?? '')}`);
  const inner = translate(target, condition, other, around, mark);
  if (!inner || !(inner.strict || quantifier)) return undefined;
  const { pivot, from, to } = join;
  const link = `${other}l`;
  const source = `${around.whole(target)} ${other}${pivot ? `, ${around.whole(pivot.meta)} ${link}` : ''}`;
  const on = pivot
    ? [...equal(link, pivot.from, alias, from), ...equal(other, to, link, pivot.to)]
    : equal(other, to, alias, from);
  const sql = `exists (select from ${source} where ${[...on, inner.sql].join(' and ')})`;
  if (quantifier) return comparison(quantifier === '$none' ? `not ${sql}` : sql, quantifier === '$some');
  return { sql, strict: true, through: toMany || inner.through.length > 0 ? [orm] : NONE };
}

function member(
  meta: Meta,
  name: string,
  value: unknown,
  alias: string,
  around: Surroundings,
  mark: Mark,
): Term | undefined {
  if (name === '$and' || name === '$or') {
    const terms = Array.isArray(value) ? value.map((each) => translate(meta, each, alias, around, mark)) : [undefined];
    return name === '$and' ? all(terms) : any(terms);
  }
  const orm = Object.hasOwn(meta.properties, name) ? meta.properties[name] : undefined;
  if (!orm) return undefined;
  const kind = kindOf(orm);
  if (kind !== 'other') {
    const field = orm.fieldNames[0] ?? '';
    const column = `${alias}.${quote(exposedName(meta, field) ?? field)}`;
    if (!isCondition(value)) return columnTerm(column, kind, value, mark);
    const [first = '$', second] = Object.keys(value);
    if (first === orm.targetMeta?.primaryKeys[0] && second === undefined)
      return columnTerm(column, kind, value[first], mark);
    if (first.startsWith('$') && first !== '$and' && first !== '$or') return columnTerm(column, kind, value, mark);
  }
  return orm.targetMeta && orm.kind !== ReferenceKind.EMBEDDED
    ? related(meta, orm, value, alias, around, mark)
    : undefined;
}

function translate(meta: Meta, condition: unknown, alias: string, around: Surroundings, mark: Mark): Term | undefined {
  if (!isCondition(condition)) return undefined;
  return all(Object.keys(condition).map((name) => member(meta, name, condition[name], alias, around, mark)));
}

/** Undefined where the ORM has to translate it. */
export const conditionSql = (
  meta: Meta,
  condition: unknown,
  alias: string,
  around: Surroundings,
  mark: Mark,
): string | undefined => translate(meta, condition, alias, around, mark)?.sql;
