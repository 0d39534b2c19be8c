import { toJson } from '../values/encode.ts';
import { isRecord, type Members, same, valueAt } from '../values/members.ts';

/** The paths to an object's primitive values and collections. */
function leaves(values: Members): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    isRecord(value) ? leaves(value).map((path) => `${name}/${path}`) : [name],
  );
}

/** A service may store a value in another spelling: `1.50` as `1.5`, an instant in UTC, a text trimmed or in capitals. */
function loosely(value: unknown): unknown {
  if (value instanceof Date) return value.getTime();
  if (typeof value !== 'string') return value;
  if (/^[\d.+-]+$/.test(value) && !Number.isNaN(Number(value))) return Number(value);
  return /^\d+-\d\d-\d\dT/.test(value) ? Date.parse(value) : value.trim().toUpperCase();
}

/**
 * Finds the row that a deep insert returned for each set of values that it sent, by index. A service returns nested
 * entities in any order, and OData 4.0 has no ids for them.
 */
export function pairRows(sent: readonly Members[], rows: readonly Members[]): Map<number, Members> {
  const pairs = new Map<number, Members>();
  const free = new Set(rows);
  const open = () => sent.flatMap((values, i) => (pairs.has(i) ? [] : [{ i, values, paths: leaves(values) }]));
  const take = (i: number, row: Members | undefined): void => {
    if (row && !pairs.has(i) && free.delete(row)) pairs.set(i, row);
  };

  for (const spell of [(value: unknown) => value, loosely]) {
    const indexes = new Map<string, Map<string, Members[]>>();
    const choices = open().map(({ i, values, paths }) => {
      const signature = (object: Members): string => toJson(paths.map((path) => spell(valueAt(object, path))));
      const index = indexes.get(paths.join()) ?? new Map<string, Members[]>();
      if (index.size === 0)
        for (const row of free) index.set(signature(row), [...(index.get(signature(row)) ?? []), row]);
      indexes.set(paths.join(), index);
      return { i, candidates: index.get(signature(values)) ?? [] };
    });
    // Values that fit only one row choose before those that fit several.
    for (const { i, candidates } of choices.sort((a, b) => a.candidates.length - b.candidates.length)) {
      take(
        i,
        candidates.find((row) => free.has(row)),
      );
    }
  }

  // The service has replaced some value of the rest, so the most alike are paired first.
  const scored = open().flatMap(({ i, values, paths }) =>
    Array.from(free, (row) => {
      const equal = paths.filter((path) => same(loosely(valueAt(values, path)), loosely(valueAt(row, path))));
      return { i, row, score: equal.length };
    }),
  );
  for (const { i, row } of scored.sort((a, b) => b.score - a.score)) take(i, row);
  return pairs;
}
