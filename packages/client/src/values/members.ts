export type Members = Record<string, unknown>;

export function isRecord(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** `constructor` and `toString` are valid OData names, so inherited members must not show through. */
export function member(object: Members, name: string): unknown {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}

/** Undefined removes the member. */
export function setMember(object: Members, name: string, value: unknown): void {
  if (value === undefined) delete object[name];
  else if (name !== '__proto__') object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

export function valueAt(object: Members, path: string): unknown {
  return path.split('/').reduce<unknown>((value, name) => (isRecord(value) ? member(value, name) : undefined), object);
}

export const namesIn = (...objects: Members[]): string[] => [...new Set(objects.flatMap(Object.keys))];

export function mapMembers(object: Members, map: (value: unknown, name: string) => unknown): Members {
  const entries = Object.entries(object).map(([name, value]) => [name, map(value, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Unlike `structuredClone`, this reads through the proxies of reactive frameworks. */
export function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  return isRecord(value) ? mapMembers(value, copy) : value;
}

export function same(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (isRecord(a) && isRecord(b)) return namesIn(a, b).every((name) => same(member(a, name), member(b, name)));
  return a === b || Object.is(a, b);
}

/** The entities in the value of a navigation property. */
export function recordsIn(value: unknown): Members[] {
  return (Array.isArray(value) ? value : [value]).filter(isRecord);
}
