/**
 * PostgreSQL prints a range of instants in the session's time zone, and has no function that takes another. These give
 * the text that it prints where that zone is UTC.
 */

type Read = (sql: string) => string;

const bound: Read = (sql) =>
  `case when isfinite(${sql}) then '"' || replace((${sql} at time zone 'UTC')::text || '+00"', ' BC+00', '+00 BC') ` +
  `else coalesce(${sql}::text, '') end`;

const range: Read = (sql) =>
  `(case when isempty(${sql}) then 'empty' when ${sql} is not null then ` +
  `case when lower_inc(${sql}) then '[' else '(' end || ${bound(`lower(${sql})`)} || ',' || ` +
  `${bound(`upper(${sql})`)} || case when upper_inc(${sql}) then ']' else ')' end end)`;

const multirange: Read = (sql) =>
  `(case when ${sql} is not null then ` +
  `'{' || array_to_string(array(select ${range('_range')} from unnest(${sql}) _range), ',') || '}' end)`;

/** An array of several dimensions keeps them, so that it is refused like any other. */
const eachOf =
  (read: Read): Read =>
  (sql) =>
    `(case when array_ndims(${sql}) = 1 then array(select ${read('_each')} from unnest(${sql}) _each) ` +
    `else ${sql}::text[] end)`;

const BY_TYPE: ReadonlyMap<string, Read> = new Map([
  ['tstzrange', range],
  ['tstzmultirange', multirange],
]);

/** Reads a value of the named type as text. Undefined for a type whose own text does not depend on the time zone. */
export function rangeText(type: string, array: boolean): Read | undefined {
  const name = type.replace(/^pg_catalog\./, '');
  const item = BY_TYPE.get(name);
  if (!item) return undefined;
  return array ? (sql) => eachOf(item)(`${sql}::${name}[]`) : (sql) => item(`${sql}::${name}`);
}
