import type { Rows } from '../bind/tree.ts';
import { hasVolatile } from '../model/volatile.ts';
import type { SortColumn } from './order.ts';
import type { Frame } from './statement.ts';

const CLOCK = 'now()';

function isFromRoutine(rows: Rows): boolean {
  if ('source' in rows) return isFromRoutine(rows.source);
  return 'call' in rows && rows.call.operation.options.routine !== undefined;
}

/**
 * Whether a sort value may have moved with the clock by the next page. A link that held it would then repeat or lose
 * rows, so it must count them instead.
 */
export function drifts(rows: Rows, sort: readonly SortColumn[], frame: Frame): boolean {
  const { type } = rows.shape;
  if (sort.some(({ sql }) => sql.includes(CLOCK))) return true;
  return rows.order.some(({ value }) => {
    if (value.kind === 'position') return false;
    // Nothing is known of how a routine makes its values.
    if (isFromRoutine(rows)) return true;
    if (value.kind === 'property') return value.property.options.volatile === true;
    if (value.kind === 'slot' && String(frame).includes(CLOCK)) return true;
    return type !== undefined && type.kind !== 'scalar' && hasVolatile(type);
  });
}
