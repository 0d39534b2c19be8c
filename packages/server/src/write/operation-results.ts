import { isRaw } from '@mikro-orm/core';
import { QueryBuilder } from '@mikro-orm/postgresql';
import { Edm } from '@tradewind/core';
import type { Value, Values } from '../bind/body/values.ts';
import { arrayLiteral } from '../database/wire.ts';
import { fromPlain } from '../model/js-values.ts';
import type { Operation, Property } from '../model/model.ts';
import { overLimit } from '../options/limits.ts';
import { type CallResult, isJsonColumn, type ResultSelect, resultColumns, resultValue } from '../sql/call-results.ts';
import { callSql, routineSelect, sqlJson } from '../sql/routine-calls.ts';
import { quote } from '../sql/statement.ts';
import type { Workspace } from './workspace.ts';

/** Turns what an operation gives into something that the query of its response can read. */

/** A value of the application's as a checked one. One of another type is its mistake. */
function checked(property: Property, given: unknown): Value {
  const { type, name } = property;
  if (property.collection) {
    const items = given ?? [];
    if (!Array.isArray(items)) throw new TypeError(`The value given for ${name} is no array.`);
    return items.map((item) => checked({ ...property, collection: false }, item));
  }
  if (given === null || given === undefined) {
    if (!property.nullable) throw new TypeError(`No value was given for ${name}, which is not nullable.`);
    return null;
  }
  if (type.kind === 'complex')
    return new Map(type.properties.map((each) => [each, checked(each, Object(given)[each.name])]));
  const text = fromPlain(type, given);
  if (text === undefined) throw new TypeError(`The value given for ${name} is no ${type.name}.`);
  return text;
}

/** The JSON is made only if a query reads it. */
export const arrayResult = (returns: Property, items: unknown): CallResult => ({
  get json() {
    return sqlJson(returns, checked(returns, items));
  },
});

export function queryResult({ reader }: Workspace, { name }: Operation, query: unknown): CallResult {
  if (!(query instanceof QueryBuilder || isRaw(query)))
    throw new TypeError(`'query' of ${name} must give a QueryBuilder or sql\`…\`, and not run it.`);
  const sql = reader.tables.inline(query instanceof QueryBuilder ? query.getFormattedQuery() : query);
  // A comment may end the text.
  return { select: () => `${sql}\n` };
}

/** Runs a function once and to its end, whatever the response then takes of its rows. */
async function runFunction({ reader }: Workspace, { returns }: Operation, select: ResultSelect): Promise<CallResult> {
  const statement = reader.statement();
  const columns = returns?.kind === 'property' ? resultColumns(returns) : [];
  const list =
    columns.map((each, i) => `(${resultValue(statement, each, '_r')})::text as c${i}`).join(', ') || '_r::text as c0';
  const { limits, tables } = reader;
  const tuples = await reader.run(
    statement,
    `select ${list} from (${select(statement)} offset 0) _r limit ${limits.responseRows + 1}`,
  );
  if (tuples.length > limits.responseRows) throw overLimit('The result has too many rows', 'responseRows', limits);
  if (returns?.kind === 'entities') {
    const rows = arrayLiteral(tuples.map(([text = null]) => text));
    return { select: (each) => `select * from unnest(${each.parameter(rows, `${tables.table(returns.set.meta)}[]`)})` };
  }
  const rows = tuples.map((tuple) => {
    const cells = columns.map((each, i) =>
      isJsonColumn(each) ? (tuple[i] ?? 'null') : JSON.stringify(tuple[i] ?? null),
    );
    if (returns?.type.kind !== 'complex') return cells.join();
    return `{${columns.map(({ field }, i) => `${JSON.stringify(field)}:${cells[i]}`).join()}}`;
  });
  return { json: `[${rows.join()}]` };
}

/** `call` is a statement of its own, and gives its out parameters as text. */
async function runProcedure({ reader }: Workspace, operation: Operation, values: Values): Promise<CallResult> {
  const { returns } = operation;
  const statement = reader.statement();
  const [tuple = []] = await reader.run(statement, `call ${callSql(statement, operation, values)}`);
  const columns = returns?.kind === 'property' ? resultColumns(returns) : [];
  const select: ResultSelect = (each) => {
    const list = columns.map(
      ({ sqlType = Edm.String.sql, field }, i) => `${each.parameter(tuple[i] ?? null, sqlType)} as ${quote(field)}`,
    );
    return `select ${list.join(', ')}`;
  };
  return { select };
}

/** A function that only reads becomes part of the response's statement, so that query options apply in SQL. */
export async function callRoutine(workspace: Workspace, operation: Operation, values: Values): Promise<CallResult> {
  if (operation.options.routine?.isProcedure) return runProcedure(workspace, operation, values);
  const select: ResultSelect = (statement) => routineSelect(statement, operation, values);
  return operation.kind === 'function' ? { select } : runFunction(workspace, operation, select);
}
