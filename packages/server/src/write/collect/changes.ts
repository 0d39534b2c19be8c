import type { EntityManager } from '@mikro-orm/postgresql';
import { Faults, type Values } from '../../bind/body/values.ts';
import type { EntityType, Meta, Navigation, OrmProperty, Property, TableSet } from '../../model/model.ts';
import { tableColumns } from '../../model/table-columns.ts';
import type { Located, StoredRow } from '../locate/select-rows.ts';
import type { RowWrite } from '../persist/row-write.ts';
import { tableOf } from '../workspace.ts';

/** Where a relation of a row is to lead. */
export interface Target {
  readonly orm: OrmProperty;
  readonly row: Row | null;
  readonly at: string;
  /** `placed`: a parent lists it. `released`: a parent no longer does. `sent`: its own body says so. */
  readonly by: 'placed' | 'released' | 'sent';
}

/** A relation whose foreign key changes, whichever way the request took. */
export interface Repointing {
  readonly orm: OrmProperty;
  /** Undefined where only the key's values are known. */
  readonly target: Row | null | undefined;
  readonly at: string;
}

/** One row that a request names or reaches, with all that the request does to it. */
export interface Row extends RowWrite {
  readonly type: EntityType | undefined;
  /** Undefined for a new one. */
  readonly stored: StoredRow | undefined;
  /** The sets through which the caller changes it, each with its verdicts. Empty for what only follows a delete. */
  readonly through: Map<TableSet, Located | undefined>;
  /** What the body gives it. Once all is collected, only what differs from `served`. */
  values: Values;
  readonly served: Values;
  /** By the relation's name. */
  readonly targets: Map<string, Target>;
  repointed: Repointing[];
  /** A collection that the values are added to. */
  appended?: Property;
  /** A stream's content type, whose property need not be served. */
  contentType?: { readonly orm: OrmProperty; readonly value: string | null };
  /** Whether the request does more than point at it, so that code sees all of it. */
  named: boolean;
  /** When it gets a new ETag, if it is not written. `far` is for the far end of a link. */
  renewal?: 'now' | 'last' | 'far';
  /** For a row that a delete reaches past the ORM's filters: the visible row whose delete it follows. */
  follows?: Row;
}

/** A many-to-many link that is made or removed. `navigation` leads from `near` to `far`. */
export interface Link {
  readonly navigation: Navigation;
  readonly near: Row;
  readonly far: Row;
  write: RowWrite;
}

/** The writes of links that are no entities of their own. */
export const plainLinks = (links: readonly Link[]): RowWrite[] =>
  links.map(({ write }) => write).filter(({ foundBy }) => foundBy);

/** A request's net changes. Whatever routes a body takes to a row, there is one of it here. */
export class Changes {
  readonly faults = new Faults();
  /** In the order in which the request names them. */
  readonly rows: Row[] = [];
  readonly links: Link[] = [];
  readonly #em: EntityManager;
  readonly #existing = new Map<string, Row>();
  readonly #tables = new Map<Meta, RowWrite['table']>();

  constructor(em: EntityManager) {
    this.#em = em;
  }

  tableOf(meta: Meta): RowWrite['table'] {
    const table = this.#tables.get(meta) ?? tableOf(this.#em, meta);
    this.#tables.set(meta, table);
    return table;
  }

  #add(
    meta: Meta,
    set: TableSet | undefined,
    type: EntityType | undefined,
    stored: StoredRow | undefined,
    at: string,
  ): Row {
    const row: Row = {
      verb: stored ? undefined : 'create',
      meta,
      table: this.tableOf(meta),
      set,
      type,
      at,
      cells: new Map(),
      columns: stored?.columns ?? new Map(),
      key: undefined,
      stored,
      through: new Map(),
      values: new Map(),
      served: new Map(),
      targets: new Map(),
      repointed: [],
      named: !stored,
      // With all members there from the start, all rows have one shape for the JavaScript engine.
      appended: undefined,
      contentType: undefined,
      renewal: undefined,
      follows: undefined,
      expected: undefined,
      proviso: undefined,
      guards: undefined,
      above: undefined,
      needs: undefined,
      wanted: undefined,
      returned: undefined,
      handedKey: undefined,
      written: undefined,
    };
    this.rows.push(row);
    return row;
  }

  create(set: TableSet, type: EntityType, at: string): Row {
    const row = this.#add(type.meta ?? set.meta, set, type, undefined, at);
    row.through.set(set, undefined);
    return row;
  }

  existing(stored: StoredRow | Located, at: string): Row {
    const { meta, columns } = stored;
    const located = 'set' in stored ? stored : undefined;
    const { key } = tableColumns(meta);
    let id = meta.root.uniqueName;
    if (key.length === 0) id += `\0${located?.key.join('\0') ?? ''}`;
    for (const name of key) id += `\0${columns.get(name) ?? ''}`;
    let row = this.#existing.get(id);
    if (!row) {
      row = this.#add(meta, located?.set, located?.type, stored, at);
      row.key = located?.key;
      row.proviso = located?.proviso;
      row.expected = stored.locked ? undefined : located?.version;
      this.#existing.set(id, row);
    }
    for (const [property, value] of located?.served ?? []) row.served.set(property, value);
    return row;
  }

  /** Notes that the caller's own doing may change a row, so that its set's rules apply if it does. */
  reach(row: Row, located: Located, at: string): void {
    if (row.through.size === 0) {
      row.set = located.set;
      row.at = at;
      row.expected = located.locked ? undefined : located.version;
    }
    row.through.set(located.set, located);
    row.named = true;
  }

  /** All that is to be written. An update without cells is only a new ETag. */
  get writes(): RowWrite[] {
    const rows = this.rows.filter(({ verb, cells }) => verb && (verb !== 'update' || cells.size > 0));
    return this.links.length > 0 ? [...rows, ...plainLinks(this.links)] : rows;
  }
}
