import { Failure } from '../failure.ts';
import { qualifiedName, type Table } from '../inspect/catalog.ts';
import { Draft } from './draft.ts';
import type { Entity, SetOptions } from './entity.ts';
import { Graph, type Link } from './links.ts';
import { claimAll, isPlainName, Names, odataName, typeNameFor } from './names.ts';
import { addInverse, addManyToMany, addOwner, type DraftOf } from './relations.ts';
import { type EnumNames, nameEnums, scalarField } from './scalars.ts';
import { type Source, sameColumns, usableSources } from './sources.ts';

/** The names that the printed entities use for other things. A class must start with a capital to be no keyword. */
const RESERVED_CLASSES = ['Buffer', 'Collection', 'Date', 'EntitySchema', 'Opt', 'Object', 'PrimaryKeyProp'];

/** The ORM reads these in a name as a path, a parameter or an alias. Reads do not go through its SQL. */
const MISREAD = /[.?*]| as |^distinct /i;

/** Turns tables into entities and sets. `note` gets a line for each thing that is left out or stays read-only. */
export function buildBlueprint(tables: readonly Table[], write: boolean, note: (line: string) => void): Entity[] {
  const notes: string[] = [];
  const graph = new Graph(usableSources(tables, notes), notes);
  const types = new Names(['Container']);
  const enums = nameEnums(graph.sources, types);
  const draftOf = startDrafts(graph, types);

  const owners = new Map(graph.sources.flatMap((source) => [...addColumns(graph, draftOf, source, enums)]));
  for (const [link, field] of owners) if (draftOf(link.from).entity.set) addInverse(graph, draftOf, link, field);
  for (const junction of graph.junctions) addManyToMany(graph, draftOf, junction);
  if (write) for (const source of graph.sources) draftOf(source).configure(() => grants(source, notes));

  for (const line of notes) note(line);
  if (graph.sources.length === 0) throw new Failure('There is no table to serve. Check the database in the URL.');
  return graph.sources.map((source) => draftOf(source).entity);
}

function startDrafts(graph: Graph, types: Names): DraftOf {
  const { sources, junctions } = graph;
  // A name must not change its meaning when another schema gains a table, so it does not depend on clashes.
  const isQualified = sources.some(({ table }) => table.schema !== sources[0]?.table.schema);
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
      const options = { name, schema, tableName, comment: comment ?? undefined };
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
    if (!column.mapping.writable)
      draft.configure(({ properties }) => ({ properties: { ...properties, [field]: { readOnly: true } } }));
  }
  for (const link of links) if (!owners.has(link)) owners.set(link, addOwner(graph, draftOf, link));

  for (const names of source.table.uniques) {
    const unique = names.flatMap((name) => fields.get(name) ?? []);
    const identifies = source.columns.every(({ name, mapping }) => mapping.identifies || !names.includes(name));
    const repeated = sameColumns(names, source.key) || draft.entity.uniques.some((other) => sameColumns(other, unique));
    if (unique.length === names.length && identifies && !repeated) draft.entity.uniques.push(unique);
  }
  return owners;
}

function grants({ table, columns }: Source, notes: string[]): SetOptions {
  const misread = [table.schema, table.name, ...columns.map(({ name }) => name)].find((name) => MISREAD.test(name));
  if (misread !== undefined) {
    notes.push(`${qualifiedName(table)} stays read-only: MikroORM cannot write to the name '${misread}'.`);
    return {};
  }
  const { read: _, ...write } = table.may;
  if (Object.values(write).every(Boolean)) return { write: true };
  if (Object.values(write).some(Boolean)) return { write };
  notes.push(`${qualifiedName(table)} stays read-only: this database user may not change it.`);
  return {};
}
