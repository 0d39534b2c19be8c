import { type EntityName, isRaw, raw, Utils } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import { withOwnSchema } from '../database/join-schemas.ts';
import { columnOf, type EntityType, type Meta } from '../model/model.ts';
import { isTablePerType } from '../model/table-per-type.ts';
import type { Condition } from './orm-filters.ts';
import type { Mark } from './parameters.ts';
import { quote } from './statement.ts';

/** A fragment of SQL may use a value where a parameter could not be given a type. */
const hasFragments = (value: unknown): boolean =>
  isRaw(value) ||
  (typeof value === 'object' &&
    value !== null &&
    (Array.isArray(value) || Utils.isPlainObject(value)
      ? Object.getOwnPropertySymbols(value).length > 0 || Object.values(value).some(hasFragments)
      : 'toQuery' in value || 'toRaw' in value));

/** Has the ORM translate a condition. One that needs joins becomes a subquery on the row's key, which an index serves. */
export function translatedByOrm(
  em: EntityManager,
  meta: Meta,
  condition: Condition,
  alias: string,
  type: EntityType | undefined,
): (mark: Mark) => string {
  const columns =
    type?.keys.map((key) => columnOf(key) ?? '') ?? meta.getPrimaryProps().flatMap((key) => key.fieldNames);
  const keys = columns.map((name) => `${quote(alias)}.${quote(name)}`).join(', ');
  const entity: EntityName = meta.class;
  const query = () => em.createQueryBuilder(entity, alias).select(raw(keys));
  const plain = `${query().getFormattedQuery()} where `;
  const { sql: template, params } = withOwnSchema(em, () => query().where(condition).toQuery());
  const platform = em.getPlatform();
  // It would be taken for the mark of a parameter.
  if (platform.formatQuery(template, params).includes('\0'))
    throw fault('InvalidValue', 'A value that the request depends on holds U+0000.');
  const inline = hasFragments(condition) || template.includes('??');
  return (mark) => {
    const marked = (value: unknown): unknown => {
      if (typeof value === 'string') return raw(mark(value));
      return Number.isSafeInteger(value) ? raw(`${mark(String(value))}::int8`) : value;
    };
    const sql = platform.formatQuery(template, inline ? params : params.map(marked));
    // In a table-per-type hierarchy the ORM's SQL has an alias for each table.
    if (sql.startsWith(plain) && !isTablePerType(meta)) return `(${sql.slice(plain.length)})`;
    const names = columns.map((_, i) => `k${i}`);
    const found = `${alias}k`;
    return `exists (select from (${sql}) ${found}(${names.join(', ')}) where (${names.map((name) => `${found}.${name}`).join(', ')}) = (${keys}))`;
  };
}
