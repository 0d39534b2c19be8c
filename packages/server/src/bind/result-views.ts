import type { QueryOptions } from '@tradewind/core';
import type { Property } from '../model/model.ts';
import { readSkipToken } from '../parse/skip-token.ts';
import { valueRows } from './nodes.ts';
import { bindQuery, checkOptions } from './query/query.ts';
import type { Scope } from './scope.ts';
import type { Call } from './tree.ts';
import { bindView, type View } from './view.ts';

const IDLE = ['format', 'schemaversion', 'aliases'];

/**
 * The query over values that an operation returns. Undefined for what the application's code has computed and the
 * request asks nothing more of, which is written as it is.
 */
export function bindValuesView(
  scope: Scope,
  call: Call,
  returns: Property,
  options: QueryOptions,
  counted: boolean,
): View | undefined {
  const { kind, name, options: declared } = call.operation;
  const asks = Object.entries(options).some(([option, value]) => value !== undefined && !IDLE.includes(option));
  if (!returns.collection) {
    const selects = !declared.run && returns.type.kind === 'complex';
    checkOptions(
      options,
      ['format', 'schemaversion', ...(selects ? (['select'] as const) : [])],
      `the result of ${name}`,
    );
  }
  if (declared.run && !asks && !counted && options.format !== 'csv') return undefined;
  if (kind === 'action') checkOptions({ skiptoken: options.skiptoken }, [], `the result of ${name}`);
  const result = { operation: call.operation, returns };
  const rows = valueRows(call, returns);
  if (!returns.collection)
    return { kind: 'entity', query: bindQuery(scope, rows, options), entities: undefined, cursor: {}, result };
  const all = { kind: 'crossjoin', rows } as const;
  const view = bindView(scope, counted ? { kind: 'count', of: all } : all, options, readSkipToken(options));
  return view.kind === 'collection' ? { ...view, result } : view;
}
