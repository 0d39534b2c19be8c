import { ReferenceKind, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { isOwningToOne } from '../model/columns.ts';
import type { Meta, OrmProperty } from '../model/model.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { type ActiveFilters, type Condition, filtersAlong, holderOf, isEmpty } from './orm-filters.ts';

/**
 * `em.find` applies an entity's filters wherever a condition joins it. So a soft-deleted membership grants nothing. This
 * adds those filters to the condition, and so only ever narrows it. As in the ORM, `$some`, `$none` and `$every` stay
 * as they are, and so does a comparison that a foreign key or a pivot table answers. So does all under a `$not`.
 */

const isObject = (value: unknown): value is AnyEntity => typeof value === 'object' && Utils.isPlainObject(value);

const OPERATOR = /^\$(?!(and|or|not)$)/;
const QUANTIFIER = /^\$(some|none|every|size)$/;
const STRICT_OPERATOR = /^\$(eq|in|gte?|lte?|i?like|re)$/;

/** True only where a condition is sure to fail for the nulls that a left join gives without a row. */
function needsRow(condition: unknown): boolean {
  if (!isObject(condition)) return condition !== null && !(Array.isArray(condition) && condition.includes(null));
  return Object.entries(condition).some(([name, value]) => {
    if (name === '$and' && Array.isArray(value)) return value.some(needsRow);
    if (name === '$or' && Array.isArray(value)) return value.length > 0 && value.every(needsRow);
    return (!name.startsWith('$') || STRICT_OPERATOR.test(name)) && needsRow(value);
  });
}

/** Whether a condition compares a value, and names no property of it. */
const isComparison = (value: unknown): boolean =>
  !isObject(value) || Reflect.ownKeys(value).every((name) => OPERATOR.test(String(name)));

const isOnKey = ({ primaryKeys }: Meta, condition: AnyEntity): boolean =>
  Reflect.ownKeys(condition).length === primaryKeys.length &&
  primaryKeys.every((name) => name in condition && isComparison(condition[name]));

/** The condition on the entity that a relation joins. Undefined where it needs no join. */
function joinedBy(orm: OrmProperty, target: Meta, value: unknown): AnyEntity | undefined {
  if (isObject(value) && Reflect.ownKeys(value).every((name) => QUANTIFIER.test(String(name)))) return undefined;
  const named = isObject(value) && !isComparison(value) ? value : undefined;
  const hasKey = isOwningToOne(orm) || orm.kind === ReferenceKind.MANY_TO_MANY;
  if (hasKey && (!named || isOnKey(target, named))) return undefined;
  return named ?? { [Utils.getPrimaryKeyHash(target.primaryKeys)]: value };
}

/** Whether a condition has the `filters` of a required relation's target within it. */
export function coversFilters(condition: Condition | undefined, orm: OrmProperty, filters: Condition): boolean {
  const joined = !orm.nullable && isObject(condition) && condition[orm.name];
  return isObject(joined) && Array.isArray(joined.$and) && joined.$and.includes(filters);
}

/** One pass over a condition. It has to be repeated once the filters of the `missing` relations are loaded. */
class Narrowing {
  readonly missing: [OrmProperty, Meta][] = [];
  readonly #active: ActiveFilters;
  /** The entities whose filters are being added. Those may lead in a circle. */
  readonly #within: Meta[] = [];
  readonly #spared: Meta | undefined;

  constructor(active: ActiveFilters, spared?: Meta) {
    this.#active = active;
    this.#spared = spared;
  }

  /** Gives the condition itself where there is nothing to add. */
  narrow<Given>(meta: Meta, condition: Given): Given {
    if (!isObject(condition)) return condition;
    let narrowed = condition;
    for (const name of Object.keys(condition)) {
      const value = condition[name];
      const other = this.#member(meta, name, value);
      if (other !== value) narrowed = { ...narrowed, [name]: other };
    }
    return narrowed;
  }

  #member(meta: Meta, name: string, value: unknown): unknown {
    if ((name === '$and' || name === '$or') && Array.isArray(value)) {
      const parts = value.map((part) => this.narrow(meta, part));
      return parts.every((part, i) => part === value[i]) ? value : parts;
    }
    const orm = Object.hasOwn(meta.properties, name) ? meta.properties[name] : undefined;
    const target = orm?.targetMeta;
    if (!orm || !target) return value;
    if (orm.kind === ReferenceKind.EMBEDDED) return this.narrow(target, value);
    const joined = joinedBy(orm, target, value);
    if (!joined) return value;
    const inner = this.narrow(target, joined);
    const filters = this.#filters(orm, target);
    if (!filters) return inner === joined ? value : inner;
    const passing = needsRow(joined) ? filters : { $or: [filters, { [target.primaryKeys[0] ?? '']: null }] };
    return { ...inner, $and: Array.isArray(inner.$and) ? [...inner.$and, passing] : [passing] };
  }

  #filters(orm: OrmProperty, target: Meta): Condition | undefined {
    if (target.root.class === this.#spared?.root.class) return undefined;
    const holder = holderOf(orm, target);
    if (!this.#active.has(holder)) this.missing.push([orm, target]);
    const filters = this.#active.get(holder);
    if (isEmpty(filters)) return undefined;
    if (this.#within.includes(target)) return filters;
    this.#within.push(target);
    const narrowed = this.narrow(target, filters);
    this.#within.pop();
    return narrowed;
  }
}

/** It waits only where some of the filters are not yet among the `active` ones. */
export function withJoinedFilters<Given extends Condition | undefined>(
  em: EntityManager,
  meta: Meta,
  condition: Given,
  active: ActiveFilters,
): Given | Promise<Given> {
  if (condition === undefined || meta.relations.length === 0) return condition;
  const narrowing = new Narrowing(active);
  const narrowed = narrowing.narrow(meta, condition);
  const [missing] = narrowing.missing;
  if (!missing) return narrowed;
  return filtersAlong(em, ...missing, active).then(() => withJoinedFilters(em, meta, condition, active));
}

/**
 * The same without the entity's own filters, for a row that has just been updated. One may soft-delete the very membership
 * through which one sees it. The filters must be loaded.
 */
export const withOthersFilters = (
  meta: Meta,
  condition: Condition | undefined,
  active: ActiveFilters,
): Condition | undefined => new Narrowing(active, meta).narrow(meta, condition);
