import { below, type Value } from '../../bind/body/values.ts';
import { type OrmProperty, type Property, scalarOf } from '../../model/model.ts';
import type { Row } from './changes.ts';

/** A foreign key within JSON, which is no column, and which no constraint guards. */
export interface JsonReference {
  readonly orm: OrmProperty;
  /** As PostgreSQL reads it. */
  readonly key: string;
  readonly at: string;
}

function referencesIn(property: Property, value: Value | undefined, at: string): JsonReference[] {
  if (Array.isArray(value)) return value.flatMap((item, i) => referencesIn(property, item, `${at}/${i}`));
  if (value instanceof Map)
    return [...value].flatMap(([member, inner]) => referencesIn(member, inner, below(at, member.name)));
  const { refersTo: orm, storage } = property;
  return orm && storage.kind === 'json' && typeof value === 'string'
    ? [{ orm, key: scalarOf(property).toSql(value), at }]
    : [];
}

/** Those that a request gives a row. One that the row has already is sent again with the rest of its array. */
export function newJsonReferences({ values, served, at }: Row): JsonReference[] {
  const found: JsonReference[] = [];
  values.forEach((value, property) => {
    if (property.type.kind !== 'complex') return;
    const had = referencesIn(property, served.get(property), '');
    for (const given of referencesIn(property, value, below(at, property.name)))
      if (!had.some(({ orm, key }) => orm === given.orm && key === given.key)) found.push(given);
  });
  return found;
}
