import { printArguments, printExpression, printSegments } from './print-expression.ts';
import { printComputeItem, printOrderItem } from './print-options.ts';
import { printSearch } from './print-search.ts';
import type { Aggregate, Grouping, Hierarchy, Path, Transformation } from './syntax.ts';

const printPath = (path: Path) => printSegments(path.segments);
const clause = (word: string, value: string | undefined) => (value === undefined ? '' : ` ${word} ${value}`);

/** Optional arguments that are absent print as nothing, and are left out. */
function call(name: string, args: readonly string[]): string {
  return `${name}(${args.filter((text) => text !== '').join(',')})`;
}

export function printAggregate({ expression, method, from, alias }: Aggregate): string {
  const steps = from.map(
    (step) => clause('from', step.properties.map(printPath).join(',')) + clause('with', step.method),
  );
  return printExpression(expression) + clause('with', method) + steps.join('') + clause('as', alias);
}

function printHierarchy({ nodes, qualifier, path }: Hierarchy): string {
  return `${printPath(nodes)},${qualifier},${printPath(path)}`;
}

function printGrouping(grouping: Grouping): string {
  if (grouping.kind === 'property') return printPath(grouping.path);
  if (grouping.kind === 'rollup') return call(grouping.kind, grouping.levels.map(printPath));
  return call(grouping.kind, [printHierarchy(grouping.hierarchy), printApply(grouping.start)]);
}

function printTransformation(step: Transformation): string {
  switch (step.kind) {
    case 'identity':
      return step.kind;
    case 'function':
      return step.name + printArguments(step.args);
    case 'filter':
      return call(step.kind, [printExpression(step.predicate)]);
    case 'search':
      return call(step.kind, [printSearch(step.search)]);
    case 'compute':
      return call(step.kind, step.items.map(printComputeItem));
    case 'orderby':
      return call(step.kind, step.items.map(printOrderItem));
    case 'skip':
    case 'top':
      return `${step.kind}(${step.count})`;
    case 'topcount':
    case 'topsum':
    case 'toppercent':
    case 'bottomcount':
    case 'bottomsum':
    case 'bottompercent':
      return call(step.kind, [step.limit, step.measure].map(printExpression));
    case 'aggregate':
      return call(step.kind, step.aggregates.map(printAggregate));
    case 'groupby':
      return call(step.kind, [call('', step.groupings.map(printGrouping)), printApply(step.apply)]);
    case 'concat':
      return call(step.kind, step.sequences.map(printApply));
    case 'ancestors':
    case 'descendants': {
      const extent = [`${step.distance ?? ''}`, step.keepStart ? 'keep start' : ''];
      return call(step.kind, [printHierarchy(step.hierarchy), printApply(step.start), ...extent]);
    }
    case 'traverse': {
      const orderby = step.orderby.map(printOrderItem);
      return call(step.kind, [printHierarchy(step.hierarchy), step.order, printApply(step.start), ...orderby]);
    }
    case 'nest':
    case 'addnested': {
      const items = step.items.map(({ apply, alias }) => printApply(apply) + clause('as', alias));
      return call(step.kind, [step.path ? printPath(step.path) : '', ...items]);
    }
    case 'join':
    case 'outerjoin':
      return call(step.kind, [printPath(step.path) + clause('as', step.alias), printApply(step.apply)]);
  }
}

export function printApply(steps: readonly Transformation[]): string {
  return steps.map(printTransformation).join('/');
}
