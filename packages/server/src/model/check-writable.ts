import { ReferenceKind } from '@mikro-orm/core';
import { isOwningToOne } from './columns.ts';
import { mistake } from './mistakes.ts';
import type { Meta, OrmProperty, TableSet } from './model.ts';

/** Refuses a set that grants writes which its entities could never take. */

const referenceKey = (meta: Meta): OrmProperty | undefined =>
  meta.getPrimaryProps().find(({ kind, ref }) => kind === ReferenceKind.SCALAR && ref);

/** Whether the ORM is asked to load the relation when code sees a write. */
const isLoaded = ({ kind, owner, eager }: OrmProperty): boolean =>
  Boolean(eager) || kind === ReferenceKind.MANY_TO_MANY || (kind === ReferenceKind.ONE_TO_ONE && !owner);

/** The ORM puts the reference itself into the SQL that loads a relation. */
function checkKey(where: string, meta: Meta): void {
  const key = referenceKey(meta);
  const relation = key && meta.relations.find((orm) => isLoaded(orm) && !isOwningToOne(orm));
  if (!relation) return;
  const why = `the ORM cannot load '${relation.name}' of an entity whose key is a reference.`;
  throw mistake(where, `${why} Remove 'ref' from '${key.name}', or 'write' from the set.`);
}

export function checkWritable({ name, type, grants }: TableSet): void {
  if (!grants.create && !grants.update && !grants.delete) return;
  for (const { meta } of [type, ...type.derived]) if (meta) checkKey(`entitySets.${name}`, meta);
}
