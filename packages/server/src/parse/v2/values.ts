import { Edm, excerpt, fault, type JsonValue, parseJson, v2Type } from '@tradewind/core';
import type { Property } from '../../model/model.ts';
import { isJsonText } from '../../model/v2/members.ts';
import type { Limits } from '../../options/limits.ts';

const TRUTHS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Reads a string that holds a value for which OData 2 has no type. */
export function fromJsonText(name: string, json: JsonValue, limits: Limits): JsonValue {
  if (typeof json !== 'string') return json;
  try {
    return parseJson(json, limits.jsonDepth);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw fault('InvalidValue', `${name} is a string that holds JSON: ${excerpt(error.message)}.`, { target: name });
  }
}

/** Spells a value as OData 4's JSON does. What does not fit the property stays as it is, for the binder to refuse. */
export function respell(property: Property, json: JsonValue, limits: Limits): JsonValue {
  const { name, type } = property;
  if (isJsonText(property)) return fromJsonText(name, json, limits);
  if (type.kind === 'scalar') {
    if (typeof json !== 'string') return json;
    return type.name === Edm.Boolean.name ? (TRUTHS.get(json.trim()) ?? json) : v2Type(type).read(json);
  }
  // In XML, a complex value without members is an empty element.
  if (typeof json === 'string' && json.trim() === '') return new Map();
  if (!(json instanceof Map)) return json;
  const members = [...json].filter(([key]) => key !== '__metadata');
  return new Map(
    members.map(([key, item]) => {
      const member = type.members.get(key);
      return [key, member?.kind === 'property' ? respell(member, item, limits) : item];
    }),
  );
}
