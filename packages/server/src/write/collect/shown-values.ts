import type { Access } from '../../bind/access.ts';
import type { EntityInput } from '../../bind/body/payload.ts';
import type { Value, Values } from '../../bind/body/values.ts';
import type { Property } from '../../model/model.ts';
import type { Shown } from '../../parse/body.ts';
import { changedValues } from './net-values.ts';

/** Where a client was shown less than is stored and sends that back, it means the stored value. */
function withStoredValues(values: Values, served: Values, shown: Shown): Values {
  const meant = ({ type }: Property, sent: Value, stored: Value | undefined): Value => {
    if (sent instanceof Map && stored instanceof Map) return withStoredValues(sent, stored, shown);
    return type.kind === 'scalar' && typeof stored === 'string' && shown(type, stored) === sent ? stored : sent;
  };
  return new Map([...values].map(([property, sent]) => [property, meant(property, sent, served.get(property))]));
}

/** The values that an existing entity is given. Of one that is sent back whole, the changes must be writable. */
export function meantValues({ values, shown }: EntityInput, served: Values, access: Access): Values {
  if (!shown) return values;
  const meant = withStoredValues(values, served, shown);
  const changed = changedValues(meant, served, access);
  const barred = [...meant.keys()].filter((property) => !access.permits(property, 'update'));
  for (const property of barred) {
    if (changed.has(property) && !property.computed) access.reach(property, 'update');
    meant.delete(property);
  }
  return meant;
}
