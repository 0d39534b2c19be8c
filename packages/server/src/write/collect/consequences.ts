import { ReferenceKind } from '@mikro-orm/core';
import { fault } from '@tradewind/core';
import { below, type Values } from '../../bind/body/values.ts';
import { isComputedRelation } from '../../model/columns.ts';
import { cascadesRemoval } from '../../model/entity-types.ts';
import { columnOf, type Meta, type Model, type OrmProperty, propertyAt, type TableSet } from '../../model/model.ts';
import { joinOf } from '../../model/navigations.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { Condition } from '../../sql/orm-filters.ts';
import { selectEntities, selectRows } from '../locate/select-rows.ts';
import { byColumns, joinedTo, valuesIn } from '../locate/sources.ts';
import { groupBy, type Pending, paced } from '../many-rows.ts';
import { cellAfter, plannedText, signature } from '../persist/row-write.ts';
import type { Workspace } from '../workspace.ts';
import type { Changes, Row } from './changes.ts';

/** What a request's changes come to for relations and for other rows. */

/** The set that serves an entity, where navigation leads to it. */
export function setOf({ sets }: Model, meta: Meta): TableSet | undefined {
  for (const set of sets.values()) {
    if (set.kind !== 'table' || set.singleton) continue;
    if (set.meta.class === meta.class || set.type.derived.some((type) => type.meta?.class === meta.class)) return set;
  }
  return undefined;
}

/** The row that a relation leads to, before or after the request, as one string. */
function pointsAt(row: Row, orm: OrmProperty, when: 'before' | 'after'): string | undefined {
  return signature(orm.targetMeta ?? row.meta, orm.referencedColumnNames, (_, i) => {
    const name = orm.fieldNames[i] ?? '';
    return when === 'before' ? row.columns.get(name) : plannedText(cellAfter(row, name));
  });
}

/** The new and the deleted rows, by the values that others can refer to. */
function indexRows(rows: readonly Row[], verb: 'create' | 'delete'): Map<string, Row> {
  const index = new Map<string, Row>();
  for (const row of rows) {
    for (const columns of row.verb === verb ? tableColumns(row.meta).uniques : []) {
      const id = signature(row.meta, columns, (name) =>
        verb === 'create' ? plannedText(cellAfter(row, name)) : row.columns.get(name),
      );
      if (id !== undefined) index.set(id, row);
    }
  }
  return index;
}

/** The place in a complex value of the member that has one of the columns. */
function pathTo(values: Values, columns: readonly string[]): string {
  for (const [property, value] of values) {
    if (columns.includes(columnOf(property) ?? '')) return property.name;
    const inner = value instanceof Map && pathTo(value, columns);
    if (inner) return below(property.name, inner);
  }
  return '';
}

function placeOf({ type, values, at }: Row, columns: readonly string[]): string {
  const names = columns.flatMap((name) => (type && propertyAt(type, name)?.name) ?? []).join(',');
  return below(at, names || pathTo(values, columns));
}

/** Finds the relations that change from the columns that do, so that none is missed for the way it was written. */
export function findRepointings({ rows }: Changes): Pending {
  let created: Map<string, Row> | undefined;
  return paced(rows, (row) => {
    if (row.verb === 'delete' || row.cells.size === 0) return;
    for (const orm of tableColumns(row.meta).relations) {
      const { fieldNames } = orm;
      if (!fieldNames.some((name) => row.cells.has(name))) continue;
      const given = [...row.targets.values()].find(
        (each) => each.orm === orm || each.orm.fieldNames.join() === fieldNames.join(),
      );
      const isNull = fieldNames.some((name) => (cellAfter(row, name) ?? null) === null);
      const wasNull = fieldNames.some((name) => (row.columns.get(name) ?? null) === null);
      if (isNull && wasNull) continue;
      if (!isNull && !given?.row) created ??= indexRows(rows, 'create');
      const target = isNull ? null : (given?.row ?? created?.get(pointsAt(row, orm, 'after') ?? ''));
      row.repointed.push({ orm, target, at: given?.at ?? placeOf(row, fieldNames) });
    }
  });
}

/** What the request gives a new holder, by the relation's name and the row that it leads to. */
function adopted({ rows }: Changes): Set<string> {
  return new Set(rows.flatMap((row) => row.repointed.map(({ orm }) => `${orm.name}\0${pointsAt(row, orm, 'after')}`)));
}

