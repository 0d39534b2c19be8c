import { OptimisticLockError, ValidationError } from '@mikro-orm/core';
import { fault, ODataError, schemaMismatch } from '@tradewind/core';
import type { DatabaseError } from '../database/error-codes.ts';
import {
  isAmbiguousCall,
  isBadSyntax,
  isMismatch,
  isRaised,
  isStale,
  isTransient,
  isUnavailable,
  stateOf,
} from '../database/error-codes.ts';
import { type Model, propertyAt } from '../model/model.ts';
import type { Limits } from '../options/limits.ts';
import { overLimit } from '../options/limits.ts';
import { misshapenArray } from '../sql/flat-arrays.ts';
import type { Service } from './service.ts';

/** The OData names of the columns that a violation is about, where they are served. */
function targetOf(error: DatabaseError, model: Model, table: string | undefined): string | undefined {
  const columns = error.column ?? /\(([^()]*)\)=\(/.exec(error.detail ?? '')?.[1] ?? '';
  for (const set of model.sets.values()) {
    if (set.kind !== 'table' || set.meta.tableName !== table) continue;
    const names = columns.split(', ').flatMap((column) => propertyAt(set.type, column.replaceAll('"', ''))?.name ?? []);
    if (names.length > 0) return names.join(',');
  }
  return undefined;
}

/**
 * Says what a database failure means for the client. Its text can hold SQL, and the values of rows that the caller may
 * not see, so only that of a trigger is passed on, and only where the application says so.
 */
export function describeDatabaseError(thrown: unknown, { model, limits, options }: Service): ODataError | undefined {
  const known = describeByCode(thrown, model, limits);
  if (!(thrown instanceof Error) || !isRaised(thrown) || isTransient(thrown)) return known;
  const refusal = known && known.status < 500 ? known : fault('ChangeRefused', 'A rule of the database refuses this.');
  const { status, code, target } = refusal;
  return options.triggerMessages ? new ODataError({ status, code, target, message: thrown.message }) : refusal;
}

/** PostGIS has no code of its own for what it cannot do with a shape. */
const isFromPostgis = ({ routine = '' }: DatabaseError): boolean => /^(pg_error|GetProjStrings)/.test(routine);

function describeByCode(thrown: unknown, model: Model, limits: Limits): ODataError | undefined {
  if (thrown instanceof OptimisticLockError)
    return fault('PreconditionFailed', 'The entity was changed by someone else. Read it again.');
  if (thrown instanceof ValidationError && /is required, '(undefined|null)' found/.test(thrown.message)) {
    return fault('MissingValue', 'A value that the entity requires is missing.');
  }
  if (!(thrown instanceof Error)) return undefined;
  const error: DatabaseError = thrown;
  const state = stateOf(error);
  if (isUnavailable(error)) {
    return fault('ServiceUnavailable', 'The database cannot be reached. Try again shortly.', {
      headers: { 'retry-after': '1' },
    });
  }
  const misshapen = misshapenArray(error);
  if (misshapen !== undefined) {
    const message = `${misshapen} holds an array of several dimensions in the database, where the model has a flat list.`;
    return fault('ServiceUnavailable', message, { target: misshapen });
  }
  // The statement could not be tried afresh, which would have told a bad value from an altered column.
  if (isStale(error) && state.startsWith('22'))
    return fault('InvalidValue', 'A value does not fit the type that it is stored as, or that type has just changed.');
  if (isTransient(error) || state === '55P03')
    return fault('Conflict', 'The request collided with another one. Send it again.');
  if (isBadSyntax(error) && !isFromPostgis(error))
    return fault(
      'InvalidValue',
      'A value is malformed for its type in PostgreSQL, or names something that is not there.',
    );
  if (isAmbiguousCall(error))
    return fault('InvalidParameter', 'The parameters fit several overloads in PostgreSQL. Give the optional ones too.');
  if (isMismatch(error)) return schemaMismatch();
  const target = targetOf(error, model, error.table);
  const subject = target ?? 'A value';
  switch (state) {
    case '23505':
      return fault('DuplicateValue', `Another entity has the same ${target ?? 'key or unique value'}.`, { target });
    case '27000':
      return fault(
        'Conflict',
        'A trigger has changed a row that the same statement writes. Change the entities one by one.',
      );
    case '23P01':
      return fault('Conflict', 'The entity overlaps with another one.');
    case '23001':
    case '23503':
      return state === '23001' || /^(delete |update or delete )|- update or delete /i.test(error.message)
        ? fault('StillReferenced', 'Other entities still refer to this one. Delete or change them first.')
        : fault('InvalidReference', `${subject} refers to an entity that does not exist.`, { target });
    case '23502':
      return fault('MissingValue', `${subject} is required, and cannot be null.`, { target });
    case '23514':
      if (error.routine === 'ExecFindPartition' || error.routine === 'ExecPartitionCheckEmitError')
        return fault('ConstraintViolated', 'No partition of the table takes these values.');
      return fault(
        'ConstraintViolated',
        `The values break ${error.constraint ? `the rule '${error.constraint}'` : 'a rule of the database'}.`,
      );
    case '22012':
      return fault('DivisionByZero', 'An expression divides by zero.');
    case '22001':
      return fault('InvalidValue', 'A value is too long for its property.');
    case '22003':
    case '22008':
    case '22015':
      return fault('InvalidValue', 'A number, date or duration is out of range.');
    case '22011':
      return fault('InvalidValue', 'The length given to substring is negative.');
    case '2201B':
      return fault('InvalidValue', 'The pattern is not a regular expression that the service can run.');
    case '22P05':
      return fault('InvalidValue', "A value has a character that the database's encoding lacks.");
    case '25006':
      return fault('ServiceUnavailable', 'The database is read-only at present.');
    case '42501':
      return fault('Forbidden', 'The database does not permit this.');
    case 'XX000':
      return isFromPostgis(error)
        ? fault('InvalidValue', 'PostGIS refuses a shape: it is invalid, or has another SRID or one that is unknown.')
        : undefined;
    case '44000':
      return fault('ConstraintViolated', 'The change would put the entity outside its view.');
    case '55000':
      return fault(
        'Conflict',
        'An object of the database is not ready, such as a materialized view before its refresh.',
      );
    case '2D000':
      return fault('NotImplemented', "A procedure cannot commit or roll back inside the request's transaction.");
    case '57014':
      return overLimit('The request ran too long', 'statementMs', limits);
    default:
      if (state.startsWith('22'))
        return fault('InvalidValue', 'A value is malformed for the type that it is stored as.');
      if (state.startsWith('23')) return fault('ConstraintViolated', 'The change breaks a rule of the database.');
      return state.startsWith('54')
        ? fault('LimitExceeded', 'A value or the query is too large for the database.')
        : undefined;
  }
}
