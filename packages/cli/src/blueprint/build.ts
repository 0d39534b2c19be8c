import { Failure } from '../failure.ts';
import { qualifiedName } from '../inspect/catalog.ts';
import type { Catalog } from '../inspect/connection.ts';
import type { Routine } from '../inspect/routines.ts';
import { type Selection, select } from '../inspect/selection.ts';
import { deriveViews } from '../inspect/views/derive.ts';
import { isShape } from './column-types.ts';
import { Draft } from './draft.ts';
import type { Entity, SetOptions } from './entity.ts';
import { Graph, type Link } from './links.ts';
import { claimAll, isPlainName, Names, odataName, typeNameFor } from './names.ts';
import { buildOperations, isAction, type Operation, obstacleOf } from './operations.ts';
import { addInverse, addManyToMany, addOwner, type DraftOf } from './relations.ts';
import { type EnumNames, nameEnums, scalarField } from './scalars.ts';
import { needsViewsFlag, noteUnservedColumns, type Source, sameColumns, usableSources, whyKeyless } from './sources.ts';
import { withLinksToViews } from './view-links.ts';

/** The names that the printed entities use for other things. A class must start with a capital to be no keyword. */
const RESERVED_CLASSES = ['Buffer', 'Collection', 'Date', 'EntitySchema', 'Opt', 'Object', 'PrimaryKeyProp'];

/** The ORM reads these in a name as a path, a parameter or an alias. Reads do not go through its SQL. */
const MISREAD = /[.?*]| as |^distinct /i;

/** What the flags ask for. */
export interface Wishes extends Selection {
  readonly write: boolean;
  readonly views: boolean;
  readonly functions: boolean;
  readonly withoutShapes: boolean;
  /** Each `--key`. */
  readonly keys: readonly string[];
}

/** A service as plain data, which `serve` runs and `init` prints. */
export interface Blueprint {
  readonly entities: readonly Entity[];
  readonly operations: readonly Operation[];
  /** A line for each thing that is left out or stays read-only. */
  readonly notes: readonly string[];
  /** What each flag that is not given would add. */
  readonly withheld: { readonly views: number; readonly functions: number; readonly actions: number };
  /** The served views that do not apply a table's row-level security to their caller, each with that table. */
  readonly bypasses: readonly (readonly [view: string, table: string])[];
}

/** Turns a catalog into entities, sets and operations. */
export function buildBlueprint(catalog: Catalog, wishes: Wishes): Blueprint {
  const notes: string[] = [];
  const tables = deriveViews(catalog.tables, catalog.views, wishes.keys);
  const chosen = new Set(select([...tables, ...catalog.routines], wishes));
  const [sources, views] = chooseSources(
    tables.filter((table) => chosen.has(table)),
    wishes,
    notes,
  );
  const [routines, withheld] = chooseRoutines(
    catalog,
    catalog.routines.filter((each) => chosen.has(each)),
    wishes,
    notes,
  );
  if (sources.length + routines.length === 0) {
    const flags = [...(views > 0 ? ['--views'] : []), ...(withheld.functions > 0 ? ['--functions'] : [])];
    const mend = flags.length > 0 ? `Add ${flags.join(' or ')}.` : 'Check the database in the URL.';
    throw new Failure(['There is no table to serve.', mend, ...notes.slice(0, 1)].join(' '));
  }

  const graph = new Graph(withLinksToViews(sources), notes);
  const types = new Names(['Container']);
  const enums = nameEnums(graph.sources, types);
  // A name must not change its meaning when another schema gains a table, so it does not depend on clashes.
  const schemas = sources.map(({ table }) => table.schema);
  const draftOf = startDrafts(graph, types, new Set(schemas).size > 1);
  const owners = new Map(graph.sources.flatMap((source) => [...addColumns(graph, draftOf, source, enums)]));
  const inverses = [...owners].filter(([link]) => draftOf(link.from).entity.set && draftOf(link.to).entity.set);
  // What `--views` adds is named last, and so takes no name that a table's navigation had without it.
  for (const [link, field] of inverses) if (!needsViewsFlag(link.from)) addInverse(graph, draftOf, link, field);
  for (const junction of graph.junctions) addManyToMany(graph, draftOf, junction);
  for (const [link, field] of inverses) if (needsViewsFlag(link.from)) addInverse(graph, draftOf, link, field);
  if (wishes.write) for (const source of graph.sources) draftOf(source).configure(() => grants(source, notes));

  const entities = graph.sources.map((source) => draftOf(source).entity);
  const operations = buildOperations(catalog, routines, {
    types,
    sets: entities.flatMap(({ set }) => set?.name ?? []),
    isQualified: new Set([...schemas, ...routines.map(({ schema }) => schema)]).size > 1,
    entityOf(relation) {
      const source = graph.sources.find(
        ({ table, key }) => table.id === relation && table.kind === 'table' && key.length > 0,
      );
      return source && draftOf(source).entity.set ? draftOf(source).entity : undefined;
    },
  });
  const bypasses = sources.flatMap(({ table }) => {
    const base = catalog.views.bypasses.get(table.id);
    return base === undefined ? [] : [[qualifiedName(table), base] as const];
  });
  return { entities, operations, notes, withheld: { views, ...withheld }, bypasses };
}

