import { Buffer } from 'node:buffer';
import { keysOf, rowInstance } from '../bind/nodes.ts';
import { overLimit } from '../bind/scope.ts';
import type { Expansion, Query, Rows } from '../bind/tree.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { type Cut, openCut } from './cut.ts';
import { value } from './expression.ts';
import { joinByKey, linkTypes, plainRow } from './instances.ts';
import { type Cell, Columns, cellOf, countSql, type LaidField, type Layout, layOut, type Tuple } from './layout.ts';
import type { Reader } from './reader.ts';
import { tuples } from './rows.ts';
import type { Frame, Statement } from './statement.ts';
import { countsAlong, expectsFew, noteTotal, totalSql } from './totals.ts';

export type ExpandField = LaidField & { kind: 'expand' };

/** Part of a collection. */
export interface Page {
  readonly tuples: Tuple[];
  count?: string;
  /** Where the rest starts, if there is more. */
  next?: Cursor;
}

/** The pages of one expansion, by what links them to their parent. */
export interface Expanded {
  readonly layout: Layout | undefined;
  readonly pages: ReadonlyMap<string, Page>;
  readonly pageOf: (parent: Tuple) => Page | undefined;
}

export interface Result<Item = Layout | Cell> {
  readonly item: Item;
  readonly page: Page;
  readonly expansions: ReadonlyMap<ExpandField, Expanded>;
}

export interface Paging {
  /** From `Prefer: maxpagesize`. */
  readonly preferred?: number;
  readonly cursor?: Cursor;
  /** Set where the query has one row at the most, or where all of it must be served. */
  readonly whole?: boolean;
  /** Set where `$it` is used inside `$expand`. */
  readonly carriesRoot?: boolean;
}

/** Past this length, sort values would make a next link too long for servers and proxies. */
const MAX_CURSOR = 1500;

const linkOf = (link: readonly number[], tuple: Tuple): string =>
  link.length === 1 ? (tuple[link[0] ?? 0] ?? '\0') : link.map((column) => tuple[column] ?? '\0').join('\0');

/** The root's key, as an expansion's statement needs it to reach `$it`. */
interface Root {
  readonly rows: Rows;
  readonly types: readonly string[];
  readonly columns: readonly number[];
}

/** Reads one response's rows: a statement for the query, and one for each expansion and each count. */
export class PageReader {
  readonly #reader: Reader;
  readonly #paging: Paging;
  readonly #expansions = new Map<ExpandField, Expanded>();
  #rowsLeft: number;

  constructor(reader: Reader, paging: Paging) {
    this.#reader = reader;
    this.#paging = paging;
    this.#rowsLeft = reader.limits.responseRows;
  }

