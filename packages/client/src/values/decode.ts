import { isSafeNumber, LosslessNumber } from 'lossless-json';
import type { Schema, Shape } from '../model/schema.ts';
import { isRecord, type Members, mapMembers, member } from './members.ts';
import { SCALARS } from './scalars.ts';

export const TYPE = '@odata.type';

/** What a response said about an entity or a collection. It is kept aside, so that results hold only data. */
export interface Control {
  etag?: string;
  id?: string;
  editLink?: string;
  count?: number;
}

export const controls = new WeakMap<object, Control>();

/** The ETag that an entity was read with. For a tracked entity it is the one that the next save sends. */
export function etagOf(entity: object): string | undefined {
  return controls.get(entity)?.etag;
}

/** The service's count of an expanded collection that was asked for with `withCount()`. */
export function countOf(collection: readonly unknown[]): number | undefined {
  return controls.get(collection)?.count;
}

/** Control information has the prefix `odata.` in 4.0, and none in 4.01. */
export function control(json: Members, name: string, property = ''): string | undefined {
  const value = json[`${property}@odata.${name}`] ?? json[`${property}@${name}`];
  return typeof value === 'string' || value instanceof LosslessNumber ? value.toString() : undefined;
}

export function countIn(json: Members, property = ''): number | undefined {
  const count = control(json, 'count', property);
  return count === undefined ? undefined : Number(count);
}

/** The type that an object names for itself, such as `#Shop.Book` or `#Collection(Int64)`. */
function namedType(name: unknown): string | undefined {
  if (typeof name !== 'string') return undefined;
  const bare = name.replace(/^.*#/, '').replace(/^Collection\((.*)\)$/, '$1');
  return bare.includes('.') ? bare : `Edm.${bare}`;
}

/** The shape of an object that may be of a derived type. */
export function shapeOf(schema: Schema, declared: string, object: Members): Shape | undefined {
  return schema.shape(namedType(control(object, 'type')) ?? declared) ?? schema.shape(declared);
}

/** Parsed JSON as it is, with annotations. A number that `number` cannot hold exactly becomes its text. */
export function plainJson(json: unknown): unknown {
  if (json instanceof LosslessNumber) return isSafeNumber(json.value) ? Number(json.value) : json.value;
  if (Array.isArray(json)) return json.map(plainJson);
  return isRecord(json) ? mapMembers(json, plainJson) : json;
}

function decodeScalar(type: string, json: LosslessNumber | string): unknown {
  const text = json.toString();
  switch (SCALARS.get(type)?.held) {
    case 'number':
      return Number(text.replace('INF', 'Infinity'));
    case 'bigint':
      return BigInt(text.replace(/\.0*$/, ''));
    case 'decimal':
      return text;
    default:
      return plainJson(json);
  }
}

/** Turns a parsed response value into the form that the generated types promise. */
export function decode(schema: Schema, type: string, json: unknown): unknown {
  if (json instanceof LosslessNumber || typeof json === 'string') return decodeScalar(type, json);
  if (Array.isArray(json)) return json.map((item) => decode(schema, type, item));
  if (!isRecord(json)) return json;
  const shape = shapeOf(schema, type, json);
  return shape ? decodeObject(schema, shape, json) : plainJson(json);
}

export function decodeObject(schema: Schema, shape: Shape | undefined, json: Members): Members {
  const object = mapMembers(json, (item, name) => {
    if (name.includes('@') || name.startsWith('#')) return undefined;
    const type = shape?.members.get(name)?.type ?? namedType(control(json, 'type', name)) ?? 'Edm.Untyped';
    const value = decode(schema, type, item);
    if (Array.isArray(value)) controls.set(value, { count: countIn(json, name) });
    return value;
  });
  const named = namedType(control(json, 'type'));
  if (named !== undefined) object[TYPE] = `#${named}`;
  controls.set(object, { etag: control(json, 'etag'), id: control(json, 'id'), editLink: control(json, 'editLink') });
  return object;
}

/** The value of a response that wraps it, as those for collections and primitives do. */
export const wrapped = (json: unknown): unknown => (isRecord(json) ? member(json, 'value') : undefined);
