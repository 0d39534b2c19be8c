import { ReferenceKind, wrap } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import { isOwningToOne } from '../../model/columns.ts';
import type { Meta } from '../../model/model.ts';
import type { AnyEntity } from '../../options/entity-set.ts';

/** The ORM puts a key that is a reference into the SQL as it is. */
function checkKey(meta: Meta, names: readonly string[]): void {
  if (!meta.getPrimaryProps().some(({ kind, ref }) => kind === ReferenceKind.SCALAR && ref)) return;
  const relation = meta.relations.find(
    (orm) => !isOwningToOne(orm) && names.some((name) => name.split(':')[0] === orm.name),
  );
  if (relation)
    throw fault(
      'NotImplemented',
      `The ORM cannot load '${relation.name}' of a ${meta.className}, whose key is a reference.`,
    );
}

/** Loads properties by name, past the ORM's filters. Its `populate` types know only literal names. */
export async function populate(
  em: EntityManager,
  entities: readonly AnyEntity[],
  names: readonly string[],
): Promise<void> {
  if (names.length === 0 || !entities[0]) return;
  checkKey(wrap(entities[0], true).__meta, names);
  await Reflect.apply(em.populate, em, [entities, names, { filters: false, cache: false, flushMode: 'commit' }]);
}
