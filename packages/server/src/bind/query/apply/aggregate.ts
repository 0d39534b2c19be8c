import { type Aggregate, Edm, type Expression, fault, isEnumType, type ScalarType } from '@tradewind/core';
import { exists, filtered, hiddenSlot, joined, keysOf, nullOf, slotOf } from '../../nodes.ts';
import { mismatch, type Operand, rowOperand, type Scope, unsupported, within } from '../../scope.ts';
import type { AggregateMethod, Branch, Expr, Rows, Slot, ValueSlot } from '../../tree.ts';
import { asInstance, asValue, bindValue } from '../expression.ts';
import { fit } from '../operators.ts';
import { step } from '../path.ts';
import { calculable, describe, isFloat, orderable } from '../promotion.ts';
import { formGroups } from './groupings.ts';
import { aliasTaker, type Groups, groupOrder, passed } from './slots.ts';

/** One aggregate, and the rows that it is taken over. */
interface Measure {
  readonly source: Rows;
  readonly value: Expr;
}

/**
 * Aggregates that run over different rows, such as an order's freight and its lines' quantities, are each taken in a
 * branch of their own and then merged by group. Joining first would count an order once for each of its lines.
 */
export function bindAggregate(scope: Scope, rows: Rows, aggregates: readonly Aggregate[], groups: Groups): Rows {
  const { variable } = rows;
  const results: ValueSlot[] = [];
  const bySource = new Map<Rows, [Slot, Expr][]>();
  const merges: [Slot, Expr][] = [];
  // An alias may repeat one of the input's, which does not outlive the aggregation.
  const take = aliasTaker({ ...rows.shape, slots: groups.slots });
  for (const aggregate of aggregates) {
    if (aggregate.alias === undefined) throw unsupported('A custom aggregate');
    take(aggregate.alias);
    const { source, value } = bindMeasure(scope, rows, aggregate, groups);
    const slot: ValueSlot = { ...hiddenSlot(value), path: [aggregate.alias] };
    results.push(slot);
    const own = bySource.get(source) ?? [];
    bySource.set(source, own);
    own.push([slot, value]);
    merges.push([slot, aggregateOf(value.nullable ? 'first' : 'total', slotOf(variable, slot), value.type)]);
  }

  const branch = (source: Rows, values: [Slot, Expr][]): Branch => ({
    source,
    values: new Map([...passed(variable, groups.slots), ...values]),
    groupBy: groups.slots,
  });
  const branches = [...bySource].map(([source, values]) => branch(source, values));
  // A group that has no rows left, or none at the end of a path, still has an aggregate of nothing.
  const everyGroup = groups.formed ?? (bySource.has(rows) ? undefined : rows);
  if (groups.slots.length > 0 && (everyGroup || branches.length === 0)) branches.push(branch(everyGroup ?? rows, []));
  const parts = grouped(rows, groups.slots, results, branches);
  return branches.length === 1 ? parts : grouped(rows, groups.slots, results, [branch(parts, merges)]);
}

function grouped(rows: Rows, by: readonly Slot[], added: readonly Slot[], branches: readonly Branch[]): Rows {
  const { variable, shape } = rows;
  const slots = [...by, ...added];
  const aggregated = { type: shape.type, set: shape.set, whole: false, slots };
  return { kind: 'project', root: undefined, branches, variable, shape: aggregated, order: groupOrder(variable, by) };
}

function aggregateOf(method: AggregateMethod, operand: Expr | undefined, type: ScalarType): Expr {
  return { kind: 'aggregate', method, operand, type, nullable: !['count', 'countdistinct', 'total'].includes(method) };
}

function bindMeasure(scope: Scope, rows: Rows, aggregate: Aggregate, groups: Groups): Measure {
  const from = aggregate.from.at(-1);
  if (!from) return bindPlainMeasure(scope, rows, aggregate, groups);
  // `x with sum from Day with average` is the average, over the days, of each day's sum.
  const finer = formGroups(scope, rows, from.properties, groups);
  const source = bindAggregate(scope, finer.rows, [{ ...aggregate, from: aggregate.from.slice(0, -1) }], finer.groups);
  const [inner] = source.shape.slots
    .slice(-1)
    .flatMap((slot) => (slot.kind === 'value' ? slotOf(rows.variable, slot) : []));
  return { source, value: withMethod(from.method, inner ?? nullOf(Edm.Decimal)) };
}

