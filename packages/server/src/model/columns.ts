import { ReferenceKind } from '@mikro-orm/core';
import type { Meta, OrmProperty } from './model.ts';

export interface StoredColumn {
  readonly name: string;
  /** As the ORM declares it. */
  readonly type: string;
  readonly orm: OrmProperty;
}

export const isOwningToOne = (orm: OrmProperty): boolean =>
  orm.kind === ReferenceKind.MANY_TO_ONE || (orm.kind === ReferenceKind.ONE_TO_ONE && orm.owner);

export const isStored = (orm: OrmProperty): boolean =>
  orm.persist !== false &&
  !orm.formula &&
  (orm.kind === ReferenceKind.SCALAR || isOwningToOne(orm) || (orm.kind === ReferenceKind.EMBEDDED && !!orm.object));

/** The columns that hold an entity's properties. One that several share is listed for each. */
export function storedColumns({ props }: Pick<Meta, 'props'>): StoredColumn[] {
  return props
    .filter(isStored)
    .flatMap((orm) => orm.fieldNames.map((name, i) => ({ name, type: orm.columnTypes?.[i] ?? 'text', orm })));
}

/** Relations that are more than a join on columns. To one that is not persisted the ORM gives its column as a formula. */
export function isComputedRelation({ polymorphic, through, formula, fieldNames }: OrmProperty): boolean {
  const table = { alias: 't', name: 't', qualifiedName: 't', toString: () => 't' };
  const ownColumn = (): boolean =>
    String(formula?.(Object.assign(Object.create(null), { toString: () => 't' }), table)).replaceAll('"', '') ===
    `t.${fieldNames[0]}`;
  return Boolean(polymorphic || through || (formula && !ownColumn()));
}
