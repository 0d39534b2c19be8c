import { stringify } from 'lossless-json';
import type { TypeUse } from '../model/model.ts';
import type { Schema } from '../model/schema.ts';
import { shapeOf, TYPE } from './decode.ts';
import { isRecord, type Members, mapMembers } from './members.ts';
import { notA, SCALARS, scalarText } from './scalars.ts';

/** JSON text, in which a `bigint` keeps its digits. */
export const toJson = (value: unknown): string => stringify(value) ?? 'null';

/** A value as JSON for `IEEE754Compatible=true`, in which decimals and Int64 are strings. */
export function encode(schema: Schema, { type, collection }: TypeUse, value: unknown): unknown {
  if (value === null || value === undefined) return value;
  if (collection) {
    if (!Array.isArray(value)) throw notA(`Collection(${type})`, value);
    return value.map((item) => encode(schema, { type }, item));
  }
  if (schema.shape(type)) {
    if (!isRecord(value)) throw notA(type, value);
    return encodeObject(schema, type, value);
  }
  const held = SCALARS.get(type)?.held;
  if (held === undefined) return value;
  const text = scalarText(type, value);
  if (held === 'boolean') return text === 'true';
  return held === 'number' && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Members that the model does not know are the application's own, and are left out unless the type is open. */
export function encodeObject(schema: Schema, type: string, object: Members): Members {
  const shape = shapeOf(schema, type, object);
  const members = mapMembers(object, (value, name) => {
    const property = shape?.members.get(name);
    if (!property) return name !== TYPE && (shape?.open ?? true) ? value : undefined;
    // A computed key still identifies an entity that is passed as a parameter or nested in another.
    const sent = !property.computed || shape?.key.some((part) => part.name === name);
    return sent ? encode(schema, property, value) : undefined;
  });
  // Streaming readers need the type before the properties.
  return shape && shape.name !== type ? { [TYPE]: `#${shape.name}`, ...members } : members;
}
