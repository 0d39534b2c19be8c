import type { JsonValue } from '@tradewind/core';
import type { Catalog, Shape } from '../service/catalog.ts';
import type { Row } from '../service/connection.ts';

export const rowsIn = (value: JsonValue | undefined): Row[] =>
  Array.isArray(value) ? value.map((item) => (item instanceof Map ? item : new Map([['value', item]]))) : [];

/** Null for what lies under a null. Undefined where the row has no such member. */
export function valueAt(row: Row, path: readonly string[]): JsonValue | undefined {
  return path.reduce<JsonValue | undefined>((value, name) => (value instanceof Map ? value.get(name) : value), row);
}

/** The paths of the rows' values. A complex value or a related entity is spread out, and untyped JSON is not. */
export function columnsOf(catalog: Catalog, shape: Shape | undefined, rows: readonly Row[]): string[][] {
  const names = new Set(rows.flatMap((row) => [...row.keys()].filter((name) => !/[@#]/.test(name))));
  return [...names].flatMap((name) => {
    const member = [...(shape?.properties ?? []), ...(shape?.navigations ?? [])].find((each) => each.name === name);
    const inner = catalog.shape(member?.type);
    const objects = rows.map((row) => row.get(name)).filter((value) => value instanceof Map);
    const spread = inner ? columnsOf(catalog, inner, objects) : [];
    return spread.length > 0 ? spread.map((path) => [name, ...path]) : [[name]];
  });
}
