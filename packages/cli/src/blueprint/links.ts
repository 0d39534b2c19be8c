import { type ForeignKey, qualifiedName } from '../inspect/catalog.ts';
import { columnsNamed, needsViewsFlag, type Source, sameColumns } from './sources.ts';

/** A foreign key between two served tables. */
export interface Link extends Omit<ForeignKey, 'target'> {
  readonly from: Source;
  readonly to: Source;
}

/** A table whose rows pair those of two others. */
export interface Junction {
  readonly source: Source;
  readonly links: readonly [Link, Link];
  /** It holds nothing but the pairs, so it needs no entity set. */
  readonly bare: boolean;
}

/** Of two links that share a column, a single-column one may hold it: a tenant's, which composite ones include. */
const rivals = (other: Link, { columns }: Link): boolean =>
  other.columns.some((name) => columns.includes(name)) && (columns.length > 1 || other.columns.length === 1);

/** The served tables, and how they refer to each other. */
export class Graph {
  readonly sources: readonly Source[];
  readonly links: readonly Link[];
  readonly junctions: readonly Junction[];

  constructor(usable: readonly Source[], notes: string[]) {
    const tables = usable.filter((source) => !needsViewsFlag(source));
    const referred = new Set(tables.flatMap(({ table }) => table.foreignKeys.map(({ target }) => target)));
    const served = new Set(tables.map(({ table }) => table.id));
    this.sources = usable.map((source) =>
      referred.has(source.table.id) || needsViewsFlag(source) ? source : keyedByPair(source, served),
    );
    this.links = findLinks(this.sources, notes);
    this.junctions = this.sources.flatMap((source) => this.#junction(source, referred.has(source.table.id)) ?? []);
  }

  linksFrom(source: Source): Link[] {
    return this.links.filter(({ from }) => from === source);
  }

  /**
   * Whether the ORM's relation can stand in for the link's columns, and write them. Otherwise they stay properties of
   * their own, and the relation only reads them.
   */
  ownsColumns(link: Link): boolean {
    const { from, to, columns, targetColumns } = link;
    const own = columnsNamed(from, columns);
    const theirs = columnsNamed(to, targetColumns);
    const inKey = columns.filter((name) => from.key.includes(name)).length;
    return (
      ![from, to].some(needsViewsFlag) &&
      sameColumns(targetColumns, to.key) &&
      own.every((column, i) => column.type.name === theirs[i]?.type.name && column.nullable === own[0]?.nullable) &&
      own.every(({ generated }) => generated === null) &&
      (inKey === 0 || (inKey === columns.length && !this.#keyLeadsTo(to, from, new Set()))) &&
      this.linksFrom(from).every((other) => other === link || needsViewsFlag(other.to) || !rivals(other, link))
    );
  }

  /** The link's columns and their targets, in the order in which the ORM lists the target's key. */
  ordered(link: Link): { columns: string[]; targetColumns: string[] } {
    if (!sameColumns(link.targetColumns, link.to.key)) return link;
    const targetColumns = this.#keyOrder(link.to);
    const columns = targetColumns.flatMap((name) => link.columns[link.targetColumns.indexOf(name)] ?? []);
    return { columns, targetColumns };
  }

  #keyOrder(source: Source): string[] {
    const inKey = source.columns.map(({ name }) => name).filter((name) => source.key.includes(name));
    const expanded = inKey.flatMap((name) => {
      const owner = this.linksFrom(source).find((link) => link.columns.includes(name) && this.ownsColumns(link));
      return owner ? this.ordered(owner).columns : [name];
    });
    return [...new Set(expanded)];
  }

  /** The ORM cannot resolve a key that is, through relations, made of itself. */
  #keyLeadsTo(source: Source, goal: Source, seen: Set<Source>): boolean {
    if (source === goal) return true;
    if (seen.has(source)) return false;
    seen.add(source);
    return this.linksFrom(source).some(
      ({ columns, to }) => columns.some((name) => source.key.includes(name)) && this.#keyLeadsTo(to, goal, seen),
    );
  }

  #junction(source: Source, isReferred: boolean): Junction | undefined {
    const inKey = this.linksFrom(source).filter(({ columns }) => columns.every((name) => source.key.includes(name)));
    const [first, second, ...more] = inKey;
    if (!first || !second || more.length > 0 || !inKey.every((link) => this.ownsColumns(link))) return undefined;
    if (!sameColumns([...first.columns, ...second.columns], source.key)) return undefined;
    const others = source.table.columns.filter(({ name }) => !source.key.includes(name));
    // A link is added with nothing but the two keys.
    if (!others.every((column) => column.nullable || column.default !== null || column.generated)) return undefined;
    const bare = !isReferred && others.every(({ name }) => sameColumns(source.table.uniques[0] ?? [], [name]));
    return { source, links: [first, second], bare };
  }
}

/** Some frameworks give a join table a serial number as its key. The unique pair is what identifies its rows. */
function keyedByPair(source: Source, served: ReadonlySet<number>): Source {
  const { foreignKeys, columns, uniques } = source.table;
  const pair = foreignKeys.flatMap((key) => key.columns);
  const [serial, ...others] = columns.filter(({ name }) => !pair.includes(name));
  const fits =
    foreignKeys.length === 2 &&
    foreignKeys.every(({ target }) => served.has(target)) &&
    serial !== undefined &&
    others.length === 0 &&
    sameColumns(source.key, [serial.name]) &&
    (serial.default !== null || serial.generated !== null) &&
    uniques.some((names) => sameColumns(names, pair)) &&
    columnsNamed(source, pair).filter(({ nullable, mapping }) => !nullable && mapping.identifies).length ===
      pair.length;
  return fits ? { ...source, key: pair } : source;
}

function findLinks(sources: readonly Source[], notes: string[]): Link[] {
  const byId = new Map(sources.map((source) => [source.table.id, source]));
  return sources.flatMap((from) => {
    // The same constraint is sometimes declared twice, under two names.
    const distinct = new Map(from.table.foreignKeys.map((key) => [JSON.stringify({ ...key, onDelete: '' }), key]));
    return [...distinct.values()].flatMap(({ target, ...key }) => {
      const to = byId.get(target);
      if (!to || to.key.length === 0) return [];
      const ends = [...columnsNamed(from, key.columns), ...columnsNamed(to, key.targetColumns)];
      if (ends.filter(({ mapping }) => mapping.identifies).length === 2 * key.columns.length)
        return [{ ...key, from, to }];
      const place = `${qualifiedName(from.table)} (${key.columns.join(', ')})`;
      notes.push(`Left out the relation of ${place}: its columns are of a type that cannot be a key.`);
      return [];
    });
  });
}
