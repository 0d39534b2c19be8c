import type { QueryOptions } from '@tradewind/core';
import type { TableSet } from '../model/model.ts';
import { bindQuery, checkOptions, NARROWING } from './query/query.ts';
import { type Scope, unsupported } from './scope.ts';
import type { Entities, Query, Rows } from './tree.ts';
import type { Readable } from './view.ts';

/** What a delta link asks for. With `counts` it is only their number. */
export interface Changes {
  readonly kind: 'changes';
  readonly entities: Entities;
  readonly query: Query;
  readonly counts: boolean;
}

/** The tracked set of which the rows are some, and nothing more. */
export function trackedSetOf(rows: Rows): TableSet | undefined {
  if (rows.kind === 'filter' || rows.kind === 'compute') return trackedSetOf(rows.source);
  return rows.kind === 'set' && rows.set.options.trackChanges ? rows.set : undefined;
}

export function bindChanges(scope: Scope, resource: Readable, given: QueryOptions): Changes {
  const counts = resource.kind === 'count';
  const entities = counts ? resource.of : resource;
  if (entities.kind !== 'collection' || !trackedSetOf(entities.rows))
    throw unsupported('Change tracking ($deltatoken) on this resource');
  const options = { ...given, deltatoken: undefined };
  checkOptions(options, [...NARROWING, 'select', 'compute', 'format', 'schemaversion'], 'a delta link');
  return { kind: 'changes', entities, query: bindQuery(scope, entities.rows, options), counts };
}
