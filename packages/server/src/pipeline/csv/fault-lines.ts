import { type ErrorDetail, ODataError } from '@tradewind/core';
import type { EntityInput } from '../../bind/body/payload.ts';
import type { Column } from '../../bind/csv/columns.ts';
import type { CsvRows } from '../../bind/csv/rows.ts';
import { type DatabaseError, isTransient, stateOf } from '../../database/error-codes.ts';
import { propertyAt, scalarOf } from '../../model/model.ts';
import { failedAt, placeOfFailure } from '../../write/failure-places.ts';
import { describeFailure } from '../errors.ts';
import type { Exchange } from '../exchange.ts';

const PLACE = /^line (\d+)(?:\/(.*))?$/s;
/** PostgreSQL cuts the values of a failing row at 64 bytes. */
const SHOWN = 16;

const lineOf = ({ at }: EntityInput): number => Number(PLACE.exec(at)?.[1]);

/** The row whose values the database quotes in its refusal, where that tells one. */
function quotedRow(error: DatabaseError, slice: readonly EntityInput[]): EntityInput | undefined {
  const { detail = '' } = error;
  if (!stateOf(error) || !slice[0] || error.table !== slice[0].set.meta.tableName) return undefined;
  const [, names, quoted] = /\(([^()]*)\)=\((.*)\)/s.exec(detail) ?? [];
  if (names !== undefined) {
    const matching = slice.filter(({ type, values }) => {
      const properties = names.split(', ').map((name) => propertyAt(type, name.replaceAll('"', '')));
      return properties.map((property) => property && values.get(property)).join(', ') === quoted;
    });
    // Of two rows with one unique value, the second is at fault whatever the table holds.
    return (stateOf(error) === '23505' && matching[1]) || matching[0];
  }
  const numbers = new Set(detail.split(/[(), ]+/).map(Number));
  const [only, other] = slice.filter(({ values }) =>
    [...values].every(([property, value]) => {
      if (typeof value !== 'string' || property.computed) return true;
      const { json, name } = scalarOf(property);
      if (json === 'number' || json === 'wide') return numbers.has(Number(value));
      return name !== 'Edm.String' || detail.includes(value.slice(0, SHOWN));
    }),
  );
  return other ? undefined : only;
}

function withLine(detail: ErrorDetail, columns: readonly Column[], row: string | undefined): ErrorDetail {
  const { code, message, target = '' } = detail;
  const place = PLACE.test(target) ? target : row && [row, target].filter(Boolean).join('/');
  const [, line, name] = PLACE.exec(place ?? '') ?? [];
  if (line === undefined || /^Line \d/.test(message)) return { code, message, target: detail.target };
  const column = columns.find((each) => each.name === name?.split(',')[0]);
  const where = `Line ${line}${column ? `, column ${column.position + 1}` : ''}`;
  const said = message.replaceAll(`line ${line}/`, '').replace(new RegExp(`^line ${line}\\b:? ?`), '');
  // A row as a whole refers to an entity only by its key, which it cannot be created with.
  const mend = code === 'InvalidReference' && said.startsWith('refers to') && !name;
  const text = mend ? `The key ${said} Keys are computed, so leave it empty for a new row.` : said;
  return { code, target: place, message: `${where}: ${text}` };
}

/** A column that the caller may not write is the fault of the header. */
export const inHeader = (error: unknown, { columns, table }: CsvRows): unknown =>
  error instanceof ODataError && columns.some(({ name }) => name === error.target)
    ? failedAt(error, `line ${table.header.line}`)
    : error;

/**
 * Makes a refusal name its line and column. `slice` holds the rows that were being written. Where the one at fault
 * cannot be told, their lines are named. A failure that is not the file's is given back as it is.
 */
export function atLine(
  error: unknown,
  { service, id }: Exchange,
  columns: readonly Column[],
  slice: readonly EntityInput[],
): unknown {
  const failure = describeFailure(service, error, id);
  if (failure.status >= 499 || [401, 412].includes(failure.status) || isTransient(error)) return error;
  const { status, code, headers } = failure;
  const row =
    placeOfFailure(error) ??
    (error instanceof Error ? quotedRow(error, slice)?.at : undefined) ??
    (slice.length === 1 && status !== 404 ? slice[0]?.at : undefined);
  const details = failure.details.map((detail) => withLine(detail, columns, row));
  const own = withLine(failure, columns, row);
  const [first] = details;
  let { message } = own;
  if (first && PLACE.test(first.target ?? '') && !own.target)
    message = `The file has ${details.length} faults. The first: ${first.message}`;
  else if (!PLACE.test(own.target ?? '') && slice.length > 1 && status !== 404) {
    const lines = slice.map(lineOf).sort((a, b) => a - b);
    message = `Lines ${lines[0]} to ${lines.at(-1)}: ${message}`;
  }
  return new ODataError({ status, code, headers, details, message, target: own.target }, { cause: error });
}
