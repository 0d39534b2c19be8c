/** A reason not to start that the user can mend. Its message is printed alone, without a stack. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}

/** An error's message. Node's failure to connect to a host with several addresses has none of its own. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(reasonOf).join(', ');
  return error instanceof Error ? error.message : String(error);
}
