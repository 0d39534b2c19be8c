import { Edm } from '@tradewind/core';
import type { AnyEntity, EntitySetOptions } from '../options/entity-set.ts';
import { addMember, type Builder } from './builder.ts';
import { isConverted } from './custom-types.ts';
import { declaredProperty } from './declared-values.ts';
import { checkOptions, mistake } from './mistakes.ts';
import { columnOf, type EntityType, type Meta, type Property } from './model.ts';
import { noteLackOfXmin } from './versions.ts';

export const ROW_KEY_COLUMN = 'tradewind row';

/** The columns that a row's key is a hash of. */
export interface RowKey {
  readonly columns: readonly string[];
  /** Those of them that can be sorted by. */
  readonly sortable: readonly { readonly column: string; readonly nullable: boolean }[];
  /** Those whose values may differ although they sort alike, as 1.0 and 1.00 do, and those that cannot be sorted by. */
  readonly inexact: readonly string[];
  /** Not in the hash. They order the rows that have the same one, so that each keeps its number from page to page. */
  readonly volatile: readonly { readonly column: string; readonly sortable: boolean }[];
}

/** Equal values of these are the same values. */
const EXACT = ['bool', 'int2', 'int4', 'int8', 'text', 'uuid', 'date', 'time', 'timestamp', 'timestamptz'];
const SORTABLE = [...EXACT, 'numeric', 'float4', 'float8', 'bpchar', 'citext'];
/** A next link holds the value of each column that is sorted by. */
const MOST_SORTED = 8;

const isOneOf = (types: readonly string[], { storage, collection }: Property): boolean =>
  storage.kind === 'column' && !collection && storage.read('') === '' && types.includes(storage.sqlType);

const ROW_KEYS = new WeakMap<object, RowKey>();

export const rowKeyOf = (meta: Meta): RowKey | undefined => ROW_KEYS.get(meta.class);

/** Gives a view that has no key one that is made of its rows' values. */
export function addRowKey(
  builder: Builder,
  type: EntityType,
  meta: Meta,
  options: EntitySetOptions<AnyEntity>,
): Property[] {
  const given = typeof options.rowKey === 'object' ? options.rowKey : {};
  checkOptions(`${type.name}.rowKey`, given, { name: ['string'] });
  const { name = '_row' } = given;
  if (options.key || !(meta.view || meta.virtual || meta.readonly) || meta.root.inheritanceType)
    throw mistake(type.name, "'rowKey' is for a view or a read-only entity, without 'key' or inheritance. Remove it.");
  noteLackOfXmin(meta);
  // A hash would let a caller try guesses at a value that is not for all to read.
  const open = type.properties.filter(({ options }) => options.readable === undefined);
  const hashed = open.filter(({ options }) => !options.volatile);
  const sortable = hashed.filter(
    (each) => isOneOf(SORTABLE, each) && each.type.kind === 'scalar' && !isConverted(each.type),
  );
  const columnsOf = (properties: readonly Property[]): string[] => properties.flatMap((each) => columnOf(each) ?? []);
  ROW_KEYS.set(meta.class, {
    columns: columnsOf(hashed),
    sortable: sortable.map((each) => ({ column: columnOf(each) ?? '', nullable: each.nullable })),
    inexact: columnsOf(hashed.filter((each) => !sortable.includes(each) || !isOneOf(EXACT, each))),
    volatile: open.flatMap(({ options, storage, collection }) =>
      options.volatile && storage.kind === 'column'
        ? { column: storage.column, sortable: !collection && [...SORTABLE, 'interval'].includes(storage.sqlType) }
        : [],
    ),
  });
  // In the order in which rows are numbered, a page needs the hashes of its own rows only.
  for (const value of meta.orderBy ? [] : sortable.slice(0, MOST_SORTED))
    type.order.push({ path: [], value, shownBy: value, descending: false, nullsFirst: true });
  const description = "Tells the rows of this set apart, which has no key of its own. It changes with a row's values.";
  const key: Property = {
    ...declaredProperty(builder, type.name, name, 'Edm.String'),
    storage: { kind: 'column', column: ROW_KEY_COLUMN, sqlType: Edm.String.sql, read: (sql) => sql },
    computed: true,
    options: { annotations: { 'Core.Description': description } },
  };
  addMember(type, key);
  return [key];
}
