import { Edm, type ScalarType, STAND_INS } from '@tradewind/core';
import type { Sql } from './statement.ts';

/** PostgreSQL has values that OData lacks. These make an expression work on the value that is served instead. */

const EDM_TYPES: Readonly<Record<string, ScalarType>> = {
  date: Edm.Date,
  timestamp: Edm.DateTimeOffset,
  timestamptz: Edm.DateTimeOffset,
  time: Edm.TimeOfDay,
};

const standInsOf = ({ type }: Sql): [string, string][] => [...(STAND_INS.get(EDM_TYPES[type] ?? Edm.String) ?? [])];

/** Replaces an infinite date, or the time 24:00, by its stand-in. No index serves the result. */
export function withStandIns(sql: Sql): Sql {
  const branches = standInsOf(sql).map(([stored, served]) => `when '${stored}' then '${served}'`);
  if (branches.length === 0) return sql;
  return { ...sql, text: `(case ${sql.text} ${branches.join(' ')} else ${sql.text} end)` };
}

export const isInstant = ({ type }: Sql): boolean => type === 'timestamp' || type === 'timestamptz';

/** A value to calculate with. An instant becomes UTC's clock, also if its column has since gained or lost its zone. */
export function calculable(sql: Sql): Sql {
  const finite = withStandIns(sql);
  return isInstant(sql) ? { text: `(timestamp 'epoch' + (${finite.text} - 'epoch'))`, type: 'timestamp' } : finite;
}

/** Widens a test of a stored value to the values that have stand-ins, in a form that an index serves. */
export const orStandsIn = (test: string, sql: Sql): string =>
  `(${[test, ...standInsOf(sql).map(([stored]) => `${sql.text} = '${stored}'`)].join(' or ')})`;

const LONGEST = "interval '106751991 days'";

/**
 * An interval without months. PostgreSQL takes a year for 365.25 days in `extract`, for 360 in a comparison, and for a
 * calendar's beside a date.
 */
export function withoutMonths(sql: Sql): Sql {
  if (sql.type !== 'interval') return sql;
  const { text } = sql;
  const months = `date_trunc('month', ${text})`;
  const finite = `${text} - ${months} + extract(epoch from ${months})::float8 * interval '1 s'`;
  const infinite = `when ${text} > '0' then ${LONGEST} when ${text} < '0' then - ${LONGEST}`;
  return { ...sql, text: `(case when isfinite(${text}) then ${finite} ${infinite} end)` };
}

/**
 * Text in the database's own collation, which is always deterministic. A column's may rule out `like`, `strpos` and
 * patterns, or clash with another column's. For a column without one, the planner drops this, so its indexes apply.
 */
export const inDefaultCollation = (text: string): string => `(${text} collate "default")`;
