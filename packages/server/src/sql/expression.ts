import { Edm, isEnumType, isNearStandIn, type ScalarType } from '@tradewind/core';
import { isAscii } from '../bind/query/open-literals.ts';
import { isFloat, isNumeric } from '../bind/query/promotion.ts';
import type { Expr } from '../bind/tree.ts';
import { aggregateSql, windowSql } from './aggregates.ts';
import { arithmeticSql } from './arithmetic.ts';
import { castSql } from './casts.ts';
import { FUNCTION_SQL } from './functions.ts';
import { withinDistance } from './geo.ts';
import { guarded, shielded } from './guards.ts';
import { hierarchySql } from './hierarchy.ts';
import { rowOf, storedValue } from './instances.ts';
import { forAscii, isAsciiConstant } from './letter-case.ts';
import type { Late } from './parameters.ts';
import { openRows } from './rows.ts';
import { searchSql } from './search.ts';
import { inDefaultCollation, isInstant, orStandsIn, withoutMonths, withStandIns } from './served-values.ts';
import type { Sql, Statement } from './statement.ts';

const OPERATORS = { eq: '=', ne: '<>', gt: '>', ge: '>=', lt: '<', le: '<=' } as const;

const bool = (text: string): Sql => ({ text, type: 'bool' });

/** Times without a zone are UTC, whatever the session's zone. */
export function convert({ text, type }: Sql, to: string): string {
  if (type === to) return text;
  if (to === 'timestamptz' && (type === 'timestamp' || type === 'date'))
    return `(${text}::timestamp at time zone 'UTC')`;
  return type === 'timestamptz' && to === 'timestamp' ? `(${text} at time zone 'UTC')` : `${text}::${to}`;
}

/** A literal as a parameter. One that a plan has left open takes the value of the request at hand. */
export function constantOf(
  { value, argument }: Expr & { kind: 'literal' },
  toSql: (value: string) => string,
): string | Late {
  // A custom type may convert differently for each caller, so no plan keeps what it has given.
  return (inputs) => toSql(argument === undefined ? value : String(inputs.arguments?.[argument] ?? value));
}

function listOf({ values, argument, as }: Expr & { kind: 'in' }): Late {
  return (inputs) => {
    const given = inputs.arguments?.[argument ?? -1] ?? values;
    return [given].flat().flatMap((each) => (each === null ? [] : as.toSql(each)));
  };
}

/** An expression as a value of a given SQL type. */
export function valueAs(statement: Statement, expression: Expr, type: string): string {
  if (expression.kind === 'literal') return statement.parameter(constantOf(expression, expression.type.toSql), type);
  return expression.kind === 'null' ? `null::${type}` : convert(value(statement, expression), type);
}

/** An expression as the text that its type's `fromSql` reads. */
export function selected(statement: Statement, expression: Expr): string {
  const sql = shielded(statement, () => value(statement, expression));
  return sql.type === 'timestamp' ? `${sql.text}::text` : expression.type.select(sql.text);
}

/**
 * A Boolean where only true counts, as in `where`. There SQL's null may stand for OData's false, so comparisons stay
 * plain and can use an index.
 */
export function predicate(statement: Statement, expression: Expr): string {
  switch (expression.kind) {
    case 'and':
    case 'or':
      return `(${expression.operands.map((operand) => predicate(statement, operand)).join(` ${expression.kind} `)})`;
    case 'compare':
      return guarded(statement, expression, () => bool(`(${compareSql(statement, expression)})`)).text;
    case 'in':
      return guarded(statement, expression, () => bool(`(${inSql(statement, expression)})`)).text;
    default:
      return value(statement, expression).text;
  }
}

/** An expression with exactly OData's value, null included. */
export function value(statement: Statement, expression: Expr): Sql {
  const sql = guarded(statement, expression, () => write(statement, expression));
  statement.bounded(sql.text);
  return sql;
}

