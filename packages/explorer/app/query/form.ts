import {
  type Aggregate,
  type Expression,
  type Path,
  printExpression,
  type QueryOptions,
  type Transformation,
} from '@tradewind/core';

/** The part of a query that chooses rows and sums them up. It holds trees, so what the builder cannot edit is kept. */
export interface Form {
  /** Joined by `and`. */
  readonly conditions: readonly Expression[];
  readonly groups: readonly Path[];
  readonly aggregates: readonly Aggregate[];
}

export const pathOf = (text: string): Path => ({
  kind: 'path',
  at: 0,
  segments: text
    .split('/')
    .map((name) => (name === '$count' ? { kind: 'count', at: 0, options: {} } : { kind: 'name', at: 0, name })),
});

export const isGrouped = ({ groups, aggregates }: Form): boolean => groups.length + aggregates.length > 0;

/** The columns of a grouped query. */
export const outputsOf = ({ groups, aggregates }: Form): string[] => [
  ...groups.map(printExpression),
  ...aggregates.flatMap(({ alias }) => alias ?? []),
];

function split(filter: Expression | undefined): readonly Expression[] {
  if (!filter) return [];
  return filter.kind === 'logical' && filter.operator === 'and' ? filter.operands : [filter];
}

const joined = (operands: readonly Expression[]): Expression | undefined =>
  operands.length > 1 ? { kind: 'logical', at: 0, operator: 'and', operands } : operands[0];

/** Undefined where `$apply` is more than a filter and one grouping. */
export function readForm({ apply, filter }: QueryOptions): Form | undefined {
  if (!apply) return { conditions: split(filter), groups: [], aggregates: [] };
  const [first] = apply;
  const conditions = first?.kind === 'filter' ? split(first.predicate) : [];
  const [step, ...later] = apply.slice(conditions.length > 0 ? 1 : 0);
  if (step?.kind === 'aggregate' && later.length === 0) return { conditions, groups: [], aggregates: step.aggregates };
  if (step?.kind !== 'groupby' || later.length > 0) return undefined;
  const groups = step.groupings.flatMap((grouping) => (grouping.kind === 'property' ? [grouping.path] : []));
  const [inner, ...more] = step.apply;
  if (groups.length < step.groupings.length || more.length > 0 || (inner && inner.kind !== 'aggregate'))
    return undefined;
  return { conditions, groups, aggregates: inner?.aggregates ?? [] };
}

function transformations({ conditions, groups, aggregates }: Form): Transformation[] {
  const predicate = joined(conditions);
  const summing: Transformation[] = aggregates.length > 0 ? [{ kind: 'aggregate', at: 0, aggregates }] : [];
  const groupings = groups.map((path) => ({ kind: 'property', path }) as const);
  return [
    ...(predicate ? [{ kind: 'filter', at: 0, predicate } as const] : []),
    ...(groups.length > 0 ? [{ kind: 'groupby', at: 0, groupings, apply: summing } as const] : summing),
  ];
}

/** Grouping changes what the rows are, so the options that name columns which are gone go with them. */
export function writeForm(form: Form, options: QueryOptions): QueryOptions {
  const wasGrouped = options.apply !== undefined;
  const filter = joined(form.conditions);
  if (!isGrouped(form) && !wasGrouped) return { ...options, filter };
  const { count, top, aliases } = options;
  if (!isGrouped(form)) return { count, top, aliases, filter };

  const outputs = outputsOf(form);
  const orderby = options.orderby?.filter(({ expression }) => outputs.includes(printExpression(expression)));
  if (wasGrouped) return { ...options, apply: transformations(form), orderby };
  // These two come after `$apply` as options, so they move into it, to go on choosing and making the same rows.
  const { compute, search } = options;
  const before: Transformation[] = [
    ...(compute ? [{ kind: 'compute', at: 0, items: compute } as const] : []),
    ...(search ? [{ kind: 'search', at: 0, search } as const] : []),
  ];
  return { count, top, aliases, orderby, apply: [...before, ...transformations(form)] };
}

/** The names of the aggregates anywhere in `$apply`. */
export function measuresOf(steps: readonly Transformation[] = []): string[] {
  const names = steps.flatMap((step): string[] => {
    if (step.kind === 'aggregate') return step.aggregates.flatMap(({ alias }) => alias ?? []);
    if (step.kind === 'concat') return measuresOf(step.sequences.flat());
    return step.kind === 'groupby' ? measuresOf(step.apply) : [];
  });
  return [...new Set(names)];
}
