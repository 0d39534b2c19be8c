import { isDeepStrictEqual } from 'node:util';
import { type Configuration, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import type { Meta } from '../model/model.ts';
import { type Condition, isEmpty } from './orm-filters.ts';

const GLOBAL = new WeakMap<Configuration, EntityManager>();

/** Notes an ORM's own EntityManager, whose filters are the same for every request. */
export const noteGlobalManager = (em: EntityManager): void => void GLOBAL.set(em.config, em);

function partsOf(condition: Condition | undefined): Condition[] {
  if (isEmpty(condition)) return [];
  const all =
    Utils.isPlainObject(condition) && Reflect.ownKeys(condition).length === 1 && '$and' in condition && condition.$and;
  return Array.isArray(all) ? all.flatMap(partsOf) : [condition];
}

/** The conditions of the filters without arguments. The ORM does not list what `addFilter` added, but asks for each one's. */
async function constantParts(em: EntityManager, meta: Meta, off: Record<string, false>): Promise<Condition[]> {
  const asked: string[] = [];
  const options = new Proxy(off, {
    get: (target, name) => {
      if (typeof name === 'string' && !(name in target)) asked.push(name);
      return Reflect.get(target, name);
    },
  });
  const parts = await em.applyFilters(meta.class, {}, options, 'read').then(partsOf, () => undefined);
  const parameterized = parts ? asked.find((name) => em.getFilterParams(name) !== undefined) : asked.at(-1);
  return parameterized === undefined ? (parts ?? []) : constantParts(em, meta, { ...off, [parameterized]: false });
}

/** For each entity: what its filters have come to for a request in which all of them were fixed conditions. */
const CONSTANT = new WeakMap<Meta, Condition>();

/** Whether `boundaryFilters` is sure to give nothing. */
export const isKnownConstant = (meta: Meta, active: Condition): boolean =>
  isDeepStrictEqual(CONSTANT.get(meta), active);

/**
 * The ORM's filters that a written row must still pass: those that take arguments, as a tenant's does, and those that were
 * added for the request. One that is the same for all, such as soft delete, is one that a write may take a row out of.
 * `active` is what all of them come to.
 */
export async function boundaryFilters(
  em: EntityManager,
  meta: Meta,
  active: Condition,
): Promise<Condition | undefined> {
  const all = Object.entries({ ...em.config.get('filters'), ...meta.filters });
  const fixed = all.filter(([, { cond, args }]) => typeof cond !== 'function' || args === false || cond.length === 0);
  const off = (filters: typeof all): Record<string, false> =>
    Object.fromEntries(filters.map(([name]) => [name, false]));
  const parts = partsOf(await em.applyFilters(meta.class, {}, off(fixed), 'read'));
  const global = parts.length > 0 ? GLOBAL.get(em.config)?.fork({ disableContextResolution: true }) : undefined;
  const constant = global ? await constantParts(global, meta, off(all)) : [];
  const kept = parts.filter((part) => !constant.some((each) => isDeepStrictEqual(each, part)));
  if (parts.length === 0 && fixed.every(([, { cond }]) => typeof cond !== 'function'))
    CONSTANT.set(meta, Utils.copy(active));
  return kept.length > 1 ? { $and: kept } : kept[0];
}
