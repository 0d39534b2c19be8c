import { storedColumns } from './columns.ts';
import { columnOf, type Property, type StructuredType, type TableSet } from './model.ts';
import { versionSource } from './versions.ts';

export const hasVolatile = ({ properties }: StructuredType): boolean =>
  properties.some(({ options }) => options.volatile);

/** Whether an ETag covers it as it does a formula: by a digest, which `If-Match` passes over. */
export const isBesideVersion = ({ options, collection }: Property): boolean => options.volatile === true && !collection;

/** The columns that a view's version is a hash of. Undefined where that is its whole row. */
export function steadyColumns({ meta, type }: TableSet): string[] | undefined {
  const omitted = type.properties.filter(isBesideVersion).map(columnOf);
  if (omitted.length === 0 || versionSource(meta) !== 'hash') return undefined;
  return storedColumns(meta).flatMap(({ name }) => (omitted.includes(name) ? [] : name));
}
