import { LRUCache } from 'lru-cache';
import { SCHEMA } from './changes/install.ts';
import { nativePool } from './pg-pool.ts';
import { connectionFor, hasConnectionHooks, type Session, withinConnectionTime } from './session.ts';
import type { StatementQueue } from './statement-queue.ts';
import type { Tuple } from './wire.ts';

export interface TableName {
  /** Undefined leaves it to `search_path`. */
  readonly schema: string | undefined;
  readonly name: string;
}

/** What the catalogue says of a table, for the current role. The ORM's metadata has none of it. */
export interface TableFacts {
  readonly rowSecurity: boolean;
  readonly maySelect: boolean;
  /** Whether the role may delete rows, and no rule has a say in that. */
  readonly mayDelete: boolean;
  /** Whether row-level security has no policy that would show the role a row. */
  readonly hidesAll: boolean;
  /** A column that the role may assign. Undefined where it may not update the table, and so not lock its rows either. */
  readonly assignable: string | undefined;
  /** The verbs that an `instead` rule takes over. Such a statement cannot have `returning`. */
  readonly ruled: { readonly create: boolean; readonly update: boolean };
  /** Whether a trigger runs before each insert, and so may fill in values. */
  readonly fillsValues: boolean;
  /** Whether an update of a locked row is sure to write that row, under the same key: nothing runs before it. */
  readonly obedient: boolean;
  /** Whether an update sets off any trigger or rule of the schema's own. */
  readonly reacts: boolean;
  /** Whether a trigger or a rule minds more of an update than the rows that it changes: the statement, or its columns. */
  readonly mindsStatements: boolean;
  /** Whether an insert sets off a rule, or a trigger other than that of change tracking. */
  readonly mindsInserts: boolean;
  /** The verbs that are sure to write a row, and after which no trigger, rule or cascade changes that or any other. */
  readonly final: { readonly create: boolean; readonly update: boolean };
  /** The timestamp columns that round milliseconds away. */
  readonly coarse: readonly string[];
  /** The columns that are integers, of any size, or UUIDs. The ORM may declare them otherwise. */
  readonly keyTypes: ReadonlyMap<string, 'int8' | 'uuid'>;
}

export const TABLES = `unnest($1::text[], $2::text[]) with ordinality n(schema, name, i) left join pg_class c
  on c.relname = n.name and case when n.schema is null then pg_table_is_visible(c.oid)
  else c.relnamespace = (select oid from pg_namespace where nspname = n.schema) end order by n.i`;

const COLUMNS = 'pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped';

const TRIGGERS = 'pg_trigger where tgrelid = c.oid and not tgisinternal';

const FACTS = `select c.oid::text as c0, row_security_active(c.oid)::text as c1,
  (has_schema_privilege(c.relnamespace, 'usage') and has_any_column_privilege(c.oid, 'select'))::text as c2,
  (select attname::text from ${COLUMNS} and attgenerated = '' and attidentity <> 'a'
    and has_column_privilege(c.oid, attnum, 'update')
    order by exists (select from pg_index where indrelid = c.oid and indisprimary and attnum = any(indkey)), attnum limit 1) as c3,
  (select string_agg(ev_type::text, '') from pg_rewrite where ev_class = c.oid and is_instead) as c4,
  (select json_agg(tgtype)::text from pg_trigger where not tgisinternal and tgenabled <> 'D'
    and tgrelid = any(c.oid || array(select inhrelid from pg_inherits where inhparent = c.oid))) as c5,
  (select json_agg(attname)::text from ${COLUMNS} and atttypid in (1114, 1184) and atttypmod between 0 and 2) as c6,
  (c.relkind = 'r' and not c.relhassubclass)::text as c7,
  (exists (select from pg_policy, unnest(polroles) r where polrelid = c.oid and polpermissive and polcmd in ('r', '*')
    and polqual is not null and case when r = 0 then true else pg_has_role(r, 'usage') end))::text as c8,
  (c.relhasrules or exists (select from ${TRIGGERS} and (tgattr::text <> '' or tgtype & 17 = 16)))::text as c9,
  (c.relhasrules or c.relhassubclass
    or exists (select from ${TRIGGERS} and tgtype & 4 = 4 and not starts_with(tgname, '${SCHEMA}_')))::text as c10,
  (has_table_privilege(c.oid, 'delete') and not c.relhasrules)::text as c11,
  (select json_agg(array[attname::text, case atttypid when 2950 then 'uuid' else 'int8' end])::text from ${COLUMNS}
    and atttypid in (20, 21, 23, 2950)) as c12,
  (exists (select from ${TRIGGERS} and tgtype & 16 = 16 and not starts_with(tgname, '${SCHEMA}_'))
    or exists (select from pg_trigger t join pg_constraint k on k.oid = t.tgconstraint join pg_index i on i.indexrelid = k.conindid
      where tgrelid = c.oid and confrelid = c.oid and confupdtype not in ('a', 'r') and not indisprimary))::text as c13
  from ${TABLES}`.replace(/\s+/g, ' ');

/** The bits of a trigger's type. */
const [BEFORE_ROW, ON_INSERT, ON_UPDATE] = [3, 4, 16];

const namesOf = (tables: readonly TableName[]): (string | null)[][] => [
  tables.map(({ schema }) => schema ?? null),
  tables.map(({ name }) => name),
];

