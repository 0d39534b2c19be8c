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
  checkDepth(text, maxDepth);
  return toJsonValue(parse(text, null, readNumber));
}

export function stringifyJson(value: JsonValue): string {
  if (value instanceof JsonNumber) return value.text;
  if (Array.isArray(value)) return `[${value.map(stringifyJson).join(',')}]`;
  if (value instanceof Map) {
    return `{${Array.from(value, ([name, item]) => `${JSON.stringify(name)}:${stringifyJson(item)}`).join(',')}}`;
  }
  return JSON.stringify(value);
}

function readNumber(text: string): JsonNumber {
  if (!isNumber(text)) throw new SyntaxError(`Invalid number '${text.slice(0, 40)}'`);
  return new JsonNumber(text);
}

/** The parser recurses, so depth is measured before it runs. */
function checkDepth(text: string, maxDepth: number): void {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (inString) {
      if (char === '\\') i++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > maxDepth) {
      throw new JsonDepthError(`Nested more than ${maxDepth} deep at position ${i}`);
    }
  }
}

function toJsonValue(value: unknown): JsonValue {
  if (value instanceof JsonNumber || typeof value === 'string' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map(toJsonValue);
  if (value === null || typeof value !== 'object') return null;
  return new Map(Object.entries(value).map(([name, item]) => [name, toJsonValue(item)]));
}
