import type { Tuple } from '../database/wire.ts';
import type { Layout } from '../sql/layout.ts';

/** Fills in the cells that JavaScript computes, so that every format writes them as it writes those of SQL. */
export function fillComputed({ entity, fields }: Layout, tuples: readonly Tuple[]): void {
  for (const field of fields) {
    const inner = field.kind === 'object' ? field.layout : field.kind === 'expand' ? field.joined : undefined;
    if (inner) fillComputed(inner, tuples);
    if (field.kind !== 'value' || !field.computed) continue;
    const { needs, compute } = field.computed;
    const flags = [entity?.key[0]?.column, field.when].filter((column) => column !== undefined);
    for (const tuple of tuples) {
      if (flags.some((column) => tuple[column] === null)) continue;
      const texts = needs.map(({ column, type }) => (tuple[column] == null ? null : type.fromSql(tuple[column])));
      Reflect.set(tuple, field.cell.column, compute(texts));
    }
  }
}
