import { type JsonValue, parseJson, stringifyJson } from '@tradewind/core';
import type { Faults, Value } from '../../bind/body/values.ts';

const parsed = (text: Value | undefined): JsonValue => (typeof text === 'string' ? parseJson(text) : null);

/**
 * What an open type's column holds once a body's dynamic properties are applied to it. One that is null is as good as
 * missing (Protocol, section 11.4.3), and is removed. `name@odata.type` goes with its value.
 */
export function mergeDynamic(stored: Value | undefined, sent: Value, at: string, faults: Faults): Value {
  const all = parsed(stored) ?? new Map<string, JsonValue>();
  const changes = parsed(sent);
  if (!(all instanceof Map && changes instanceof Map)) {
    faults.add('Conflict', at, "The column of the entity's dynamic properties holds JSON that is no object.");
    return null;
  }
  for (const name of changes.keys()) all.delete(`${name}@odata.type`);
  for (const [name, value] of changes) {
    if (value === null) all.delete(name);
    else all.set(name, value);
  }
  return stringifyJson(all);
}