  async read(query: Query): Promise<Result> {
    const { cursor = {}, whole = false, carriesRoot } = this.#paging;
    const statement = this.#reader.statement();
    const columns = new Columns();
    const skip = Math.min((query.skip ?? 0) + (cursor.skip ?? 0), Number.MAX_SAFE_INTEGER);
    const start = { after: cursor.after, skip };
    const counted = countsAlong(query, cursor) ? (expectsFew(query) ? 'few' : 'many') : undefined;
    const select = this.#select(statement, statement.frame, columns, query, start, whole, counted);
    const keys = carriesRoot ? keysOf(rowInstance(query.rows)).map((key) => value(statement, key)) : undefined;
    const root = keys && {
      rows: query.rows,
      types: keys.map(({ type }) => type),
      columns: keys.map(({ text }) => columns.add(`${text}::text`)),
    };

    const total = counted && columns.add(select.total ?? totalSql(statement, query, select.limit));
    const page: Page = {
      tuples: query.top === 0 ? [] : await this.#reader.run(statement, `select ${columns} ${select.rest}`),
    };
    this.#close(page, select, start);
    if (total !== undefined) {
      page.count = page.tuples[0]?.[total] ?? '0';
      noteTotal(query, page.count);
    } else if (query.count) {
      const complete =
        !cursor.after && skip === 0 && !page.next && page.tuples.length < (query.top ?? Number.POSITIVE_INFINITY);
      page.count = complete ? String(page.tuples.length) : await this.#reader.count(query.rows);
    }
    if (select.item.kind === 'layout') await this.#expandAll(select.item, page.tuples, root, true);
    return { item: select.item, page, expansions: this.#expansions };
  }

  /** Asks for one row more than a page holds, to learn whether there is another page. */
  #select(
    statement: Statement,
    frame: Frame,
    columns: Columns,
    query: Query,
    start: Cursor,
    whole: boolean,
    counted?: Cut['counted'],
  ): Select {
    const { rows, selection, top } = query;
    const { pageSize, maxPageSize } = this.#reader.limits;
    const size = whole
      ? undefined
      : Math.min(this.#paging.preferred ?? (top === undefined ? pageSize : maxPageSize), maxPageSize);
    const paged = size !== undefined && (top === undefined || top > size);
    const limit = paged ? size + 1 : top;
    const { sort, tail, total } = openCut(statement, frame, rows, {
      after: start.after,
      skip: start.skip,
      limit,
      counted,
    });
    const item =
      selection.kind === 'selection' ? layOut(statement, columns, selection) : cellOf(statement, columns, selection);
    const cursor = paged ? sort.map(({ sql }) => columns.add(`${sql}::text`)) : [];
    return { item, rest: `${frame}${tail}`, cursor, limit, total, size: paged ? size : undefined };
  }

  #close(page: Page, { size, cursor }: Select, start: Cursor): void {
    if (size !== undefined && page.tuples.length > size) {
      page.tuples.length = size;
      const values = cursor.map((column) => page.tuples.at(-1)?.[column] ?? null);
      const fits = Buffer.byteLength(JSON.stringify(values)) <= MAX_CURSOR;
      page.next = fits ? { after: values } : { after: start.after, skip: (start.skip ?? 0) + size };
    }
    this.#rowsLeft -= page.tuples.length;
    if (this.#rowsLeft < 0)
      throw overLimit('The response would hold too many entities', 'responseRows', this.#reader.limits);
  }

  /** `last` says that nothing is read after this layout's expansions. */
  async #expandAll(layout: Layout, parents: readonly Tuple[], root: Root | undefined, last: boolean): Promise<void> {
    for (const field of layout.fields) {
      const final = last && field === layout.fields.at(-1);
      if (field.kind === 'object') await this.#expandAll(field.layout, parents, root, final);
      if (field.kind === 'expand') await this.#expand(field, parents, root, final);
    }
  }

  async #expand(field: ExpandField, parents: readonly Tuple[], root: Root | undefined, last: boolean): Promise<void> {
    const { expansion } = field;
    const { query, navigation } = expansion;
    const link = [...field.link, ...(root?.columns ?? [])];
    const pages = new Map<string, Page>();
    const pageOf = (parent: Tuple): Page | undefined => pages.get(linkOf(link, parent));
    const links: Tuple[] = [];
    for (const parent of parents) {
      const id = linkOf(link, parent);
      if (pages.has(id) || field.link.some((column) => parent[column] === null)) continue;
      pages.set(id, { tuples: [] });
      links.push(link.map((column) => parent[column] ?? null));
    }
    const ordered = [...pages.values()];
    if (links.length > 0 && (query.count || expansion.countOnly)) {
      const { statement, position } = this.#perParent(expansion, links, root);
      const sql = `select ${position}::text as c0, ${countSql(statement, query)} as c1 ${statement.frame}`;
      for (const [index, count] of await this.#reader.run(statement, sql))
        Object.assign(ordered[Number(index) - 1] ?? {}, { count });
    }
    if (links.length === 0 || expansion.countOnly || query.top === 0) {
      this.#expansions.set(field, { layout: undefined, pages, pageOf });
      return;
    }

    const { statement, position, rootKey } = this.#perParent(expansion, links, root);
    const columns = new Columns();
    const start = { skip: query.skip };
    const one = { ...query, rows: { ...query.rows, order: [] } };
    const select = statement.nested((frame) =>
      this.#select(statement, frame, columns, navigation.collection ? query : one, start, !navigation.collection),
    );
    const parentColumn = columns.add(`${position}::text`);
    const carried = root && { ...root, columns: rootKey.map((sql) => columns.add(`${sql}::text`)) };
    const alias = statement.alias();
    statement.frame.add(`lateral (select ${columns} ${select.rest}) ${alias}`);
    const most = statement.parameter(String(this.#rowsLeft + links.length + 1), 'int8');
    const sql = `select ${alias}.* ${statement.frame} limit ${most}`;
    const found = await this.#reader.run(statement, sql, last && !expands(query.selection));
    for (const tuple of found.splice(0)) {
      ordered[Number(tuple[parentColumn]) - 1]?.tuples.push(tuple);
    }
    for (const page of ordered) this.#close(page, select, start);
    const layout = select.item.kind === 'layout' ? select.item : undefined;
    this.#expansions.set(field, { layout, pages, pageOf });
    if (layout)
      await this.#expandAll(
        layout,
        ordered.flatMap((page) => page.tuples),
        carried,
        last,
      );
  }

  /** Starts a statement that ranges over the parents. They are passed as arrays, so it is one for any number of them. */
  #perParent(
    { navigation, parent }: Expansion,
    links: readonly Tuple[],
    root: Root | undefined,
  ): { statement: Statement; position: string; rootKey: string[] } {
    const statement = this.#reader.statement();
    const { frame } = statement;
    const { from } = navigation.join;
    const { source, columns, position } = tuples(statement, [...linkTypes(navigation), ...(root?.types ?? [])], links);
    frame.add(source);
    statement.rows.set(
      parent,
      plainRow(frame, '', { columns: new Map(from.map((name, i) => [name, columns[i] ?? ''])) }),
    );
    const rootKey = columns.slice(from.length);
    if (root?.rows.shape.set)
      statement.rows.set(root.rows.variable, joinByKey(statement, frame, root.rows.shape.set, rootKey));
    return { statement, position, rootKey };
  }
}

interface Select {
  readonly item: Layout | Cell;
  /** All that follows the select list. */
  readonly rest: string;
  readonly cursor: readonly number[];
  readonly limit: number | undefined;
  /** The count, where the select has it for nothing. */
  readonly total: string | undefined;
  /** Undefined where all that was asked for fits one page. */
  readonly size: number | undefined;
}

export const expands = (selection: Query['selection']): boolean =>
  selection.kind === 'selection' &&
  selection.fields.some((field) => field.kind === 'expand' || (field.kind === 'object' && expands(field.selection)));

/** Whether a query takes several statements, which must then see one snapshot. */
export function takesSeveral(query: Query, cursor: Cursor): boolean {
  return query.top !== 0 && ((query.count && !countsAlong(query, cursor)) || expands(query.selection));
}

/** A request that has waited is in V8's old generation, from where it would keep its rows alive long after its end. */
export function release({ page, expansions }: Result): void {
  page.tuples.length = 0;
  for (const { pages } of expansions.values()) for (const { tuples } of pages.values()) tuples.length = 0;
}
