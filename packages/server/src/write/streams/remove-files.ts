import { columnOf, type Meta, type Model } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { FileStore } from '../../options/file-store.ts';
import type { Row } from '../collect/changes.ts';
import { byColumns, valuesIn } from '../locate/sources.ts';
import { groupBy } from '../many-rows.ts';
import type { Workspace } from '../workspace.ts';

interface FileColumn {
  readonly column: string;
  readonly store: FileStore;
}

const COLUMNS = new WeakMap<Model, Map<unknown, FileColumn[]>>();

/** The columns of an entity that hold the ids of files. */
export function fileColumns(model: Model, meta: Meta): readonly FileColumn[] {
  let byClass = COLUMNS.get(model);
  if (!byClass) {
    const types = [...model.types.values()].filter((type) => type.kind === 'entity');
    const own = ({ properties }: (typeof types)[number]): FileColumn[] =>
      properties.flatMap((each) =>
        each.stream?.store ? { column: columnOf(each) ?? '', store: each.stream.store } : [],
      );
    byClass = new Map(types.map((type) => [type.meta?.class, own(type)]));
    COLUMNS.set(model, byClass);
  }
  return byClass.get(meta.class) ?? [];
}

/** The outcome of the request stands, whether or not the file goes. */
export async function removeFile({ caller }: Workspace, store: FileStore, id: string): Promise<void> {
  try {
    await store.remove(id);
  } catch (err) {
    caller.log.error({ err, file: id }, 'odata file is left behind');
  }
}

/**
 * Has the files that written rows have let go of removed after the commit. The database is asked which those are, since
 * code or a trigger may have kept a row. Within a transaction of the application's, the commit is never seen.
 */
export function releaseFiles(workspace: Workspace, rows: readonly Row[]): void {
  const { model, reader, queue, work } = workspace;
  const holders = rows.filter(({ stored, verb, meta }) => stored && verb && fileColumns(model, meta).length > 0);
  if (work.joined || holders.length === 0) return;
  for (const [meta, all] of groupBy(holders, (row) => row.meta)) {
    for (const { column, store } of fileColumns(model, meta)) {
      const names = [...tableColumns(meta).key, column];
      const former = all.flatMap(({ stored, verb, cells }) =>
        stored?.columns.get(column) && (verb === 'delete' || cells.has(column)) ? [valuesIn(stored, names)] : [],
      );
      if (former.length === 0) continue;
      const statement = reader.statement();
      const { position } = byColumns(meta, names, former)(statement);
      queue.defer(statement.finish(`select ${position}::text as c0 ${statement.frame}`), ({ tuples }) => {
        const kept = new Set(tuples.map(([index]) => Number(index) - 1));
        for (const [i, tuple] of former.entries())
          if (!kept.has(i)) work.afterCommit.push(() => removeFile(workspace, store, tuple.at(-1) ?? ''));
      });
    }
  }
}
