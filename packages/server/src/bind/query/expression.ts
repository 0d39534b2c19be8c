import {
  type Binary,
  type Call,
  type ComparisonOperator,
  Edm,
  type Expression,
  excerpt,
  fault,
  isEnumType,
  type OrderItem,
  offsetMinutes,
  type TypeTest,
} from '@tradewind/core';
import { isSubtype, variantNamed } from '../../model/model.ts';
import { overLimit } from '../../options/limits.ts';
import { dealias } from '../keys.ts';
import { BOOLEAN, elementRows, exists, FALSE, filtered, keysOf, literal, logical, not, nullOf } from '../nodes.ts';
import { mismatch, type Operand, rowOperand, type Scope, unsupported } from '../scope.ts';
import type { Expr, Instance, Rows, SortKey } from '../tree.ts';
import { callFunction, checkFunction } from './functions.ts';
import { bindGeoLiteral } from './geo.ts';
import { bindLiteral, withOpenLiterals } from './open-literals.ts';
import { among, arithmetic, cast, choose, compare, condition, has, negate } from './operators.ts';
import { bindPath, existence } from './path.ts';
import { orderable, typedLiteral } from './promotion.ts';

/** EDM types that no value is cast to. */
const UNSERVED_TYPE = /^(Edm\.)?(Stream|Geo(graphy|metry)\w*)$/;

export function bindCondition(scope: Scope, expression: Expression, place: string): Expr {
  return condition(bindValue(scope, expression), place);
}

export function bindOrder(scope: Scope, items: readonly OrderItem[]): SortKey[] {
  return items.map(({ expression, descending }) => ({ value: orderable(bindValue(scope, expression)), descending }));
}

export function bindValue(scope: Scope, expression: Expression): Expr {
  return asValue(bindOperand(scope, expression));
}

export function asValue(operand: Operand): Expr {
  if (operand.kind === 'value') return operand.value;
  if (operand.kind === 'rows')
    throw mismatch('A collection is not a single value. Use any(…), all(…) or /$count on it.');
  throw mismatch(`${asInstance(operand)?.type.name ?? 'A row'} is not a single value. Name one of its properties.`);
}

export function asInstance(operand: Operand): Instance | undefined {
  if (operand.kind === 'slots') return operand.whole;
  return operand.kind === 'instance' ? operand.instance : undefined;
}

export function bindOperand(outer: Scope, expression: Expression): Operand {
  const { binder } = outer;
  binder.grow();
  if (outer.depth > binder.limits.expressionDepth) {
    throw overLimit('The expression is nested too deeply, or an alias uses itself', 'expressionDepth', binder.limits);
  }
  const scope = { ...outer, depth: outer.depth + 1 };
  if (expression.kind === 'path') return bindPath(scope, expression);
  if (expression.kind === 'cast' || expression.kind === 'isof') return bindTypeTest(scope, expression);
  return { kind: 'value', value: bindScalar(scope, expression) };
}

function bindScalar(scope: Scope, expression: Expression): Expr {
  switch (expression.kind) {
    case 'literal':
      scope.binder.open?.use(expression);
      return bindLiteral(expression);
    case 'null':
      return nullOf(Edm.String);
    case 'enum': {
      const type = scope.binder.findType(expression.typeName);
      if (type?.kind === 'scalar' && isEnumType(type)) return typedLiteral(type, expression.members.join(','));
      throw fault('UnknownType', `There is no enumeration type '${excerpt(expression.typeName)}'.`);
    }
    case 'logical': {
      const { operator, operands } = expression;
      return logical(
        operator,
        operands.map((operand) => bindCondition(scope, operand, `'${operator}'`)),
      );
    }
    case 'unary':
      return expression.operator === 'not'
        ? not(bindCondition(scope, expression.operand, "'not'"))
        : negate(bindValue(scope, expression.operand));
    case 'binary':
      return bindBinary(scope, expression);
    case 'call':
      return bindCall(scope, expression);
    case 'case':
      return choose(
        expression.branches.map(({ when, result }) => ({
          when: bindCondition(scope, when, 'case'),
          result: bindValue(scope, result),
        })),
      );
    case 'geo':
      return bindGeoLiteral(scope.binder.model, expression);
    default:
      throw unsupported("A collection or an object anywhere but after 'in'");
  }
}

const NOTHING = nullOf(Edm.String);

const comparing =
  (operator: ComparisonOperator) =>
  ([left = NOTHING, right = NOTHING]: readonly Expr[]): Expr =>
    compare(operator, left, right);
const listing = ([operand = NOTHING, ...items]: readonly Expr[]): Expr => among(operand, items);
const calling =
  (name: string) =>
  (args: readonly Expr[]): Expr =>
    callFunction(name, args);

function bindBinary(scope: Scope, { operator, left, right }: Binary): Expr {
  const { open } = scope.binder;
  switch (operator) {
    case 'eq':
    case 'ne': {
      const [a, b] = [bindOperand(scope, left), bindOperand(scope, right)];
      if (a.kind === 'value' && b.kind === 'value')
        return withOpenLiterals(open, [left, right], [a.value, b.value], comparing(operator));
      return operator === 'eq' ? sameInstance(a, b) : not(sameInstance(a, b));
    }
    case 'gt':
    case 'ge':
    case 'lt':
    case 'le':
      return withOpenLiterals(
        open,
        [left, right],
        [bindValue(scope, left), bindValue(scope, right)],
        comparing(operator),
      );
    case 'has':
      return has(bindValue(scope, left), bindValue(scope, right));
    case 'in': {
      const operand = bindValue(scope, left);
      const collection = bindCollection(scope, right);
      if (!Array.isArray(collection)) return { kind: 'any', rows: equalTo(collection, operand), ...BOOLEAN };
      const given = right.kind === 'list' ? [left, ...right.items] : [];
      return withOpenLiterals(open, given, [operand, ...collection], listing);
    }
    default:
      return arithmetic(operator, bindValue(scope, left), bindValue(scope, right));
  }
}

