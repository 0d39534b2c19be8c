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

const hasColumns = (orm: OrmProperty): boolean =>
  orm.persist !== false &&
  !orm.formula &&
  (orm.kind === ReferenceKind.SCALAR || isOwningToOne(orm) || (orm.kind === ReferenceKind.EMBEDDED && !!orm.object));

/** The columns that hold an entity's properties. One that several share is listed for each. */
export function storedColumns({ props }: Pick<Meta, 'props'>): StoredColumn[] {
  return props
    .filter(hasColumns)
    .flatMap((orm) => orm.fieldNames.map((name, i) => ({ name, type: orm.columnTypes?.[i] ?? 'text', orm })));
}
