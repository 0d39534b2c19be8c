import { Buffer } from 'node:buffer';
import { withoutDeclaredOrder } from '../bind/query/declared-order.ts';
import { unsupported } from '../bind/scope.ts';
import type { Key, Query } from '../bind/tree.ts';
import type { CompiledStatement, Tuple } from '../database/wire.ts';
import { hasExactKey } from '../model/exact-values.ts';
import { overLimit } from '../options/limits.ts';
import type { Cursor } from '../parse/skip-token.ts';
import { KeptStatements } from '../plans/compiled-sql.ts';
import { type Cell, type LaidField, type Layout, readItems } from '../sql/layout.ts';
import {
  countsStatement,
  expansionStatement,
  type PageStatement,
  type Root,
  rootStatement,
  type Wanted,
} from '../sql/page-selects.ts';
import { FEW } from '../sql/row-writes.ts';
import { countingOf, noteTotal } from '../sql/totals.ts';
import { fillComputed } from './computed-values.ts';
import type { Reader } from './reader.ts';

export type ExpandField = LaidField & { kind: 'expand' };

/** Part of a collection. */
export interface Page {
  tuples: Tuple[];
  count?: string;
  /** Where the rest starts, if there is more. */
  next?: Cursor;
}

/** The pages of one expansion. */
export interface Expanded {
  readonly layout: Layout | undefined;
  readonly pageOf: (parent: Tuple) => Page | undefined;
  /** Those that do not lie in their parents' tuples. */
  readonly pages?: readonly Page[];
}

export interface Result<Item = Layout | Cell> {
  readonly item: Item;
  readonly page: Page;
  readonly expansions: Map<ExpandField, Expanded>;
}

/** The one row of a response, as the statement that wrote it has returned it. None where the caller no longer sees it. */
export interface ReturnedRow {
  readonly item: Layout;
  readonly tuples: Tuple[];
}

/** A new entity whose insert still waits, and the SQL that will give its key. */
export interface Uninserted extends ReturnedRow {
  readonly handedKey: string;
}

export interface Paging {
  /** From `Prefer: maxpagesize`. */
  readonly preferred?: number;
  readonly cursor?: Cursor;
  readonly extent?: Wanted['extent'];
  /** Set where `$it` is used inside `$expand`. */
  readonly carriesRoot?: boolean;
  /** The key of an entity that the request has created. Its expansions need not wait for its row. */
  readonly created?: Key;
}

/** Past this length, sort values would make a next link too long for servers and proxies. */
const MAX_CURSOR = 1500;

const linkOf = (link: readonly number[], tuple: Tuple): string =>
  link.length === 1 ? (tuple[link[0] ?? 0] ?? '\0') : link.map((column) => tuple[column] ?? '\0').join('\0');

const ROOTS = new KeptStatements<ReturnType<typeof rootStatement>>();
const EXPANSIONS = new KeptStatements<ReturnType<typeof expansionStatement>>();
const COUNTS = new KeptStatements();

/** Whether some of a layout's expansions need statements of their own. */
export const readsMore = (item: Layout | Cell): boolean => item.kind === 'layout' && item.fields.some(fieldReadsMore);

function fieldReadsMore(field: LaidField): boolean {
  if (field.kind === 'object') return readsMore(field.layout);
  if (field.kind === 'items') return readsMore(field.item);
  return field.kind === 'expand' && (!field.joined || readsMore(field.joined));
}

/** Whether a layout may have any expansion, joined or not. */
const expands = ({ fields }: Layout): boolean =>
  fields.some(({ kind }) => kind === 'expand' || kind === 'object' || kind === 'items');

/** Whether an entity's expansions need nothing of it but its key. */
export function expandsByKey({ entity, fields }: Layout): boolean {
  const suffices = (field: LaidField): boolean =>
    field.kind === 'expand'
      ? !field.joined && field.link.every((link) => entity?.key.some(({ column }) => column === link))
      : field.kind !== 'object' && field.kind !== 'items';
  return entity !== undefined && hasExactKey(entity.set) && fields.every(suffices);
}

/** Stands for the row of an entity, where its expansions need nothing of it but its key. */
function standIn(item: Layout | Cell, key: Key): Tuple | undefined {
  if (item.kind !== 'layout' || !item.entity || !expandsByKey(item)) return undefined;
  const tuple: (string | null)[] = [];
  for (const [i, { column, type }] of item.entity.key.entries()) tuple[column] = type.toSql(key[i] ?? '');
  return tuple;
}

/** The statements of one expansion, and what makes pages of their results. */
interface Asked {
  readonly statements: readonly CompiledStatement[];
  /** Whether the related rows have expansions that need further statements. */
  readonly goesOn: boolean;
  take(results: readonly Tuple[][]): Taken;
}

interface Taken extends Expanded {
  readonly rows: readonly Tuple[];
  readonly root: Root | undefined;
}

