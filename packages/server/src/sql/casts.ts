import { Edm, type EnumType, isEnumType, type ScalarType } from '@tradewind/core';
import { isFloat, isInteger, isNumeric } from '../bind/query/promotion.ts';
import { unsupported } from '../bind/scope.ts';
import type { Expr } from '../bind/tree.ts';
import { convert, value } from './expression.ts';
import { calculable, inDefaultCollation } from './served-values.ts';
import type { Sql, Statement } from './statement.ts';

const DATE = String.raw`(?!0000)\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,12})?)?`;
const NUMBER = String.raw`[+-]?\d{1,40}(\.\d{1,40})?(e[+-]?\d{1,3})?`;

/** The strings that PostgreSQL can cast without failing, since a failed cast is null in OData. */
const SPELLINGS = new Map([
  [Edm.Binary, '([a-z0-9_-]{4})*([a-z0-9_-]{2}(==)?|[a-z0-9_-]{3}=?)?'],
  [Edm.Boolean, 'true|false'],
  [Edm.Date, DATE],
  [Edm.DateTimeOffset, String.raw`${DATE}T${TIME}(Z|[+-](0\d|1[0-5]):[0-5]\d)`],
  [Edm.Decimal, NUMBER],
  [Edm.Duration, String.raw`[+-]?P(?=.)(\d{1,6}D)?(T(?=.)(\d{1,6}H)?(\d{1,6}M)?(\d{1,9}(\.\d{1,12})?S)?)?`],
  [Edm.Guid, String.raw`[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}`],
  [Edm.TimeOfDay, TIME],
]);

const RANGES = new Map([
  [Edm.Byte, '0 and 255'],
  [Edm.SByte, '-128 and 127'],
  [Edm.Int16, '-32768 and 32767'],
  [Edm.Int32, '-2147483648 and 2147483647'],
  [Edm.Int64, '-9223372036854775808 and 9223372036854775807'],
]);

/** The magnitudes that a float holds, apart from zero. */
const MAGNITUDES = new Map([
  [Edm.Single, '1e-45 and 3.4028235e38'],
  [Edm.Double, '5e-324 and 1.7976931348623157e308'],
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
  if (isEnumType(to)) return fromOrdinal(statement, convert(sql, 'numeric'), to);
  if (isNumeric(to)) return toNumber(sql, to);
  return to === Edm.DateTimeOffset ? convert(sql, to.sql) : `${convert(sql, 'timestamp')}::${to.sql}`;
}

function toNumber(sql: Sql, to: ScalarType): string {
  if (isFloat(to)) {
    if (sql.type !== 'numeric' && (sql.type !== 'float8' || to === Edm.Double)) return convert(sql, to.sql);
    const fits = `abs(${sql.text}) between ${MAGNITUDES.get(to)} or abs(${sql.text}) in ('0', 'Infinity', 'NaN')`;
    return `(case when ${fits} then ${convert(sql, to.sql)} end)`;
  }
  const exact = convert(sql, 'numeric');
  return isInteger(to)
    ? `(case when round(${exact}) between ${RANGES.get(to)} then round(${exact}) end)::${to.sql}`
    : exact;
}

/** The member that has a number, or for flags the members that add up to it. */
function fromOrdinal(statement: Statement, number: string, { members, flags, sql }: EnumType): string {
  if (flags) {
    const all = statement.parameter(String(members.reduce((bits, member) => bits | member.value, 0)), 'int4');
    const known = `case when ${number}::int4 & ~ ${all} = 0 then ${number}::${sql} end`;
    return `(case when ${number} between 0 and ${all} then ${known} end)`;
  }
  const stored = statement.parameter(
    members.map((member) => member.stored),
    `${sql}[]`,
  );
  const values = statement.parameter(
    members.map((member) => String(member.value)),
    'numeric[]',
  );
  return `(${stored})[array_position(${values}, ${number})]`;
}

/** Reads text that has the type's spelling. */
function parsedAs(text: string, type: ScalarType): string {
  if (type === Edm.Binary)
    return `decode(rpad(translate(${text}, '-_', '+/'), (length(${text}) + 3) / 4 * 4, '='), 'base64')`;
  if (type !== Edm.Duration) return `${text}::${type.sql}`;
  return `upper(ltrim(${text}, '+-'))::interval * case when ${text} like '-%' then -1 else 1 end`;
}

function fromString(statement: Statement, text: string, to: ScalarType): string {
  if (isEnumType(to) && !to.flags) {
    const names = statement.parameter(
      to.members.map(({ name }) => name),
      'text[]',
    );
    const stored = statement.parameter(
      to.members.map((member) => member.stored),
      `${to.sql}[]`,
    );
    const numbered = fromOrdinal(statement, fromString(statement, text, Edm.Int32), to);
    return `coalesce((${stored})[array_position(${names}, ${text})], ${numbered})`;
  }
  const read = isNumeric(to) ? Edm.Decimal : to;
  const spelling = isInteger(to) ? String.raw`[+-]?\d{1,40}` : SPELLINGS.get(read);
  if (spelling === undefined) throw unsupported(`A cast from a string to ${to.name}`);
  let result = parsedAs(text, read);
  if (to === Edm.Date || to === Edm.DateTimeOffset) {
    const lastDay = `extract(day from (left(${text}, 8) || '01')::date + interval '1 month -1 day')`;
    result = `case when substr(${text}, 9, 2)::int4 <= ${lastDay} then ${result} end`;
  }
  const pattern = statement.parameter(`^(${spelling.replaceAll('[\\d', '[0-9').replaceAll('\\d', '[0-9]')})$`, 'text');
  const parsed = `(case when ${text} ~* ${pattern} then ${result} end)`;
  if (!isNumeric(to)) return parsed;
  const number = toNumber({ text: parsed, type: 'numeric' }, to);
  return isFloat(to)
    ? `(case when ${text} in ('INF', '-INF', 'NaN') then ${text}::${to.sql} else ${number} end)`
    : number;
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
