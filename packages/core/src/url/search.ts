import { UrlSyntaxError } from './error.ts';
import { readQuoted } from './literal.ts';
import type { Scanner } from './scanner.ts';
import type { Search } from './syntax.ts';

const WORD_PART = /[^ \t\r\n()";]*/y;
/** Once decoded, a semicolon in a word looks like the one between nested options. What follows tells them apart. */
const NEXT_OPTION = /;(?:[ \t\r\n$@)]|\w+[ \t\r\n]*=|$)/y;
const PHRASE = /"[^"]+"/y;
const SEPARATORS = ' \t\r\n)';
const AFTER_OPERATOR = /[ \t\r\n("]/y;
const LOOSE_TERM = /"([^"]+)"?|[^\s()"]+/g;

/** The grammar of URL Conventions 5.1.8.1: `NOT` binds most tightly, then `AND` or mere adjacency, then `OR`. */
class SearchReader {
  readonly #s: Scanner;
  readonly #amongOptions: boolean;

  constructor(s: Scanner, amongOptions: boolean) {
    this.#s = s;
    this.#amongOptions = amongOptions;
  }

  or(): Search {
    return this.#s.nested(() => {
      const operands = [this.#and()];
      while (this.#takeOperator('OR')) operands.push(this.#and());
      return combine('or', operands);
    });
  }

  #and(): Search {
    const s = this.#s;
    const operands = [this.#term()];
    while (this.#hasTerm()) {
      const at = s.position;
      if (this.#takeOperator('OR')) {
        s.position = at;
        break;
      }
      if (!SEPARATORS.includes(s.text.charAt(at - 1)) && s.peek() !== '(') s.expected('a space between two terms');
      this.#takeOperator('AND');
      operands.push(this.#term());
    }
    return combine('and', operands);
  }

  #term(): Search {
    const s = this.#s;
    if (!this.#hasTerm() || s.peek() === "'") s.expected('a word, or a phrase in double quotes');
    if (this.#takeOperator('NOT')) return { kind: 'not', operand: s.nested(() => this.#term()) };
    if (s.eat('(')) {
      const inner = this.or();
      s.expect(')');
      return inner;
    }
    if (s.peek() === '"') {
      const phrase = s.match(PHRASE) ?? s.fail('expected a phrase and its closing double quote');
      return { kind: 'phrase', text: phrase.slice(1, -1) };
    }
    const at = s.position;
    do s.match(WORD_PART);
    while (!this.#atNextOption() && s.eat(';'));
    return { kind: 'word', text: s.text.slice(at, s.position) };
  }

  #atNextOption(): boolean {
    return this.#amongOptions && this.#s.sees(NEXT_OPTION);
  }

  #hasTerm(): boolean {
    const next = this.#s.next();
    return next !== '' && next !== ')' && !this.#atNextOption();
  }

  /** `AND`, `OR` and `NOT` are plain words unless a term follows. */
  #takeOperator(operator: string): boolean {
    const s = this.#s;
    const at = s.skipSpace();
    if (s.eat(operator) && s.sees(AFTER_OPERATOR) && this.#hasTerm()) return true;
    s.position = at;
    return false;
  }
}

function combine(kind: 'and' | 'or', operands: readonly Search[]): Search {
  const [first] = operands;
  return first !== undefined && operands.length === 1 ? first : { kind, operands };
}

/** Type-ahead clients put a search in single quotes, because it may be unfinished. Then all its terms must match. */
function readUnfinished(s: Scanner, amongOptions: boolean): Search {
  const at = s.position;
  const text = readQuoted(s);
  const inner = s.inner(text);
  try {
    const search = new SearchReader(inner, amongOptions).or();
    if (inner.next() === '') return search;
  } catch (error) {
    if (!(error instanceof UrlSyntaxError)) throw error;
    if (error.limit !== undefined) s.tooDeep(at);
  }
  const terms = Array.from(text.matchAll(LOOSE_TERM), (term): Search => ({ kind: 'phrase', text: term[1] ?? term[0] }));
  return terms.length > 0 ? combine('and', terms) : { kind: 'phrase', text };
}

/** Reads a search expression. `amongOptions` is for one between the brackets of `$expand` or `$select`. */
export function readSearch(s: Scanner, amongOptions: boolean): Search {
  return s.next() === "'" ? readUnfinished(s, amongOptions) : new SearchReader(s, amongOptions).or();
}
