import type { EntityMetadata, EntityName, EntityProperty } from '@mikro-orm/core';

/** A column's value. Decimals and dates may be text, and a relation is its target's key. */
export type Cell = string | number | boolean | null;

/** A row by the entity's property names. A property that is left out is null. */
export type Row<Entity = Record<string, unknown>> = { readonly [Name in keyof Entity]?: Cell };

export interface TableRows {
  readonly entity: EntityName;
  /** Read once, a batch at a time. */
  readonly rows: Iterable<Row>;
}

export type Dataset = readonly TableRows[];

/** The properties that a dataset gives values for: those with a column, apart from versions and pictures. */
export function loadedProperties(meta: EntityMetadata): EntityProperty[] {
  return meta.props.filter(({ kind, hidden, lazy }) => (kind === 'scalar' || kind === 'm:1') && !hidden && !lazy);
}
