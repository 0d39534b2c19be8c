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
  condition === undefined ||
  (Utils.isPlainObject(condition) && !Utils.hasObjectKeys(condition) && Reflect.ownKeys(condition).length === 0);

/**
 * As `em.find` does, this hides a row whose required relation leads to a filtered one. `options` are those of the
 * relation by which the entity is reached. `active` remembers what the ORM has answered for no options.
 */
export async function loadFilters(
  em: EntityManager,
  meta: Meta,
  options: FilterOptions = {},
  active?: Map<Meta, Condition | undefined>,
): Promise<OrmFilters> {
  const own = active?.has(meta) ? active.get(meta) : await em.applyFilters(meta.class, {}, options, 'read');
  active?.set(meta, own);
  const related: OrmFilters['related'][number][] = [];
  const follows = options !== false && em.config.get('autoJoinRefsForFilters') && em.config.get('filtersOnRelations');
  for (const orm of follows ? meta.relations : []) {
    const target = orm.targetMeta;
    if (!target || !isOwningToOne(orm) || isComputedRelation(orm) || orm.object) continue;
    const merged = orm.filters === false ? false : QueryHelper.mergePropertyFilters(orm.filters, options);
    const known = orm.filters === undefined ? active : undefined;
    const condition = known?.has(target)
      ? known.get(target)
      : await em.applyFilters(target.class, {}, merged ?? {}, 'read');
    known?.set(target, condition);
    if (!isEmpty(condition) && (!orm.nullable || isStrict(condition))) related.push({ orm, target, condition });
  }
  return { own: isEmpty(own) ? undefined : own, related };
}

/**
 * Where a policy goes through a required relation whose target has filters, this moves those into it, so that the
 * database looks the related row up once. Undefined where there is nothing to move.
 */
export function withRelatedFilters(
  policy: Condition | undefined,
  { own, related }: OrmFilters,
): { policy: AnyEntity; filters: OrmFilters } | undefined {
  if (related.length === 0 || !Utils.isPlainObject(policy)) return undefined;
  const both: AnyEntity = { ...policy };
  const rest = related.filter(({ orm, condition }) => {
    const inner = both[orm.name];
    if (orm.nullable || !Utils.isPlainObject(inner) || Object.keys(inner).some((name) => name.startsWith('$')))
      return true;
    both[orm.name] = { $and: [inner, condition] };
    return false;
  });
  return rest.length < related.length ? { policy: both, filters: { own, related: rest } } : undefined;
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
