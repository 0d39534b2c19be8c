import type { JsonValue } from '@tradewind/core';
import type { ComplexType, Navigation, Property } from '../../model/model.ts';
import type { Key } from '../tree.ts';
import { below, type Faults } from './values.ts';

/** Gives the key of the entity at a URL. Undefined means that a fault was noted. */
export type KeyAt = (navigation: Navigation, id: JsonValue, at: string) => Key | undefined;

/** Turns the links within a complex value into the foreign keys that they stand for. */
export function withForeignKeys(
  { type }: Property,
  json: JsonValue,
  at: string,
  keyAt: KeyAt,
  faults: Faults,
): JsonValue {
  if (type.kind !== 'complex') return json;
  const rewrite = (item: JsonValue, place: string): JsonValue =>
    item instanceof Map ? rewriteMembers(type, item, place, keyAt, faults) : item;
  return Array.isArray(json) ? json.map((item, i) => rewrite(item, `${at}/${i}`)) : rewrite(json, at);
}

function rewriteMembers(
  type: ComplexType,
  json: ReadonlyMap<string, JsonValue>,
  at: string,
  keyAt: KeyAt,
  faults: Faults,
): JsonValue {
  const result = new Map(json);
  for (const [key, item] of json) {
    const name = key.replace(/@(odata\.)?bind$/, '');
    const owner = [type, ...type.derived].find(({ members }) => members.has(name));
    const member = owner?.members.get(name);
    const place = below(at, name);
    if (member?.kind !== 'navigation') {
      // What is not understood must not pass for an annotation.
      if (name !== key) faults.add('UnknownProperty', place, `${type.name} has no navigation property '${name}'.`);
      else if (member) result.set(key, withForeignKeys(member, item, place, keyAt, faults));
      continue;
    }
    result.delete(key);
    const inline = name === key && item instanceof Map;
    const id = inline ? (item.get('@id') ?? item.get('@odata.id')) : item;
    if (
      id === undefined ||
      (inline && [...item.keys()].some((each) => !each.includes('@'))) ||
      (name === key && !inline && item !== null)
    ) {
      faults.add('InvalidBody', place, `${place} lies in a complex value, so it takes a reference and no entity.`);
      continue;
    }
    const value = id === null ? null : keyAt(member, id, place)?.[0];
    const foreignKey = owner?.properties.find(({ field }) => field === member.field);
    // A link wins over a foreign key (Protocol, section 11.4.3).
    if (foreignKey && value !== undefined) result.set(foreignKey.name, value);
  }
  return result;
}
