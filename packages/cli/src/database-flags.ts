import type { Wishes } from './blueprint/build.ts';
import { Failure } from './failure.ts';

/** The flags that `serve` and `init` share, in the form of `parseArgs`. */
export const DATABASE_FLAGS = {
  schema: { type: 'string', multiple: true },
  include: { type: 'string', multiple: true },
  exclude: { type: 'string', multiple: true },
  views: { type: 'boolean', default: false },
  key: { type: 'string', multiple: true },
  functions: { type: 'boolean', default: false },
  'no-geography': { type: 'boolean', default: false },
  write: { type: 'boolean', default: false },
} as const;

export const DATABASE_HELP = `  --schema <names>      Only these schemas. Default: all but PostgreSQL's own
  --include <patterns>  Only these tables, views and functions, as name or schema.name. * matches any text
  --exclude <patterns>  Not these
  --views               Also views, materialized views, foreign tables and tables without a key
  --key <name=columns>  The key of one of those, as in sales=year,region
  --functions           Also functions, and with --write volatile ones and procedures
  --no-geography        Leave out the columns of PostGIS
  --write               Allow creating, changing and deleting rows. Default: read-only
  -h, --help            Show this`;

export const LISTS_HELP = `Lists take commas, or the flag several times. The URL has the form
postgres://user:password@host:5432/database, and defaults to DATABASE_URL.
The password may be in PGPASSWORD instead.`;

export const listFrom = (values: readonly string[] = []): string[] =>
  values.flatMap((value) => value.split(',')).map((each) => each.trim());

type Flags = Pick<Wishes, 'write' | 'views' | 'functions'> & { readonly 'no-geography': boolean } & {
  readonly [Name in 'schema' | 'include' | 'exclude' | 'key']?: string[];
};

export function wishesFrom({
  schema,
  include,
  exclude,
  key: keys = [],
  write,
  views,
  functions,
  ...flags
}: Flags): Wishes {
  if (keys.length > 0 && !views) throw new Failure('--key needs --views.');
  return {
    schemas: listFrom(schema),
    include: listFrom(include),
    exclude: listFrom(exclude),
    keys,
    write,
    views,
    functions,
    withoutShapes: flags['no-geography'],
  };
}

/** No message here repeats the input: in a malformed URL, there is no telling which part is the password. */
export function databaseUrlFrom(positionals: readonly string[]): string {
  const [text = process.env.DATABASE_URL, ...more] = positionals;
  if (!text)
    throw new Failure(`Give the database's URL, as in postgres://user@host:5432/database, or set DATABASE_URL.`);
  if (more.length > 0) throw new Failure('Give one database URL, in quotes if it has spaces.');
  if (!isPostgresUrl(text)) {
    throw new Failure(
      'The database URL is malformed. Write it as postgres://user@host:5432/database, ' +
        'and percent-encode any of @ / ? # % in a password.',
    );
  }
  return text;
}

function isPostgresUrl(text: string): boolean {
  if (!/^postgres(ql)?:\/\//.test(text) || !URL.canParse(text)) return false;
  const { username, password, pathname, search, hash } = new URL(text);
  try {
    decodeURIComponent(username + password + pathname);
  } catch {
    return false;
  }
  // An unencoded / ? or # in a password makes its start read as the port, and its end as a later part.
  return (
    hash === '' && !pathname.includes('@') && !/^\?[^=]*@/.test(search) && !(search.includes('@') && pathname === '')
  );
}
