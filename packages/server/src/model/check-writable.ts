import { ReferenceKind } from '@mikro-orm/core';
import { isOwningToOne } from './columns.ts';
import { constructs } from './initial-values.ts';
import { mistake } from './mistakes.ts';
import type { EntityType, Meta, OrmProperty, TableSet } from './model.ts';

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

/** A parameter that is named after a property gets that property's value, which for some no request has. */
function checkConstructor(where: string, type: EntityType, meta: Meta): void {
  const params = meta.constructorParams ?? [];
  const members = [...type.members.values()];
  const isUnsent = (name: string): boolean => {
    const orm = meta.properties[name];
    if (!orm || isOwningToOne(orm) || orm.accessor) return false;
    return !members.some((each) => each.kind === 'property' && each.field === name && !each.computed);
  };
  if (!params.some(isUnsent) || !constructs(meta, () => true) || constructs(meta, (name) => !isUnsent(name))) return;
  const why = `the constructor of ${meta.className} fails without '${params.filter(isUnsent).join("', '")}', which no request gives it.`;
  throw mistake(where, `${why} Give the parameter a default, or leave 'create' out of 'write'.`);
}

export function checkWritable({ name, type, grants }: TableSet): void {
  const where = `entitySets.${name}`;
  for (const each of [type, ...type.derived]) {
    if (!each.meta || each.meta.abstract) continue;
    if (grants.create || grants.update || grants.delete) checkKey(where, each.meta);
    if (grants.create) checkConstructor(where, each, each.meta);
  }
}
