import type { FilterOptions } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { isComputedRelation, isOwningToOne } from '../model/columns.ts';
import type { Meta, OrmProperty } from '../model/model.ts';
import { withJoinedFilters } from './joined-filters.ts';
import { type ActiveFilters, type Condition, filtersAlong, holderOf, isEmpty } from './orm-filters.ts';

/** The ORM's filters on an entity, and those on the entities that it cannot be loaded without. */
export interface OrmFilters {
  readonly own: Condition | undefined;
  readonly related: readonly { readonly orm: OrmProperty; readonly target: Meta; readonly condition: Condition }[];
}

/**
 * As `em.find` does, this hides a row whose required relation leads to a filtered one. `options` are those of the
 * relation by which the entity is reached. `active` must have been filled with the same.
 */
export async function loadFilters(
  em: EntityManager,
  meta: Meta,
  options: FilterOptions = {},
  active: ActiveFilters = new Map(),
): Promise<OrmFilters> {
  if (!active.has(meta)) active.set(meta, await em.applyFilters(meta.class, {}, options, 'read'));
  const related: OrmFilters['related'][number][] = [];
  const follows = options !== false && em.config.get('autoJoinRefsForFilters') && em.config.get('filtersOnRelations');
  for (const orm of follows ? meta.relations : []) {
    const target = orm.targetMeta;
    if (!target || !isOwningToOne(orm) || isComputedRelation(orm) || orm.object) continue;
    if (!active.has(holderOf(orm, target))) await filtersAlong(em, orm, target, active, options);
    const condition = active.get(holderOf(orm, target));
    if (!isEmpty(condition) && (!orm.nullable || isStrict(condition)))
      related.push({ orm, target, condition: await withJoinedFilters(em, target, condition, active) });
  }
  const own = active.get(meta);
  return { own: isEmpty(own) ? undefined : await withJoinedFilters(em, meta, own, active), related };
}

/** Loads filters that the request may never use. One that lacks its arguments fails only where it is used. */
export const loadAhead = (em: EntityManager, meta: Meta, options?: FilterOptions): Promise<() => OrmFilters> =>
  loadFilters(em, meta, options).then(
    (filters) => () => filters,
    (error: unknown) => () => {
      throw error;
    },
  );

function isStrict(condition: object): boolean {
  return (
    '__strict' in condition || ('$and' in condition && Array.isArray(condition.$and) && condition.$and.some(isStrict))
  );
}
