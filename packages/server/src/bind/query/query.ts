import { fault, type QueryOptions, type Transformation } from '@tradewind/core';
import { filtered } from '../nodes.ts';
import { rowOperand, type Scope, unsupported, within } from '../scope.ts';
import type { Query, Rows } from '../tree.ts';
import { bindApply } from './apply/index.ts';
import { asSlots } from './apply/join.ts';
import { bindCompute } from './apply/slots.ts';
import { inDeclaredOrder, withRank } from './declared-order.ts';
import { bindCondition, bindOrder } from './expression.ts';
import { bindSearch } from './search.ts';
import { bindSelection, referenceTo } from './selection.ts';

export type OptionName = keyof QueryOptions;

export const SHAPING: readonly OptionName[] = ['select', 'expand', 'compute'];
export const NARROWING: readonly OptionName[] = ['filter', 'search'];
export const PAGING: readonly OptionName[] = ['orderby', 'skip', 'top', 'count'];

/** No option is ever ignored: one that has no meaning for the resource is refused. */
export function checkOptions(options: QueryOptions, allowed: readonly OptionName[], resource: string): void {
  if (options.deltatoken !== undefined) throw unsupported('Change tracking ($deltatoken)');
  if (options.index !== undefined) throw unsupported('$index');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || name === 'aliases' || allowed.some((option) => option === name)) continue;
    throw fault('InvalidOption', `$${name} does not apply to ${resource}.`, { target: `$${name}` });
  }
}

export function withAliases(scope: Scope, { aliases }: QueryOptions): Scope {
  return aliases ? { ...scope, aliases: new Map([...scope.aliases, ...aliases]) } : scope;
}

/** Whether a transformation does without handing whole rows through a subquery, which takes a key. */
const carriesNoRows = (step: Transformation): boolean =>
  step.kind === 'groupby'
    ? step.apply.every(({ kind }) => kind === 'aggregate')
    : ['filter', 'search', 'compute', 'identity', 'aggregate'].includes(step.kind);

const isFromRoutine = (rows: Rows): boolean =>
  rows.kind === 'filter'
    ? isFromRoutine(rows.source)
    : rows.kind === 'result' && Boolean(rows.call.operation.options.routine);

/** Applies the options that choose and order rows, in the sequence of Protocol, section 11.2.1. */
export function bindRows(scope: Scope, source: Rows, options: QueryOptions): Rows {
  const { apply, compute, search, filter, orderby } = options;
  let rows = source;
  const isReport = rows.kind === 'values' && rows.shape.type?.kind === 'complex';
  if (apply && rows.shape.type?.kind !== 'entity' && rows.shape.whole && !isReport)
    throw unsupported(rows.kind === 'values' ? '$apply on primitive values' : '$apply on a collection property');
  if (apply && !apply.every(carriesNoRows)) {
    // Entities are carried by their keys, and would come back with the table's values in place of the routine's.
    if (isFromRoutine(rows)) throw unsupported('This transformation of the entities that a routine returns');
    if (isReport) rows = asSlots(scope, rows);
  }
  if (compute && rows.shape.type?.kind === 'scalar') throw unsupported('$compute on a collection of primitives');
  if (apply) rows = bindApply(scope, rows, apply);
  if (compute) rows = bindCompute(scope, rows, compute);
  if (search) rows = filtered(rows, bindSearch(scope, rows, search));
  if (filter) rows = filtered(rows, bindCondition(within(scope, rows), filter, '$filter'));
  return orderby
    ? { ...rows, order: [...bindOrder(within(scope, rows), orderby).flatMap(withRank), ...rows.order] }
    : rows;
}

export interface Nesting {
  /** How many `$expand`s lie above. */
  readonly depth: number;
  readonly references?: boolean;
}

export function bindQuery(scope: Scope, source: Rows, options: QueryOptions, nesting: Nesting = { depth: 0 }): Query {
  const chosen = bindRows(scope, source, options);
  const rows = options.orderby || options.apply ? chosen : inDeclaredOrder(scope, chosen);
  const { skip, top, count = false } = options;
  const row = rowOperand(rows);
  if (row.kind === 'value') {
    checkOptions({ select: options.select, expand: options.expand }, [], 'a collection of primitives');
    return { rows, skip, top, count, selection: row.value };
  }
  const selection = nesting.references ? referenceTo(row) : bindSelection(scope, row, options, nesting.depth);
  return { rows, skip, top, count, selection };
}
