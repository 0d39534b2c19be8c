import type { ForeignKey } from '../inspect/catalog.ts';
import { columnsShowing } from '../inspect/views/derive.ts';
import { type Source, sameColumns } from './sources.ts';

/** A foreign key to a table that is not served leads instead to the views of it that have the same key. */
export function withLinksToViews(sources: readonly Source[]): Source[] {
  const served = new Set(sources.map(({ table }) => table.id));
  const views = sources.filter(({ table, key }) => table.kind !== 'table' && key.length > 0);
  const redirect = (key: ForeignKey): ForeignKey[] =>
    views.flatMap((view) =>
      columnsShowing(view.table, key.target, key.targetColumns)
        .filter((columns) => sameColumns(columns, view.key))
        .map((targetColumns): ForeignKey => ({ ...key, target: view.table.id, targetColumns, onDelete: 'no action' })),
    );
  return sources.map((source) => {
    const { foreignKeys } = source.table;
    const added = foreignKeys.filter(({ target }) => !served.has(target)).flatMap(redirect);
    return { ...source, table: { ...source.table, foreignKeys: [...foreignKeys, ...added] } };
  });
}
