import { Edm } from '@tradewind/core';
import type { Property } from '../model/model.ts';
import type { Sql, Statement } from './statement.ts';

/** An item of the ORM's array literals: one that is quoted as JSON quotes a string, or all up to the next comma. */
const ITEM = String.raw`"(?:[^"\\]|\\.)*"|[^,]+`;

/** Within JSON the ORM keeps an array as it is, or as a string that holds the literal it would send to a column. */
function asArray({ tables }: Statement, json: string): string {
  const items = `regexp_matches(left(substr(${json} #>> '{}', 2), -1), ${tables.literal(ITEM)}, 'g') _item(m)`;
  const item = `case when left(m[1], 1) = '"' then m[1]::jsonb else to_jsonb(m[1]) end`;
  return `(case jsonb_typeof(${json}) when 'string' then to_jsonb(array(select ${item} from ${items})) else ${json} end)`;
}

/** A `Buffer` serializes itself as an object with its bytes in `data`. */
const asBytes = (json: string): string =>
  `(case jsonb_typeof(${json}) when 'object' then decode(array_to_string(array(select lpad(to_hex(b::int), 2, '0') ` +
  `from jsonb_array_elements_text(${json} -> 'data') _byte(b)), ''), 'hex') else (${json} #>> '{}')::bytea end)`;

/** The value of a member of an embeddable that is kept as JSON. A collection stays JSON. */
export function jsonMember(
  statement: Statement,
  object: string | undefined,
  names: readonly string[],
  type: Property['type'],
  collection: boolean,
): Sql {
  const member = (operator: string): string => {
    const each = names.map((name) => `(${object} ${operator} ${statement.tables.literal(name)})`);
    return each.length > 1 ? `coalesce(${each.join(', ')})` : each.join();
  };
  if (type.kind === 'scalar' && collection) return { text: asArray(statement, member('->')), type: 'jsonb' };
  if (type.kind === 'complex' || type.sql === 'jsonb') return { text: member('->'), type: 'jsonb' };
  return {
    text: type.sql === Edm.Binary.sql ? asBytes(member('->')) : `${member('->>')}::${type.sql}`,
    type: type.sql,
  };
}
