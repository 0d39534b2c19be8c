import type { PoolClient } from 'pg';
import { processIdOf } from './pg-pool.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

/**
 * The settings that change how values are read and written, each with the test that it is unusable, and a value that
 * is not. The time zone and the order of day and month are left alone: triggers and formulas may rely on them.
 */
const SETTINGS = [
  ['DateStyle', "current_setting('DateStyle') !~~ 'ISO%'", 'ISO'],
  ['IntervalStyle', "current_setting('IntervalStyle') <> 'postgres'", 'postgres'],
  ['extra_float_digits', "current_setting('extra_float_digits')::int4 < 1", '1'],
  ['bytea_output', "current_setting('bytea_output') <> 'hex'", 'hex'],
  ['array_nulls', "current_setting('array_nulls') <> 'on'", 'on'],
  ['standard_conforming_strings', "current_setting('standard_conforming_strings') <> 'on'", 'on'],
  // `money` is stored in the currency's smallest unit, so only a locale with cents can give way to another.
  ['lc_monetary', "scale(0::money::numeric) = 2 and 0.25::money::text !~~ '%0.25%'", 'C'],
] as const;

const MENDS = SETTINGS.map(
  ([name, unusable, value]) => `case when ${unusable} then set_config('${name}', '${value}', true) end`,
);

/** Mends the settings for one transaction. A setting of the session would reach other clients of a pooler. */
export const CHECK_SETTINGS: CompiledStatement = {
  sql: [
    "select pg_backend_pid()::text as c0, current_setting('TimeZone') as c1,",
    `concat(${MENDS.join(', ')}, nullif(current_setting('default_transaction_isolation'), 'read committed')) as c2`,
  ].join(' '),
  parameters: [],
};

/**
 * `citext` and its operators are found only through `search_path`. A path that names no existing schema is left as it
 * is, or an unknown tenant would find the tables beside the extension.
 */
export const REACH_CITEXT: CompiledStatement = {
  sql: [
    "select set_config('search_path', concat_ws(',', nullif(path, ''), typnamespace::regnamespace), true) as c0",
    "from pg_type, current_setting('search_path') path",
    `where typname = 'citext' and to_regtype('citext') is null and (current_schema() is not null or path in ('', '""'))`,
  ].join(' '),
  parameters: [],
};

/** What is known of a connection. Settings can change under it, by `set` or by a reload, so they are checked anew. */
export interface Findings {
  /** Until when the settings count as usable as they are. */
  usableUntil: number;
  /** Until when `citext` counts as being on the path. */
  citextUntil: number;
  /** Whether PostgreSQL itself is known to be at the other end. A pooler makes up the process id that it greets with. */
  direct: boolean;
  utc: boolean;
}

const TRUST_MS = 1000;
const FINDINGS = new WeakMap<PoolClient, Findings>();

export function findingsOf(client: PoolClient): Findings {
  const known = FINDINGS.get(client);
  if (known) return known;
  const findings = { usableUntil: 0, citextUntil: 0, direct: false, utc: false };
  // The server tells of a change to some of the settings.
  client.connection.on('parameterStatus', () => {
    findings.usableUntil = 0;
  });
  FINDINGS.set(client, findings);
  return findings;
}

/** Learns from the rows of `CHECK_SETTINGS` or `REACH_CITEXT`. */
export function noteFindings(client: PoolClient, statement: CompiledStatement, [row]: readonly Tuple[]): void {
  const findings = findingsOf(client);
  const until = performance.now() + TRUST_MS;
  if (statement === REACH_CITEXT) findings.citextUntil = row ? 0 : until;
  if (statement !== CHECK_SETTINGS) return;
  findings.direct = row?.[0] === processIdOf(client);
  findings.utc = /^(Etc\/)?(UTC|GMT)$/.test(row?.[1] ?? '');
  findings.usableUntil = row?.[2] === '' ? until : 0;
}
