/** Masks the password of anything that looks like a connection string, however malformed. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^:/@\s]*:)\S*@/g, '$1***@').replace(/(password=)[^&\s]*/gi, '$1***');
}

/** Names come from the database, and a control character in one could forge a line or steer the terminal. */
function asLine(text: string): string {
  return withoutPasswords(text).replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** The message of a failure, on one line. */
export const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/^Tradewind: /, '').replace(/\s*\n\s*/g, ' ');

export function say(text: string): void {
  console.log(asLine(text));
}

export function warn(text: string): void {
  console.error(asLine(text));
}
