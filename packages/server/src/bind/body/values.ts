import {
  type ErrorCode,
  type ErrorDetail,
  excerpt,
  facetBreach,
  fault,
  type JsonValue,
  type ScalarType,
  stringifyJson,
  valueFromJson,
} from '@tradewind/core';
import { isConverted } from '../../model/custom-types.ts';
import type { Property, StructuredType } from '../../model/model.ts';
import { readVariant } from './variants.ts';

/** A checked value of a body: canonical text, null, a collection or a complex value. */
export type Value = string | null | Value[] | Values;
export type Values = Map<Property, Value>;

const MAX_FAULTS = 1000;

/** Collects what is wrong with a body, so that the client learns all of it at once. */
export class Faults {
  readonly #details: (ErrorDetail & { code: ErrorCode })[] = [];

  get any(): boolean {
    return this.#details.length > 0;
  }

  add(code: ErrorCode, target: string, message: string): undefined {
    // A value that was refused is not missing too.
    if (code === 'MissingValue' && this.#details.some((each) => each.target === target)) return;
    if (this.#details.push({ code, message, target }) === MAX_FAULTS) this.throwAny();
  }

  refuse(target: string, json: JsonValue, why: string): undefined {
    return this.add('InvalidValue', target, `${target}: ${excerpt(stringifyJson(json))} ${why}.`);
  }

  throwAny(): void {
    const details = this.#details;
    const [first] = details;
    if (!first) return;
    if (details.length === 1) throw fault(first.code, first.message, { target: first.target });
    const code = details.every((each) => each.code === first.code) ? first.code : 'InvalidBody';
    throw fault(code, `The request has ${details.length} faults. The first: ${first.message}`, { details });
  }
}

export const below = (at: string, name: string): string => (at === '' ? name : `${at}/${name}`);

/** Checks JSON against a property. Undefined means that a fault was noted. */
export function readValue(property: Property, json: JsonValue, at: string, faults: Faults): Value | undefined {
  if (!property.collection) {
    if (json === null)
      return property.nullable ? null : faults.refuse(at, json, 'is not allowed, since the property is required');
    return readSingle(property, json, at, faults);
  }
  if (!Array.isArray(json)) return faults.refuse(at, json, 'is not an array');
  const items = json.map((item, i) =>
    item === null
      ? faults.refuse(`${at}/${i}`, item, 'is not allowed in a collection')
      : readSingle(property, item, `${at}/${i}`, faults),
  );
  return items.every((item) => item !== undefined) ? items : undefined;
}

function readSingle(property: Property, json: JsonValue, at: string, faults: Faults): Value | undefined {
  const { type } = property;
  if (type.kind === 'scalar') return readScalar(property, type, json, at, faults);
  if (!(json instanceof Map)) return faults.refuse(at, json, 'is not an object');
  const variant = type.discriminator && readVariant(type, json, at, faults);
  const values = readMembers(variant ?? type, json, at, faults);
  return type.discriminator && variant
    ? values.set(type.discriminator, String(variant.meta?.discriminatorValue))
    : values;
}

function readScalar(
  property: Property,
  type: ScalarType,
  json: JsonValue,
  at: string,
  faults: Faults,
): string | undefined {
  // Its value is the id of a file, which could be someone else's.
  if (property.stream?.store) return faults.refuse(at, json, 'cannot be sent inline. PUT the content to its own URL');
  const value = valueFromJson(type, json);
  if (value === undefined) return faults.refuse(at, json, `is not ${type.expected}`);
  const { allowed, facets, storage } = property;
  if (allowed && !allowed.includes(value)) return faults.refuse(at, json, `is not one of ${allowed.join(', ')}`);
  const breach = facetBreach(type, facets, value);
  if (breach) return faults.refuse(at, json, breach);
  if (isConverted(type) && !property.computed) {
    try {
      const kept = type.roundTrip(value);
      if (type.json === 'wide' && kept !== value)
        return faults.refuse(at, json, `cannot be stored exactly; the nearest value is ${kept}`);
    } catch {
      return faults.refuse(at, json, 'is not a value that the property can hold');
    }
  }
  // A column gets the exact value. A member of JSON gets what its entity holds.
  return storage.kind === 'column' || property.isExact(value)
    ? value
    : faults.refuse(at, json, 'has more digits than the property can hold');
}

/** Reads the members of a complex value, or an operation's parameters. Annotations are passed over. */
export function readMembers(
  type: StructuredType,
  json: ReadonlyMap<string, JsonValue>,
  at: string,
  faults: Faults,
): Values {
  const values: Values = new Map();
  for (const [name, item] of json) {
    if (name.includes('@')) continue;
    const property = type.members.get(name);
    if (property?.kind !== 'property') unknownMember(type, name, item, at, faults);
    else if (!property.computed) {
      const value = readValue(property, item, below(at, name), faults);
      if (value !== undefined) values.set(property, value);
    }
  }
  return values;
}

export function unknownMember(type: StructuredType, name: string, json: JsonValue, at: string, faults: Faults): void {
  const message = `${type.name} has no '${excerpt(name)}', for which ${excerpt(stringifyJson(json))} was sent.`;
  faults.add('UnknownProperty', below(at, excerpt(name)), message);
}

export const isRequired = ({ nullable, generated, computed, collection, stream }: Property): boolean =>
  !nullable && !generated && !computed && !collection && !stream;

export function noteMissing(property: Property, at: string, faults: Faults): void {
  const target = below(at, property.name);
  faults.add('MissingValue', target, `${target} is required.`);
}

/** Values as operations and custom sources take them. With `complete`, what is left out is null or a fault. */
export function toPlainObject(
  type: StructuredType,
  values: Values,
  complete: boolean,
  at: string,
  faults: Faults,
): Record<string, unknown> {
  const plain = (property: Property, value: Value, place: string): unknown => {
    if (Array.isArray(value)) return value.map((item, i) => plain(property, item, `${place}/${i}`));
    if (value instanceof Map)
      return property.type.kind === 'scalar' ? undefined : toPlainObject(property.type, value, true, place, faults);
    return value === null ? null : property.toJs(value);
  };
  const entries = type.properties.flatMap((property): [string, unknown][] => {
    const value = values.get(property);
    if (value !== undefined) return [[property.name, plain(property, value, below(at, property.name))]];
    if (!complete || property.computed) return [];
    if (isRequired(property)) noteMissing(property, at, faults);
    return [[property.name, property.collection ? [] : null]];
  });
  return Object.fromEntries(entries);
}
