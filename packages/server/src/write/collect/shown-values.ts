import type { EntityInput } from '../../bind/body/payload.ts';
import type { Value, Values } from '../../bind/body/values.ts';
import type { Property } from '../../model/model.ts';

/** Where a client was shown less than is stored and sends that back, it means the stored value. */
export function withStoredValues({ values, shown }: Pick<EntityInput, 'values' | 'shown'>, served: Values): Values {
  if (!shown) return values;
  const meant = ({ type }: Property, sent: Value, stored: Value | undefined): Value => {
    if (sent instanceof Map && stored instanceof Map) return withStoredValues({ values: sent, shown }, stored);
    return type.kind === 'scalar' && typeof stored === 'string' && shown(type, stored) === sent ? stored : sent;
  };
  return new Map([...values].map(([property, sent]) => [property, meant(property, sent, served.get(property))]));
}
