import { fault, type Transformation } from '@tradewind/core';
import { filtered } from '../../nodes.ts';
import { type Scope, unsupported, within } from '../../scope.ts';
import type { Rows } from '../../tree.ts';
import { bindCondition, bindOrder } from '../expression.ts';
import { bindSearch } from '../search.ts';
import { bindAggregate } from './aggregate.ts';
import { concatenate } from './concat.ts';
import { formGroups, groupingSets } from './groupings.ts';
import { bindJoin } from './join.ts';
import { bindCompute, type Groups, NO_GROUPS } from './slots.ts';
import { bindRanking, bindRelatives, sliced } from './subsets.ts';

/** The transformations after which every group that had rows still has some. */
const KEEPS_GROUPS = ['identity', 'compute', 'orderby', 'aggregate'];

/** Binds a chain of `$apply` transformations (Data Aggregation, section 3). */
export function bindApply(
  scope: Scope,
  input: Rows,
  steps: readonly Transformation[],
  outer: Groups = NO_GROUPS,
): Rows {
  let rows = input;
  let groups = outer;
  for (const step of steps) {
    // Each concat can double the slots and the sort keys.
    scope.binder.grow(10 + rows.shape.slots.length + rows.order.length);
    rows = transform(scope, rows, step, groups);
    if (!KEEPS_GROUPS.includes(step.kind)) groups = { ...groups, formed: groups.formed ?? input };
  }
  return rows;
}

function transform(scope: Scope, rows: Rows, step: Transformation, groups: Groups): Rows {
  switch (step.kind) {
    case 'identity':
      return rows;
    case 'filter':
      return filtered(rows, bindCondition(within(scope, rows), step.predicate, 'filter'));
    case 'search':
      return filtered(rows, bindSearch(scope, rows, step.search));
    case 'compute':
      return bindCompute(scope, rows, step.items);
    case 'orderby':
      return { ...rows, order: [...bindOrder(within(scope, rows), step.items), ...rows.order] };
    case 'skip':
    case 'top':
      return sliced(rows, groups, { [step.kind]: step.count });
    case 'topcount':
    case 'topsum':
    case 'toppercent':
    case 'bottomcount':
    case 'bottomsum':
    case 'bottompercent':
      return bindRanking(scope, rows, step, groups);
    case 'aggregate':
      return bindAggregate(scope, rows, step.aggregates, groups);
    case 'groupby': {
      const parts = groupingSets(scope, step.groupings).map((paths) => {
        const formed = formGroups(scope, rows, paths, groups);
        return step.apply.length > 0
          ? bindApply(scope, formed.rows, step.apply, formed.groups)
          : bindAggregate(scope, formed.rows, [], formed.groups);
      });
      return concatenate(scope, rows, parts, groups);
    }
    case 'concat':
      return concatenate(
        scope,
        rows,
        step.sequences.map((steps) => ({ ...bindApply(scope, rows, steps, groups) })),
        groups,
      );
    case 'join':
    case 'outerjoin':
      return bindJoin(scope, rows, step, (related) => bindApply(scope, related, step.apply));
    case 'ancestors':
    case 'descendants':
      if (groups.slots.length > 0) throw unsupported(`${step.kind} inside groupby`);
      if (step.distance === 0)
        throw fault('InvalidOption', `The distance in ${step.kind} must be above zero.`, { target: '$apply' });
      return bindRelatives(scope, rows, bindApply(scope, rows, step.start), step);
    default:
      throw unsupported(`The transformation ${step.kind === 'function' ? step.name : step.kind}`);
  }
}
