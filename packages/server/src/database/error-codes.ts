/** The fields of a PostgreSQL error. The ORM copies them onto its own exceptions. */
export interface DatabaseError extends Error {
  readonly code?: unknown;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  readonly detail?: string;
  readonly severity?: string;
  readonly routine?: string;
  readonly file?: string;
  readonly where?: string;
  readonly syscall?: string;
}

/** SQLSTATEs of a server that is gone, starting, stopping or full. */
const UNAVAILABLE = /^(08...|25P03|3D000|53...|57P0[1-5])$/;
const NETWORK = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)$/;
const LOST = /Connection terminated|not queryable|timeout exceeded when trying to connect/;

export const stateOf = (error: DatabaseError): string =>
  error.severity && typeof error.code === 'string' ? error.code : '';

/** Whether the server lacks a statement that was prepared on the connection, or has one that was not: a pooler's doing. */
export const lacksStatement = (error: unknown): boolean =>
  error instanceof Error && ['26000', '42P05'].includes(stateOf(error));

export const isReadOnly = (error: unknown): boolean => error instanceof Error && stateOf(error) === '25006';

const isInFunction = ({ where = '' }: DatabaseError): boolean => /^(PL\/\w+|SQL) function /m.test(where);

/** Whether a table or a column is missing, or has a type that the statement does not fit. */
export const isMismatch = (error: unknown): boolean =>
  error instanceof Error &&
  !isInFunction(error) &&
  ['42P01', '42703', '42704', '42804', '42846', '42883'].includes(stateOf(error));

/** Whether a type has refused a value's text with a code that is otherwise for a fault of the statement or the server. */
export const isBadSyntax = (error: DatabaseError): boolean =>
  /^(42(?!501)|3F|XX)/.test(stateOf(error)) &&
  (/^(unnamed portal|portal ".*") parameter \$\d/m.test(error.where ?? '') ||
    (stateOf(error) === '42601' && /^(tsquery|tsvector|jsonpath|ltree|ltxtquery|hstore)/.test(error.file ?? '')));

/** Whether the arguments of a call fit several overloads, as where those differ only in a parameter with a default. */
export const isAmbiguousCall = (error: DatabaseError): boolean =>
  stateOf(error) === '42725' && error.routine === 'ParseFuncOrColumn' && !isInFunction(error);

/** Whether a named statement may have failed only for being prepared. `reused` says that this was some time ago. */
export function mayBeStale(error: DatabaseError, reused: boolean): boolean {
  const aboutParameter = stateOf(error).startsWith('22') && /\$\d/.test(error.where ?? '');
  return lacksStatement(error) || (reused && (aboutParameter || isMismatch(error) || stateOf(error) === '0A000'));
}

const STALE = new WeakSet<Error>();

export const markStale = (error: Error): void => void STALE.add(error);
export const isStale = (error: unknown): boolean => error instanceof Error && STALE.has(error);

const OVERTAKEN = new WeakSet<Error>();

/** For a failure that the service has found itself, and that a second attempt would not meet. */
export function markTransient<Failure extends Error>(error: Failure): Failure {
  OVERTAKEN.add(error);
  return error;
}

/** Whether a function of the database, such as a trigger, has raised the error itself. */
export const isRaised = (error: DatabaseError): boolean =>
  stateOf(error).startsWith('P0') || /^exec_stmt_(raise|assert)$/.test(error.routine ?? '');

/** Whether running the transaction again can succeed: it lost to another, or met a stale prepared statement. */
export const isTransient = (error: unknown): boolean =>
  isStale(error) || (error instanceof Error && (OVERTAKEN.has(error) || ['40001', '40P01'].includes(stateOf(error))));

/** Whether the database has refused a value, or found a constraint broken. The connection is then sound. */
export const isAboutData = (error: unknown): boolean => error instanceof Error && /^2[23]/.test(stateOf(error));

/** Whether the server cannot be reached, or takes no work. */
export const isUnavailable = (error: DatabaseError): boolean =>
  UNAVAILABLE.test(stateOf(error)) || NETWORK.test(String(error.code)) || LOST.test(error.message);

/** Whether a type or a domain has refused a value, or the role lacks a privilege. Neither has to do with a row. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof Error && (/^(22|42501)/.test(stateOf(error)) || Reflect.get(error, 'dataType') !== undefined);
