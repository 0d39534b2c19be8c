import { Edm, parseJson, stringifyJson } from '@tradewind/core';
import type { Access } from '../../bind/access.ts';
import { noteIncomplete, resetByPut } from '../../bind/body/required.ts';
import { below, type Faults, isRequired, noteMissing, type Value, type Values } from '../../bind/body/values.ts';
import { variantIn } from '../../bind/body/variants.ts';
import type { Property, StructuredType } from '../../model/model.ts';
import { dynamicHolder } from '../../model/open-types.ts';
import { mergeDynamic } from './dynamic-values.ts';

export interface Completion {
  readonly access: Access;
  readonly faults: Faults;
  /** A complex property whose value is replaced whole, although the rest is only changed. */
  readonly replaced?: Property;
  /** Set where the client is not shown dynamic properties, so that leaving them out means nothing. */
  readonly keepsDynamic?: boolean;
  /** Set where the dynamic properties are replaced whole, although the rest is only changed. */
  readonly replacesDynamic?: boolean;
}

/** A polymorphic value of another type is a new one, and keeps nothing of the old. */
function changesVariant({ type }: Property, value: Value, current: Value): boolean {
  const variant = type.kind === 'complex' ? variantIn(type, value) : undefined;
  return variant !== undefined && type.kind === 'complex' && variant !== variantIn(type, current);
}

/**
 * Adds what a body means by leaving something out. `served` has the values that exist, if any do. With `replace`, what
 * is left out is reset.
 */
export function completeValues(
  completion: Completion,
  type: StructuredType,
  given: Values,
  served: Values | undefined,
  replace: boolean,
  at: string,
): Values {
  const { access, faults, replaced } = completion;
  const values = new Map(given);
  for (const property of served && replace ? resetByPut(type, given, access) : []) {
    if (property.holdsDynamic && completion.keepsDynamic) continue;
    if (isRequired(property)) noteMissing(property, at, faults);
    else values.set(property, property.collection ? [] : (property.defaultValue ?? null));
  }
  for (const property of served ? [] : type.properties) {
    if (property.collection && !property.generated && !property.nullable && !values.has(property))
      values.set(property, []);
  }
  const holder = dynamicHolder(type);
  const dynamic = holder && (given.get(holder) ?? (!served && holder.holdsDynamic?.needed ? '{}' : undefined));
  const whole = replace || completion.replacesDynamic;
  if (holder && dynamic) values.set(holder, mergeDynamic(whole ? null : served?.get(holder), dynamic, at, faults));
  for (const property of values.keys()) {
    const inner = property.type;
    const value = inner.kind === 'scalar' ? null : (values.get(property) ?? null);
    if (inner.kind === 'scalar' || value === null) continue;
    const place = below(at, property.name);
    const current = served?.get(property);
    const existing = current instanceof Map && !changesVariant(property, value, current) ? current : undefined;
    if (!existing) noteIncomplete(property, value, place, faults);
    const complete = (each: Value): Value =>
      each instanceof Map
        ? completeValues(
            completion,
            variantIn(inner, each) ?? variantIn(inner, existing) ?? inner,
            each,
            existing,
            replace || property === replaced,
            place,
          )
        : each;
    values.set(property, Array.isArray(value) ? value.map(complete) : complete(value));
  }
  return values;
}

/** Later values win. Complex ones are merged, member by member. */
export function mergeValues(earlier: Values, later: Values): Values {
  if (earlier.size === 0) return later;
  const merged = new Map(earlier);
  for (const [property, value] of later) {
    const before = merged.get(property);
    merged.set(
      property,
      before instanceof Map && value instanceof Map && !changesVariant(property, value, before)
        ? mergeValues(before, value)
        : value,
    );
  }
  return merged;
}

function isSame(property: Property, sent: Value, served: Value): boolean {
  const { type } = property;
  if (Array.isArray(sent) || Array.isArray(served)) {
    const comparable = Array.isArray(sent) && Array.isArray(served) && sent.length === served.length;
    return comparable && sent.every((item, i) => isSame(property, item, served[i] ?? null));
  }
  if (sent instanceof Map || served instanceof Map) {
    if (!(sent instanceof Map && served instanceof Map)) return false;
    return [...served].every(
      ([member, value]) =>
        member.computed || isSame(member, sent.get(member) ?? (member.collection ? [] : null), value),
    );
  }
  if (sent === served || served === null || type.kind !== 'scalar') return sent === served;
  if (type === Edm.Untyped) return stringifyJson(parseJson(served)) === stringifyJson(parseJson(sent ?? 'null'));
  return sent === type.parse(served);
}

/**
 * Leaves out what is sent back as it was served: the stored value may say more, as a month does beside thirty days.
 * What the caller cannot read always counts as changed, or the answer would tell whether a guess was right.
 */
export function changedValues(values: Values, served: Values, access: Access): Values {
  const changed: Values = new Map();
  for (const [property, value] of values) {
    const current = access.permits(property) ? served.get(property) : undefined;
    if (value instanceof Map && current instanceof Map && !changesVariant(property, value, current)) {
      const members = changedValues(value, current, access);
      if (members.size > 0) changed.set(property, members);
    } else if (current === undefined || !isSame(property, value, current)) changed.set(property, value);
  }
  return changed;
}
