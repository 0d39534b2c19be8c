import { decodeQueryPart } from './encoding.ts';
import { type SyntaxLimits, UrlSyntaxError } from './error.ts';
import { type OptionsDraft, readAliasValue, readOption, type SystemOption, systemOptionName } from './options.ts';
import { Scanner } from './scanner.ts';
import type { ODataUrl } from './syntax.ts';

/** One option of a query string. */
export interface QueryPart {
  /** Decoded. */
  readonly name: string;
  /** As sent. */
  readonly value: string;
  /** The whole `name=value`, as sent. */
  readonly raw: string;
}

/**
 * Splits the text after a URL's `?` into its options, leaving out empty ones.
 * @throws UrlSyntaxError if a name cannot be decoded.
 */
export function splitQuery(rawQuery: string): QueryPart[] {
  const parts: QueryPart[] = [];
  for (const raw of rawQuery.split('&')) {
    if (raw === '') continue;
    const equals = raw.indexOf('=');
    const name = decodeQueryPart(equals < 0 ? raw : raw.slice(0, equals), 'query');
    parts.push({ name, value: equals < 0 ? '' : raw.slice(equals + 1), raw });
  }
  return parts;
}

export const AFTER_EXPRESSION = 'an operator or the end';

/** What could have come next, for the message about text that is left over. */
const CONTINUATIONS: Partial<Record<SystemOption, string>> = {
  apply: '"/" or the end',
  compute: '"," or the end',
  expand: '"," or the end',
  filter: AFTER_EXPRESSION,
  orderby: 'an operator, asc, desc, "," or the end',
  select: '"," or the end',
};

function aliasName(name: string): string {
  const s = new Scanner(name, 'query');
  s.expect('@');
  const alias = s.identifier('a name after "@"');
  s.expectEnd('"=" after the name of the alias');
  return alias;
}

export function parseQuery(rawQuery: string, limits?: Partial<SyntaxLimits>): Pick<ODataUrl, 'options' | 'custom'> {
  const options: OptionsDraft = {};
  const custom: [string, string][] = [];
  const open = (value: string, source: string) => new Scanner(decodeQueryPart(value, source), source, limits);

  for (const { name, value } of splitQuery(rawQuery)) {
    const option = systemOptionName(name);
    const sigil = name.trimStart()[0];
    if (option === 'levels') {
      throw new UrlSyntaxError('$levels', value, 0, 'expected $levels only inside $expand, as in Manager($levels=2)');
    } else if (option !== undefined) {
      const s = open(value, `$${option}`);
      readOption(s, options, option, name, false);
      s.expectEnd(CONTINUATIONS[option]);
    } else if (sigil === '@') {
      const alias = aliasName(name);
      const s = open(value, `@${alias}`);
      readAliasValue(s, options, alias);
      s.expectEnd(AFTER_EXPRESSION);
    } else if (sigil === '$') {
      throw new UrlSyntaxError(name, value, 0, 'expected a system query option, as only those may start with "$"');
    } else custom.push([name, decodeQueryPart(value, name)]);
  }
  return { options, custom };
}
