import { Edm } from '@tradewind/core';
import type { OrderTerm } from '../../model/model.ts';
import { comparison, nullOf, propertyOf, rowInstance } from '../nodes.ts';
import type { Scope } from '../scope.ts';
import type { Instance, Query, Rows, SortKey } from '../tree.ts';
import { memberOperand } from './path.ts';

/** The set or the relation that the rows were taken from. */
function originOf(rows: Rows): Rows {
  if (rows.kind === 'filter' || rows.kind === 'compute') return originOf(rows.source);
  return rows.kind === 'join' ? originOf(rows.other) : rows;
}

function keysOf({ binder: { access } }: Scope, row: Instance, term: OrderTerm): SortKey[] {
  const { path, shownBy, descending, nullsFirst, nullsOnly } = term;
  const holder = path.reduce((from, member) => {
    const operand = memberOperand(from, access.reach(member));
    return operand.kind === 'instance' ? operand.instance : from;
  }, row);
  const value = propertyOf(holder, term.value);
  const declared = shownBy ? 'shown' : 'hidden';
  // Sorting puts nulls first when ascending, and last otherwise.
  const moved = value.nullable && (nullsFirst === descending || nullsOnly);
  const nulls: SortKey[] = moved
    ? [{ value: comparison('eq', value, nullOf(value.type)), descending: nullsFirst, declared }]
    : [];
  return nullsOnly ? nulls : [...nulls, { value, descending, declared }];
}

/** Sorts rows as the ORM would where a query names no order, as far as that shows nothing that the caller cannot read. */
export function inDeclaredOrder(scope: Scope, rows: Rows): Rows {
  const origin = originOf(rows);
  const { type } = rows.shape;
  if (type?.kind !== 'entity' || (origin.kind !== 'set' && origin.kind !== 'related')) return rows;
  const terms = origin.kind === 'related' ? origin.navigation.order : type.order;
  const fixed = origin.kind === 'related' && origin.navigation.join.pivot?.order !== undefined;
  if (terms.length === 0 && !fixed) return rows;
  const order: SortKey[] = [];
  for (const term of terms) {
    if (![...term.path, term.shownBy].every((member) => !member || scope.binder.access.permits(member))) break;
    order.push(...keysOf(scope, rowInstance(rows), term));
  }
  const position = { kind: 'position', variable: rows.variable, type: Edm.Int64, nullable: false } as const;
  if (fixed) order.push({ value: position, descending: false, declared: 'shown' });
  return { ...rows, order: [...order, ...rows.order] };
}

/** For a next link that was written while the order was another. */
export function withoutDeclaredOrder(query: Query): Query {
  const { rows } = query;
  if (!rows.order.some(({ declared }) => declared)) return query;
  return { ...query, rows: { ...rows, order: rows.order.filter(({ declared }) => !declared) } };
}

/** Puts a property's `customOrder` ahead of its own. */
export function withRank(key: SortKey): SortKey[] {
  const value = key.value.kind === 'ordinal' ? key.value.operand : key.value;
  if (value.kind !== 'property' || !value.property.rank) return [key];
  return [{ value: propertyOf(value.of, value.property.rank), descending: key.descending, declared: 'shown' }, key];
}