function write(statement: Statement, node: Expr): Sql {
  switch (node.kind) {
    case 'literal':
    case 'null':
      return { text: valueAs(statement, node, node.type.sql), type: node.type.sql };
    case 'property':
      return withoutMonths(withoutJsonNull(storedValue(statement, rowOf(statement, node.of), node.property)));
    case 'member':
      return withoutJsonNull({
        text: `(${value(statement, node.of).text} -> ${statement.parameter(node.name, 'text')})`,
        type: 'jsonb',
      });
    case 'slot':
    case 'item':
    case 'position': {
      const row = statement.row(node.variable);
      const position = row.position === undefined ? undefined : { text: row.position, type: 'int8' };
      const sql = node.kind === 'slot' ? row.slots.get(node.slot) : node.kind === 'item' ? row.item : position;
      if (typeof sql !== 'object') throw new TypeError(`The row has no such ${node.kind}.`);
      return node.kind === 'item' ? withoutMonths(withoutJsonNull(sql)) : sql;
    }
    case 'compare':
    case 'in': {
      const mayBeNull = node.kind === 'in' ? node.operand.nullable : node.left.nullable || node.right.nullable;
      return bool(mayBeNull ? `(${predicate(statement, node)} is true)` : predicate(statement, node));
    }
    case 'and':
    case 'or':
      return bool(`(${node.operands.map((operand) => value(statement, operand).text).join(` ${node.kind} `)})`);
    case 'not':
      return bool(`(not ${value(statement, node.operand).text})`);
    case 'untrue':
      return bool(`(${predicate(statement, node.operand)} is not true)`);
    case 'has': {
      const [operand, flags] = [ordinal(statement, node.operand), ordinal(statement, node.flags)];
      return bool(
        isEnumType(node.operand.type) && node.operand.type.flags
          ? `(${operand} & ${flags} = ${flags})`
          : `(${operand} = ${flags})`,
      );
    }
    case 'ordinal':
      return { text: ordinal(statement, node.operand), type: 'int4' };
    case 'negate':
    case 'arithmetic':
      return arithmeticSql(statement, node);
    case 'cast':
      return castSql(statement, node.operand, node.type);
    case 'call':
      return { text: FUNCTION_SQL[node.name](statement, node.args), type: node.type.sql };
    case 'case': {
      const type = node.type.sql.replace(/^int\d$/, 'numeric');
      const branches = node.branches.map(
        ({ when, result }) => `when ${predicate(statement, when)} then ${valueAs(statement, result, type)}`,
      );
      const text = `(case ${branches.join(' ')} end)`;
      return { text: type === 'text' ? inDefaultCollation(text) : text, type };
    }
    case 'exists': {
      const { exists } = rowOf(statement, node.instance);
      return bool(exists === undefined ? '(1 = 1)' : `((${exists}) is true)`);
    }
    case 'any':
    case 'count':
      return statement.apart((frame) => {
        frame.probes = node.kind === 'any';
        openRows(statement, frame, node.rows);
        return node.kind === 'any'
          ? bool(`(exists (select ${frame}))`)
          : { text: `(select count(*) ${frame})`, type: 'int8' };
      });
    case 'search':
      return bool(searchSql(statement, node));
    case 'aggregate':
      return aggregateSql(statement, node);
    case 'window':
      return windowSql(statement, node);
    case 'hierarchy':
      return bool(hierarchySql(statement, node));
  }
}

const withoutJsonNull = (sql: Sql): Sql =>
  sql.type === 'jsonb' ? { ...sql, text: `nullif(${sql.text}, 'null')` } : sql;

/** The number of an enumeration's member. */
function ordinal(statement: Statement, operand: Expr): string {
  const { type } = operand;
  if (!isEnumType(type) || type.sql !== 'text') return valueAs(statement, operand, 'int4');
  const names = statement.parameter(
    type.members.map(({ stored }) => stored),
    'text[]',
  );
  return `(array_position(${names}, ${valueAs(statement, operand, 'text')}) - 1)`;
}

/**
 * The SQL type in which a constant meets a column, chosen so that the column is not cast and its index applies.
 * An instant is given none, and so takes the one that the column really has.
 */
