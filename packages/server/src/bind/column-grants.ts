import { REQUEST_GRANTS } from '../database/role-grants.ts';
import { storedColumns } from '../model/columns.ts';
import { columnOf, type EntitySet, type Member, type Meta, type StructuredType } from '../model/model.ts';
import { ROW_KEY_COLUMN } from '../model/row-keys.ts';
import type { Caller } from '../options/context.ts';

type Test = (caller: Caller) => boolean;

/** The columns of a table that the caller's role may read. Undefined where its grants do not tell columns apart. */
export function grantedColumns({ request, em }: Caller, meta: Meta): ReadonlySet<string> | undefined {
  return REQUEST_GRANTS.get(request)?.columnsOf(
    em.getDriver().getSchemaName(meta, { schema: em.schema }),
    meta.tableName,
  );
}

/** The columns without which a member or a set cannot be read, by table. */
type Needs = readonly (readonly [table: Meta | undefined, columns: readonly string[]])[];

const TESTS = new WeakMap<EntitySet | Member, Test>();

function note(target: EntitySet | Member, needs: Needs): void {
  TESTS.set(target, (caller) =>
    needs.every(([table, columns]) => {
      const granted = table && grantedColumns(caller, table);
      return !granted || columns.every((name) => granted.has(name) || name === ROW_KEY_COLUMN);
    }),
  );
}

function noteMembers(type: StructuredType, table: Meta | undefined): void {
  for (const property of type.properties) {
    const column = columnOf(property);
    if (column !== undefined) note(property, [[table, [column]]]);
    if (property.computation)
      note(property, [[table, property.computation.needs.flatMap((need) => columnOf(need) ?? [])]]);
    // A formula may use any column.
    if (table && property.storage.kind === 'formula')
      note(property, [[table, storedColumns(table).map(({ name }) => name)]]);
    if (property.type.kind === 'complex')
      for (const each of [property.type, ...property.type.derived]) noteMembers(each, table);
  }
  for (const navigation of type.navigations) {
    const { from, to, pivot } = navigation.join;
    const between: Needs = pivot ? [[pivot.meta, [...pivot.from, ...pivot.to]]] : [];
    note(navigation, [[table, from], [navigation.set.meta, to], ...between]);
  }
}

/** Makes the column grants of a caller's role a rule on each set and member. A set needs its key. */
export function followColumnGrants(sets: Iterable<EntitySet>): void {
  for (const set of sets) {
    if (set.kind !== 'table') continue;
    for (const type of [set.type, ...set.type.derived]) noteMembers(type, set.meta);
    note(set, [[set.meta, set.type.keys.flatMap((key) => columnOf(key) ?? [])]]);
  }
}

/** Undefined for a service whose callers have no roles. */
export const columnGrantRule = (target: EntitySet | Member): Test | undefined =>
  TESTS.get((target.kind === 'property' && target.dynamicIn) || target);
