import type { PoolClient } from 'pg';
import type { NativePool } from './pg-pool.ts';
import { roundTrip } from './round-trip.ts';
import type { CompiledStatement } from './wire.ts';

/**
 * Stands in SQL for a collation that knows the case of every letter. That is the database's own, unless its locale is
 * `C`. Plans serve all of a service's databases, so the choice is made as a statement is sent.
 */
export const CASED_COLLATION = '/* cased */ "default"';

/** A capital letter beyond ASCII, in the encodings that have one at 201. */
const CAPITAL = "chr(case when getdatabaseencoding() ~ '^(UTF8|LATIN|WIN125[0-47])' then 201 else 65 end)";

/** Gives no row where the default will do, or nothing would do better. */
const FIND_COLLATION = [
  'select quote_ident(collname) as c0 from pg_collation',
  "where collname in ('pg_c_utf8', 'C.utf8', 'und-x-icu') and collnamespace = 'pg_catalog'::regnamespace",
  'and collencoding in (-1, pg_char_to_encoding(getdatabaseencoding()))',
  `and lower(${CAPITAL}) = ${CAPITAL}`,
  "order by collname = 'pg_c_utf8' desc, collname limit 1",
].join(' ');

/** Null where the default will do. */
const COLLATIONS = new WeakMap<NativePool, string | null>();

export const lacksCollation = (native: NativePool, statements: readonly CompiledStatement[]): boolean =>
  COLLATIONS.get(native) !== null && statements.some(({ sql }) => sql.includes(CASED_COLLATION));

/** The database is asked once in the life of a pool. */
export async function withCollation(
  native: NativePool,
  client: PoolClient,
  statements: readonly CompiledStatement[],
): Promise<readonly CompiledStatement[]> {
  if (!COLLATIONS.has(native)) {
    const [rows] = await roundTrip(client, [{ sql: FIND_COLLATION, parameters: [] }], false);
    COLLATIONS.set(native, rows?.[0]?.[0] ?? null);
  }
  const collation = COLLATIONS.get(native) ?? CASED_COLLATION;
  return statements.map((each) => ({ ...each, sql: each.sql.replaceAll(CASED_COLLATION, collation) }));
}
