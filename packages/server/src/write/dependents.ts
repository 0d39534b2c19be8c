import { Collection, wrap } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { cascadesRemoval } from '../model/entity-types.ts';
import type { AnyEntity } from '../options/entity-set.ts';
import { isEntity } from './identity.ts';
import { unwrapped } from './validation.ts';

/** Loads properties by name, past the ORM's filters. Its `populate` types know only literal names. */
export async function populate(
  em: EntityManager,
  entities: readonly AnyEntity[],
  names: readonly string[],
): Promise<void> {
  if (names.length > 0) await Reflect.apply(em.populate, em, [entities, names, { filters: false }]);
}

/** Loads what is deleted along with the entities, since the ORM cascades a removal only to what is loaded. */
export async function loadDependents(em: EntityManager, entities: readonly AnyEntity[]): Promise<void> {
  const seen = new Set(entities);
  for (let level = entities; level.length > 0; ) {
    const next: AnyEntity[] = [];
    for (const meta of new Set(level.map((entity) => wrap(entity, true).__meta))) {
      const owners = level.filter((entity) => wrap(entity, true).__meta === meta);
      const cascading = meta.relations.filter(cascadesRemoval);
      await populate(
        em,
        owners,
        cascading.map(({ name }) => name),
      );
      const values = owners.flatMap((owner) => cascading.map(({ name }) => unwrapped(owner[name])));
      for (const dependent of values.flatMap((value) =>
        value instanceof Collection ? value.getItems(false) : [value],
      )) {
        if (isEntity(dependent) && !seen.has(dependent)) next.push(dependent);
        if (isEntity(dependent)) seen.add(dependent);
      }
    }
    level = next;
  }
}
