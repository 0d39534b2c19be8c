import { ReferenceKind, Utils } from '@mikro-orm/core';
import { Edm } from '@tradewind/core';
import type { Builder } from './builder.ts';
import { storedColumns } from './columns.ts';
import {
  columnOf,
  type EntityType,
  type Member,
  type OrderTerm,
  type OrmProperty,
  type Property,
  type Storage,
  type StructuredType,
} from './model.ts';
import { exposedName } from './table-per-type.ts';

/** A value that SQL sorts by as it is stored, and that is never served. */
function sortValue(orm: OrmProperty, storage: Storage, nullable: boolean): Property {
  const plain = { collection: false, facets: {}, assignable: false, computed: true, generated: true, options: {} };
  const { name } = orm;
  return {
    ...plain,
    kind: 'property',
    name,
    field: name,
    type: Edm.String,
    nullable,
    storage,
    toJs: String,
    isExact: () => true,
  };
}

/** The place of a value in a property's `customOrder`. Null comes first, and a value that is not listed last. */
export function rankOf({ platform }: Builder, orm: OrmProperty, storage: Storage): Property | undefined {
  const values: readonly unknown[] = orm.customOrder ?? [];
  if (values.length === 0 || !('read' in storage)) return undefined;
  const read = (sql: string): string => {
    const cases = values.map(
      (value, i) => `when ${storage.read(sql)} = ${platform.quoteValue(String(value))} then ${i}`,
    );
    return `(case when (${sql}) is null then -1 ${cases.join(' ')} else ${values.length} end)`;
  };
  return sortValue(orm, { ...storage, sqlType: 'int4', read }, false);
}

/** PostgreSQL puts nulls last when ascending, and so does the ORM. */
function directionOf(given: unknown): Pick<OrderTerm, 'descending' | 'nullsFirst'> {
  const descending = given === -1 || /^desc/i.test(String(given));
  return {
    descending,
    nullsFirst: /nulls.last/i.test(String(given)) ? false : descending || /first/i.test(String(given)),
  };
}

/** What stands for one name of an `orderBy`. Undefined where the service cannot sort by it. */
function termsOf(builder: Builder, type: StructuredType, field: string, given: unknown): OrderTerm[] | undefined {
  const members = [...type.members.values()].filter((each) => each.field === field);
  if (Utils.isPlainObject(given)) {
    const via = members.find((each) => each.type.kind !== 'scalar' && !each.collection);
    if (!via || via.type.kind === 'scalar') return undefined;
    const { terms, complete } = readOrder(builder, via.type, [given]);
    return complete ? terms.map((term) => ({ ...term, path: [via, ...term.path] })) : undefined;
  }
  const term = (value: Property, shownBy: Member | undefined): OrderTerm => ({
    path: [],
    value,
    shownBy,
    ...directionOf(given),
  });
  const [served] = members.filter((each) => each.kind === 'property');
  if (served?.rank)
    return [term(served, served), term(served.rank, served)].map((each, i) => ({ ...each, nullsOnly: i === 0 }));
  if (served && served.storage.kind !== 'column')
    return served.type.kind === 'scalar' && !served.collection ? [term(served, served)] : undefined;
  const { meta } = type;
  const orm = meta?.properties[field];
  if (!meta || !orm || orm.kind === ReferenceKind.EMBEDDED) return undefined;
  const own =
    type.kind === 'entity'
      ? storedColumns({ props: [orm] }).map(({ name }) => name)
      : members.flatMap((each) => (each.kind === 'property' && columnOf(each)) || []);
  if (own.length === 0) return undefined;
  return own.map((column) => {
    const storage = { kind: 'column', column, as: exposedName(meta, column), sqlType: 'text', read: String } as const;
    const shownBy = type.properties.find((each) => columnOf(each) === column);
    return term(rankOf(builder, orm, storage) ?? sortValue(orm, storage, orm.nullable === true), shownBy);
  });
}

function readOrder(
  builder: Builder,
  type: StructuredType,
  maps: readonly unknown[],
): { terms: OrderTerm[]; complete: boolean } {
  const terms: OrderTerm[] = [];
  for (const map of maps) {
    if (!Utils.isPlainObject(map)) continue;
    // A raw fragment is filed under a symbol.
    for (const field of Reflect.ownKeys(map)) {
      const more = typeof field === 'string' ? termsOf(builder, type, field, map[field]) : undefined;
      if (!more) return { terms, complete: false };
      terms.push(...more);
    }
  }
  return { terms, complete: true };
}

/** Notes the orders that entities and their collections declare. Every type must have its navigation properties. */
export function addDeclaredOrders(builder: Builder, types: readonly EntityType[]): void {
  const read = (where: string, type: EntityType, orderBy: unknown): OrderTerm[] => {
    const { terms, complete } = readOrder(builder, type, [orderBy].flat());
    if (!complete) {
      builder.omissions.push(
        `${where}: the ORM's 'orderBy' is followed up to its first raw fragment, or relation that is not served.`,
      );
    }
    return terms;
  };
  for (const type of types) type.order.push(...read(type.name, type, type.meta?.orderBy));
  for (const type of types) {
    for (const { source, collection, order, orm, type: target } of type.navigations) {
      if (source === type && collection)
        order.push(...read(`${type.name}.${orm.name}`, target, orm.orderBy), ...target.order);
    }
  }
}
