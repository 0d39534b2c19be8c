import { JsonNumber, type JsonValue, jsonWriter, parseJson, primitiveType, stringifyJson } from '@tradewind/core';
import type { Property, Source } from './catalog.ts';
import type { Row } from './connection.ts';

/** A value as it is shown and edited. */
export const textOf = (value: JsonValue): string => (typeof value === 'string' ? value : stringifyJson(value));

export const isNumeric = ({ type }: Property): boolean => /^(number|wide)$/.test(primitiveType(type)?.json ?? '');

export const numberOf = (value: JsonValue | undefined): number | undefined =>
  value instanceof JsonNumber ? Number(value.text) : undefined;

/** The canonical form of typed text. A type that is not primitive is an enumeration, which the service checks. */
function canonical(type: string, text: string): string {
  const primitive = primitiveType(type);
  const value = primitive ? primitive.parse(type === 'Edm.String' ? text : text.trim()) : text;
  if (value === undefined) throw new Error(`Enter ${primitive?.expected}.`);
  return value;
}

/** Typed text as a URL literal. Throws, with a hint, if it is no value of the type. */
export function literalOf(type: string, text: string): string {
  return primitiveType(type)?.literal(canonical(type, text)) ?? `'${text.replaceAll("'", "''")}'`;
}

/** Typed text as a JSON value. Throws, with a hint, if it is no value of the type. */
export function jsonOf(type: string, text: string): JsonValue {
  const primitive = primitiveType(type);
  return primitive ? parseJson(jsonWriter(primitive, false)(canonical(type, text))) : text;
}

/** The URL of a row. Undefined where it lacks its key, as an aggregated row may. */
export function addressOf(source: Source | undefined, row: Row): string | undefined {
  if (!source) return undefined;
  if (source.singleton) return source.name;
  const parts = source.key.flatMap((name) => {
    const value = row.get(name) ?? null;
    const type = source.properties.find((property) => property.name === name)?.type;
    if (value === null || !type) return [];
    const literal = encodeURIComponent(literalOf(type, textOf(value)));
    return source.key.length > 1 ? `${name}=${literal}` : literal;
  });
  if (parts.length === source.key.length) return `${source.name}(${parts.join(',')})`;
  // The service gives an id where `$select` leaves out the key. A slash within a key is percent-encoded.
  const id = row.get('@odata.id');
  return typeof id === 'string' ? id.slice(id.lastIndexOf('/') + 1) : undefined;
}
