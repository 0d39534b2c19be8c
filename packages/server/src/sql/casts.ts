import { Edm, isEnumType, type ScalarType } from '@tradewind/core';
import { isFloat, isInteger, isNumeric } from '../bind/query/promotion.ts';
import { unsupported } from '../bind/scope.ts';
import type { Expr } from '../bind/tree.ts';
import { convert, value } from './expression.ts';
import { calculable, inDefaultCollation } from './served-values.ts';
import type { Sql, Statement } from './statement.ts';

const DATE = String.raw`(?!0000)\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,12})?)?`;
const NUMBER = String.raw`[+-]?\d{1,40}(\.\d{1,40})?(e[+-]?\d{1,2})?`;

/** The strings that PostgreSQL can cast without failing, since a failed cast is null in OData. */
const SPELLINGS = new Map([
  [Edm.Boolean, 'true|false'],
  [Edm.Date, DATE],
  [Edm.DateTimeOffset, String.raw`${DATE}T${TIME}(Z|[+-](0\d|1[0-5]):[0-5]\d)`],
  [Edm.Decimal, NUMBER],
  [Edm.Duration, String.raw`P(?=.)(\d{1,6}D)?(T(?=.)(\d{1,6}H)?(\d{1,6}M)?(\d{1,9}(\.\d{1,12})?S)?)?`],
  [Edm.Guid, String.raw`[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}`],
  [Edm.TimeOfDay, TIME],
]);

const RANGES = new Map([
  [Edm.Int16, '-32768 and 32767'],
  [Edm.Int32, '-2147483648 and 2147483647'],
  [Edm.Int64, '-9223372036854775808 and 9223372036854775807'],
]);

export function castSql(statement: Statement, operand: Expr, type: ScalarType): Sql {
  return { text: cast(statement, calculable(value(statement, operand)), operand.type, type), type: type.sql };
}

function cast(statement: Statement, sql: Sql, from: ScalarType, to: ScalarType): string {
  if (from === Edm.Untyped) {
    const kind = isNumeric(to) ? 'number' : to === Edm.Boolean ? 'boolean' : 'string';
    const text = `(case when jsonb_typeof(${sql.text}) = '${kind}' then ${sql.text} #>> '{}' end)`;
    return to === Edm.String ? text : fromString(statement, text, to);
  }
  if (to === Edm.String) return toText(statement, sql, from);
  if (from === Edm.String) return fromString(statement, inDefaultCollation(convert(sql, 'text')), to);
  if (isNumeric(to)) return toNumber(sql, to);
  return to === Edm.DateTimeOffset ? convert(sql, to.sql) : `${convert(sql, 'timestamp')}::${to.sql}`;
}

function toNumber(sql: Sql, to: ScalarType): string {
  if (isFloat(to)) return convert(sql, to.sql);
  const exact = convert(sql, 'numeric');
  return isInteger(to)
    ? `(case when round(${exact}) between ${RANGES.get(to)} then round(${exact}) end)::${to.sql}`
    : exact;
}

function fromString(statement: Statement, text: string, to: ScalarType): string {
  if (isEnumType(to) && !to.flags) {
    const names = statement.parameter(
      to.members.map(({ name }) => name),
      'text[]',
    );
    return `(${statement.parameter(
      to.members.map(({ stored }) => stored),
      `${to.sql}[]`,
    )})[array_position(${names}, ${text})]`;
  }
  const read = isNumeric(to) ? Edm.Decimal : to;
  const spelling = isInteger(to) ? String.raw`[+-]?\d{1,40}` : SPELLINGS.get(read);
  if (spelling === undefined) throw unsupported(`A cast from a string to ${to.name}`);
  let result = `${text}::${read.sql}`;
  if (to === Edm.Date || to === Edm.DateTimeOffset) {
    const lastDay = `extract(day from (left(${text}, 8) || '01')::date + interval '1 month -1 day')`;
    result = `case when substr(${text}, 9, 2)::int4 <= ${lastDay} then ${result} end`;
  }
  const pattern = statement.parameter(`^(${spelling.replaceAll('[\\d', '[0-9').replaceAll('\\d', '[0-9]')})$`, 'text');
  const parsed = `(case when ${text} ~* ${pattern} then ${result} end)`;
  return isNumeric(to) ? toNumber({ text: parsed, type: 'numeric' }, to) : parsed;
}

/** The text that the value has in a payload. */
function toText(statement: Statement, sql: Sql, from: ScalarType): string {
  if (from === Edm.DateTimeOffset) return `((to_json(${convert(sql, 'timestamp')}) #>> '{}') || 'Z')`;
  if (from === Edm.Decimal) return `trim_scale(${convert(sql, 'numeric')})::text`;
  if (from === Edm.Binary) return String.raw`translate(encode(${sql.text}, 'base64'), E'+/=\n', '-_')`;
  if (isFloat(from)) return `replace(${sql.text}::text, 'Infinity', 'INF')`;
  if (from === Edm.Duration || (isEnumType(from) && from.flags))
    throw unsupported(`A cast from ${from.name} to a string`);
  if (!isEnumType(from)) return `${sql.text}::text`;
  const stored = statement.parameter(
    from.members.map((member) => member.stored),
    'text[]',
  );
  return `(${statement.parameter(
    from.members.map(({ name }) => name),
    'text[]',
  )})[array_position(${stored}, ${sql.text}::text)]`;
}
