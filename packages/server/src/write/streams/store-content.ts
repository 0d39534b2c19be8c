import { randomUUID } from 'node:crypto';
import type { Upload } from '../../bind/body/uploads.ts';
import { columnOf } from '../../model/model.ts';
import type { Bytes } from '../../parse/spool.ts';
import type { Row } from '../collect/changes.ts';
import type { Workspace } from '../workspace.ts';
import { removeFile } from './remove-files.ts';

/**
 * PostgreSQL cannot append to a value without writing all of it again, and each `update` would run the row's triggers.
 * So the pieces are gathered in a large object, which lives only inside the transaction.
 */
async function asLargeObject({ queue }: Workspace, content: Bytes): Promise<string> {
  const [created] = await queue.rowsOf({ sql: 'select lo_create(0)::text as c0', parameters: [] });
  const id = created?.[0] ?? '';
  let offset = 0;
  for await (const piece of content.pieces(true)) {
    await queue.rowsOf({
      sql: 'select lo_put($1::oid, $2::int8, $3::bytea)::text as c0',
      parameters: [id, String(offset), piece],
    });
    offset += piece.length;
  }
  return id;
}

/** Stores an upload, and gives its row the cell that leads to it. Gives what is to be done once the row is written. */
export async function storeContent(workspace: Workspace, row: Row, upload: Upload): Promise<(() => void) | undefined> {
  const { property, stream, content, contentType } = upload;
  if (!content || !row.values.has(property)) return undefined;
  const column = columnOf(property) ?? '';
  const { store } = stream;
  if (store) {
    const id = randomUUID();
    workspace.work.afterRollback.push(() => removeFile(workspace, store, id));
    await store.write(id, content.pieces(), { size: content.size, contentType });
    row.values.set(property, id);
    row.cells.set(column, id);
    return undefined;
  }
  const id = await asLargeObject(workspace, content);
  row.cells.set(column, {
    kind: 'sql',
    readsRow: false,
    write: (statement) => `lo_get(${statement.parameter(id, 'oid')})`,
  });
  return () => workspace.queue.defer({ sql: 'select lo_unlink($1::oid)::text as c0', parameters: [id] });
}
