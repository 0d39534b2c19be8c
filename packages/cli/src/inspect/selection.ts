import { Failure } from '../failure.ts';
import { type Named, qualifiedName } from './catalog.ts';

/** Which tables and functions to serve. An empty list sets no condition. */
export interface Selection {
  readonly schemas: readonly string[];
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

function matches(table: Named, pattern: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[\\^$.|?+()[\]{}]/g, '\\$&'));
  const expression = new RegExp(`^${parts.join('.*')}$`, 's');
  return expression.test(table.name) || (pattern.includes('.') && expression.test(qualifiedName(table)));
}

/** A name that matches nothing is an error: a misspelt `--exclude` would serve the table that it was to hide. */
export function select<Item extends Named>(all: readonly Item[], { schemas, include, exclude }: Selection): Item[] {
  const known = [...new Set(all.map(({ schema }) => schema))];
  for (const schema of schemas.filter((name) => !known.includes(name))) {
    throw new Failure(`--schema '${schema}' has no tables. These have: ${known.join(', ') || 'none'}.`);
  }
  const candidates = all.filter(({ schema }) => schemas.length === 0 || schemas.includes(schema));
  for (const [flag, patterns] of Object.entries({ include, exclude })) {
    for (const pattern of patterns.filter((each) => !candidates.some((table) => matches(table, each)))) {
      throw new Failure(
        `--${flag} '${pattern}' matches no table, view or function. Names are case-sensitive, and * matches any text.`,
      );
    }
  }
  return candidates.filter(
    (table) =>
      (include.length === 0 || include.some((pattern) => matches(table, pattern))) &&
      !exclude.some((pattern) => matches(table, pattern)),
  );
}
