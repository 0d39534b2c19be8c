import type { Key } from '../bind/tree.ts';
import { columnOf, type Property, scalarOf, type TableSet } from '../model/model.ts';
import type { Reader } from '../read/reader.ts';
import { keyColumns, plainRow } from '../sql/instances.ts';
import type { Question } from '../sql/parameters.ts';
import { keyTuples } from '../sql/rows.ts';
import { quote, type Statement } from '../sql/statement.ts';

/** The few statements of a write that the ORM has no form for. Each is one statement for any number of rows. */

interface Keyed {
  readonly statement: Statement;
  readonly table: string;
  readonly alias: string;
  readonly source: string;
  readonly position: string;
  readonly matches: string;
}

function keyed(reader: Reader, set: TableSet, keys: readonly Key[]): Keyed {
  const statement = reader.statement();
  const alias = statement.alias();
  const { source, on, position } = keyTuples(statement, set, plainRow(statement.frame, alias), keys);
  return {
    statement,
    table: `${reader.tables.name(set.meta)} ${alias}`,
    alias,
    source,
    position,
    matches: on.join(' and '),
  };
}

/** The assignment that moves a row's version column on, if it has one. */
export function nextVersion({ meta }: TableSet, alias: string): string | undefined {
  const version = meta.versionProperty ? meta.properties[meta.versionProperty] : undefined;
  if (!version) return undefined;
  const name = quote(version.fieldNames[0] ?? '');
  const old = `${alias}.${name}`;
  // A step that is finer than the column would be rounded away.
  const step = `interval '${(version.length ?? 3) < 3 ? '1 s' : '1 ms'}'`;
  return `${name} = ${version.runtimeType === 'Date' ? `greatest(now(), ${old} + ${step})` : `coalesce(${old}, 0) + 1`}`;
}

/** Gives rows a new version although none of their values changed, unless this transaction has done so already. */
export async function renewVersions(reader: Reader, set: TableSet, keys: readonly Key[]): Promise<void> {
  const { statement, table, alias, source, matches } = keyed(reader, set, keys);
  // Any update makes a new `xmin`. An identity column cannot be assigned, so a plain one is preferred.
  const plain = set.type.properties.find((each) => columnOf(each) && !each.computed);
  const name = quote((plain && columnOf(plain)) ?? keyColumns(set.type)[0] ?? '');
  const assignment = nextVersion(set, alias) ?? `${name} = ${alias}.${name}`;
  const unchanged = `${alias}.xmin <> pg_current_xact_id()::xid`;
  await reader.run(statement, `update ${table} set ${assignment} from ${source} where ${matches} and ${unchanged}`);
}

/** Stores values with all their digits, after the ORM has stored what JavaScript could hold of them. */
export async function storeExactly(
  reader: Reader,
  set: TableSet,
  property: Property,
  rows: readonly (readonly [Key, string])[],
): Promise<void> {
  const { statement, table, alias, source, position, matches } = keyed(
    reader,
    set,
    rows.map(([key]) => key),
  );

  const name = quote(columnOf(property) ?? '');
  const { storage, collection } = property;
  const sqlType = (storage.kind === 'column' ? storage.sqlType : scalarOf(property).sql) + (collection ? '[]' : '');
  const value = `(${statement.parameter(
    rows.map(([, text]) => text),
    'text[]',
  )})[${position}]::${sqlType}`;
  const differs = `${alias}.${name}::${sqlType} is distinct from ${value}`;
  await reader.run(statement, `update ${table} set ${name} = ${value} from ${source} where ${matches} and ${differs}`);
}

/** Whether any of the rows fails the conditions. */
export async function anyOutside(
  reader: Reader,
  set: TableSet,
  keys: readonly Key[],
  conditions: (alias: string) => Question,
): Promise<boolean> {
  const { statement, table, alias, source, matches } = keyed(reader, set, keys);
  const inside = statement.ask(conditions(alias)).join(' and ') || 'true';
  return (
    (
      await reader.run(
        statement,
        `select '' as c0 from ${table} cross join ${source} where ${matches} and (${inside}) is not true limit 1`,
      )
    ).length > 0
  );
}

/** Makes other requests for the same key wait until this transaction ends, although there is no row to lock yet. */
export async function reserveKey(reader: Reader, set: TableSet, key: Key): Promise<void> {
  const statement = reader.statement();
  const name = statement.parameter(JSON.stringify([reader.tables.name(set.meta), key]), 'text');
  await reader.run(statement, `select pg_advisory_xact_lock(hashtextextended(${name}, 0))::text as c0`);
}
