import { type FilterOptions, type FilterQuery, QueryHelper, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { isComputedRelation, isOwningToOne } from '../model/columns.ts';
import type { Meta, OrmProperty } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';

export type Condition = FilterQuery<AnyEntity>;

/** The ORM's filters on an entity, and those on the entities that it cannot be loaded without. */
export interface OrmFilters {
  readonly own: Condition | undefined;
  readonly related: readonly { readonly orm: OrmProperty; readonly target: Meta; readonly condition: Condition }[];
}

export const isEmpty = (condition: Condition | undefined): condition is undefined =>
  condition === undefined || (Utils.isPlainObject(condition) && Reflect.ownKeys(condition).length === 0);

/**
 * As `em.find` does, this hides a row whose required relation leads to a filtered one. `options` are those of the
 * relation by which the entity is reached.
 */
export async function loadFilters(em: EntityManager, meta: Meta, options: FilterOptions = {}): Promise<OrmFilters> {
  const own = await em.applyFilters(meta.class, {}, options, 'read');
  const related: OrmFilters['related'][number][] = [];
  const follows = options !== false && em.config.get('autoJoinRefsForFilters') && em.config.get('filtersOnRelations');
  for (const orm of follows ? meta.relations : []) {
    const target = orm.targetMeta;
    if (!target || !isOwningToOne(orm) || isComputedRelation(orm) || orm.object) continue;
    const merged = orm.filters === false ? false : QueryHelper.mergePropertyFilters(orm.filters, options);
    const condition = await em.applyFilters(target.class, {}, merged ?? {}, 'read');
    if (!isEmpty(condition) && (!orm.nullable || isStrict(condition))) related.push({ orm, target, condition });
  }
  return { own: isEmpty(own) ? undefined : own, related };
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
