import { LONE_SURROGATE } from './encoding.ts';
import { quote } from './error.ts';
import { readExpression } from './expression.ts';
import type { Scanner } from './scanner.ts';
import type { Expression, JsonObject, List } from './syntax.ts';

const PLAIN = /[^"\\]+/y;
const CODE_UNIT = /u[\da-fA-F]{4}/y;
const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }),
);

function readEscape(s: Scanner): string {
  const unit = s.match(CODE_UNIT);
  if (unit !== undefined) return String.fromCharCode(Number.parseInt(unit.slice(1), 16));
  const character = ESCAPES.get(s.peek()) ?? s.expected('a JSON escape after the backslash');
  s.position++;
  return character;
}

function readJsonString(s: Scanner): string {
  const at = s.skipSpace();
  s.expect('"', 'a name in double quotes');
  let value = s.match(PLAIN) ?? '';
  while (s.eat('\\')) value += readEscape(s) + (s.match(PLAIN) ?? '');
  if (!s.eat('"')) s.fail('expected a closing double quote for this string', at);
  return LONE_SURROGATE.test(value) ? s.fail('expected well-formed Unicode in this string', at) : value;
}

/** A value inside JSON in a URL: a string in double quotes, or any expression. */
export function readJsonValue(s: Scanner): Expression {
  const at = s.skipSpace();
  return s.peek() === '"' ? { kind: 'literal', at, type: 'Edm.String', value: readJsonString(s) } : readExpression(s);
}

export function readArray(s: Scanner): List {
  const at = s.position++;
  return { kind: 'list', at, items: s.listUntil(']', readJsonValue) };
}

export function readObject(s: Scanner): JsonObject {
  const at = s.position++;
  const names = new Set<string>();
  const members = s.listUntil('}', () => {
    const nameAt = s.skipSpace();
    const name = readJsonString(s);
    if (names.has(name)) s.fail(`expected the member ${quote(name)} only once`, nameAt);
    names.add(name);
    s.expect(':');
    return { name, value: readJsonValue(s) };
  });
  return { kind: 'object', at, members };
}
