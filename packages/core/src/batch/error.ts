/** A batch whose framing is faulty. None of its requests should be run. */
export class BatchSyntaxError extends Error {
  override readonly name = 'BatchSyntaxError';
  /** Where the fault is, counting from 1: `part 2.1` in a change set, `request 3` in JSON, or `the body`. */
  readonly part: string;

  constructor(part: string, problem: string) {
    super(`Invalid batch, in ${part}: ${problem}.`);
    this.part = part;
  }
}
