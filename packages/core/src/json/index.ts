import { isNumber, parse } from 'lossless-json';

/** A JSON number as it was written, so that no digit is lost. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Objects are maps, so that no member name can reach a prototype. */
export type JsonValue = null | boolean | string | JsonNumber | JsonValue[] | Map<string, JsonValue>;

export class JsonDepthError extends SyntaxError {}

/** Reads JSON text. Throws a `SyntaxError` that gives the position, or a `JsonDepthError`. */
export function parseJson(text: string, maxDepth = 100): JsonValue {
  const { members, exact } = survey(text, maxDepth);
  return (
    (exact ? parseNatively(text, members) : undefined) ?? toJsonValue(parse(text, null, readNumber), { members: 0 })
  );
}

/** Several times as fast. Undefined for text that is malformed, or repeats a name, of which it would keep the last. */
function parseNatively(text: string, members: number): JsonValue | undefined {
  try {
    const found = { members: 0 };
    const value = toJsonValue(JSON.parse(text), found);
    return found.members === members ? value : undefined;
  } catch {
    return undefined;
  }
}

/** `JSON.stringify` costs several times this test, which most strings pass. */
const PLAIN = /^[ !#-[\]-\ud7ff]*$/;

export const jsonString = (value: string): string => (PLAIN.test(value) ? `"${value}"` : JSON.stringify(value));

export function stringifyJson(value: JsonValue): string {
  if (value instanceof JsonNumber) return value.text;
  if (Array.isArray(value)) return `[${value.map(stringifyJson).join(',')}]`;
  if (value instanceof Map) {
    const members: string[] = [];
    value.forEach((item, name) => void members.push(`${jsonString(name)}:${stringifyJson(item)}`));
    return `{${members.join(',')}}`;
  }
  return typeof value === 'string' ? jsonString(value) : String(value);
}

function readNumber(text: string): JsonNumber {
  if (!isNumber(text)) throw new SyntaxError(`Invalid number '${text.slice(0, 40)}'`);
  return new JsonNumber(text);
}

const code = (char: string): number => char.charCodeAt(0);
const [QUOTE, BACKSLASH, COLON, MINUS, ZERO, NINE] = [
  code('"'),
  code('\\'),
  code(':'),
  code('-'),
  code('0'),
  code('9'),
];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [code('['), code(']'), code('{'), code('}')];
const NUMBER = /[-+.\deE]+/y;

/**
 * Counts the members of all objects, and tells whether `JSON.parse` would be exact. That needs each number written as
 * JavaScript writes it, and no name with an escape, which V8 can take for a name that it has seen before. The parsers
 * recurse, so depth is measured before they run.
 */
function survey(text: string, maxDepth: number): { members: number; exact: boolean } {
  let depth = 0;
  let members = 0;
  let exact = true;
  let escaped = false;
  for (let i = 0; i < text.length; i++) {
    const char = text.charCodeAt(i);
    if (char === QUOTE) {
      escaped = false;
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++) {
        if (text.charCodeAt(i) !== BACKSLASH) continue;
        escaped = true;
        i++;
      }
    } else if (char === COLON) {
      members++;
      exact &&= !escaped;
    } else if (char === CLOSE_ARRAY || char === CLOSE_OBJECT) depth--;
    else if (char === OPEN_ARRAY || char === OPEN_OBJECT) {
      if (++depth > maxDepth) throw new JsonDepthError(`Nested more than ${maxDepth} deep at position ${i}`);
    } else if (exact && (char === MINUS || (char >= ZERO && char <= NINE))) {
      NUMBER.lastIndex = i;
      NUMBER.test(text);
      const number = text.slice(i, NUMBER.lastIndex);
      exact = String(Number(number)) === number;
      i += number.length - 1;
    }
  }
  return { members, exact };
}

function toJsonValue(value: unknown, found: { members: number }): JsonValue {
  if (typeof value === 'string' || typeof value === 'boolean' || value instanceof JsonNumber) return value;
  if (typeof value === 'number') return new JsonNumber(String(value));
  if (Array.isArray(value)) return value.map((item) => toJsonValue(item, found));
  if (value === null || typeof value !== 'object') return null;
  const members = new Map<string, JsonValue>();
  for (const name of Object.keys(value)) members.set(name, toJsonValue(Reflect.get(value, name), found));
  found.members += members.size;
  return members;
}
