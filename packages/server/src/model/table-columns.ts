import { isComputedRelation, isOwningToOne, isStored } from './columns.ts';
import type { Meta, OrmProperty } from './model.ts';

/** What a write has to know of an entity's columns, whether or not the entity is served. */
export interface TableColumns {
  readonly key: readonly string[];
  readonly stored: readonly OrmProperty[];
  /** The properties that are stored in each column. */
  readonly holders: ReadonlyMap<string, readonly OrmProperty[]>;
  /** The relations whose foreign keys are columns of the table. */
  readonly relations: readonly OrmProperty[];
  /** The key, and each unique constraint that the ORM knows. */
  readonly uniques: readonly (readonly string[])[];
  /** The columns by which rows are found, refer to each other or collide. */
  readonly tracked: readonly string[];
  readonly version: OrmProperty | undefined;
}

function describe(meta: Meta): TableColumns {
  const columnsOf = (names: readonly string[]): string[] =>
    names.flatMap((name) => meta.properties[name]?.fieldNames ?? []);
  const stored = meta.props.filter(isStored);
  const holders = new Map<string, OrmProperty[]>();
  for (const orm of stored) for (const name of orm.fieldNames) holders.set(name, [...(holders.get(name) ?? []), orm]);
  const exist = (columns: readonly string[]): boolean =>
    columns.length > 0 && columns.every((name) => holders.has(name));

  const key = [...new Set(columnsOf(meta.primaryKeys))];
  const relations = meta.props.filter(
    (orm) => isOwningToOne(orm) && orm.targetMeta && !isComputedRelation(orm) && !orm.object && exist(orm.fieldNames),
  );
  const uniques = [
    key,
    ...stored.filter(({ unique }) => unique).map(({ fieldNames }) => fieldNames),
    ...[...meta.uniques, ...meta.root.uniques].map(({ properties }) => columnsOf([properties ?? []].flat())),
  ].filter(exist);
  const referenced = [...meta.referencingProperties, ...meta.root.referencingProperties].flatMap(({ prop }) =>
    isOwningToOne(prop) ? (prop.referencedColumnNames ?? []).filter((name) => holders.has(name)) : [],
  );
  const tracked = [
    ...new Set([...uniques.flat(), ...relations.flatMap(({ fieldNames }) => fieldNames), ...referenced]),
  ];
  const version = meta.versionProperty ? meta.properties[meta.versionProperty] : undefined;
  return { key, stored, holders, relations, uniques, tracked, version };
}

const COLUMNS = new WeakMap<Meta, TableColumns>();

export function tableColumns(meta: Meta): TableColumns {
  let known = COLUMNS.get(meta);
  if (!known) {
    known = describe(meta);
    COLUMNS.set(meta, known);
  }
  return known;
}

/** The columns that become null when a relation is cleared. One that it shares, such as a tenant's, keeps its value. */
export function clearedColumns(meta: Meta, orm: OrmProperty): string[] {
  const { key, holders, relations } = tableColumns(meta);
  const nullable = orm.fieldNames.filter(
    (name) => !key.includes(name) && (holders.get(name) ?? []).every((each) => each.nullable),
  );
  const others = relations.filter((each) => each.fieldNames.join() !== orm.fieldNames.join());
  const own = nullable.filter((name) => !others.some(({ fieldNames }) => fieldNames.includes(name)));
  return own.length > 0 ? own : nullable;
}
