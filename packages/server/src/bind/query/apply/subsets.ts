import { Edm, fault, type Transformation } from '@tradewind/core';
import { BOOLEAN, filtered, hiddenSlot, keysOf, literal, rowInstance, slotOf } from '../../nodes.ts';
import { mismatch, type Scope, within } from '../../scope.ts';
import type { Expr, Rows } from '../../tree.ts';
import { bindValue } from '../expression.ts';
import { arithmetic, compare, fit } from '../operators.ts';
import { bindPath } from '../path.ts';
import { calculable, describe, isFloat, isInteger, isNumeric, orderable } from '../promotion.ts';
import { distinguishing, type Groups, settled } from './slots.ts';

type Window = Expr & { kind: 'window' };

/** Adds a window's value to the rows, and returns them with the value. */
function windowed(source: Rows, groups: Groups, method: Window['method'], operand?: Expr): [Rows, Expr] {
  const type = operand ? (isFloat(operand.type) ? Edm.Double : Edm.Decimal) : Edm.Int64;
  const partition = distinguishing(source.variable, groups.slots);
  const window: Window = { kind: 'window', method, operand, partition, order: source.order, type, nullable: false };
  const slot = hiddenSlot(window);
  return [settled(source, [[slot, window]]), slotOf(source.variable, slot)];
}

export function sliced(source: Rows, groups: Groups, slice: { skip?: number; top?: number }): Rows {
  if (groups.slots.length === 0) return settled(source, [], { ...slice, order: source.order });
  const [rows, rank] = windowed(source, groups, 'rank');
  return filtered(
    rows,
    compare(slice.top === undefined ? 'gt' : 'le', rank, literal(Edm.Int64, String(slice.top ?? slice.skip))),
  );
}

/** `topcount` and its five siblings. Rows are taken in the measure's order until the limit is reached. */
export function bindRanking(
  scope: Scope,
  input: Rows,
  step: Extract<Transformation, { limit: unknown }>,
  groups: Groups,
): Rows {
  const { kind } = step;
  const limit = bindValue(within(scope, input), step.limit);
  const amount = limit.kind === 'literal' && isNumeric(limit.type) ? Number(limit.value) : Number.NaN;
  const refuse = (expected: string): never => {
    throw fault('InvalidOption', `The first parameter of ${kind} must be ${expected}.`, { target: '$apply' });
  };
  const given = bindValue(within(scope, input), step.measure);
  const sorted = { ...input, order: [{ value: orderable(given), descending: kind.startsWith('top') }, ...input.order] };
  if (kind.endsWith('count')) {
    if (!isInteger(limit.type) || !(amount > 0)) refuse('a whole number above zero');
    return sliced(sorted, groups, { top: Math.min(amount, Number.MAX_SAFE_INTEGER) });
  }

  const percent = kind.endsWith('percent');
  if (percent ? !(amount > 0 && amount <= 100) : Number.isNaN(amount))
    refuse(percent ? 'above 0 and at most 100' : 'a number');
  const measure = fit(calculable(given, kind), Edm.Decimal);
  if (!measure) throw mismatch(`${kind} needs numbers, not ${describe(given)}.`);
  // Negative measures can bring the sum back under the limit, so its peak so far is what decides.
  const [summed, before] = windowed(sorted, groups, 'before', measure);
  const [peaked, peak] = windowed(summed, groups, 'peak', before);
  if (!percent) return filtered(peaked, compare('lt', peak, limit));
  const [rows, total] = windowed(peaked, groups, 'total', measure);
  return filtered(
    rows,
    compare('lt', arithmetic('mul', peak, literal(Edm.Int32, '100')), arithmetic('mul', total, limit)),
  );
}

/** `ancestors` and `descendants`. `start` is the input after the transformations that choose the start nodes. */
export function bindRelatives(
  scope: Scope,
  rows: Rows,
  start: Rows,
  step: Extract<Transformation, { keepStart: boolean }>,
): Rows {
  const { nodes, qualifier, path } = step.hierarchy;
  const all = bindPath(within(scope, rows), nodes);
  const set = all.kind === 'rows' && all.rows.kind === 'set' ? all.rows.set : undefined;
  const hierarchies = set?.type.options.hierarchies ?? {};
  const parent = set?.type.navigations.find(
    ({ field }) => Object.hasOwn(hierarchies, qualifier) && field === hierarchies[qualifier],
  );
  if (!set || !parent || all.kind !== 'rows') {
    throw fault('InvalidOption', `There is no hierarchy '${qualifier}' on ${set?.name ?? 'these nodes'}.`, {
      target: '$apply',
    });
  }
  scope.binder.access.reach(parent);
  const node = bindValue(within(scope, rows), path);
  const [id] = keysOf(rowInstance(all.rows));
  if (id && id.type.name !== node.type.name && !(isNumeric(id.type) && isNumeric(node.type))) {
    throw mismatch(`The nodes of ${qualifier} are identified by ${describe(id)}, not by ${describe(node)}.`);
  }
  const startNode = bindValue(within(scope, start), path);
  const { kind: direction, distance, keepStart } = step;
  return filtered(rows, {
    kind: 'hierarchy',
    direction,
    parent: { ...parent, set },
    node,
    start,
    startNode,
    distance,
    keepStart,
    ...BOOLEAN,
  });
}
