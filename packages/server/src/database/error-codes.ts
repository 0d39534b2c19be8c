/** The fields of a PostgreSQL error. The ORM copies them onto its own exceptions. */
export interface DatabaseError extends Error {
  readonly code?: unknown;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  readonly detail?: string;
  readonly severity?: string;
  readonly syscall?: string;
}

/** SQLSTATEs of a server that is gone, starting, stopping or full. */
const UNAVAILABLE = /^(08...|3D000|53...|57P0[1-5])$/;
const NETWORK = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)$/;
const LOST = /Connection terminated|not queryable|timeout exceeded when trying to connect/;

export const stateOf = (error: DatabaseError): string =>
  error.severity && typeof error.code === 'string' ? error.code : '';

/** Whether the transaction lost to another, so that running it again can succeed. */
export const isTransient = (error: unknown): boolean =>
  error instanceof Error && ['40001', '40P01'].includes(stateOf(error));

/** Whether the database has refused a value, or found a constraint broken. The connection is then sound. */
export const isAboutData = (error: unknown): boolean => error instanceof Error && /^2[23]/.test(stateOf(error));

/** Whether the server cannot be reached, or takes no work. */
export const isUnavailable = (error: DatabaseError): boolean =>
  UNAVAILABLE.test(stateOf(error)) || NETWORK.test(String(error.code)) || LOST.test(error.message);
