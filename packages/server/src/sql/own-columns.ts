const COLUMN = /(\w+)\.("(?:[^"]|"")*")/g;
/** What stands between the columns in the comparisons of `conditions.ts`: marks, their casts, and operators. */
const COMPARISONS = /^(?:\0\d+\0|::(?:int8|numeric)|\b(?:and|or|is|not|null|true|false|any|all)\b|[ ()=<>[\]])*$/;

/**
 * Joins conditions that only compare the columns of the row `alias` with values, and gives that row another `name`.
 * Undefined where they have anything else, such as a subquery, a function or the application's own SQL.
 */
export function onOwnColumns(conditions: readonly string[], alias: string, name: string): string | undefined {
  const sql = conditions.join(' and ') || 'true';
  const rest = sql.replace(COLUMN, (whole, row) => (row === alias ? ' ' : whole));
  return COMPARISONS.test(rest) ? sql.replace(COLUMN, (_whole, _row, column) => `${name}.${column}`) : undefined;
}
