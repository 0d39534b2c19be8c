import { Edm, fault } from '@tradewind/core';
import type { Value, Values } from '../bind/body/values.ts';
import { arrayLiteral } from '../database/wire.ts';
import type { Operation, Property } from '../model/model.ts';
import { flatResult } from './flat-arrays.ts';
import { quote, type Statement } from './statement.ts';

/** A value as JSON for `jsonb_populate_record`, or for reading back as a result. */
export function sqlJson({ type }: Property, value: Value): string {
  const write = (each: Value): string => {
    if (each === null) return 'null';
    if (Array.isArray(each)) return `[${each.map(write).join()}]`;
    if (each instanceof Map)
      return `{${[...each].map(([member, inner]) => `${JSON.stringify(member.field)}:${sqlJson(member, inner)}`).join()}}`;
    return type === Edm.Untyped || type.kind === 'complex' ? each : JSON.stringify(type.toSql(each));
  };
  return write(value);
}

/** A value of the declared PostgreSQL type. The cast has no length, so nothing is cut off. */
function argumentSql(statement: Statement, parameter: Property, value: Value, inCall: boolean): string {
  const { type, collection } = parameter;
  const sqlType = parameter.sqlType ?? (type.kind === 'scalar' ? type.sql + (collection ? '[]' : '') : 'record');
  if (value === null) return `null::${sqlType}`;
  if (type.kind === 'complex' && inCall) {
    // `call` takes no subquery.
    const json = statement.parameter(sqlJson(parameter, value), 'jsonb');
    const record = (sql: string): string => `jsonb_populate_record(null::${sqlType.replace(/\[\]$/, '')}, ${sql})`;
    return Array.isArray(value) ? `array[${value.map((_, i) => record(`${json} -> ${i}`))}]::${sqlType}` : record(json);
  }
  if (type.kind === 'complex') {
    const json = statement.parameter(`{"v":${sqlJson(parameter, value)}}`, 'jsonb');
    return `(select v from jsonb_to_record(${json}) _a (v ${sqlType}))`;
  }
  const text = Array.isArray(value)
    ? arrayLiteral(value.map((item) => type.toSql(String(item))))
    : type.toSql(String(value));
  // As text, `money` is read by the rules of the locale.
  const through = /^money/.test(sqlType) ? `${sqlType.replace('money', 'numeric')}::` : '';
  return statement.parameter(text, through + sqlType);
}

/** The call. Arguments go by name where they can, so that one with a default may be left out. */
export function callSql(statement: Statement, { options, parameters, returns }: Operation, values: Values): string {
  const { schema = '', name = '', isProcedure = false } = options.routine ?? {};
  const all = parameters.properties;
  // PostgreSQL finds no variadic function by its parameters' names, unless the variadic one is among them.
  const variadic = all.some((each) => each.variadic);
  const positional = all.findLastIndex((each) => values.has(each) && (each.field === '' || variadic)) + 1;
  const args = all.flatMap((parameter, i) => {
    const value = values.get(parameter);
    if (value === undefined && i < positional)
      throw fault('MissingValue', `${parameter.name} is required where a later parameter is given.`, {
        target: parameter.name,
      });
    if (value === undefined) return [];
    const prefix = i >= positional ? `${quote(parameter.field)} => ` : parameter.variadic ? 'variadic ' : '';
    return prefix + argumentSql(statement, parameter, value, isProcedure);
  });
  const results =
    isProcedure && returns?.kind === 'property' && returns.type.kind === 'complex' ? returns.type.properties : [];
  // An output without a name is an input too, and has been given already.
  const outputs = all.some(({ field }) => field === '')
    ? []
    : results.filter(({ field }) => !all.some((each) => each.field === field));
  const places = outputs.map((each) => `${quote(each.field)} => null${each.sqlType ? `::${each.sqlType}` : ''}`);
  return `${quote(schema)}.${quote(name)}(${[...args, ...places].join(', ')})`;
}

/** The rows of a function's result. A composite value that is null is no row. */
export function routineSelect(statement: Statement, operation: Operation, values: Values): string {
  const { returns } = operation;
  const call = callSql(statement, operation, values);
  if (!returns) return `select ${call}`;
  const isArray = returns.kind === 'property' && returns.collection && returns.sqlType?.endsWith('[]');
  const source = isArray ? `unnest(${flatResult(statement, call, operation.name)})` : call;
  if (returns.type.kind === 'scalar') return `select * from ${source} _f (value)`;
  // A single column may be named after the function.
  const [only, second] = returns.kind === 'property' ? returns.type.properties : [];
  return `select * from ${source} _f${only && !second ? ` (${quote(only.field)})` : ''}${returns.collection ? '' : ' where not (_f.* is null)'}`;
}
