/** Which entity of a body an exception is about, where the exception does not say so itself. */
const PLACES = new WeakMap<object, string>();

export function failedAt<Failure>(error: Failure, at: string | undefined): Failure {
  if (error instanceof Object && at) PLACES.set(error, at);
  return error;
}

export const placeOfFailure = (error: unknown): string | undefined =>
  error instanceof Object ? PLACES.get(error) : undefined;
