import type { TableFacts, TableName } from '../../database/table-facts.ts';
import type { CompiledStatement } from '../../database/wire.ts';
import { isOwningToOne } from '../../model/columns.ts';
import type { Meta, Model, OrmProperty } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import { hasXmin, versionSource } from '../../model/versions.ts';
import { KeptByShape } from '../../plans/write-statements.ts';
import { type Match, matching, matchingOne, nextVersion, tableSql } from '../../sql/row-writes.ts';
import { quote, type Statement } from '../../sql/statement.ts';
import { valuesIn } from '../locate/sources.ts';
import { andThen, type Pending } from '../many-rows.ts';
import { tableOf, type Workspace } from '../workspace.ts';
import type { RowWrite } from './row-write.ts';

type Context = Pick<Workspace, 'em' | 'catalogue' | 'reader' | 'queue' | 'work'>;

type Renewed = Pick<RowWrite, 'meta' | 'columns' | 'proviso'> & Partial<Pick<RowWrite, 'set' | 'verb'>>;

/** In a table-per-type hierarchy, the class whose table has the version column. */
const versioned = (meta: Meta): Meta =>
  meta.tptParent && meta.versionProperty && !meta.ownsVersionProperty() ? versioned(meta.tptParent) : meta;

/**
 * Gives rows a new ETag although none of their values changes, unless this transaction has done so already. A role
 * that may not update a row leaves it the ETag that it has: what is served of it is the same.
 */
export function renewVersions(context: Context, rows: readonly Renewed[]): Pending {
  const { em, catalogue } = context;
  const groups: { meta: Meta; table: TableName; rows: Renewed[] }[] = [];
  for (const row of rows) {
    if (row.proviso) throw new TypeError('A row that is only presumed must be written with its proviso.');
    const meta = versioned(row.meta);
    const group = groups.find((each) => each.meta === meta);
    if (group) group.rows.push(row);
    else if (versionSource(meta) !== 'hash') groups.push({ meta, table: tableOf(em, meta), rows: [row] });
  }
  return andThen(catalogue.load(groups.map(({ table }) => table)), (): undefined => {
    for (const { meta, table, rows } of groups) deferRenewal(context, meta, table, rows);
  });
}

/** With `always`, it also finds a row whose ETag is new already, and so is sure to return it. */
function renewalSql(
  meta: Meta,
  table: TableName,
  { assignable = '', coarse, ruled }: TableFacts,
  match: Match,
  always = false,
): string {
  const { version } = tableColumns(meta);
  const own = quote(table.name);
  const due = hasXmin(meta) ? `${own}.xmin <> pg_current_xact_id()::xid` : undefined;
  const conditions = match.conditions.concat(due && !always ? due : []);
  // Any update makes a new `xmin`.
  const assignment = version
    ? nextVersion(table, version, coarse, always ? due : undefined)
    : `${quote(assignable)} = ${own}.${quote(assignable)}`;
  const from = match.source ? ` from ${match.source}` : '';
  const column = version && !ruled.update ? `, ${own}.${quote(version.fieldNames[0] ?? '')} as c1` : '';
  const told = column || always ? ` returning ${match.position}::text as c0${column}` : '';
  return `update ${tableSql(table)} set ${assignment}${from} where ${conditions.join(' and ')}${told}`;
}

const OF_ONE_ROW = new KeptByShape();

function deferRenewal(
  { catalogue, reader, queue, work: { view } }: Context,
  meta: Meta,
  table: TableName,
  rows: readonly Renewed[],
): void {
  const facts = catalogue.of(table);
  if (facts.assignable === undefined || !facts.maySelect || reader.tables.granted(meta)) return;
  const { key, version } = tableColumns(meta);
  const tuples = rows.map((row) => valuesIn(row, key));
  const set = rows.length === 1 ? rows[0]?.set : undefined;
  const returns = set && facts.final.update && rows[0]?.verb === 'update' ? rows[0] : undefined;
  let compiled: CompiledStatement;
  if (set) {
    const { assignable, coarse, ruled } = facts;
    const shape = `${meta.uniqueName}\0${table.schema}\0${assignable}\0${coarse}\0${ruled.update} ${hasXmin(meta)} ${!returns}`;
    [compiled] = OF_ONE_ROW.compile(reader, set, shape, { cells: tuples[0] }, (statement) => ({
      sql: renewalSql(meta, table, facts, matchingOne(statement, table, key), returns !== undefined),
    }));
  } else {
    const statement = reader.statement();
    compiled = statement.finish(renewalSql(meta, table, facts, matching(statement, table, key, tuples)));
  }
  const { sql, parameters } = compiled;
  if (!version || !view || !rows.some((row) => view.holds(row))) queue.defer({ sql, parameters, sure: true, returns });
  else {
    // With the former version, code that goes on to change an entity would fail the ORM's optimistic lock.
    queue.defer({ sql, parameters, typed: true, sure: true, returns }, (result) => {
      result.tuples.forEach(([position], i) => {
        view.showColumn(rows[Number(position) - 1] ?? {}, version.fieldNames[0] ?? '', result.value(i, 1));
      });
    });
  }
}

