import type { LiteralForm } from './literal-forms.ts';

/** Spellings beside those of OData 4, or in place of them. */
export interface GrammarExtension {
  /** The forms of `prefix'…'`, by the prefix in lower case. */
  readonly prefixes: ReadonlyMap<string, LiteralForm>;
  /** The number of arguments of each function. */
  readonly functions: ReadonlyMap<string, number>;
  /** What the type names in `cast` and `isof` stand for. */
  readonly typeNames: ReadonlyMap<string, string>;
}

/** Bounds on the work that one URL can cause. */
export interface SyntaxLimits {
  /**
   * The most levels a tree may have. Brackets, nested options and operators each add one; a run of `and` or `or` adds
   * one in all. The default is 100. More than 500 counts as 500, which the call stack is sure to hold.
   */
  readonly depth: number;
  readonly extension?: GrammarExtension;
}

const QUOTED_EACH_SIDE = 40;

/** Quotes the text around a position, so that a long input does not make a long message. */
export function quote(text: string, position = 0): string {
  const start = Math.max(0, position - QUOTED_EACH_SIDE);
  const end = start + 2 * QUOTED_EACH_SIDE;
  // The cut can halve a surrogate pair, and control characters would break a log line.
  const shown = text.slice(start, end).replace(/[\p{Cs}\p{Cc}]/gu, '\uFFFD');
  return `"${start > 0 ? '…' : ''}${shown}${end < text.length ? '…' : ''}"`;
}

/** A URL or an expression that breaks the OData grammar or a limit. */
export class UrlSyntaxError extends Error {
  override readonly name = 'UrlSyntaxError';
  /** `path`, an option's name such as `$filter` or `@p`, `query` for a fault in a name, or `expression`. */
  readonly source: string;
  /** The offset in the decoded text of `source`, or in its raw text when that cannot be decoded. */
  readonly position: number;
  /** Set when the text may be well formed, but is over this limit. */
  readonly limit?: keyof SyntaxLimits;

  constructor(source: string, text: string, position: number, problem: string, limit?: keyof SyntaxLimits) {
    const label = /^[$@]?[\p{L}\p{N}_.-]{1,128}$/u.test(source) ? source : quote(source);
    super(`Invalid ${label} ${quote(text, position)} at position ${position}: ${problem}.`);
    this.source = source;
    this.position = position;
    this.limit = limit;
  }
}
