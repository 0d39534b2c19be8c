import { isRaw, ReferenceKind } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { Edm } from '@tradewind/core';
import type { Access } from '../bind/access.ts';
import type { Change } from '../bind/body/change.ts';
import type { EntityInput } from '../bind/body/payload.ts';
import { columnType } from '../model/column-types.ts';
import { isOwningToOne } from '../model/entity-types.ts';
import {
  columnOf,
  type Meta,
  type Navigation,
  type OrmProperty,
  type Property,
  type TableSet,
} from '../model/model.ts';
import { columnText, isPlainField, isPlainScalar, isPlainSet } from './plain.ts';
import type { Preconditions } from './preconditions.ts';
import { isMention } from './survey.ts';
import { hasOrmListeners } from './unit-of-work.ts';

/** A new row's values as PostgreSQL reads them, by column. */
export type NewRow = ReadonlyMap<string, string | null>;

/** A POST of an entity and of its dependents, of which no code has to be told. */
export interface PlainInsert {
  readonly set: TableSet;
  readonly row: NewRow;
  /** These rows still lack their foreign keys to the first one. */
  readonly dependents: readonly { readonly navigation: Navigation; readonly rows: readonly NewRow[] }[];
  /** The sets that the rows belong to or refer to. A policy or a filter on any of them must see the change. */
  readonly sets: ReadonlySet<TableSet>;
}

/** What the ORM would make of a set's new entities. */
interface Recipe {
  /** The properties that a body may have, each with the set that it refers to. */
  readonly properties: ReadonlyMap<Property, TableSet | undefined>;
  /** What the ORM fills in, whatever the table's own defaults are. */
  readonly defaults: NewRow;
  readonly required: readonly string[];
}

/** Past this many values the ORM's batches are used, so that no statement has too many parameters. */
const MAX_VALUES = 5000;
/** A class that `defineEntity` or `EntitySchema` has made, or one that only declares fields. Any other may initialize some. */
const WITHOUT_CODE = /^class(\s+[\w$]+)?\s*\{(\s*[\w$]+;)*\s*\}$/;

const isStored = (orm: OrmProperty): boolean => orm.kind === ReferenceKind.SCALAR || isOwningToOne(orm);

/** Whether the ORM would write a default as its plain text. */
function hasPlainDefault(orm: OrmProperty): boolean {
  const { type, array } = columnType(orm.columnTypes[0] ?? '', orm.runtimeType);
  const primitive = ['string', 'number', 'boolean'].includes(typeof orm.default);
  return primitive && orm.kind === ReferenceKind.SCALAR && !array && type !== Edm.Untyped && type !== Edm.Binary;
}

function storesPlainly(meta: Meta, orm: OrmProperty): boolean {
  if (orm.onCreate || orm.kind === ReferenceKind.EMBEDDED) return false;
  if (!isStored(orm) || orm.formula) return true;
  return isPlainField(meta, orm) && (orm.default == null || isRaw(orm.default) || hasPlainDefault(orm));
}

function recipeOf(set: TableSet): Recipe | null {
  const { meta, type } = set;
  const withoutCode = WITHOUT_CODE.test(Function.prototype.toString.call(meta.class));
  if (!isPlainSet(set) || !withoutCode || !meta.props.every((orm) => storesPlainly(meta, orm))) return null;
  // A required collection that a body leaves out is stored as an empty one.
  if (type.properties.some(({ collection, nullable }) => collection && !nullable)) return null;

  const properties = new Map<Property, TableSet | undefined>();
  for (const property of type.properties) if (isPlainScalar(set, property)) properties.set(property, undefined);
  for (const { orm, foreignKeys: [key] = [] } of type.references) {
    const target = type.navigations.find(({ field }) => field === orm.name)?.set;
    // Without a constraint, the key is looked up first.
    if (key && !key.computed && orm.createForeignKeyConstraint !== false) properties.set(key, target);
  }
  const stored = meta.props.filter((orm) => isStored(orm) && !orm.formula);
  const columnFor = (orm: OrmProperty): string => orm.fieldNames[0] ?? '';
  const supplied = (orm: OrmProperty): unknown => orm.nullable || orm.autoincrement || orm.defaultRaw || orm.generated;
  return {
    properties,
    defaults: new Map(stored.filter(hasPlainDefault).map((orm) => [columnFor(orm), String(orm.default)])),
    required: stored.filter((orm) => !supplied(orm)).map(columnFor),
  };
}

const RECIPES = new WeakMap<TableSet, Recipe | null>();

/** Undefined where the unit of work is needed, if only to say what is wrong. `inherited` are the columns that a parent fills. */
function newRow(input: EntityInput, inherited: readonly string[], sets: Set<TableSet>): NewRow | undefined {
  const { set, values } = input;
  if (!RECIPES.has(set)) RECIPES.set(set, recipeOf(set));
  const recipe = RECIPES.get(set);
  if (!recipe || input.id || input.removed || input.etag) return undefined;
  sets.add(set);
  const row = new Map(recipe.defaults);
  for (const [property, value] of values) {
    const column = columnOf(property) ?? '';
    // Clients send zero for the computed key of a new entity.
    if (property.computed && !inherited.includes(column)) continue;
    if (!recipe.properties.has(property) || inherited.includes(column)) return undefined;
    const target = recipe.properties.get(property);
    if (target && value !== null) sets.add(target);
    row.set(column, columnText(property, value));
  }
  return recipe.required.every((column) => row.has(column) || inherited.includes(column)) ? row : undefined;
}

export function asPlainInsert(
  em: EntityManager,
  access: Access,
  change: Change,
  { ifMatch = '*' }: Preconditions,
): PlainInsert | undefined {
  if (change.kind !== 'create' || change.target.via || ifMatch !== '*') return undefined;
  const { input } = change;
  const sets = new Set<TableSet>();
  const row = newRow(input, [], sets);
  if (!row) return undefined;

  const dependents: PlainInsert['dependents'][number][] = [];
  for (const { navigation, entities } of input.links) {
    const { holder, inverse, join, set } = navigation;
    if (holder !== 'target' || !inverse || !access.permits(set, 'create')) return undefined;
    // An entity with nothing but its key is one that exists.
    const rows = entities.map((each) =>
      each.links.length > 0 || isMention(each) ? undefined : newRow(each, join.to, sets),
    );
    if (!rows.every((each) => each !== undefined) || rows.length * set.meta.props.length > MAX_VALUES) return undefined;
    if (rows.length > 0) dependents.push({ navigation, rows });
  }
  const watched = [...sets].some(({ meta }) => hasOrmListeners(em, meta));
  return watched ? undefined : { set: input.set, row, dependents, sets };
}