function constantType(column: Sql, as: ScalarType): string {
  return isNumeric(as) ? as.sql : column.type;
}

/** The other side of a comparison with a constant, or either side of one without. */
function side(sql: Sql, as: ScalarType, other: Sql | undefined): string {
  const sameZone = as !== Edm.DateTimeOffset || other === undefined || other.type === sql.type;
  return isFloat(as) || !sameZone ? convert(sql, as.sql) : sql.text;
}

/** Floats, and what `divby` gives, can be NaN. PostgreSQL ranks it above every number, and OData compares it with none. */
const mayBeNaN = (operand: Expr): boolean =>
  operand.kind === 'literal'
    ? isFloat(operand.type) && operand.value === 'NaN'
    : isFloat(operand.type) ||
      (operand.kind === 'arithmetic' && operand.type === Edm.Decimal && operand.operator === 'divby');

/** True where OData's comparison is. Where that is false, this may be null. */
function compareSql(statement: Statement, { operator, left, right, as }: Expr & { kind: 'compare' }): string {
  if (left.kind === 'null' || right.kind === 'null') {
    const other = value(statement, left.kind === 'null' ? right : left).text;
    if (operator === 'gt' || operator === 'lt') return 'false';
    return `${other} is ${operator === 'ne' ? 'not ' : ''}null`;
  }
  const [first, second] = [left, right].map((each) => (each.kind === 'literal' ? undefined : value(statement, each)));
  const operand = (expression: Expr, sql: Sql | undefined, other: Sql | undefined): string => {
    if (sql) return side(sql, as, other);
    if (other && isInstant(other) && expression.kind === 'literal')
      return statement.parameter(constantOf(expression, expression.type.toSql));
    return valueAs(statement, expression, other ? constantType(other, as) : as.sql);
  };
  let [a, b] = [operand(left, first, second), operand(right, second, first)];
  if (first && second && as === Edm.String) b = inDefaultCollation(b);
  if (operator === 'eq' && [left, right].some(isAsciiConstant)) [a, b] = [forAscii(left, a), forAscii(right, b)];
  const stored = first ?? second;
  const narrowing = withinDistance(statement, operator, left, right);
  if (stored && [left, right].some((each) => each.kind === 'literal' && isNearStandIn(each.type, each.value))) {
    narrowing.push(orStandsIn(`${a} ${OPERATORS[operator]} ${b}`, stored));
    if (first) a = operand(left, withStandIns(first), undefined);
    else b = operand(right, withStandIns(stored), undefined);
  }
  const numbers = [...(mayBeNaN(left) ? [`${a} <> 'NaN'`] : []), ...(mayBeNaN(right) ? [`${b} <> 'NaN'`] : [])];
  if (operator === 'ne') {
    const differs = left.nullable || right.nullable ? `${a} is distinct from ${b}` : `${a} <> ${b}`;
    return numbers.length === 2 ? `${differs} or ${a} = 'NaN'` : differs;
  }
  const holds = [...narrowing, `${a} ${OPERATORS[operator]} ${b}`, ...numbers].join(' and ');
  const nullsAgree = left.nullable && right.nullable && operator !== 'gt' && operator !== 'lt';
  return nullsAgree ? `${holds} or ${a} is null and ${b} is null` : holds;
}

function inSql(statement: Statement, node: Expr & { kind: 'in' }): string {
  const { operand, values, as } = node;
  const sql = value(statement, operand);
  const list = statement.parameter(listOf(node), isInstant(sql) ? undefined : `${constantType(sql, as)}[]`);
  const among = (each: Sql): string => `${side(each, as, undefined)} = any(${list})`;
  const found = values.some((each) => isNearStandIn(as, each))
    ? `${orStandsIn(among(sql), sql)} and ${among(withStandIns(sql))}`
    : among(values.every(isAscii) ? { ...sql, text: forAscii(operand, sql.text) } : sql);
  return `${found}${values.includes(null) ? ` or ${sql.text} is null` : ''}`;
}
