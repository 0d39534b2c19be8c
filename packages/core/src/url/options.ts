import { readApply } from './apply.ts';
import { quote } from './error.ts';
import { readExpression } from './expression.ts';
import { readComputeItem, readExpandItem, readOrderItem, readSelectItem } from './items.ts';
import { readJsonValue } from './json.ts';
import type { Scanner } from './scanner.ts';
import { readSearch } from './search.ts';
import type { Expression, QueryOptions } from './syntax.ts';

export type SystemOption = Exclude<keyof QueryOptions, 'aliases'>;
export type OptionValues = { -readonly [Name in SystemOption]-?: NonNullable<QueryOptions[Name]> };
/** Options while they are being read. */
export type OptionsDraft = Partial<OptionValues> & { aliases?: Map<string, Expression> };

function readRest(s: Scanner): string {
  return s.readTo(s.text.length) || s.expected('a value');
}

function readChoice(s: Scanner, yes: string, no: string): boolean {
  return s.takeWord(yes) || (s.takeWord(no) ? false : s.expected(`${yes} or ${no}`));
}

function readLevels(s: Scanner): number | 'max' {
  if (s.takeWord('max')) return 'max';
  const what = 'max or a whole number from 1, without leading zeros';
  return s.peek() === '0' ? s.expected(what) : s.expectWholeNumber(what);
}

const READERS: { readonly [Name in SystemOption]: (s: Scanner, nested: boolean) => OptionValues[Name] } = {
  apply: (s) => readApply(s),
  compute: (s) => s.list(readComputeItem),
  count: (s) => readChoice(s, 'true', 'false'),
  deltatoken: readRest,
  expand: (s) => s.list(readExpandItem),
  filter: (s) => readExpression(s),
  // A subtype holds no space, so that of `application/atom+xml` was a plus.
  format: (s) => readRest(s).replace(/^([\w-]+\/[\w.-]+) (?=\w)/, '$1+'),
  id: readRest,
  // Subtracting from zero keeps `-0` out of the tree.
  index: (s) => (s.take('-') ? 0 - s.expectWholeNumber('digits') : s.expectWholeNumber('a whole number')),
  levels: readLevels,
  orderby: (s) => s.list(readOrderItem),
  schemaversion: readRest,
  search: (s, nested) => readSearch(s, nested),
  select: (s) => s.list(readSelectItem),
  skip: (s) => s.expectWholeNumber(),
  skiptoken: readRest,
  top: (s) => s.expectWholeNumber(),
};

function isSystemOption(name: string): name is SystemOption {
  return Object.hasOwn(READERS, name);
}

export const SYSTEM_OPTIONS: readonly SystemOption[] = Object.keys(READERS).filter(isSystemOption);

/** OData 3's spelling of `$count`. That version always wrote the `$`. */
const INLINE_COUNT = '$inlinecount';

/** The system query option that a decoded name stands for: in any case, and with or without its `$`. */
export function systemOptionName(name: string): SystemOption | undefined {
  // An option after `& ` must not pass for a custom one, which would be ignored.
  const lower = name.trim().toLowerCase();
  if (lower === INLINE_COUNT) return 'count';
  const bare = lower[0] === '$' ? lower.slice(1) : lower;
  return isSystemOption(bare) ? bare : undefined;
}

function assign<Name extends SystemOption>(
  s: Scanner,
  draft: Partial<OptionValues>,
  name: Name,
  nested: boolean,
): void {
  draft[name] = READERS[name](s, nested);
}

/** Reads the value of an option into `draft`. `spelling` is the name as it was written. */
export function readOption(
  s: Scanner,
  draft: OptionsDraft,
  name: SystemOption,
  spelling: string,
  nested: boolean,
): void {
  // Grids send these without a value while their search box is empty.
  if ((name === 'filter' || name === 'search') && (nested ? [';', ')'] : ['']).includes(s.next())) return;
  if (draft[name] !== undefined) s.fail(`expected $${name} only once`);
  if (name === 'count' && spelling.trim().toLowerCase() === INLINE_COUNT)
    draft.count = readChoice(s, 'allpages', 'none');
  else assign(s, draft, name, nested);
}

/** Reads the value of a parameter alias into `draft`. No value means null (Protocol 11.2.6.1.3). */
export function readAliasValue(s: Scanner, draft: OptionsDraft, name: string): void {
  draft.aliases ??= new Map();
  if (draft.aliases.has(name)) s.fail(`expected the alias ${quote(`@${name}`)} only once`);
  const next = s.next();
  const empty = next === '' || next === ';' || next === ')';
  draft.aliases.set(name, empty ? { kind: 'null', at: s.position } : readJsonValue(s));
}

const OF_COUNT = ['filter', 'search'] as const;
const OF_REF = [...OF_COUNT, 'orderby', 'skip', 'top', 'count'] as const;
const OF_SELECT = [...OF_REF, 'select', 'expand', 'compute'] as const;

/** What each kind of bracket may hold, by the ABNF's `expandOption`, `selectOption` and their kin. */
const NESTED = {
  star: { names: ['levels'], aliases: false },
  count: { names: OF_COUNT, aliases: false },
  ref: { names: OF_REF, aliases: false },
  select: { names: OF_SELECT, aliases: true },
  expand: { names: [...OF_SELECT, 'apply', 'levels'], aliases: true },
} as const;

/** Reads options with semicolons between them, after the opening bracket. */
export function readNestedOptions(s: Scanner, place: keyof typeof NESTED): QueryOptions {
  const { names, aliases }: { names: readonly SystemOption[]; aliases: boolean } = NESTED[place];
  const draft: OptionsDraft = {};
  const outer = s.enter();
  while (!s.take(')')) {
    const at = s.position;
    if (aliases && s.eat('@')) {
      const alias = s.identifier('a name after "@"');
      s.expect('=');
      readAliasValue(s, draft, alias);
    } else {
      const spelling = s.readTo(s.identifierEnd(s.peek() === '$' ? at + 1 : at));
      const name = systemOptionName(spelling);
      if (name === undefined || !names.includes(name)) {
        s.expected(`${names.map((allowed) => `$${allowed}`).join(', ')} or ")"`, at);
      }
      s.expect('=');
      readOption(s, draft, name, spelling, true);
    }
    if (s.next() !== ')') s.expect(';', '";" or ")"');
  }
  s.leave(outer);
  return draft;
}