/** Of a table that is missing nothing special is assumed, so that the statement on it is the one to fail. */
function readFacts(tuple: Tuple): TableFacts {
  const [
    found = null,
    security,
    select,
    assignable,
    rules,
    triggers,
    coarse,
    ordinary,
    shown,
    statements,
    inserts,
    deletes,
    keyTypes,
    updates,
  ] = tuple;
  const types: number[] = JSON.parse(triggers ?? '[]');
  const has = (bits: number): boolean => types.some((type) => (type & bits) === bits);
  const plain = ordinary === 'true' && security === 'false';
  return {
    rowSecurity: security === 'true',
    maySelect: found === null || select === 'true',
    mayDelete: deletes === 'true',
    hidesAll: security === 'true' && shown === 'false',
    assignable: assignable ?? undefined,
    ruled: { create: rules?.includes('3') ?? false, update: rules?.includes('2') ?? false },
    fillsValues: has(BEFORE_ROW | ON_INSERT),
    obedient: plain && !rules && !has(BEFORE_ROW | ON_UPDATE),
    reacts: Boolean(rules?.includes('2')) || has(ON_UPDATE),
    mindsStatements: statements === 'true',
    mindsInserts: inserts !== 'false',
    final: { create: plain && inserts === 'false', update: plain && statements === 'false' && updates === 'false' },
    coarse: JSON.parse(coarse ?? '[]'),
    keyTypes: new Map(JSON.parse(keyTypes ?? '[]')),
  };
}

/** A change of a grant, a rule, a trigger or an index is noticed within this time. */
export const TRUST_MS = 1000;
type SharedFacts = LRUCache<string, { readonly facts: TableFacts; readonly until: number }>;

const SHARED = new WeakMap<object, SharedFacts>();

function sharedCache(session: Session): SharedFacts {
  const connection = connectionFor(session, false);
  const known = SHARED.get(connection);
  if (known) return known;
  const cache: SharedFacts = new LRUCache({ max: 5000 });
  SHARED.set(connection, cache);
  return cache;
}

/** The facts that one transaction has asked for. */
export class Catalogue {
  readonly #queue: StatementQueue;
  /** Undefined where the application's code may have chosen the role. */
  readonly #shared: SharedFacts | undefined;
  readonly #role: string;
  readonly #known = new Map<string, TableFacts | undefined>();
  #awaited = 0;

  constructor(session: Session, queue: StatementQueue, joined: boolean) {
    const { em } = session;
    const context = em.getSessionContext();
    const variables = context?.variables;
    this.#queue = queue;
    this.#shared = joined || hasConnectionHooks(em) ? undefined : sharedCache(session);
    this.#role = context ? `${context.role ?? ''}\0${variables?.role ?? ''}\0${variables?.search_path ?? ''}` : '';
  }

  #id({ schema = '', name }: TableName): string {
    return this.#role === '' && schema === '' ? name : `${this.#role}\0${schema}\0${name}`;
  }

  /** Asks along with the next statement. */
  ask(tables: Iterable<TableName>, afresh = false): void {
    const lacking: TableName[] = [];
    for (const table of tables) {
      const id = this.#id(table);
      if (this.#known.has(id) && !afresh) continue;
      const shared = afresh ? undefined : this.#shared?.get(id);
      const facts = shared && shared.until > performance.now() ? shared.facts : undefined;
      this.#known.set(id, facts);
      if (!facts) lacking.push(table);
    }
    if (lacking.length > 0) this.#defer(lacking);
  }

  #defer(lacking: readonly TableName[]): void {
    this.#awaited++;
    this.#queue.defer({ sql: FACTS, parameters: namesOf(lacking), quiet: true }, ({ tuples }) => {
      this.#awaited--;
      for (const [i, table] of lacking.entries()) {
        const facts = readFacts(tuples[i] ?? []);
        this.#known.set(this.#id(table), facts);
        this.#shared?.set(this.#id(table), { facts, until: performance.now() + TRUST_MS });
      }
    });
  }

  load(tables: Iterable<TableName>, afresh = false): Promise<void> | undefined {
    this.ask(tables, afresh);
    return this.#awaited > 0 ? this.#queue.send() : undefined;
  }

  of(table: TableName): TableFacts {
    const facts = this.#known.get(this.#id(table));
    if (!facts) throw new TypeError(`The facts of ${table.name} are not loaded.`);
    return facts;
  }

  /** After a failure, which stale facts may have caused. */
  forget(): void {
    for (const id of this.#known.keys()) this.#shared?.delete(id);
  }
}

const KINDS = `select (c.relkind in ('v', 'f') or c.relkind = 'p' and exists (select from pg_inherits
  join pg_class part on part.oid = inhrelid where inhparent = c.oid and part.relkind = 'f')) as answer from ${TABLES}`;

/** Tells for each table whether its rows lack a usable `xmin`, as those of a view or a foreign table do. */
export async function lackXmin(session: Session, tables: readonly TableName[]): Promise<boolean[]> {
  return (await askOfTables(session, KINDS, tables)).map((lacks) => lacks === true);
}

/** Runs a query of `TABLES` outside the request's statements, and gives its column `answer`. */
export async function askOfTables(session: Session, sql: string, tables: readonly TableName[]): Promise<unknown[]> {
  const connection = connectionFor(session, false);
  const parameters = namesOf(tables);
  const transaction = session.em.getTransactionContext();
  const native = await nativePool(connection);
  const kysely = transaction ?? connection.getClient();
  const asking: Promise<{ rows: { answer: unknown }[] }> =
    native && !transaction
      ? native.pool.query(sql, parameters)
      : kysely.executeQuery({ ...kysely.selectNoFrom([]).compile(), sql, parameters });
  const { rows } = await withinConnectionTime(session, asking, () => undefined);
  return rows.map(({ answer }) => answer);
}
