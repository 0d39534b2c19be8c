import { declarationOf } from './column-types.ts';
import type { Draft } from './draft.ts';
import type { OwnerOptions } from './entity.ts';
import type { Graph, Junction, Link } from './links.ts';
import { singular } from './names.ts';
import { columnsNamed, type Source, sameColumns } from './sources.ts';

export type DraftOf = (source: Source) => Draft;

const ID_SUFFIX = /(?<=.)(?:[_ ](?:id|Id|ID)|(?<=[\p{Ll}\d])(?:Id|ID))$/u;

const isOneToOne = ({ from, columns }: Link): boolean =>
  from.key.length > 0 && from.table.uniques.some((names) => sameColumns(names, columns));

/** What the link's target is to its row: `customer` for `customer_id`. Undefined where the columns do not say. */
function roleOf({ columns }: Link): string | undefined {
  const [column = '', ...more] = columns;
  return more.length === 0 && ID_SUFFIX.test(column) ? column.replace(ID_SUFFIX, '') : undefined;
}

/** Tells a link from the others between the same tables: by its role, or by the columns that only it has. */
function distinction(graph: Graph, link: Link): string {
  const others = graph.linksFrom(link.from).filter((other) => other !== link && other.to === link.to);
  const own = link.columns.filter((name) => !others.some(({ columns }) => columns.includes(name)));
  return (own.length > 0 ? own : link.columns).map((name) => name.replace(ID_SUFFIX, '')).join('_');
}

/** A link needs a longer name where the two tables are also related in another way. */
const isAmbiguous = (graph: Graph, link: Link): boolean =>
  link.from === link.to || graph.linksFrom(link.from).some((other) => other !== link && other.to === link.to);

/** Adds the side of a relation that has the foreign key, and returns its field. */
export function addOwner(graph: Graph, draftOf: DraftOf, link: Link): string {
  const draft = draftOf(link.from);
  const target = singular(link.to.table.name);
  const qualified = `${distinction(graph, link)}_${target}`;
  const field = draft.navigation(roleOf(link) ?? (isAmbiguous(graph, link) ? qualified : target), qualified);

  const { columns: fieldNames, targetColumns: referencedColumnNames } = graph.ordered(link);
  const columns = columnsNamed(link.from, fieldNames);
  const owns = graph.ownsColumns(link);
  const options: OwnerOptions = {
    fieldNames,
    referencedColumnNames,
    columnTypes: columns.map(declarationOf),
    deleteRule: link.onDelete,
    primary: (owns && fieldNames.every((name) => link.from.key.includes(name))) || undefined,
    // A view need not show the row that is referred to.
    nullable: link.to.table.kind !== 'table' || columns.some(({ nullable }) => nullable) || undefined,
    defaultRaw: (owns && columns.length === 1 && columns[0]?.default) || undefined,
    comment: (owns && columns.length === 1 && columns[0]?.comment) || undefined,
    ...(!owns && { persist: false, hydrate: false }),
  };
  draft.add(field, {
    kind: 'relation',
    target: draftOf(link.to).entity,
    options: isOneToOne(link) ? { kind: '1:1', owner: true, ...options } : { kind: 'm:1', ...options },
  });
  if (owns)
    draft.configure(({ foreignKeys }) => ({ foreignKeys: { ...foreignKeys, [field]: columns.map(draft.propertyOf) } }));
  return field;
}

export function addInverse(graph: Graph, draftOf: DraftOf, link: Link, mappedBy: string): void {
  const draft = draftOf(link.to);
  const single = isOneToOne(link);
  const plain = single ? singular(link.from.table.name) : link.from.table.name;
  const qualified = `${plain}_by_${distinction(graph, link)}`;
  draft.add(draft.navigation(isAmbiguous(graph, link) ? qualified : plain, qualified), {
    kind: 'relation',
    target: draftOf(link.from).entity,
    options: single ? { kind: '1:1', mappedBy, nullable: true } : { kind: '1:m', mappedBy },
  });
}

export function addManyToMany(graph: Graph, draftOf: DraftOf, junction: Junction): void {
  const [near, far] = junction.links;
  const via = junction.source.table.name;
  const rivals = graph.junctions.filter(({ links }) =>
    [near, far].every(({ to }) => links.some((link) => link.to === to)),
  );
  const name = (here: Link, there: Link): string => {
    const plain = there.to.table.name;
    if (here.to === there.to) return draftOf(here.to).navigation(`${via}_${distinction(graph, there)}`);
    return draftOf(here.to).navigation(rivals.length > 1 ? `${plain}_via_${via}` : plain, `${plain}_via_${via}`);
  };
  const owner = name(near, far);
  draftOf(near.to).add(owner, {
    kind: 'relation',
    target: draftOf(far.to).entity,
    pivot: draftOf(junction.source).entity,
    options: {
      kind: 'm:n',
      owner: true,
      joinColumns: graph.ordered(near).columns,
      inverseJoinColumns: graph.ordered(far).columns,
    },
  });
  draftOf(far.to).add(name(far, near), {
    kind: 'relation',
    target: draftOf(near.to).entity,
    options: { kind: 'm:n', mappedBy: owner },
  });
}
