import type { Schema, Shape } from '../model/schema.ts';
import { isRecord, member } from './members.ts';
import { notA, SCALARS, scalarText } from './scalars.ts';

const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const TYPE_OF: Readonly<Record<string, string>> = {
  string: 'Edm.String',
  boolean: 'Edm.Boolean',
  number: 'Edm.Double',
  bigint: 'Edm.Int64',
  object: 'Edm.DateTimeOffset',
};

/** A value as a URL literal, not yet percent-encoded. Where the type is unknown, the value's own decides. */
export function literal(schema: Schema, type: string, value: unknown): string {
  if (value === null) return 'null';
  if (schema.enums.has(type) && typeof value === 'string') return type + quote(value);
  const actual = type === 'Edm.Untyped' ? TYPE_OF[typeof value] : type;
  const scalar = SCALARS.get(actual ?? '');
  if (actual === undefined || !scalar) throw notA(type, value);
  const text = scalarText(actual, value);
  return scalar.prefix === undefined ? text : scalar.prefix + quote(text);
}

/** A key in brackets, encoded. A key of one property may be given as its bare value. */
export function keyPredicate(schema: Schema, shape: Shape | undefined, key: unknown): string {
  const parts = shape?.key ?? [];
  if (!shape || parts.length === 0) throw new TypeError(`The model has no key for ${shape?.name ?? 'this URL'}.`);
  const literals = parts.map(({ name, path }) => {
    const value = isRecord(key) ? member(key, name) : parts.length === 1 ? key : undefined;
    if (value === undefined || value === null) throw new TypeError(`The key of ${shape.name} needs ${name}.`);
    const text = encodeURIComponent(literal(schema, schema.propertyAt(shape, path ?? name).type, value));
    return parts.length === 1 ? text : `${encodeURIComponent(name)}=${text}`;
  });
  return `(${literals.join(',')})`;
}