function bindPlainMeasure(outer: Scope, rows: Rows, { expression, method }: Aggregate, groups: Groups): Measure {
  const scope = within(outer, rows);
  if (!isPlainPath(expression)) return { source: rows, value: withMethod(method, bindValue(scope, expression)) };
  const counts = expression.segments.at(-1)?.kind === 'count';
  if (!counts && method === undefined) throw unsupported('A custom aggregate');

  let source = rows;
  let operand: Operand = rowOperand(rows);
  /** Tells apart the related entities or items at the end of the path, each of which is aggregated once. */
  let identity: Expr[] = [];
  for (const segment of counts ? expression.segments.slice(0, -1) : expression.segments) {
    operand = step(scope, operand, segment);
    if (operand.kind === 'rows') {
      const own = operand.rows.order.map(({ value }) => value);
      const owner = identity.length > 0 ? identity : rows.order.map(({ value }) => value);
      identity = operand.rows.kind === 'items' ? [...owner, ...own] : own;
      source = joined(source, operand.rows);
      operand = rowOperand(operand.rows);
    } else {
      const related = asInstance(operand);
      if (related?.kind !== 'navigation' && related?.kind !== 'carried') continue;
      identity = keysOf(related);
      source = filtered(source, exists(related));
    }
  }

  const instance = asInstance(operand);
  const countsRows = operand.kind !== 'value' && (counts || (method === 'countdistinct' && identity.length > 0));
  if (countsRows && instance && instance.kind !== 'row' && expression.segments.length > 1)
    source = filtered(source, exists(instance));
  const value = countsRows ? undefined : asValue(operand);
  const measure = (of: Expr | undefined): Expr =>
    counts || !of ? aggregateOf('count', of, Edm.Decimal) : withMethod(method, of);
  if (identity.length === 0) return { source, value: measure(value) };

  const slot = value && hiddenSlot(value);
  const own = identity.map((each): [Slot, Expr] => [hiddenSlot(each), each]);
  if (slot && value) own.push([slot, value]);
  const values = new Map([...passed(rows.variable, groups.slots), ...own]);
  const distinct = grouped(
    rows,
    groups.slots,
    own.map(([each]) => each),
    [{ source, values, distinct: true }],
  );
  return { source: distinct, value: measure(slot && slotOf(rows.variable, slot)) };
}

function isPlainPath(expression: Expression): expression is Expression & { kind: 'path' } {
  return (
    expression.kind === 'path' &&
    expression.segments.every(
      (segment) => segment.kind === 'name' || (segment.kind === 'count' && Object.keys(segment.options).length === 0),
    )
  );
}

function withMethod(method: string | undefined, given: Expr): Expr {
  switch (method) {
    case 'countdistinct':
      return aggregateOf(method, given, Edm.Decimal);
    case 'min':
    case 'max':
      if (isEnumType(given.type) || [Edm.Untyped, Edm.Binary, Edm.Guid].includes(given.type)) {
        throw mismatch(`${method} does not apply to ${describe(given)}.`);
      }
      return aggregateOf(method, orderable(given), given.type);
    case 'sum':
    case 'average': {
      const operand = fit(calculable(given, method), Edm.Decimal) ?? (given.type === Edm.Duration ? given : undefined);
      if (!operand) throw mismatch(`${method} needs numbers or durations, not ${describe(given)}.`);
      const type = operand.type === Edm.Duration ? Edm.Duration : isFloat(operand.type) ? Edm.Double : Edm.Decimal;
      return aggregateOf(method, operand, type);
    }
    case undefined:
      throw fault('InvalidOption', "An aggregate needs a method, as in 'Amount with sum as Total'.", {
        target: '$apply',
      });
    default:
      throw unsupported(`The aggregation method ${method}`);
  }
}
