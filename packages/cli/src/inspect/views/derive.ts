import { Failure } from '../../failure.ts';
import { type Column, type ForeignKey, qualifiedName, type Table } from '../catalog.ts';
import type { ViewDefinitions } from './definitions.ts';
import { nodesIn, parseNodeTree, type TreeNode } from './node-tree.ts';
import { type Facts, type Knowledge, queryFacts } from './query-facts.ts';
import { type Clocks, unsteadyColumns } from './unsteady.ts';

/** The keys that `--key name=columns` declares, by relation. */
function declaredKeys(tables: readonly Table[], flags: readonly string[]): Map<number, string[]> {
  return new Map(
    flags.map((flag) => {
      const [, name, list] = /^([^=]+)=(.+)$/s.exec(flag) ?? [];
      if (name === undefined || list === undefined)
        throw new Failure(`--key '${flag}' must have the form name=column, or name=first,second.`);
      const [table, other] = tables.filter((each) => each.name === name || qualifiedName(each) === name);
      if (!table) throw new Failure(`--key '${name}' matches no view or table. Names are case-sensitive.`);
      if (other) throw new Failure(`--key '${name}' is in several schemas. Write it as ${qualifiedName(table)}.`);
      const columns = [...new Set(list.split(',').map((column) => column.trim()))];
      const unknown = columns.find((column) => !table.columns.some((each) => each.name === column));
      if (unknown !== undefined) throw new Failure(`--key '${name}': it has no column '${unknown}'.`);
      return [table.id, columns];
    }),
  );
}

function withKey(table: Table, key: string[] | undefined): Table {
  if (!key) return table;
  const columns = table.columns.map((column) => (key.includes(column.name) ? { ...column, nullable: false } : column));
  return { ...table, columns, uniques: [key, ...table.uniques], hasHeirs: false, declaredKey: key };
}

function factsOfTable({ id, columns, uniques, hasHeirs }: Table): Facts {
  const required = columns.filter(({ nullable }) => !nullable);
  const keys = uniques
    .map((names) => names.map((name) => required.find((column) => column.name === name)?.number ?? 0))
    .filter((key) => !key.includes(0));
  const facts = columns.map(({ number, name, nullable, origin }) => {
    return [number, { nullable, origin: origin ?? { table: id, column: name, use: '' } }] as const;
  });
  return { columns: new Map(facts), keys: hasHeirs ? [] : keys };
}

/** The columns that show these of a table's, for each use of the table that has them all. */
export function columnsShowing(view: Table, table: number, names: readonly string[]): string[][] {
  const own = view.columns.filter(({ origin }) => origin?.table === table);
  return [...new Set(own.map(({ origin }) => origin?.use))]
    .map((use) =>
      names.flatMap((name) => own.find(({ origin }) => origin?.use === use && origin?.column === name)?.name ?? []),
    )
    .filter((columns) => columns.length === names.length);
}

/** Gives each view the key, the required columns and the foreign keys that follow from its query. */
export function deriveViews(tables: readonly Table[], definitions: ViewDefinitions, keys: readonly string[]): Table[] {
  const declared = declaredKeys(tables, keys);
  const byId = new Map(tables.map((table) => [table.id, table]));
  const derived = new Map<number, Table>();

  const knowledge: Knowledge & Clocks = {
    ...definitions,
    factsOf(id) {
      const table = byId.get(id);
      return table && factsOfTable(derive(table));
    },
    unsteadyIn(id) {
      const table = byId.get(id);
      return table ? derive(table).columns.flatMap(({ number, unsteady }) => (unsteady ? number : [])) : [];
    },
  };

  const derive = (table: Table): Table => {
    const known = derived.get(table.id);
    if (known) return known;
    // `create or replace` can make views refer to each other.
    derived.set(table.id, table);
    const [query] = nodesIn(parseNodeTree(definitions.trees.get(table.id) ?? ''));
    const result = withKey(query ? withFacts(table, query) : table, declared.get(table.id));
    derived.set(table.id, result);
    return result;
  };

  const withFacts = (table: Table, query: TreeNode): Table => {
    const facts = queryFacts(query, knowledge);
    const changing = unsteadyColumns(query, knowledge);
    const columns = table.columns.map((column): Column => {
      const { origin, nullable = true } = facts.columns.get(column.number) ?? {};
      const base = byId.get(origin?.table ?? 0)?.columns.find(({ name }) => name === origin?.column);
      // What is inserted through a view gets the table's defaults.
      const supplied = table.may.create || table.may.update ? base : undefined;
      const [fallback = null, generated = null] = [column.default ?? supplied?.default, supplied?.generated];
      const unsteady = changing.includes(column.number);
      // The catalog has the dimensions of an array only for a table's own column.
      const dimensions = base?.dimensions ?? column.dimensions;
      return { ...column, dimensions, origin, nullable, unsteady, default: fallback, generated };
    });
    const inherited = facts.keys.map((key) =>
      key.flatMap((n) => columns.find(({ number }) => number === n)?.name ?? []),
    );
    const view = { ...table, columns, uniques: [...table.uniques, ...inherited] };
    const bases = [...new Set(columns.map(({ origin }) => origin?.table))].flatMap((id) => byId.get(id ?? 0) ?? []);
    const foreignKeys = bases.flatMap((base) =>
      base.foreignKeys.flatMap((key) =>
        columnsShowing(view, base.id, key.columns).map(
          (own): ForeignKey => ({ ...key, columns: own, onDelete: 'no action' }),
        ),
      ),
    );
    return { ...view, foreignKeys };
  };

  return tables.map(derive);
}
