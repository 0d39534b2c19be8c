const IDENTIFIER = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]{0,127}$/u;

/** Stops start-up because of a mistake in the options. The message says how to mend it. */
export function mistake(where: string, message: string): Error {
  return new Error(`Tradewind: ${where}: ${message}`);
}

export function isIdentifier(name: unknown): boolean {
  return typeof name === 'string' && IDENTIFIER.test(name);
}

export function checkIdentifier(where: string, name: string, mend: string): string {
  if (isIdentifier(name)) return name;
  throw mistake(where, `'${name}' is not an OData name, which has letters, digits and underscores only. ${mend}`);
}

/** A misspelt option would otherwise be ignored, and for a policy that means a leak. */
export function checkNames(where: string, what: string, given: Iterable<string>, known: readonly string[]): void {
  for (const name of given) {
    if (!known.includes(name)) throw mistake(where, `'${name}' is not ${what}. Use one of: ${known.join(', ')}.`);
  }
}

type Kind = 'boolean' | 'function' | 'number' | 'object' | 'string';

/** Checks that an object has only known options, each of a kind that is listed for it. */
export function checkOptions(where: string, options: object, kinds: Readonly<Record<string, readonly Kind[]>>): void {
  checkNames(where, 'an option', Object.keys(options), Object.keys(kinds));
  for (const [name, value] of Object.entries(options)) {
    const allowed = kinds[name] ?? [];
    if (value !== undefined && (value === null || !allowed.some((kind) => kind === typeof value))) {
      throw mistake(where, `'${name}' must be of type ${allowed.join(' or ')}.`);
    }
  }
}
