/** A fault that the user can mend. Its message is the one line that the command prints. */
export class Failure extends Error {
  override readonly name = 'Failure';
}