/** The tables and views to serve, tables first, and how many more `--views` would add. */
function chooseSources(
  tables: Catalog['tables'],
  { views, withoutShapes }: Wishes,
  notes: string[],
): [Source[], number] {
  const sources: Source[] = [];
  let withheld = 0;
  for (const table of tables) {
    const [source] = usableSources(
      [withoutShapes ? { ...table, columns: table.columns.filter((each) => !isShape(each)) } : table],
      views || table.kind === 'table' ? notes : [],
    );
    if (!source) continue;
    if (views || !needsViewsFlag(source)) {
      noteUnservedColumns(source, notes);
      sources.push(source);
      continue;
    }
    withheld++;
    if (table.kind === 'table') notes.push(`Left out ${qualifiedName(table)}: ${whyKeyless(table)}.`);
  }
  return [sources.sort((a, b) => Number(needsViewsFlag(a)) - Number(needsViewsFlag(b))), withheld];
}

function chooseRoutines(
  catalog: Catalog,
  routines: readonly Routine[],
  { functions, write }: Wishes,
  notes: string[],
): [Routine[], Omit<Blueprint['withheld'], 'views'>] {
  const usable = routines.filter((routine) => {
    const obstacle = obstacleOf(catalog, routine);
    if (obstacle && functions) notes.push(`Left out ${qualifiedName(routine)}(): ${obstacle}.`);
    return !obstacle;
  });
  const served = usable.filter((routine) => functions && (write || !isAction(catalog, routine)));
  const rest = usable.filter((routine) => !served.includes(routine));
  const actions = rest.filter((routine) => isAction(catalog, routine)).length;
  return [served, { functions: rest.length - actions, actions }];
}

function startDrafts(graph: Graph, types: Names, isQualified: boolean): DraftOf {
  const { sources, junctions } = graph;
  const wanted = ({ table }: Source): string =>
    isQualified && table.schema !== 'public' ? `${table.schema}_${table.name}` : table.name;
  const isExact = (source: Source): boolean => odataName(wanted(source)) === source.table.name;
  const setOf = claimAll(new Names(), sources, isExact, (source) => [odataName(wanted(source))]);
  const classes = new Names(RESERVED_CLASSES);

  const drafts = new Map(
    sources.map((source) => {
      const { schema, name: tableName, comment } = source.table;
      const plain = typeNameFor(wanted(source));
      const typeName = types.claim(plain, `${plain}Row`);
      const name = classes.claim(
        isPlainName(typeName) && /^[A-Z]/.test(typeName) ? typeName : 'Entity',
        `Entity${typeName.replace(/\W/g, '')}`,
      );
      const bare = junctions.some((junction) => junction.source === source && junction.bare);
      const set = bare ? undefined : { name: setOf(source), options: name === typeName ? {} : { typeName } };
      const options = {
        name,
        schema,
        tableName,
        comment: comment ?? undefined,
        readonly: source.key.length === 0 || undefined,
      };
      return [source, new Draft(source, { options, fields: new Map(), uniques: [], set })];
    }),
  );
  return (source) => {
    const draft = drafts.get(source);
    if (!draft) throw new TypeError(`${qualifiedName(source.table)} is not in the graph.`);
    return draft;
  };
}

/** Adds a table's columns in their order, and its foreign keys. Returns the field of each link. */
function addColumns(graph: Graph, draftOf: DraftOf, source: Source, enums: EnumNames): Map<Link, string> {
  const draft = draftOf(source);
  const links = graph.linksFrom(source);
  const owners = new Map<Link, string>();
  /** The field that stands for exactly one column. */
  const fields = new Map<string, string>();
  for (const column of source.columns) {
    const owner = links.find((link) => link.columns.includes(column.name) && graph.ownsColumns(link));
    if (owner) {
      const field = owners.get(owner) ?? addOwner(graph, draftOf, owner);
      owners.set(owner, field);
      if (owner.columns.length === 1) fields.set(column.name, field);
      continue;
    }
    const field = draft.fieldFor(draft.propertyOf(column));
    fields.set(column.name, field);
    draft.add(field, scalarField(source, column, enums));
    const options = {
      ...(!column.mapping.writable && { readOnly: true }),
      ...(column.unsteady && !source.key.includes(column.name) && { volatile: true }),
    };
    if (Object.keys(options).length > 0)
      draft.configure(({ properties }) => ({ properties: { ...properties, [field]: options } }));
  }
  for (const link of links) if (!owners.has(link)) owners.set(link, addOwner(graph, draftOf, link));

  if (source.key.length === 0) {
    draft.keyByRows();
    return owners;
  }
  for (const names of source.table.uniques) {
    const unique = names.flatMap((name) => fields.get(name) ?? []);
    const identifies = source.columns.every(({ name, mapping }) => mapping.identifies || !names.includes(name));
    const repeated = sameColumns(names, source.key) || draft.entity.uniques.some((other) => sameColumns(other, unique));
    if (unique.length === names.length && identifies && !repeated) draft.entity.uniques.push(unique);
  }
  return owners;
}

function grants({ table, columns, key }: Source, notes: string[]): SetOptions {
  if (key.length === 0) return {};
  const misread = [table.schema, table.name, ...columns.map(({ name }) => name)].find((name) => MISREAD.test(name));
  const { read: _, ...write } = table.may;
  if (misread !== undefined && Object.values(write).some(Boolean)) {
    notes.push(`${qualifiedName(table)} stays read-only: MikroORM cannot write to the name '${misread}'.`);
    return {};
  }
  if (Object.values(write).every(Boolean)) return { write: true };
  if (Object.values(write).some(Boolean)) return { write };
  if (table.kind === 'table')
    notes.push(`${qualifiedName(table)} stays read-only: no role that requests run as may change it.`);
  return {};
}
