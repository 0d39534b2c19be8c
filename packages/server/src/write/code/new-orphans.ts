import { Collection, type UnitOfWork } from '@mikro-orm/core';
import type { OrmProperty } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';
import type { Row } from '../collect/changes.ts';
import { unwrapped } from './validation.ts';

/**
 * The ORM schedules no removal of an orphan whose parent is new. It counts on the cascade not reaching the child, but a
 * request persists each of its entities itself.
 */

/** A new entity that a new parent holds by a relation with `orphanRemoval`. `orm` leads to that parent. */
export interface NewChild {
  readonly entity: AnyEntity;
  readonly parent: AnyEntity;
  readonly orm: OrmProperty;
}

function isHeld({ entity, parent, orm }: NewChild): boolean {
  const held = parent[orm.inversedBy];
  return held instanceof Collection ? held.contains(entity, false) : unwrapped(held) === entity;
}

export function newChildren(rows: Iterable<Row>, entityOf: (row: Row) => AnyEntity | undefined): NewChild[] {
  const children: NewChild[] = [];
  for (const row of rows)
    for (const { orm, target } of row.repointed) {
      const owned = target && !target.stored && target.meta.properties[orm.inversedBy]?.orphanRemoval;
      const [entity, parent] = owned ? [entityOf(row), entityOf(target)] : [];
      const child = entity && parent && { entity, parent, orm };
      if (child && isHeld(child)) children.push(child);
    }
  return children;
}

/** One that code has given another parent is no orphan. */
export function dropOrphans(unit: UnitOfWork, children: readonly NewChild[]): void {
  for (const child of children) {
    const { entity, parent, orm } = child;
    const isLeft = !isHeld(child) && (unwrapped(entity[orm.name]) ?? parent) === parent;
    if (isLeft && unit.getPersistStack().has(entity)) unit.remove(entity);
  }
}
