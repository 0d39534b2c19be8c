import { jsonWriter } from '@tradewind/core';
import { fromPlain } from '../../model/js-values.ts';
import { type Property, scalarOf } from '../../model/model.ts';
import type { Style } from '../style.ts';

/** The canonical text of what the application's code gave for a scalar. A value of another type is its mistake. */
export function canonical(property: Property, value: unknown): string {
  const text = fromPlain(scalarOf(property), value);
  if (text === undefined) throw new TypeError(`The value given for ${property.name} is no ${property.type.name}.`);
  return text;
}

/** Writes what an operation or a custom source gave, as its declared type. Members that are not declared stay out. */
export function plainToJson(style: Style, property: Property, value: unknown): string {
  const { type, name } = property;
  if (property.collection) {
    const items = value ?? [];
    if (!Array.isArray(items)) throw new TypeError(`The value given for ${name} is no array.`);
    return `[${items.map((item) => plainToJson(style, { ...property, collection: false }, item)).join(',')}]`;
  }
  if (value === null || value === undefined) {
    if (!property.nullable) throw new TypeError(`No value was given for ${name}, which is not nullable.`);
    return 'null';
  }
  if (type.kind === 'complex') return `{${plainMembers(style, type.properties, value).slice(0, -1)}}`;
  return jsonWriter(type, style.format.ieee754Compatible)(canonical(property, value));
}

/** Each member ends in a comma. */
export function plainMembers(style: Style, properties: readonly Property[], object: unknown): string {
  return properties
    .map((each) => `${JSON.stringify(each.name)}:${plainToJson(style, each, Object(object)[each.name])},`)
    .join('');
}
