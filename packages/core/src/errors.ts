/** Every code that the framework gives an error, with its HTTP status. Codes are stable; messages are not. */
export const ERROR_STATUS = {
  BadRequest: 400,
  InvalidSyntax: 400,
  InvalidHeader: 400,
  InvalidOption: 400,
  InvalidKey: 400,
  InvalidSkipToken: 400,
  InvalidDeltaToken: 400,
  InvalidParameter: 400,
  UnknownProperty: 400,
  UnknownType: 400,
  TypeMismatch: 400,
  DivisionByZero: 400,
  LimitExceeded: 400,
  InvalidBody: 400,
  InvalidValue: 400,
  MissingValue: 400,
  InvalidReference: 400,
  ValidationFailed: 400,
  ConstraintViolated: 400,
  ChangeRefused: 400,
  InvalidBatch: 400,
  Unauthorized: 401,
  Forbidden: 403,
  NotFound: 404,
  MethodNotAllowed: 405,
  NotAcceptable: 406,
  DuplicateValue: 409,
  StillReferenced: 409,
  ChangeSkipped: 409,
  Conflict: 409,
  DeltaLinkExpired: 410,
  PreconditionFailed: 412,
  PayloadTooLarge: 413,
  UriTooLong: 414,
  UnsupportedMediaType: 415,
  RangeNotSatisfiable: 416,
  FailedDependency: 424,
  PreconditionRequired: 428,
  TooManyRequests: 429,
  ClientClosedRequest: 499,
  InternalError: 500,
  NotImplemented: 501,
  ServiceUnavailable: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

/** One of several faults in a request. */
export interface ErrorDetail {
  readonly code: string;
  readonly message: string;
  /** The property, parameter or option at fault. */
  readonly target?: string;
}

/** What a client is told about a failure. */
export interface ErrorDescription extends ErrorDetail {
  /** The HTTP status, 400 to 599. */
  readonly status: number;
  readonly details?: readonly ErrorDetail[];
  /** Response headers to send with the error, such as `Retry-After`. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** A failure that is sent to the client as it is. Throw it from middleware, hooks and operations. */
export class ODataError extends Error implements ErrorDescription {
  override readonly name = 'ODataError';
  readonly status: number;
  readonly code: string;
  readonly target: string | undefined;
  readonly details: readonly ErrorDetail[];
  readonly headers: Readonly<Record<string, string>>;

  constructor(description: ErrorDescription, options?: ErrorOptions) {
    super(description.message, options);
    if (!Number.isInteger(description.status) || description.status < 400 || description.status > 599) {
      throw new RangeError(`The status of an ODataError must be 400 to 599, not ${description.status}.`);
    }
    this.status = description.status;
    this.code = description.code;
    this.target = description.target;
    this.details = description.details ?? [];
    this.headers = description.headers ?? {};
  }
}

/** An error from the catalogue. */
export function fault(
  code: ErrorCode,
  message: string,
  more: Pick<ErrorDescription, 'target' | 'details' | 'headers'> = {},
): ODataError {
  return new ODataError({ status: ERROR_STATUS[code], code, message, ...more });
}

/** Shortens a caller's text for a message. */
export function excerpt(text: string): string {
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

/** A table lacks a column of the model, or has it with another type. */
export function schemaMismatch(): ODataError {
  return fault(
    'ServiceUnavailable',
    'The tables in the database do not match the model that the service started with.',
  );
}
