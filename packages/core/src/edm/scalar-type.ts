import { JsonNumber, type JsonValue, jsonString, stringifyJson } from '../json/index.ts';

/**
 * A type whose values are single: a primitive, an enumeration or untyped JSON.
 * A value travels as its canonical text, so it never passes through `number` or `Date`.
 */
export interface ScalarType {
  readonly kind: 'scalar';
  /** The qualified name: `Edm.Int32`. */
  readonly name: string;
  /** How JSON holds a value. `wide` is a number that `IEEE754Compatible` quotes. */
  readonly json: 'string' | 'number' | 'wide' | 'boolean' | 'raw';
  /** What a value looks like, for messages. */
  readonly expected: string;
  /** The canonical text of a value, or undefined where the text is no value of this type. */
  parse(text: string): string | undefined;
  /** A canonical value as a URL literal, before percent-encoding. */
  literal(value: string): string;
  /** The PostgreSQL type of a value. */
  readonly sql: string;
  /** A canonical value as PostgreSQL reads it. */
  toSql(value: string): string;
  /** Wraps a SQL expression so that it gives the text that `fromSql` reads, whatever the session's time zone. */
  select(sql: string): string;
  fromSql(text: string): string;
}

/** Reads a JSON value as the given type. Numbers may come as strings, as `IEEE754Compatible` and Kendo UI send them. */
export function valueFromJson(type: ScalarType, json: JsonValue): string | undefined {
  switch (type.json) {
    case 'raw':
      return type.parse(stringifyJson(json));
    case 'boolean':
      return typeof json === 'boolean' ? String(json) : undefined;
    case 'string':
      // Microsoft's serializers send a member of an enumeration as its number.
      if (json instanceof JsonNumber && 'members' in type) return type.parse(json.text);
      return typeof json === 'string' ? type.parse(json) : undefined;
    case 'number':
    case 'wide':
      if (json instanceof JsonNumber) return type.parse(json.text);
      return typeof json === 'string' ? type.parse(json) : undefined;
  }
}

const quoteSpecial = (value: string): string => (value.endsWith('N') || value.endsWith('F') ? `"${value}"` : value);
const asItIs = (value: string): string => value;

/** Returns the function that writes a canonical value of the type as JSON text. */
export function jsonWriter(type: ScalarType, ieee754Compatible: boolean): (value: string) => string {
  if (type.json === 'string' || (type.json === 'wide' && ieee754Compatible)) return jsonString;
  return type.json === 'number' || type.json === 'wide' ? quoteSpecial : asItIs;
}
