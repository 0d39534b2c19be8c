import { quote } from './error.ts';
import { readGeo } from './geo.ts';
import { FORMS, type LiteralForm } from './literal-forms.ts';
import { isDigit, type Scanner } from './scanner.ts';
import type { EnumLiteral, Expression, Literal, LiteralType } from './syntax.ts';

// These find where a literal ends; its form judges it. A space in place of a sign is a `+` sent unencoded in a query.
const NUMBER = /[+-]?\d+(?:\.\d+)?(?:e[+\- ]?\d+)?/iy;
const GUID = /\w{8}-\w{4}-\w{4}-\w{4}-\w{12}/y;
const DATE = /-?\d+-\d+-\d+/y;
const TIME_AND_OFFSET = /T\d+:\d+(?::\d+(?:\.\d+)?)?(?:Z|[+\- ]\d\d:\d\d)?/iy;
const TIME = /\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?![\w.])/y;
const NEGATIVE_INFINITY = /-INF(?![\p{L}\p{N}_./('])/uy;
const ATTACHED = /[\p{L}\p{N}_.]/uy;
const INTEGER = /[+-]?\d+/y;

/** OData 3 named a number's type with a suffix, and several clients still do. */
export const NUMBER_SUFFIXES: ReadonlyMap<string, LiteralType> = new Map([
  ['L', 'Edm.Int64'],
  ['M', 'Edm.Decimal'],
  ['F', 'Edm.Single'],
  ['D', 'Edm.Double'],
]);

const PREFIXES: ReadonlyMap<string, LiteralForm> = new Map([
  ['binary', FORMS.binary],
  ['duration', FORMS.duration],
  ['guid', FORMS.guid],
  ['datetime', FORMS.localInstant],
  ['datetimeoffset', FORMS.instant],
]);

/** The type of a number that has no suffix. */
export function numberType(value: string): LiteralType {
  if (/[eEN]/.test(value)) return 'Edm.Double';
  if (value.includes('.')) return 'Edm.Decimal';
  if (value.length < 10) return 'Edm.Int32';
  // BigInt takes more than linear time over a long text.
  if (value.replace(/^-?0*/, '').length > 19) return 'Edm.Decimal';
  const integer = BigInt(value);
  if (BigInt.asIntN(32, integer) === integer) return 'Edm.Int32';
  return BigInt.asIntN(64, integer) === integer ? 'Edm.Int64' : 'Edm.Decimal';
}

function literal(at: number, type: LiteralType, value: string): Literal {
  return { kind: 'literal', at, type, value };
}

function judged(s: Scanner, at: number, form: LiteralForm, text: string): Literal {
  return literal(at, form.type, form.read(text) ?? s.fail(`expected ${form.description}, found ${quote(text)}`, at));
}

/** Reads `'it''s'`, with the cursor on the first quote. */
export function readQuoted(s: Scanner): string {
  const at = s.position;
  let end = s.text.indexOf("'", at + 1);
  while (end >= 0 && s.text[end + 1] === "'") end = s.text.indexOf("'", end + 2);
  if (end < 0) s.fail("expected a closing quote for this string (inside it, write ' as '' and & as %26)", at);
  return s
    .readTo(end + 1)
    .slice(1, -1)
    .replaceAll("''", "'");
}

function readNumber(s: Scanner, at: number, text: string): Literal {
  const value = (text[0] === '+' ? text.slice(1) : text).replace(' ', '+');
  const type = numberType(value);
  const named = NUMBER_SUFFIXES.get(s.peek().toUpperCase());
  if (named === undefined) return literal(at, type, value);
  if (named === 'Edm.Int64' && type !== 'Edm.Int32' && type !== named) s.fail('expected a 64-bit integer before L', at);
  s.position++;
  return literal(at, named, value);
}

/** A literal that starts with a digit, or with a sign and a digit. */
function readNumeric(s: Scanner, at: number): Literal {
  const end = s.matchEnd(NUMBER);
  const after = s.text[end];
  if (after === '-' && s.match(DATE) !== undefined) {
    const form = s.match(TIME_AND_OFFSET) === undefined ? FORMS.date : FORMS.instant;
    return judged(s, at, form, s.text.slice(at, s.position));
  }
  if (after === ':') {
    // In `case(A gt 50:75)` the colon is not that of a time.
    const time = FORMS.time.read(s.match(TIME) ?? '');
    if (time !== undefined) return literal(at, FORMS.time.type, time);
    s.position = at;
  }
  return readNumber(s, at, s.readTo(end));
}

function readBare(s: Scanner, at: number): Literal | undefined {
  const guid = s.text[at + 8] === '-' ? s.match(GUID) : undefined;
  if (guid !== undefined) return judged(s, at, FORMS.guid, guid);
  const first = s.peek();
  const signed = first === '-' || first === '+';
  if (isDigit(s.text.charCodeAt(signed ? at + 1 : at))) return readNumeric(s, at);
  return signed && s.match(NEGATIVE_INFINITY) ? literal(at, 'Edm.Double', '-INF') : undefined;
}

function readEnum(s: Scanner, at: number, typeName: string): EnumLiteral {
  s.expect("'");
  const members = s.list(() => {
    s.skipSpace();
    return s.match(INTEGER)?.replace('+', '') ?? s.identifier('the name or number of a member');
  });
  s.expect("'", '"," or a closing quote');
  return { kind: 'enum', at, typeName, members };
}

/** A literal of the shape `prefix'…'`. */
function readPrefixed(s: Scanner, at: number, prefix: string): Expression {
  const word = prefix.toLowerCase();
  if (word === 'geography' || word === 'geometry') return { kind: 'geo', at, family: word, value: readGeo(s) };
  const form = s.limits.extension?.prefixes.get(word) ?? PREFIXES.get(word);
  if (form !== undefined) return judged(s, at, form, readQuoted(s));
  if (prefix.includes('.')) return readEnum(s, at, prefix);
  return s.expected('duration, binary, geography, geometry or a qualified enumeration type before the quote', at);
}

/** The literal that a word spells by itself, if any. */
export function wordLiteral(word: string, at: number): Expression | undefined {
  if (word === 'INF' || word === 'NaN') return literal(at, 'Edm.Double', word);
  const lower = word.length <= 5 ? word.toLowerCase() : '';
  if (lower === 'null') return { kind: 'null', at };
  return lower === 'true' || lower === 'false' ? literal(at, 'Edm.Boolean', lower) : undefined;
}

/** Reads a primitive literal if one starts at the cursor. Otherwise the cursor stays. */
export function readLiteral(s: Scanner): Expression | undefined {
  const at = s.position;
  if (s.peek() === "'") return literal(at, 'Edm.String', readQuoted(s));
  const bare = readBare(s, at);
  if (bare !== undefined) return s.sees(ATTACHED) ? s.expected(`the end of the ${bare.type} literal`) : bare;

  const word = s.readTo(s.nameEnd(at));
  const after = s.peek();
  if (after === "'") return readPrefixed(s, at, word);
  const spelled = after === '/' || after === '(' ? undefined : wordLiteral(word, at);
  if (spelled === undefined) s.position = at;
  return spelled;
}

export function isLiteral({ kind }: Expression): boolean {
  return kind === 'literal' || kind === 'null' || kind === 'enum' || kind === 'geo';
}