const equalTo = (rows: Rows, value: Expr): Rows => filtered(rows, compare('eq', asValue(rowOperand(rows)), value));

function bindCollection(scope: Scope, given: Expression): Expr[] | Rows {
  const expression = dealias(scope, given);
  const { limits } = scope.binder;
  if (expression.kind === 'list') {
    if (expression.items.length > limits.inLength) throw overLimit('The list is too long', 'inLength', limits);
    return expression.items.map((item) => bindValue(scope, item));
  }
  const operand = bindOperand(scope, expression);
  if (operand.kind === 'rows') return operand.rows;
  if (operand.kind === 'value' && operand.value.type === Edm.Untyped) return elementRows(operand.value);
  throw mismatch('A list such as (1,2), or a collection, is needed here.');
}

/** An entity equals null where it is absent, and another entity where their keys agree. */
function sameInstance(a: Operand, b: Operand): Expr {
  const [left, right] = [asInstance(a), asInstance(b)];
  const [present, other] = a.kind === 'value' ? [existence(b), a] : [existence(a), b];
  if (present && other.kind === 'value' && other.value.kind === 'null') return not(present);
  if (!left || !right) return compare('eq', asValue(a), asValue(b));
  if (left.type.kind !== 'entity' || right.type.kind !== 'entity') throw unsupported('Comparing complex values');
  if (!isSubtype(left.type, right.type) && !isSubtype(right.type, left.type)) {
    throw mismatch(`${left.type.name} and ${right.type.name} are different types.`);
  }
  const theirs = keysOf(right);
  return logical(
    'and',
    keysOf(left).map((key, i) => compare('eq', key, theirs[i] ?? key)),
  );
}

const LOCAL_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'date', 'time'];

function bindCall(scope: Scope, { name, args }: Call): Expr {
  const [first, second] = args.map((arg) => dealias(scope, arg));
  if (name === 'hassubset' && first && second) return bindSubset(scope, first, second);
  checkFunction(name);
  if (first?.kind === 'literal' && first.type === Edm.DateTimeOffset.name) {
    const offset = offsetMinutes(first.value);
    if (name === 'totaloffsetminutes') return literal(Edm.Int32, String(offset));
    // Protocol, section 11.4.1.2: a service that keeps instants in UTC must refuse these in any other offset.
    if (offset !== 0 && LOCAL_PARTS.includes(name))
      throw fault('InvalidValue', `${name} takes a literal in UTC only, not ${first.value}.`);
  }
  const operands = args.map((arg) => bindOperand(scope, arg));
  const [subject] = operands;
  if (subject?.kind !== 'rows') return withOpenLiterals(scope.binder.open, args, operands.map(asValue), calling(name));
  if (name === 'length') return { kind: 'count', rows: subject.rows, type: Edm.Int64, nullable: false };
  throw unsupported(`${name} on a collection`);
}

/** A value that is listed twice must be there twice. */
function bindSubset(scope: Scope, whole: Expression, part: Expression): Expr {
  const [rows, items] = [bindCollection(scope, whole), bindCollection(scope, part)];
  if (Array.isArray(rows) || !Array.isArray(items) || items.some(({ kind }) => kind !== 'literal')) {
    throw unsupported('hassubset on anything but a collection property and a list of literals');
  }
  const seen = new Map<string, number>();
  const tests = items.map((item) => {
    const text = item.kind === 'literal' ? item.value : '';
    seen.set(text, (seen.get(text) ?? 0) + 1);
    const count: Expr = { kind: 'count', rows: equalTo(rows, item), type: Edm.Int64, nullable: false };
    return compare('ge', count, literal(Edm.Int32, String(seen.get(text))));
  });
  return logical('and', tests);
}

function bindTypeTest(scope: Scope, { kind, operand: given, typeName }: TypeTest): Operand {
  const type = scope.binder.findType(typeName);
  if (!type && (UNSERVED_TYPE.test(typeName) || typeName.startsWith('Collection(')))
    throw unsupported(`The type ${typeName}`);
  if (!type) throw fault('UnknownType', `There is no type '${excerpt(typeName)}'.`);
  const operand = given ? bindOperand(scope, given) : scope.current;
  if (!operand) throw mismatch(`${kind} needs a value here.`);
  const from = asInstance(operand);
  if (!from) {
    const value = type.kind === 'scalar' ? cast(asValue(operand), type) : nullOf(asValue(operand).type);
    return { kind: 'value', value: kind === 'cast' ? value : compare('ne', value, nullOf(value.type)) };
  }
  let instance: Instance | undefined = from.type.name === type.name ? from : undefined;
  if (from.type.kind === 'entity' && type.kind === 'entity') {
    if (isSubtype(from.type, type)) instance = from;
    else if (isSubtype(type, from.type)) instance = { kind: 'derived', from, type, set: from.set };
  }
  const variant = from.type.kind === 'complex' ? variantNamed(from.type, type.name) : undefined;
  if (variant && variant !== from.type) instance = { kind: 'derived', from, type: variant, set: undefined };
  else if (variant) instance = from;
  if (kind === 'isof') return { kind: 'value', value: instance ? exists(instance) : FALSE };
  return instance ? { kind: 'instance', instance } : { kind: 'value', value: nullOf(Edm.String) };
}