/** With `orphanRemoval` on its owning side, the entity that a one-to-one link leaves is deleted, by the caller. */
export async function removeOrphans(workspace: Workspace, changes: Changes): Promise<void> {
  const left = changes.rows.flatMap((row) =>
    row.repointed.flatMap(({ orm, at }) => {
      const id =
        orm.kind === ReferenceKind.ONE_TO_ONE && orm.orphanRemoval && orm.inversedBy && pointsAt(row, orm, 'before');
      return id ? { row, orm, at, id: `${orm.name}\0${id}` } : [];
    }),
  );
  const moved = left.length > 0 ? adopted(changes) : new Set();
  for (const [orm, all] of groupBy(
    left.filter(({ id }) => !moved.has(id)),
    (each) => each.orm,
  )) {
    const { targetMeta: meta, referencedColumnNames, fieldNames } = orm;
    if (!meta) continue;
    const tuples = all.map(({ row }) => valuesIn(row, fieldNames));
    const set = setOf(workspace.model, meta);
    const open = byColumns(meta, referencedColumnNames, tuples, set);
    if (!set) {
      await workspace.catalogue.load([changes.tableOf(meta)]);
      for (const stored of await selectRows(workspace, meta, open)()) changes.existing(stored, '').verb = 'delete';
      continue;
    }
    // No URL could name it without the right to read its set.
    workspace.reader.access.reach(set);
    workspace.reader.access.reach(set, 'delete');
    const found = await (await selectEntities(workspace, set, open, 'delete'))();
    if (found.length < all.length)
      throw fault('Forbidden', `The change would delete an entity of ${set.name}, which you may not.`);
    for (const located of found) {
      const at = all[located.position]?.at ?? '';
      const row = changes.existing(located, at);
      changes.reach(row, located, at);
      row.verb = 'delete';
    }
  }
}

export const cascadesOf = (meta: Meta): OrmProperty[] =>
  meta.relations.filter((orm) => cascadesRemoval(orm) && orm.targetMeta && !orm.embedded && !isComputedRelation(orm));

/** Adds what the model deletes along with the deleted rows. No policy is asked: it follows a delete that was permitted. */
export async function cascadeDeletes(workspace: Workspace, changes: Changes): Promise<void> {
  const { em, model, catalogue } = workspace;
  let moved: Set<string> | undefined;
  for (let level = changes.rows.filter(({ verb }) => verb === 'delete'); level.length > 0; ) {
    const next: Row[] = [];
    const wanted = [...groupBy(level, ({ meta }) => meta)].flatMap(([meta, owners]) =>
      cascadesOf(meta).map((orm) => ({ meta, owners, orm, target: orm.targetMeta ?? meta })),
    );
    await catalogue.load(wanted.map(({ target }) => changes.tableOf(target)));
    const filters = new Map<Meta, Condition | undefined>();
    for (const { target } of workspace.work.view ? wanted : [])
      filters.set(target, await em.applyFilters(target.class, {}, {}, 'read').catch(() => undefined));
    const findings = wanted.map(({ meta, owners, orm, target }) => {
      const inverse: OrmProperty | undefined = target.properties[orm.mappedBy ?? orm.inversedBy];
      const stored = owners.flatMap((row) => row.stored ?? []);
      const found = selectRows(
        workspace,
        target,
        joinedTo(meta, stored, joinOf(em.getMetadata(), meta, orm, inverse), target),
        filters.get(target),
      );
      return { owners, orm, found };
    });
    for (const { owners, orm, found } of findings) {
      await paced(await found(), (stored) => {
        const row = changes.existing(stored, '');
        const owner = owners[stored.position];
        moved ??= adopted(changes);
        const leaves = row.repointed.some((each) => each.orm.name === orm.mappedBy);
        const taken =
          orm.kind === ReferenceKind.ONE_TO_ONE &&
          orm.owner &&
          owner &&
          moved.has(`${orm.name}\0${pointsAt(owner, orm, 'before')}`);
        if (taken) owner.repointed.push({ orm, target: null, at: owner.at });
        if (row.verb === 'delete' || leaves || taken) return;
        row.set ??= setOf(model, row.meta);
        row.verb = 'delete';
        row.repointed = [];
        row.through.clear();
        row.follows = owner?.follows ?? (stored.filtered ? owner : undefined);
        next.push(row);
      });
    }
    level = next;
  }
}

/** The database might take such a link, and then delete the row with it. */
export async function refuseLinksToDeleted({ rows, links, faults }: Changes): Promise<void> {
  if (!rows.some(({ verb }) => verb === 'delete')) return;
  let deleted: Map<string, Row> | undefined;
  const refuse = (at: string): undefined =>
    faults.add('InvalidReference', at, `${at} leads to an entity that the request deletes.`);
  await paced(rows, (row) => {
    for (const { orm, target, at } of row.verb === 'delete' ? [] : row.repointed) {
      if (target === undefined) deleted ??= indexRows(rows, 'delete');
      if (target?.verb === 'delete' || (target === undefined && deleted?.has(pointsAt(row, orm, 'after') ?? '')))
        refuse(at);
    }
  });
  for (const { near, far, write } of links)
    if (write.verb === 'create' && (near.verb === 'delete' || far.verb === 'delete')) refuse(write.at);
  faults.throwAny();
}
