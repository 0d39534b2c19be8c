import { type FilterOptions, type FilterQuery, QueryHelper, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import type { Meta, OrmProperty } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';

export type Condition = FilterQuery<AnyEntity>;

export const isEmpty = (condition: Condition | undefined): condition is undefined =>
  condition === undefined ||
  (Utils.isPlainObject(condition) && !Utils.hasObjectKeys(condition) && Reflect.ownKeys(condition).length === 0);

/** What the ORM has answered for a request: for each entity, and for each relation that chooses its own filters. */
export type ActiveFilters = Map<Meta | OrmProperty, Condition | undefined>;

export const holderOf = (orm: OrmProperty, target: Meta): Meta | OrmProperty =>
  orm.filters === undefined ? target : orm;

/** Asks the ORM for the filters on a relation's target, and notes them among the `active` ones. */
export async function filtersAlong(
  em: EntityManager,
  orm: OrmProperty,
  target: Meta,
  active: ActiveFilters,
  options: FilterOptions = {},
): Promise<void> {
  const merged = orm.filters === false ? false : QueryHelper.mergePropertyFilters(orm.filters, options);
  active.set(holderOf(orm, target), await em.applyFilters(target.class, {}, merged ?? {}, 'read'));
}
