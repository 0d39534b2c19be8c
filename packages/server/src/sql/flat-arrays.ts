import { type DatabaseError, stateOf } from '../database/error-codes.ts';
import type { Statement } from './statement.ts';

/**
 * PostgreSQL lets any array have several dimensions, whatever its column declares, and `unnest` flattens it without a
 * word. OData has no collection of collections, so the statement fails instead, with an error that names the property.
 */

const ALARM = 'several dimensions in';
const RAISED = new RegExp(`${ALARM} <(.+)> \\d`);

/** An array, unless it has several dimensions and the `guards` hold. It is evaluated twice. */
export function flatArray({ tables }: Statement, sql: string, name: string, guards: readonly string[] = []): string {
  const dimensions = `array_ndims(${sql})`;
  // Plain SQL cannot raise an error, but a failing cast quotes its text. As a bound it leaves the array's type alone.
  const failing = `(${sql})[:(${tables.literal(`${ALARM} <${name}> `)} || ${dimensions})::int4]`;
  const refused = guards.length === 0 ? failing : `case when ${guards.join(' and ')} then ${failing} end`;
  return `case when ${dimensions} > 1 then ${refused} else ${sql} end`;
}

/** The same for the application's own SQL, which is evaluated once. */
export const flatResult: typeof flatArray = (statement, sql, name, guards) =>
  `(select ${flatArray(statement, '_array.a', name, guards)} from (select ${sql} as a offset 0) _array)`;

/** The name of the property whose array has made a statement fail, if one has. */
export const misshapenArray = (error: DatabaseError): string | undefined =>
  stateOf(error) === '22P02' ? RAISED.exec(error.message)?.[1] : undefined;
