import { ArrayType } from '@mikro-orm/core';
import { Edm, type EnumType, enumType, type Facets, type ScalarType } from '@tradewind/core';
import type { AnyEntity, PropertyOptions } from '../options/entity-set.ts';
import { pascalCase } from '../options/service.ts';
import { convertedItems } from './array-items.ts';
import { addType, type Builder } from './builder.ts';
import { type ColumnType, columnType } from './column-types.ts';
import { convertedBy, isUserType } from './custom-types.ts';
import { holdsWhole, toDriver } from './js-values.ts';
import { isIdentifier, mistake } from './mistakes.ts';
import type { JsMapping, OrmProperty, Reading } from './model.ts';
import { spatialColumn } from './spatial-columns.ts';

/** What an ORM scalar is in the EDM, in SQL and on the entity. */
export interface Scalar extends JsMapping {
  readonly type: ScalarType;
  readonly collection: boolean;
  readonly facets: Facets;
  readonly reading: Reading;
  readonly allowed?: readonly string[];
  /** False where a value from a client cannot be turned into the entity's. */
  readonly writable: boolean;
}

export function describeScalar(
  builder: Builder,
  owner: string,
  orm: OrmProperty,
  options: PropertyOptions<AnyEntity>,
): Scalar {
  const column = readColumn(builder, orm);
  const custom = orm.customType;
  const common = { collection: column.array, facets: column.facets, reading: column, writable: true };

  const items = convertedItems(orm, column, builder.platform, options);
  if (items) return items;
  if (isUserType(custom) && !column.array && !orm.items) {
    const { type, toJs } = convertedBy(custom, column.type, builder.platform, options, orm.primary);
    const facets = type === column.type ? column.facets : {};
    return { ...common, type, facets, toJs: toJs ?? String, isExact: () => true, writable: toJs !== undefined };
  }

  const enumeration = describeEnum(builder, owner, orm, column, options);
  const type = enumeration ?? column.type;
  const toJs = (value: string): unknown => {
    if (!custom || column.array) return toDriver(type, value, column.array ? undefined : jsTypeOf(orm));
    return type.json === 'raw'
      ? toDriver(type, value)
      : custom.convertToJSValue(toDriver(type, value), builder.platform);
  };
  return {
    ...common,
    type,
    facets: enumeration ? {} : column.facets,
    allowed: enumeration ? undefined : orm.items?.map(String),
    toJs,
    isExact: (value) => holdsWhole(type, value, toJs(value)),
  };
}

/** The ORM takes the JavaScript type of a builder's property from its column's, and so knows none for a domain. */
function jsTypeOf({ runtimeType, type }: OrmProperty): string {
  if (runtimeType !== 'unknown') return runtimeType;
  if (/^((tiny|small|medium)int|integer|float|double)$/.test(type)) return 'number';
  if (type === 'Date' || type === 'datetime') return 'Date';
  return type === 'boolean' ? type : runtimeType;
}

/** An entity holds wide numbers as strings, and a domain of them must not be compared as text. */
function heldAs(orm: OrmProperty): string {
  const held = jsTypeOf(orm);
  if (held !== 'string' && held !== 'unknown') return held;
  if (orm.type === 'decimal' || orm.type === 'DecimalType') return 'number';
  return orm.type === 'bigint' || orm.type === 'BigIntType' ? 'bigint' : held;
}

function readColumn(builder: Builder, orm: OrmProperty): ColumnType {
  // What a custom type makes of a shape is the application's own matter.
  const spatial = isUserType(orm.customType) ? undefined : spatialColumn(orm.columnTypes[0] ?? '');
  const declared = spatial ?? columnType(orm.columnTypes[0] ?? 'text', heldAs(orm));
  if (orm.formula) {
    // The reading repeats its operand, and a formula may be costly.
    if (declared.zoned)
      return {
        ...declared,
        read: (sql) => `(select ${declared.read('_f.v')} from (select (${sql}) as v offset 0) _f)`,
      };
    // The ORM takes a bare `number` for an integer, and casting a formula to that would round it.
    const type = /^number$/i.test(orm.type) ? Edm.Decimal : declared.type;
    const sqlType = declared.sqlType === 'timestamp' ? 'timestamp' : type.sql;
    const facets = type === Edm.Decimal || type === Edm.String ? {} : declared.facets;
    return { ...declared, type, facets, sqlType, read: (sql) => `(${sql})::${sqlType}${declared.array ? '[]' : ''}` };
  }
  // A native enum holds even numbers as text.
  if (orm.nativeEnumName && declared.type !== Edm.String && !declared.known)
    return { ...declared, read: (sql) => declared.read(`${sql}::text${declared.array ? '[]' : ''}`) };
  const custom = orm.customType;
  // In a plain text column the ORM keeps an array's literal.
  if (custom instanceof ArrayType && declared.type === Edm.String && !declared.array)
    return { ...declared, facets: {}, array: true, read: (sql) => `${sql}::text[]` };
  // The ORM applies no SQL conversion within JSON.
  if (!isUserType(custom) || !custom.convertToJSValueSQL || orm.object || declared.type === Edm.Untyped)
    return declared;
  // The expression's type is not declared anywhere, so it is cast to the widest of its family.
  const type =
    declared.type.json === 'number' || declared.type.json === 'wide'
      ? Edm.Decimal
      : columnType('unknown', custom.runtimeType).type;
  const convert = custom.convertToJSValueSQL.bind(custom);
  const read = (sql: string): string => `(${convert(sql, builder.platform)})::${type.sql}`;
  return { type, facets: {}, array: false, known: true, sqlType: type.sql, read };
}

/** An ORM enum becomes an EDM one where its values can be members' names. The ORM keeps no names for numbers. */
function describeEnum(
  builder: Builder,
  owner: string,
  orm: OrmProperty,
  column: ColumnType,
  options: PropertyOptions<AnyEntity>,
): EnumType | undefined {
  const where = `${owner}.${orm.name}`;
  const register = (name: string, members: EnumType['members'], flags: boolean): EnumType => {
    const type = enumType(`${builder.namespace}.${name}`, members, column.type.sql, flags);
    addType(builder, where, name, type);
    return type;
  };
  if (options.enum) {
    if (column.type !== Edm.Int16 && column.type !== Edm.Int32) {
      throw mistake(where, "'enum' needs a smallint or integer column. An ORM enum of strings needs no option.");
    }
    // A TypeScript enum also maps its numbers back to names, and those entries are passed over.
    const members = Object.entries(options.enum.members).flatMap(([name, value]) =>
      typeof value === 'number' ? [{ name, value, stored: String(value) }] : [],
    );
    if (members.length === 0 || !members.every(({ name }) => isIdentifier(name))) {
      throw mistake(where, "'enum.members' must map OData names to numbers.");
    }
    return register(options.enum.name, members, options.enum.flags ?? false);
  }
  const items = orm.items ?? [];
  if (items.length === 0 || column.type !== Edm.String || !items.every(isIdentifier)) return undefined;
  const native = pascalCase(orm.nativeEnumName?.split('.').at(-1) ?? '');
  const own = owner + pascalCase(orm.embedded?.[1] ?? orm.name);
  const members = items.map((item, value) => ({ name: String(item), value, stored: String(item) }));
  // Two schemas may each have a native enum of one name.
  const known = builder.types.get(native);
  const free = !known || (known.kind === 'scalar' && JSON.stringify(known.members) === JSON.stringify(members));
  return register(isIdentifier(native) && free ? native : own, members, false);
}
