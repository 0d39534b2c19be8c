import { type Platform, Type } from '@mikro-orm/core';
import { Edm, type ScalarType } from '@tradewind/core';
import type { ColumnType } from './column-types.ts';
import { convertedBy } from './custom-types.ts';
import type { OrmProperty } from './model.ts';
import type { Scalar } from './scalars.ts';

type OrmType = Type<unknown, unknown>;

const only = (items: unknown): unknown => {
  if (!Array.isArray(items)) throw new TypeError('The type holds no array.');
  return items[0];
};

/** What an array's type does to one item. */
class ItemType extends Type<unknown, unknown> {
  readonly #array: OrmType;

  constructor(array: OrmType) {
    super();
    this.#array = array;
  }

  override convertToJSValue(value: unknown, platform: Platform): unknown {
    return only(this.#array.convertToJSValue([value], platform));
  }

  override convertToDatabaseValue(value: unknown, platform: Platform): unknown {
    const stored = this.#array.convertToDatabaseValue([value], platform);
    if (typeof stored !== 'string') return only(stored);
    // The ORM quotes an item of an array literal as JSON does.
    const item = stored.slice(1, -1);
    return item.startsWith('"') ? JSON.parse(item) : item;
  }
}

/** The type of the numbers that an array's type makes of text, if it does. */
function numbersOf(item: OrmType, platform: Platform, { items }: OrmProperty): ScalarType | undefined {
  const keeps = (value: number): boolean => {
    try {
      return item.convertToJSValue(String(value), platform) === value;
    } catch {
      return false;
    }
  };
  if (!keeps(12)) return undefined;
  if (items?.every((each) => typeof each === 'number' && (each | 0) === each)) return Edm.Int32;
  return keeps(1.5) ? Edm.Double : Edm.Int64;
}

/** The ORM keeps an array as text unless told otherwise, whatever its items are. Undefined where they are that text. */
export function convertedItems(
  orm: OrmProperty,
  column: ColumnType,
  platform: Platform,
  options: Parameters<typeof convertedBy>[3],
): Scalar | undefined {
  if (!orm.customType || !column.array) return undefined;
  const item = new ItemType(orm.customType);
  const common = { collection: true, facets: {}, writable: true };
  const type = column.type === Edm.String ? numbersOf(item, platform, orm) : undefined;
  if (type) {
    const reading = { sqlType: type.sql, read: (sql: string) => `${sql}::${type.sql}[]` };
    const isExact = (value: string): boolean => type !== Edm.Int64 || Number.isSafeInteger(Number(value));
    return { ...common, type, reading, allowed: orm.items?.map(String), toJs: Number, isExact };
  }
  if (orm.items || column.type !== Edm.String) return undefined;
  const converted = convertedBy(item, column.type, platform, options);
  if (converted.type === column.type || converted.tried === 0) return undefined;
  const { toJs } = converted;
  return {
    ...common,
    type: converted.type,
    reading: column,
    toJs: toJs ?? String,
    isExact: () => true,
    writable: !!toJs,
  };
}
