import type { StatementResult } from '../database/statement-queue.ts';
import type { Tuple } from '../database/wire.ts';
import type { AnyEntity } from '../options/entity-set.ts';

/** Where a column of a table is in the tuples of a statement. */
export interface Place {
  readonly name: string;
  readonly at: number;
}

export function textsAt(
  places: readonly Place[],
  tuple: Tuple,
  texts = new Map<string, string | null>(),
): Map<string, string | null> {
  for (const { name, at } of places) texts.set(name, tuple[at] ?? null);
  return texts;
}

/** The columns of a row as the driver gives them. */
export function valuesAt(places: readonly Place[], result: StatementResult, row: number): AnyEntity {
  const values: AnyEntity = {};
  for (const { name, at } of places) values[name] = result.value(row, at);
  return values;
}
