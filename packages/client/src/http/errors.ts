/** One of several faults that a service found in a request. */
export interface ErrorDetail {
  readonly code: string;
  readonly message: string;
  /** The property, parameter or option at fault. */
  readonly target?: string | undefined;
}

export interface Failure extends ErrorDetail {
  readonly status: number;
  readonly headers: Headers;
  readonly details?: readonly ErrorDetail[];
  readonly innerError?: unknown;
}

/**
 * The service refused a request, or its answer cannot be used. `code` is the service's own. It is `HttpError` for a
 * refusal without an OData error body, and `InvalidResponse` for an answer that breaks the protocol.
 */
export class ServiceError extends Error {
  override readonly name: string = 'ServiceError';
  /** The HTTP status. For a batch it is that of the request that failed. */
  readonly status: number;
  readonly code: string;
  /** The property, parameter or option at fault. */
  readonly target: string | undefined;
  readonly details: readonly ErrorDetail[];
  /** The service's `innererror`, as it was sent. */
  readonly innerError: unknown;
  /** The response's headers. */
  readonly headers: Headers;

  constructor(failure: Failure, options?: ErrorOptions) {
    super(failure.message, options);
    this.status = failure.status;
    this.code = failure.code;
    this.target = failure.target;
    this.details = failure.details ?? [];
    this.innerError = failure.innerError;
    this.headers = failure.headers;
  }
}

/** No complete answer arrived. A write may or may not have been carried out. `cause` is the error of `fetch`. */
export class NetworkError extends Error {
  override readonly name = 'NetworkError';
}