/** Reads one response's rows: a statement for the query, and one for each count and each expansion that is not joined. */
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

  async read(asked: Query): Promise<Result> {
    const reader = this.#reader;
    await reader.prepare();
    const { cursor = {}, preferred, extent = 'page', carriesRoot = false, created } = this.#paging;
    const query = cursor.declared === false ? withoutDeclaredOrder(asked) : asked;
    const skip = Math.min((query.skip ?? 0) + (cursor.skip ?? 0), Number.MAX_SAFE_INTEGER);
    const start = { after: cursor.after, skip };
    const counted = countingOf(query, start);
    const nulls = cursor.after?.map((value) => Number(value === null)).join('');
    const variant = `${preferred}${extent}${counted}${skip} ${nulls}`;
    const [compiled, statement] = ROOTS.compile(reader, query, variant, { after: cursor.after }, (each) =>
      rootStatement(each, query, { start, preferred, extent, counted }, carriesRoot),
    );
    const { item, total, root } = statement;
    const goesOn = query.top !== 0 && readsMore(item);
    const last = !goesOn && (!query.count || total !== undefined);
    const parent = goesOn && created && !root ? standIn(item, created) : undefined;
    const page: Page = { tuples: [] };
    if (parent && item.kind === 'layout')
      page.tuples = await this.#expandAll(item, [parent], root, true, { leading: compiled });
    else if (query.top !== 0) page.tuples = await reader.execute(compiled, last);
    this.#close(page, statement, start);
    if (total !== undefined) {
      page.count = page.tuples[0]?.[total] ?? '0';
      noteTotal(query, page.count);
    } else if (query.count) {
      const complete =
        !cursor.after && skip === 0 && !page.next && page.tuples.length < (query.top ?? Number.POSITIVE_INFINITY);
      page.count = complete ? String(page.tuples.length) : await reader.count(query.rows, !goesOn);
    }
    if (item.kind === 'layout') fillComputed(item, page.tuples);
    if (item.kind === 'layout' && !parent && expands(item)) await this.#expandAll(item, page.tuples, root, true);
    return { item, page, expansions: this.#expansions };
  }

  /** Reads what is expanded from a row that is at hand. */
  complete({ item, tuples }: ReturnedRow): Result | Promise<Result> {
    const result = { item, page: { tuples }, expansions: this.#expansions };
    this.#count(tuples);
    fillComputed(item, tuples);
    if (!readsMore(item)) return result;
    const expand = async (): Promise<Result> => {
      await this.#reader.prepare();
      await this.#expandAll(item, tuples, undefined, true);
      return result;
    };
    return expand();
  }

  /** Reads what is expanded from a new row in the round trip of its insert. It `expandsByKey`, without counts. */
  async accompany({ item, tuples, handedKey }: Uninserted): Promise<Result> {
    const parent: (string | null)[] = [];
    for (const { column } of item.entity?.key ?? []) parent[column] = '';
    this.#count([parent]);
    await this.#reader.prepare();
    await this.#expandAll(item, [parent], undefined, true, { handedKey });
    fillComputed(item, tuples);
    return { item, page: { tuples }, expansions: this.#expansions };
  }

  #close(page: Page, { size, cursor, declared }: PageStatement, start: Cursor): void {
    if (size !== undefined && page.tuples.length > size) {
      page.tuples.length = size;
      const values = cursor?.map((column) => page.tuples.at(-1)?.[column] ?? null);
      const fits = values && Buffer.byteLength(JSON.stringify(values)) <= MAX_CURSOR;
      page.next = fits ? { after: values, declared } : { after: start.after, skip: (start.skip ?? 0) + size, declared };
    }
    this.#count(page.tuples);
  }

  #count(tuples: readonly Tuple[]): void {
    this.#rowsLeft -= tuples.length;
    if (this.#rowsLeft < 0)
      throw overLimit('The response would hold too many entities', 'responseRows', this.#reader.limits);
  }

  /**
   * `last` says that nothing is read after this layout's expansions. Its own share a round trip. `unread` is for a single
   * parent that has a stand-in: the statement that reads it, whose rows are then given, or the SQL for its key.
   */
  async #expandAll(
    layout: Layout,
    parents: readonly Tuple[],
    root: Root | undefined,
    last: boolean,
    unread?: { readonly leading?: CompiledStatement; readonly handedKey?: string },
  ): Promise<Tuple[]> {
    const leading = unread?.leading;
    const asked = new Map<LaidField, Asked>();
    for (const field of layout.fields)
      if (field.kind === 'expand' && !field.joined)
        asked.set(field, this.#ask(field, parents, root, unread?.handedKey));
    const goesOn = (field: LaidField): boolean => asked.get(field)?.goesOn ?? fieldReadsMore(field);
    const final = last ? layout.fields.findLast(goesOn) : undefined;
    const statements = leading ? [leading] : [];
    for (const each of asked.values()) statements.push(...each.statements);
    const results = statements.length > 0 ? await this.#reader.executeAll(statements, last && !final) : [];
    const led = leading && results.shift();
    // A stand-in may spell the key otherwise than the row does.
    const standing = unread && parents[0];
    const taken = new Map<LaidField, Taken>();
    for (const [field, { take, statements: own }] of asked) taken.set(field, take(results.splice(0, own.length)));

    for (const field of layout.fields) {
      const inner = field.kind === 'object' ? field.layout : field.kind === 'expand' ? field.joined : undefined;
      if (inner && expands(inner)) await this.#expandAll(inner, parents, root, field === final);
      if (field.kind === 'items' && field.item.kind === 'layout' && readsMore(field.item)) {
        if (root) throw unsupported('$it, together with an expansion inside a collection property,');
        const items = parents.flatMap((parent) => readItems(parent[field.column]));
        await this.#expandAll(field.item, items, root, field === final);
      }
      if (field.kind !== 'expand') continue;
      const own = taken.get(field);
      if (own?.layout && expands(own.layout)) await this.#expandAll(own.layout, own.rows, own.root, field === final);
      if (own)
        this.#expansions.set(field, {
          layout: own.layout,
          pages: own.pages,
          pageOf: (row) => own.pageOf(standing ?? row),
        });
      else if (field.joined) this.#expansions.set(field, withinParent(field.joined));
    }
    return led ?? [];
  }

  #ask(field: ExpandField, parents: readonly Tuple[], root: Root | undefined, handedKey?: string): Asked {
    const reader = this.#reader;
    const { expansion } = field;
    const { query, navigation, countOnly } = expansion;
    const link = [...field.link, ...(root?.columns ?? [])];
    const byLink = new Map<string, Page>();
    const pageOf = (parent: Tuple): Page | undefined => byLink.get(linkOf(link, parent));
    const owners: Tuple[] = [];
    const isLinked = (parent: Tuple): boolean => field.link.every((column) => parent[column] !== null);
    for (const parent of parents) {
      const id = linkOf(link, parent);
      if (byLink.has(id) || !isLinked(parent)) continue;
      byLink.set(id, { tuples: [], count: undefined, next: undefined });
      owners.push(parent);
    }
    const none: Taken = { layout: undefined, pageOf, rows: [], root: undefined };
    if (owners.length === 0) return { statements: [], goesOn: false, take: () => none };
    const links = link.map((column) => owners.map((owner) => owner[column] ?? null));
    const pages = [...byLink.values()];
    const few = owners.length <= FEW;
    const statements: CompiledStatement[] = [];
    const counted = query.count || countOnly;
    if (counted)
      statements.push(
        COUNTS.compile(reader, expansion, String(few), { links }, (each) =>
          countsStatement(each, expansion, root, few),
        )[0],
      );
    const takeCounts = ([counts = []]: readonly Tuple[][]): Taken => {
      for (const [index, count] of counted ? counts : []) Object.assign(pages[Number(index) - 1] ?? {}, { count });
      return none;
    };
    if (countOnly || query.top === 0) return { statements, goesOn: false, take: takeCounts };

    const { preferred } = this.#paging;
    const start = { skip: query.skip };
    const inputs = { links, most: this.#rowsLeft + owners.length + 1 };
    const [compiled, statement] = EXPANSIONS.compile(
      reader,
      expansion,
      `${preferred}${few}${handedKey}`,
      inputs,
      (each) =>
        expansionStatement(
          each,
          expansion,
          { start, preferred, extent: navigation.collection ? 'page' : 'one' },
          root,
          few,
          handedKey,
        ),
    );
    statements.push(compiled);
    const { item, parent } = statement;
    const take = (results: readonly Tuple[][]): Taken => {
      takeCounts(results);
      for (const tuple of results.at(-1) ?? []) pages[Number(tuple[parent]) - 1]?.tuples.push(tuple);
      const rows: Tuple[] = [];
      for (const page of pages) {
        this.#close(page, statement, start);
        for (const tuple of page.tuples) rows.push(tuple);
      }
      if (item.kind === 'cell') return none;
      fillComputed(item, rows);
      return { layout: item, pageOf, pages, rows, root: statement.root };
    };
    return { statements, goesOn: readsMore(item), take };
  }
}

/** A joined entity lies in its parent's tuple. */
function withinParent(layout: Layout): Expanded {
  const key = layout.entity?.key[0]?.column ?? 0;
  return { layout, pageOf: (parent) => (parent[key] === null ? undefined : { tuples: [parent] }) };
}

/**
 * A request that has waited is in V8's old generation, from where it would keep its rows alive long after its end. So are
 * the pages of expansions, once V8 has seen many of them survive a collection.
 */
export function release({ page, expansions }: Result): void {
  page.tuples.length = 0;
  if (expansions.size === 0) return;
  for (const { pages = [] } of expansions.values()) for (const each of pages) each.tuples.length = 0;
  expansions.clear();
}
