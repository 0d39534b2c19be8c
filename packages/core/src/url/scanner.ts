import { quote, type SyntaxLimits, UrlSyntaxError } from './error.ts';

const DEFAULT_DEPTH = 100;
const SAFE_DEPTH = 500;

// CSDL 15.2, Simple Identifier.
const LEADING_LETTER = /[\p{L}\p{Nl}]/uy;
const LATER_LETTER = /[\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]/uy;
const DIGITS = /\d+/y;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/**
 * A cursor over decoded text. There is no token list, because what a character means depends on the rule that reads it.
 * Methods named `take…` and `expect…` pass over leading white space; the others read exactly at the cursor.
 */
export class Scanner {
  readonly text: string;
  readonly source: string;
  readonly limits: SyntaxLimits;
  position = 0;

  /** The level of the node being read, and the lowest level that anything under it has reached. */
  #depth = 0;
  #deepest = 0;
  /** Each level of precedence looks at the word after an operand, so the last one is kept. */
  #wordAt = -1;
  #word = '';

  constructor(text: string, source: string, limits?: Partial<SyntaxLimits>) {
    const depth = limits?.depth ?? DEFAULT_DEPTH;
    this.text = text;
    this.source = source;
    this.limits = {
      depth: Number.isNaN(depth) ? DEFAULT_DEPTH : Math.min(depth, SAFE_DEPTH),
      extension: limits?.extension,
    };
  }

  fail(problem: string, at = this.position, limit?: keyof SyntaxLimits): never {
    throw new UrlSyntaxError(this.source, this.text, at, problem, limit);
  }

  expected(what: string, at = this.position): never {
    const token = this.text.slice(at, Math.max(this.identifierEnd(this.text[at] === '$' ? at + 1 : at), at + 1));
    this.fail(`expected ${what}, found ${token === '' ? 'the end' : quote(token)}`, at);
  }

  /** Goes down one level. The result is for the matching `leave`. */
  enter(): number {
    const outer = this.#deepest;
    this.#deepest = this.#depth++;
    this.sink();
    return outer;
  }

  /** Records that all that was read since `enter` now hangs under a new node, as a left operand does. */
  sink(): void {
    if (++this.#deepest > this.limits.depth) this.tooDeep(this.position);
  }

  tooDeep(at: number): never {
    this.fail(`expected at most ${this.limits.depth} levels of nesting`, at, 'depth');
  }

  /** A scanner for text that was quoted in this one. It has the levels that are left here. */
  inner(text: string): Scanner {
    return new Scanner(text, this.source, { ...this.limits, depth: this.limits.depth - this.#depth });
  }

  leave(outer: number): void {
    this.#depth--;
    this.#deepest = Math.max(this.#deepest, outer);
  }

  nested<T>(read: () => T): T {
    const outer = this.enter();
    const result = read();
    this.leave(outer);
    return result;
  }

  /** Passes over white space, and gives the position after it. Line breaks count, for queries written in templates. */
  skipSpace(): number {
    let code = this.text.charCodeAt(this.position);
    while (code === 0x20 || code === 0x09 || code === 0x0a || code === 0x0d) {
      code = this.text.charCodeAt(++this.position);
    }
    return this.position;
  }

  /** The character at the cursor, or an empty string at the end. */
  peek(): string {
    return this.text.charAt(this.position);
  }

  /** The first character that is not white space. */
  next(): string {
    return this.text.charAt(this.skipSpace());
  }

  eat(token: string): boolean {
    if (!this.text.startsWith(token, this.position)) return false;
    this.position += token.length;
    return true;
  }

  take(character: string): boolean {
    if (this.next() !== character) return false;
    this.position++;
    return true;
  }

  expect(character: string, what?: string): void {
    if (!this.take(character)) this.expected(what ?? `"${character}"`);
  }

  expectEnd(what = 'the end'): void {
    if (this.next() !== '') this.expected(what);
  }

  /** Where a sticky pattern that is tried at `at` ends, or -1. */
  matchEnd(pattern: RegExp, at = this.position): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  sees(pattern: RegExp): boolean {
    return this.matchEnd(pattern) >= 0;
  }

  match(pattern: RegExp): string | undefined {
    const end = this.matchEnd(pattern);
    return end < 0 ? undefined : this.readTo(end);
  }

  readTo(end: number): string {
    const read = this.text.slice(this.position, end);
    this.position = end;
    return read;
  }

  /** Where the identifier that starts at `start` ends: `start` itself if there is none. */
  identifierEnd(start: number): number {
    for (let at = start; ; ) {
      const code = this.text.charCodeAt(at);
      const lower = code | 0x20;
      if ((lower >= 0x61 && lower <= 0x7a) || code === 0x5f || (at > start && isDigit(code))) at++;
      else {
        const end = code > 0x7f ? this.matchEnd(at > start ? LATER_LETTER : LEADING_LETTER, at) : -1;
        if (end < 0) return at;
        at = end;
      }
    }
  }

  /** The same for identifiers joined by dots. */
  nameEnd(start: number): number {
    let end = this.identifierEnd(start);
    while (end > start && this.text[end] === '.') {
      const further = this.identifierEnd(end + 1);
      if (further === end + 1) break;
      end = further;
    }
    return end;
  }

  identifier(what: string): string {
    return this.readTo(this.identifierEnd(this.position)) || this.expected(what);
  }

  /** A simple or qualified name. */
  name(what: string): string {
    return this.readTo(this.nameEnd(this.position)) || this.expected(what);
  }

  expectIdentifier(what: string): string {
    this.skipSpace();
    return this.identifier(what);
  }

  /** The next name in lower case, or an empty string. It is not consumed. */
  nextWord(): string {
    const at = this.skipSpace();
    if (at !== this.#wordAt) {
      this.#wordAt = at;
      this.#word = this.text.slice(at, this.nameEnd(at)).toLowerCase();
    }
    return this.#word;
  }

  takeWord(word: string): boolean {
    if (this.nextWord() !== word) return false;
    this.position += word.length;
    return true;
  }

  expectWord(word: string): void {
    if (!this.takeWord(word)) this.expected(`"${word}"`);
  }

  expectWholeNumber(what = 'a whole number that is not negative'): number {
    const at = this.skipSpace();
    const value = Number(this.match(DIGITS) ?? this.expected(what));
    return Number.isSafeInteger(value) ? value : this.fail(`expected at most ${Number.MAX_SAFE_INTEGER}`, at);
  }

  /** One or more items with a separator between them. */
  list<T>(read: (scanner: Scanner) => T, separator = ','): T[] {
    const items = [read(this)];
    while (this.take(separator)) items.push(read(this));
    return items;
  }

  /** Any number of items with commas between them, and the bracket that ends them. */
  listUntil<T>(close: string, read: (scanner: Scanner) => T): T[] {
    if (this.take(close)) return [];
    const items = this.list(read);
    if (!this.take(close)) this.expected(`"," or "${close}"`);
    return items;
  }
}
