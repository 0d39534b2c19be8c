import type { Tuple } from '../../database/wire.ts';
import type { Property, StructuredType } from '../../model/model.ts';
import type { Omission } from '../../parse/headers.ts';
import type { LaidField, Layout } from '../../sql/layout.ts';
import type { JsonOutput } from './output.ts';

function declared(type: StructuredType, { name, cast }: LaidField): Property | undefined {
  const derived = 'derived' in type ? type.derived.find(({ qualifiedName }) => qualifiedName === cast) : undefined;
  const member = (derived ?? type).members.get(name);
  return member?.kind === 'property' ? member : undefined;
}

/**
 * Tells for which rows `omit-values` leaves a field out (Protocol, section 8.2.8.6). Undefined where it never does: a
 * key identifies its entity, and in an aggregated row a null is a group of its own.
 */
export function omissionOf(
  omit: Omission | undefined,
  { type }: Layout,
  field: LaidField,
): ((out: JsonOutput, tuple: Tuple) => boolean) | undefined {
  if (!omit || !type) return undefined;
  if (field.kind === 'object') {
    const { exists } = field;
    return exists === undefined ? undefined : (_, tuple) => tuple[exists] === null;
  }
  if (field.kind === 'expand' && !field.expansion.navigation.collection)
    return (out, tuple) => !out.expansions.get(field)?.pageOf(tuple)?.tuples[0];
  if (field.kind !== 'value') return undefined;
  if (type.kind === 'entity' && type.keys.some(({ name }) => name === field.name)) return undefined;
  const { column, type: scalar } = field.cell;
  const usual = omit === 'defaults' ? declared(type, field)?.defaultValue : undefined;
  return (_, tuple) => {
    const cell = tuple[column];
    return typeof cell === 'string' ? usual !== undefined && scalar.fromSql(cell) === usual : usual === undefined;
  };
}
