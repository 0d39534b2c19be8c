import { fault } from '@tradewind/core';
import type { Meta, Model, TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { selectEntities } from '../locate/select-rows.ts';
import { byColumns, valuesIn } from '../locate/sources.ts';
import { groupBy, paced } from '../many-rows.ts';
import type { Workspace } from '../workspace.ts';
import { fillCells } from './cells.ts';
import type { Changes, Link } from './changes.ts';

/** The set through which clients can create, or delete, the rows of a pivot entity directly. */
export function pivotSet({ sets }: Model, meta: Meta, verb: 'create' | 'delete'): TableSet | undefined {
  for (const set of sets.values())
    if (set.kind === 'table' && set.meta.class === meta.class && set.grants[verb]) return set;
  return undefined;
}

function create(changes: Changes, set: TableSet, link: Link): void {
  const { navigation, near, far, write } = link;
  const { from = [], to = [] } = navigation.join.pivot ?? {};
  const row = changes.create(set, set.type, write.at);
  for (const orm of tableColumns(set.meta).relations) {
    const columns = orm.fieldNames.join();
    const target = columns === from.join() ? near : columns === to.join() ? far : undefined;
    if (target) row.targets.set(orm.name, { orm, row: target, at: write.at, by: 'placed' });
  }
  row.cells = write.cells;
  fillCells(row, row.values, changes.faults);
  link.write = row;
}

async function remove(workspace: Workspace, changes: Changes, set: TableSet, links: readonly Link[]): Promise<void> {
  await workspace.reader.tables.loadSet(set);
  const columns = links[0]?.write.foundBy ?? [];
  const tuples = links.map(({ write }) => valuesIn(write, columns));
  const found = await selectEntities(workspace, set, byColumns(set.meta, columns, tuples, set), 'delete');
  await paced(await found(), (located) => {
    const link = links[located.position];
    if (!link) return;
    const row = changes.existing(located, link.write.at);
    changes.reach(row, located, link.write.at);
    row.verb = 'delete';
    link.write = row;
  });
  const hidden = links.find(({ write }) => write.foundBy);
  if (hidden)
    throw fault('Forbidden', `You may not delete this entity of ${set.name}.`, {
      target: hidden.write.at || undefined,
    });
}

/** A link whose pivot entity is served for writing is an entity of that set, with all its rules and hooks. */
export async function collectPivotEntities(workspace: Workspace, changes: Changes): Promise<void> {
  for (const [, alike] of groupBy(changes.links, ({ navigation }) => navigation)) {
    for (const [verb, links] of groupBy(alike, ({ write }) => write.verb)) {
      const set = links[0]?.write.set;
      if (set && verb === 'delete') await remove(workspace, changes, set, links);
      else if (set) await paced(links, (link) => create(changes, set, link));
    }
  }
}
