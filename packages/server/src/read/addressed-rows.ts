import { fault, type ODataError } from '@tradewind/core';
import type { Entities } from '../bind/tree.ts';
import type { RowView, View } from '../bind/view.ts';
import type { EntitySet } from '../model/model.ts';
import { PageReader, type Paging, type Result } from './pages.ts';
import type { Reader } from './reader.ts';

export const notFound = ({ set }: { set: EntitySet }): ODataError =>
  fault('NotFound', `There is no such entity in ${set.name}.`);

/** An empty result does not tell an entity with nothing related from a missing one, so that is asked afterwards. */
export async function checkOwner(reader: Reader, owner: Entities | undefined): Promise<void> {
  if (owner && !(await reader.exists(owner.rows))) throw notFound(owner);
}

export async function readCount(reader: Reader, { rows, owner }: View & { kind: 'count' }): Promise<string> {
  await reader.prepare();
  const count = await reader.count(rows, true);
  if (count === '0') await checkOwner(reader, owner);
  return count;
}

export function readRows(reader: Reader, view: RowView, paging: Paging): Promise<Result> {
  const own: Paging = view.kind === 'collection' ? { cursor: view.cursor, ...paging } : { ...paging, extent: 'one' };
  return new PageReader(reader, own).read(view.query);
}

/** Undefined stands for a navigation property or a function that leads to no entity, which is no error. */
export async function readView(reader: Reader, view: RowView, paging: Paging): Promise<Result | undefined> {
  const result = await readRows(reader, view, paging);
  const { entities } = view;
  if (result.page.tuples.length > 0 || !entities) return result;
  if (view.kind === 'collection') {
    await checkOwner(reader, entities.via?.parent);
    return result;
  }
  const nullable = entities.via ? entities.type === entities.via.navigation.type : entities.rows.kind === 'result';
  if (view.kind !== 'entity' || entities.key || !nullable) throw notFound(entities);
  await checkOwner(reader, entities.via?.parent);
  return undefined;
}
