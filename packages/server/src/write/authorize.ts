import { fault, type ODataError } from '@tradewind/core';
import { below } from '../bind/body/values.ts';
import { type Member, type OrmProperty, propertyAt, type TableSet } from '../model/model.ts';
import { tableColumns } from '../model/table-columns.ts';
import { isEmpty } from '../sql/orm-filters.ts';
import type { Changes, Repointing, Row } from './collect/changes.ts';
import { setOf } from './collect/consequences.ts';
import { newJsonReferences } from './collect/json-references.ts';
import { endsOf, isFixed } from './collect/link-ends.ts';
import { byColumns } from './locate/sources.ts';
import { andThen, groupBy, paced } from './many-rows.ts';
import { cellAfter, plannedText, type Verb } from './persist/row-write.ts';
import type { Workspace } from './workspace.ts';

/**
 * The one place where a write's rules are checked. It looks at the net changes and knows nothing of the routes that
 * led to them, and the later steps take only what has passed here.
 */

const PASSED = Symbol('authorized');

/** Changes that the caller may make. Only `authorize` gives one. */
export interface Authorized {
  readonly [PASSED]: true;
  readonly changes: Changes;
}

const forbidden = (set: TableSet, verb: Verb, at: string): ODataError =>
  fault('Forbidden', `You may not ${verb} this entity of ${set.name}.`, { target: at || undefined });

function checkRow({ reader: { access } }: Workspace, row: Row, verb: Verb, granted: Set<unknown>): void {
  // Only the orphan of a relation whose target has no set is changed through none.
  if (row.through.size === 0 && row.set) throw new TypeError(`An entity of ${row.set.name} is changed through no set.`);
  for (const [set, located] of row.through) {
    const grant = `${verb} ${set.name}`;
    if (!granted.has(grant)) access.reach(set, verb);
    granted.add(grant);
    if (verb !== 'create' && !located?.permits[verb]) throw forbidden(set, verb, row.at);
  }
}

/** A link may set columns that are properties in their own right, as a key or a tenant's column is. */
function checkRelation(
  workspace: Workspace,
  changes: Changes,
  row: Row,
  { orm, at }: Repointing,
  granted: Set<unknown>,
): void {
  const { access } = workspace.reader;
  const ends = endsOf(workspace.model, row.meta, orm);
  const changed = orm.fieldNames.filter((name) => row.cells.has(name));
  const properties = changed.map((name) => row.type && propertyAt(row.type, name)).filter((each) => each !== undefined);
  const check = (member: Member): void => {
    if (!granted.has(member)) access.set(member);
    granted.add(member);
  };
  ends.forEach(check);
  properties.forEach(check);
  if (!row.stored) return;
  if (changed.some((name) => tableColumns(row.meta).key.includes(name))) {
    changes.faults.add('InvalidValue', at, `${at}: the link is part of the key, so the entity cannot be moved.`);
  } else if (isFixed(ends, true) || properties.some(({ options }) => options.immutable || options.readOnly)) {
    changes.faults.add('InvalidValue', at, `${at}: the link is immutable, so the entity cannot be moved.`);
  }
}

/** A relation of which only the key is known. `key` is set where that lies in JSON. */
interface Unseen {
  readonly row: Row;
  readonly orm: OrmProperty;
  readonly at: string;
  readonly key?: string;
}

/**
 * The database refuses a key of a row that is missing, and a hidden row must look the same. So where anything hides
 * rows, or no constraint guards the key, it is looked up.
 */
async function checkTargets(
  workspace: Workspace,
  changes: Changes,
  orm: OrmProperty,
  all: readonly Unseen[],
): Promise<void> {
  const { model, em, reader, queue, catalogue } = workspace;
  const { targetMeta: meta, referencedColumnNames, fieldNames } = orm;
  if (!meta) return;
  const set = setOf(model, meta);
  if (set) await reader.tables.loadSet(reader.access.reach(set));
  const filters = set ? undefined : await em.applyFilters(meta.class, {}, orm.filters ?? {}, 'read');
  const table = changes.tableOf(meta);
  await catalogue.load([table]);
  const { rowSecurity, maySelect } = catalogue.of(table);
  const unguarded =
    all[0]?.key !== undefined ||
    orm.createForeignKeyConstraint === false ||
    !em.config.get('schemaGenerator').createForeignKeyConstraints;
  const restricted = set ? reader.tables.isRestricted(set) : !isEmpty(filters);
  if (!restricted && !((rowSecurity || unguarded) && maySelect)) return;

  const tuples = all.map(({ row, key }) => fieldNames.map((name) => key ?? plannedText(cellAfter(row, name)) ?? null));
  const statement = reader.statement();
  const { row, position } = byColumns(meta, referencedColumnNames, tuples, set)(statement);
  if (filters)
    statement.frame.conditions.push(...statement.ask((tables, mark) => tables.where(meta, filters, row.alias, mark)));
  queue.defer(statement.finish(`select ${position}::text as c0 ${statement.frame}`), (result) => {
    const found = new Set(result.tuples.map(([index]) => Number(index) - 1));
    for (const [i, { at }] of all.entries())
      if (!found.has(i)) changes.faults.add('InvalidReference', at, `${at} refers to an entity that does not exist.`);
  });
}

async function checkUnseen(workspace: Workspace, changes: Changes, unseen: readonly Unseen[]): Promise<void> {
  for (const [orm, all] of groupBy(unseen, (each) => each.orm)) await checkTargets(workspace, changes, orm, all);
  await workspace.queue.send();
  changes.faults.throwAny();
}

export function authorize(workspace: Workspace, changes: Changes): Authorized | Promise<Authorized> {
  const granted = new Set<unknown>();
  const unseen: Unseen[] = [];
  const rowsChecked = paced(changes.rows, (row) => {
    if (!row.verb) return;
    checkRow(workspace, row, row.verb, granted);
    if (row.verb === 'delete') return;
    for (const reference of newJsonReferences(row)) unseen.push({ row, ...reference });
    for (const repointing of row.repointed) {
      checkRelation(workspace, changes, row, repointing, granted);
      if (repointing.target === undefined)
        unseen.push({ row, orm: repointing.orm, at: repointing.at || below(row.at, '') });
    }
  });
  const checked = andThen(rowsChecked, () => {
    const { links, faults } = changes;
    if (links.length > 0)
      for (const navigation of new Set(links.map((link) => link.navigation))) workspace.reader.access.set(navigation);
    faults.throwAny();
    return unseen.length > 0 ? checkUnseen(workspace, changes, unseen) : undefined;
  });
  return andThen(checked, (): Authorized => ({ [PASSED]: true, changes }));
}
