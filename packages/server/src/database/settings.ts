import type { EntityManager } from '@mikro-orm/postgresql';
import type { PoolClient } from 'pg';
import { processIdOf } from './pg-client.ts';
import type { CompiledStatement, Tuple } from './wire.ts';

/**
 * The settings that change how values are read and written, each with the test that it is unusable, and a value that
 * is not. The time zone and the order of day and month are left alone: triggers and formulas may rely on them.
 */
const SETTINGS = [
  ['DateStyle', "current_setting('DateStyle') not like 'ISO%'", 'ISO'],
  ['IntervalStyle', "current_setting('IntervalStyle') <> 'postgres'", 'postgres'],
  ['extra_float_digits', "current_setting('extra_float_digits')::int4 < 1", '1'],
  ['bytea_output', "current_setting('bytea_output') <> 'hex'", 'hex'],
  ['array_nulls', "current_setting('array_nulls') <> 'on'", 'on'],
  ['standard_conforming_strings', "current_setting('standard_conforming_strings') <> 'on'", 'on'],
  // `money` is stored in the currency's smallest unit, so only a locale with cents can give way to another.
  ['lc_monetary', "scale(0::money::numeric) = 2 and 0.25::money::text not like '%0.25%'", 'C'],
] as const;

const MENDS = SETTINGS.map(
  ([name, unusable, value]) => `case when ${unusable} then set_config('${name}', '${value}', true) end`,
);

/** The types of extensions, each with what a column's declaration says to need it. */
const EXTENSIONS = { citext: /\bcitext\b/i, geometry: /\bgeo(metry|graphy)\b/i };

/**
 * An extension's types, operators and functions are found only through `search_path`. A path that names no existing
 * schema is left as it is, or an unknown tenant would find the tables beside the extension.
 */
const reach = (type: string): string =>
  [
    "(select set_config('search_path', concat_ws(',', nullif(path, ''), typnamespace::regnamespace), true)",
    `from pg_type, current_setting('search_path') path where typname = '${type}' and typtype = 'b' and to_regtype('${type}') is null`,
    `and (current_schema() is not null or path in ('', '""')) limit 1)`,
  ].join(' ');

const ODD_ISOLATION = "nullif(current_setting('default_transaction_isolation'), 'read committed')";

const CHECKS = new WeakMap<object, CompiledStatement>();

/**
 * Mends the settings for one transaction, and tells whether any needed that. A setting of the session would reach the
 * application's own queries, and other clients of a pooler.
 */
export function settingsCheck(em: EntityManager): CompiledStatement {
  const metadata = em.getMetadata();
  const known = CHECKS.get(metadata);
  if (known) return known;
  const declared = [...metadata].flatMap(({ props }) => props.flatMap(({ columnTypes }) => columnTypes ?? []));
  const needed = Object.entries(EXTENSIONS).filter(([, pattern]) => declared.some((type) => pattern.test(type)));
  const oddities = [...MENDS, ODD_ISOLATION, ...needed.map(([type]) => reach(type))].join(', ');
  const sql = `select pg_backend_pid()::text as c0, current_setting('TimeZone') as c1, concat(${oddities}) as c2`;
  const check = { sql, parameters: [] };
  CHECKS.set(metadata, check);
  return check;
}

/** What is known of a connection. Settings can change under it, by `set` or by a reload, so they are checked anew. */
export interface Findings {
  /** Until when the settings count as usable as they are. */
  usableUntil: number;
  /** Whether PostgreSQL itself is known to be at the other end. A pooler makes up the process id that it greets with. */
  direct: boolean;
  utc: boolean;
}

const TRUST_MS = 1000;
const FINDINGS = new WeakMap<PoolClient, Findings>();

export function findingsOf(client: PoolClient): Findings {
  const known = FINDINGS.get(client);
  if (known) return known;
  const findings = { usableUntil: 0, direct: false, utc: false };
  // The server tells of a change to some of the settings.
  client.connection.on('parameterStatus', () => {
    findings.usableUntil = 0;
  });
  FINDINGS.set(client, findings);
  return findings;
}

/** Learns from the row of `settingsCheck`. `lasting` says that it holds beyond the transaction. */
export function noteFindings(client: PoolClient, [backend, zone, oddities]: Tuple, lasting: boolean): void {
  const findings = findingsOf(client);
  findings.direct = backend === processIdOf(client);
  findings.utc = /^(Etc\/)?(UTC|GMT)$/.test(zone ?? '');
  findings.usableUntil = lasting && oddities === '' ? performance.now() + TRUST_MS : 0;
}