/** For rows that only gain or lose a link. That is no reason to set off their tables' triggers. */
export async function renewWhereHarmless(context: Context, rows: readonly Renewed[]): Promise<void> {
  const tables = new Map(
    [...new Set(rows.map(({ meta }) => meta))].map((meta) => [meta, tableOf(context.em, versioned(meta))]),
  );
  await context.catalogue.load(tables.values());
  const calm = new Set([...tables].filter(([, table]) => !context.catalogue.of(table).reacts).map(([meta]) => meta));
  await renewVersions(
    context,
    rows.filter(({ meta }) => calm.has(meta)),
  );
}

/** From a deleted row, through what the database deletes along with it, to a versioned row that loses its foreign key. */
type Path = readonly { readonly meta: Meta; readonly orm: OrmProperty }[];

function findPaths(model: Model, deleted: Meta, above: Path): Path[] {
  const referring = new Set([...deleted.referencingProperties, ...deleted.root.referencingProperties]);
  return [...referring].flatMap(({ meta, prop: orm }): Path[] => {
    const isColumn = isOwningToOne(orm) && tableColumns(meta).relations.some(({ name }) => name === orm.name);
    if (!isColumn || meta.view || meta.virtual || above.some((step) => step.orm === orm)) return [];
    const path = [...above, { meta, orm }];
    const rule = orm.deleteRule ?? (orm.nullable ? 'set null' : '');
    if (rule === 'cascade') return path.length < 5 ? findPaths(model, meta, path) : [];
    const served = [...model.sets.values()].some(
      (set) => set.kind === 'table' && set.meta.root.class === meta.root.class,
    );
    return rule.startsWith('set') && served && meta.versionProperty && meta.ownsVersionProperty() ? [path] : [];
  });
}

const PATHS = new WeakMap<Model, Map<Meta, Path[]>>();

function pathsFrom(model: Model, deleted: Meta): Path[] {
  const known = PATHS.get(model) ?? new Map<Meta, Path[]>();
  const paths = known.get(deleted) ?? findPaths(model, deleted, []);
  PATHS.set(model, known.set(deleted, paths));
  return paths;
}

/** The tables whose facts `renewReferrers` needs. */
export const referringTables = ({ model, em }: Workspace, deleted: Meta): TableName[] =>
  pathsFrom(model, deleted).flatMap((path) => path.map(({ meta }) => tableOf(em, meta)));

function referrersSql(statement: Statement, { em }: Workspace, path: Path, deleted: readonly RowWrite[]): string {
  const list = (table: TableName, columns: readonly string[]): string =>
    columns.map((name) => `${quote(table.name)}.${quote(name)}`).join(', ');
  const [first] = deleted;
  if (!first) return 'false';
  const { key } = tableColumns(first.meta);
  const tuples = deleted.map((write) => valuesIn(write, key));
  const { source, conditions } = matching(statement, first.table, key, tuples);
  let [table, joined, condition] = [first.table, source ? `, ${source}` : '', conditions.join(' and ')];
  for (const { meta, orm } of path) {
    const referred = `select ${list(table, orm.referencedColumnNames)} from ${tableSql(table)}${joined} where ${condition}`;
    [table, joined] = [tableOf(em, meta), ''];
    condition = `(${list(table, orm.fieldNames)}) in (${referred})`;
  }
  return condition;
}

/** `on delete set null` changes a row and not its version column, so that is moved on before the delete. */
export function renewReferrers(workspace: Workspace, meta: Meta, deleted: readonly RowWrite[]): void {
  const { model, em, catalogue, reader, queue } = workspace;
  for (const path of pathsFrom(model, meta)) {
    const last = path.at(-1)?.meta ?? meta;
    const table = tableOf(em, last);
    const { assignable, coarse } = catalogue.of(table);
    const { version } = tableColumns(last);
    if (!version || assignable === undefined || path.some((step) => !catalogue.of(tableOf(em, step.meta)).maySelect))
      continue;
    const statement = reader.statement();
    const condition = referrersSql(statement, workspace, path, deleted);
    queue.defer(
      statement.finish(`update ${tableSql(table)} set ${nextVersion(table, version, coarse)} where ${condition}`),
    );
  }
}
