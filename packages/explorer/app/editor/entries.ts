import { type JsonValue, parseJson, stringifyJson } from '@tradewind/core';
import { messageOf } from '../problem.tsx';
import type { Catalog, Property, Source } from '../service/catalog.ts';
import type { Row } from '../service/connection.ts';
import { jsonOf, textOf } from '../service/values.ts';

/** What a control holds: text, or null. */
export type Entry = string | null;

export interface Field {
  readonly property: Property;
  readonly locked: boolean;
  /** It is edited as JSON text. */
  readonly structured: boolean;
  readonly choices: readonly string[] | undefined;
}

export function fieldsOf(catalog: Catalog, source: Source, isNew: boolean): Field[] {
  return source.properties
    .filter(({ type, computed }) => type !== 'Edm.Stream' && !(isNew && computed))
    .map((property) => {
      const { name, type, computed = false } = property;
      const structured = catalog.isStructured(property);
      const locked =
        computed || (!isNew && (source.key.includes(name) || source.immutable.has(name) || !source.may.update));
      return { property, locked, structured, choices: structured ? undefined : catalog.choices(type) };
    });
}

/** Undefined where the row has no such value, as a new one has not. */
export function entryOf({ property, structured }: Field, row: Row): Entry | undefined {
  const value = row.get(property.name);
  if (value === undefined || value === null) return value;
  return structured ? stringifyJson(value) : textOf(value);
}

/** The body for the entries that differ from the row, and a hint for each that is no value of its type. */
export function changesOf(fields: readonly Field[], row: Row, entries: ReadonlyMap<string, Entry>) {
  const values = new Map<string, JsonValue>();
  const hints = new Map<string, string>();
  for (const field of fields) {
    const { name, type } = field.property;
    const entry = entries.get(name);
    if (entry === undefined || entry === entryOf(field, row)) continue;
    try {
      values.set(name, entry === null ? null : field.structured ? parseJson(entry) : jsonOf(type, entry));
    } catch (error) {
      hints.set(name, messageOf(error));
    }
  }
  return { values, hints };
}
