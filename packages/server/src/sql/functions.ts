import { Buffer } from 'node:buffer';
import { Edm } from '@tradewind/core';
import type { FunctionName } from '../bind/query/functions.ts';
import { toPostgresPattern } from '../bind/query/pattern.ts';
import { isFloat } from '../bind/query/promotion.ts';
import type { Expr } from '../bind/tree.ts';
import { constantOf, convert, value, valueAs } from './expression.ts';
import { shapesSql } from './geo.ts';
import { cased, forAscii, isAsciiConstant } from './letter-case.ts';
import { calculable, inDefaultCollation } from './served-values.ts';
import type { Statement } from './statement.ts';

type Writer = (statement: Statement, args: readonly Expr[]) => string;

const ASCII_SPACE = '\t\n\v\f\r ';
const OTHER_SPACE =
  '\u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000';
const hex = (text: string): string => `'${Buffer.from(text).toString('hex')}'`;

/** Unicode's white space, which is what `trim` removes. A literal may hold only what the database's encoding has. */
const WHITE_SPACE = [
  `(select convert_from(decode(case when getdatabaseencoding() = 'UTF8' then ${hex(ASCII_SPACE + OTHER_SPACE)}`,
  `when getdatabaseencoding() ~ '^(LATIN|ISO|WIN)' then ${hex(`${ASCII_SPACE}\u00A0`)}`,
  `else ${hex(ASCII_SPACE)} end, 'hex'), 'UTF8'))`,
].join(' ');

/** `%`, `_` and `\` are plain characters in OData. */
export const escapeLike = (text: string): string => text.replace(/[\\%_]/g, '\\$&');

const onText =
  (write: (a: string, b: string) => string): Writer =>
  (statement, args) => {
    const [a = '', b = ''] = args.map((arg) => inDefaultCollation(valueAs(statement, arg, 'text')));
    return write(a, b);
  };

/** With a literal, `like` is written, since prefix and trigram indexes serve that. */
function matching(before: string, after: string, general: (a: string, b: string) => string): Writer {
  const pattern = (text: string): string => before + escapeLike(text) + after;
  return (statement, args) => {
    const [subject, part] = args;
    if (!subject || part?.kind !== 'literal') return onText(general)(statement, args);
    const text = valueAs(statement, subject, 'text');
    return `(${inDefaultCollation(isAsciiConstant(part) ? forAscii(subject, text) : text)} like ${statement.parameter(constantOf(part, pattern), 'text')})`;
  };
}

/** An instant's parts are those of UTC, in which it is served. */
const onTime =
  (write: (time: string) => string): Writer =>
  (statement, args) =>
    args
      .map((arg) => {
        const sql = calculable(value(statement, arg));
        return write(arg.type === Edm.DateTimeOffset ? convert(sql, 'timestamp') : sql.text);
      })
      .join();

const part = (field: string): Writer => onTime((time) => `floor(extract(${field} from ${time}))::int4`);

const rounding =
  (exact: (x: string) => string, float = exact): Writer =>
  (statement, args) =>
    args
      .map((arg) =>
        isFloat(arg.type) ? float(valueAs(statement, arg, 'float8')) : exact(valueAs(statement, arg, 'numeric')),
      )
      .join();

/** No string is as long as this, and the sum of two such positions still fits an integer. */
const FAR = 2 ** 30 - 1;

const substring: Writer = (statement, args) => {
  const [text = '', start = '', length] = args.map((arg, i) => {
    if (i === 0) return valueAs(statement, arg, 'text');
    if (arg.kind !== 'literal') return valueAs(statement, arg, 'int4');
    return statement.parameter(String(Math.max(-FAR, Math.min(FAR, Number(arg.value)))), 'int4');
  });
  // A negative start counts from the end.
  const from = `case when ${start} < 0 then greatest(length(${text}) + ${start}, 0) else ${start} end`;
  const known = args[1]?.kind === 'literal' && !args[1].value.startsWith('-');
  return `substr(${text}, ${known ? start : from} + 1${length === undefined ? '' : `, ${length}`})`;
};

/** Each gives the SQL type of the function's EDM result. */
export const FUNCTION_SQL: Readonly<Record<FunctionName, Writer>> = {
  concat: onText((a, b) => `(${a} || ${b})`),
  contains: matching('%', '%', (a, b) => `(strpos(${a}, ${b}) > 0)`),
  endswith: matching('%', '', (a, b) => `starts_with(reverse(${a}), reverse(${b}))`),
  startswith: matching('', '%', (a, b) => `starts_with(${a}, ${b})`),
  matchespattern: (statement, args) => {
    const translated = args.map((arg, i) =>
      i === 1 && arg.kind === 'literal' ? { ...arg, value: toPostgresPattern(arg.value) } : arg,
    );
    return onText((a, b) => `(${a} ~ ${b})`)(statement, translated);
  },
  indexof: onText((a, b) => `(strpos(${a}, ${b}) - 1)`),
  length: onText((a) => `length(${a})`),
  substring,
  replace: (statement, args) =>
    `replace(${args.map((arg) => inDefaultCollation(valueAs(statement, arg, 'text'))).join(', ')})`,
  tolower: onText((a) => inDefaultCollation(`lower(${cased(a)})`)),
  toupper: onText((a) => inDefaultCollation(`upper(${cased(a)})`)),
  trim: onText((a) => `btrim(${a}, ${WHITE_SPACE})`),
  year: part('year'),
  month: part('month'),
  day: part('day'),
  hour: part('hour'),
  minute: part('minute'),
  second: part('second'),
  fractionalseconds: onTime((time) => `(extract(second from ${time}) % 1)`),
  date: onTime((time) => `${time}::date`),
  time: onTime((time) => `${time}::time`),
  totaloffsetminutes: onTime((time) => `(case when ${time} is not null then 0 end)`),
  totalseconds: onTime((time) => `extract(epoch from ${time})`),
  now: () => 'now()',
  'geo.distance': (statement, args) => `st_distance(${shapesSql(statement, args)})`,
  'geo.intersects': (statement, args) => `st_intersects(${shapesSql(statement, args)})`,
  'geo.length': (statement, args) => `st_length(${shapesSql(statement, args)})`,
  // PostgreSQL rounds a float's half to even, and OData away from zero.
  round: rounding(
    (x) => `round(${x})`,
    (x) => `(case when abs(${x} - trunc(${x})) = 0.5 then trunc(${x}) + sign(${x}) else round(${x}) end)`,
  ),
  floor: rounding((x) => `floor(${x})`),
  ceiling: rounding((x) => `ceil(${x})`),
};
