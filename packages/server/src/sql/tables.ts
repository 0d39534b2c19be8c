import { isRaw } from '@mikro-orm/core';
import { type EntityManager, QueryBuilder } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import { grantedColumns } from '../bind/column-grants.ts';
import type { Call } from '../bind/tree.ts';
import { hasTextIndex } from '../database/text-indexes.ts';
import { isComputedRelation, storedColumns } from '../model/columns.ts';
import {
  type EntityType,
  isRoot,
  type Meta,
  type Navigation,
  type OrmProperty,
  type TableSet,
} from '../model/model.ts';
import { joinOf } from '../model/navigations.ts';
import { rowKeyOf } from '../model/row-keys.ts';
import { isTablePerType, TYPE_COLUMN } from '../model/table-per-type.ts';
import type { Caller } from '../options/context.ts';
import type { SetOperation } from '../options/entity-set.ts';
import type { CallResult } from './call-results.ts';
import type { Surroundings } from './conditions.ts';
import { conditionSql } from './conditions.ts';
import { loadAhead, loadFilters, type OrmFilters } from './entity-filters.ts';
import { coversFilters, withJoinedFilters } from './joined-filters.ts';
import { joinedTables } from './joined-tables.ts';
import { translatedByOrm } from './orm-conditions.ts';
import { type ActiveFilters, type Condition, isEmpty } from './orm-filters.ts';
import type { Mark } from './parameters.ts';
import { Policies } from './policies.ts';
import { quote } from './statement.ts';
import { grantedTable, withRowKey } from './table-shapes.ts';
import { virtualTable } from './virtual-tables.ts';
import { boundaryFilters, isKnownConstant } from './write-boundary.ts';

export type { Condition };

/**
 * The tables as one request sees them: their names in its schema, and the rows that the ORM's filters and the caller's
 * policy leave. Filters and policies may be async, so they are loaded before any SQL is written.
 */
export class Tables implements Surroundings {
  readonly results = new Map<Call, CallResult>();
  readonly #caller: Caller;
  readonly #em: EntityManager;
  readonly #filters = new Map<Meta, OrmFilters>();
  /** The filters on derived types, and on the targets of relations that choose their own. */
  #ahead: Map<EntityType | Navigation, () => OrmFilters> | undefined;
  #boundaries: Map<Meta, Condition | undefined> | undefined;
  readonly #active: ActiveFilters = new Map();
  readonly #policies: Policies;
  readonly #translated: { meta: Meta; condition: Condition; alias: string; sql: (mark: Mark) => string }[] = [];

  constructor(caller: Caller) {
    this.#caller = caller;
    this.#em = caller.em;
    this.#policies = new Policies(caller, this.#active);
  }

  /** Undefined where there is nothing to wait for, which is the usual case after a request's first statement. */
  load(sets: Iterable<TableSet>, operation: SetOperation = 'read'): Promise<void> | undefined {
    for (const set of sets) {
      const pending = this.loadSet(set, operation);
      if (pending) return pending.then(() => this.load(sets, operation));
    }
    return undefined;
  }

  loadSet(set: TableSet, operation: SetOperation = 'read'): Promise<void> | undefined {
    if (this.#policies.has(set, operation)) return undefined;
    return this.#policies.has(set, 'read') ? this.#policies.load(set, operation) : this.#loadFilters(set, operation);
  }

  async #loadFilters(set: TableSet, operation: SetOperation): Promise<void> {
    const { meta, type, refiltered } = set;
    if (!this.#filters.has(meta)) this.#filters.set(meta, await loadFilters(this.#em, meta, undefined, this.#active));
    if (type.derived.length + refiltered.length > 0) await this.#loadAhead(set);
    await this.#policies.load(set, operation);
  }

  async #loadAhead({ meta, type, refiltered }: TableSet): Promise<void> {
    this.#ahead ??= new Map();
    for (const each of type.derived)
      if (each.meta && !this.#ahead.has(each)) this.#ahead.set(each, await loadAhead(this.#em, each.meta));
    for (const each of refiltered)
      if (!this.#ahead.has(each))
        this.#ahead.set(each, await loadAhead(this.#em, each.type.meta ?? meta, each.orm.filters));
  }

  /** A condition of the application's, with the ORM's filters on the entities that it joins. */
  filtered<Given extends Condition | undefined>(meta: Meta, condition: Given): Given | Promise<Given> {
    return withJoinedFilters(this.#em, meta, condition, this.#active);
  }

  /** Loads what a written row must still meet: the policy, and some of the ORM's filters. */
  loadBoundary(set: TableSet, operation: SetOperation): Promise<void> | undefined {
    const pending = this.loadSet(set) ?? this.loadSet(set, operation);
    if (pending) return pending.then(() => this.loadBoundary(set, operation));
    const { meta } = set;
    const own = this.#filters.get(meta)?.own;
    if (!own || this.#boundaries?.has(meta) || isKnownConstant(meta, own)) return undefined;
    return boundaryFilters(this.#em, meta, own).then((condition) => {
      this.#boundaries ??= new Map();
      this.#boundaries.set(meta, condition);
    });
  }

  hasBoundary({ meta, options }: TableSet): boolean {
    return options.rows !== undefined || !isEmpty(this.#boundaries?.get(meta));
  }

  boundary(set: TableSet, operation: SetOperation, alias: string, mark: Mark): string[] {
    return [
      ...this.where(set.meta, this.#boundaries?.get(set.meta), alias, mark, set.type),
      ...this.#policies.afterWrite(set, operation).flatMap((each) => this.where(set.meta, each, alias, mark, set.type)),
    ];
  }

  /** Whether some rows of a loaded set may be out of this caller's sight. */
  isRestricted(set: TableSet): boolean {
    const filters = this.#filters.get(set.meta);
    return set.options.rows !== undefined || filters?.own !== undefined || Boolean(filters?.related.length);
  }

  /** What an entity is read from. */
  name(meta: Meta): string {
    const granted = this.granted(meta);
    const rowKey = rowKeyOf(meta);
    const table = granted ? grantedTable(meta, this.table(meta), granted) : this.whole(meta);
    return rowKey ? withRowKey(table, rowKey) : table;
  }

  /** The columns that the caller's role may read, where its grants tell columns apart. */
  granted(meta: Meta): ReadonlySet<string> | undefined {
    return meta.virtual || isTablePerType(meta) ? undefined : grantedColumns(this.#caller, meta);
  }

  /** A column that the role may not read counts as null, on which a policy or a filter could let every row pass. */
  #withinGrants(meta: Meta | undefined, conditions: string[]): string[] {
    const granted = meta && this.granted(meta);
    if (meta && granted && mentionsOthers(meta, granted, conditions))
      throw fault('Forbidden', 'You may not read a column that decides which rows are visible.');
    return conditions;
  }

  /** An entity's own table. */
  table(meta: Meta): string {
    const schema = this.#schema(meta);
    return schema ? `${quote(schema)}.${quote(meta.tableName)}` : quote(meta.tableName);
  }

  hasTextIndex(meta: Meta, document: string): boolean {
    return !meta.virtual && hasTextIndex(this.#em, { schema: this.#schema(meta), name: meta.tableName }, document);
  }

  formula(meta: Meta, orm: OrmProperty, alias: string): string {
    const schema = this.#schema(meta);
    const qualifiedName = schema ? `${schema}.${meta.tableName}` : meta.tableName;
    const table = { alias, name: meta.tableName, schema, qualifiedName, toString: () => alias };
    return this.inline(orm.formula?.(meta.createColumnMappingObject(alias), table) ?? 'null');
  }

  /** A string of the model, never of a client, as a SQL literal. */
  literal(text: string): string {
    return this.#em.getPlatform().quoteValue(text);
  }

  /** The conditions that a row of the set must meet to exist for this caller. `via` is the way by which it is reached. */
  visible(set: TableSet, alias: string, mark: Mark, via?: Navigation): string[] {
    const filters = via?.orm.filters === undefined ? this.#filters.get(set.meta) : this.#ahead?.get(via)?.();
    if (!filters) throw new TypeError(`${set.name} was not reached through the binder.`);
    const chosen = via?.orm.filters !== undefined;
    const policy = this.#policies.of(set, 'read');
    // The database is to look a related row up once.
    const related = filters.related.filter(({ orm, condition }) => !coversFilters(policy, orm, condition));
    return [
      ...this.#ofKnownType(set.type, alias),
      ...this.#passes(chosen ? via.type : set.type, { own: filters.own, related }, alias, mark),
      ...(via && !chosen ? this.narrowed(set, via.type, alias, mark) : []),
      ...this.permitted(set, 'read', alias, mark),
    ];
  }

  /** The conditions of the ORM's filters on a type that is derived from the set's. */
  narrowed(set: TableSet, type: EntityType, alias: string, mark: Mark): string[] {
    const filters = type === set.type ? undefined : this.#ahead?.get(type)?.();
    return filters ? this.#passes(type, filters, alias, mark) : [];
  }

  #passes(type: EntityType, { own, related }: OrmFilters, alias: string, mark: Mark): string[] {
    if (related.length === 0) return type.meta ? this.where(type.meta, own, alias, mark, type) : [];
    const reachable = related.map(({ orm, target, condition }) => {
      const other = `${alias}r`;
      const on = orm.fieldNames.map(
        (name, i) => `${other}.${quote(orm.referencedColumnNames[i] ?? '')} = ${alias}.${quote(name)}`,
      );
      const found = `exists (select from ${this.whole(target)} ${other} where ${[...on, ...this.where(target, condition, other, mark)].join(' and ')})`;
      return orm.nullable ? `(${alias}.${quote(orm.fieldNames[0] ?? '')} is null or ${found})` : found;
    });
    const passing = type.meta ? this.where(type.meta, own, alias, mark, type) : [];
    return passing.concat(this.#withinGrants(type.meta, reachable));
  }

  /** The conditions that the set's policy has for an operation. */
  permitted(set: TableSet, operation: SetOperation, alias: string, mark: Mark): string[] {
    return this.where(set.meta, this.#policies.of(set, operation), alias, mark, set.type);
  }

  /** In a hierarchy, the condition that a row is of the type or of one below it. */
  ofType(type: EntityType, alias: string): string[] {
    return type.meta && !isRoot(type.meta) ? this.#discriminated(type, alias) : [];
  }

  /** Unless the root of a single table is abstract, the ORM passes over the rows of classes that it does not know. */
  #ofKnownType(type: EntityType, alias: string): string[] {
    const { meta } = type;
    if (meta?.root.inheritanceType !== 'sti' || (isRoot(meta) && !meta.discriminatorValue)) return [];
    return this.#discriminated(type, alias);
  }

  #discriminated({ meta, derived }: EntityType, alias: string): string[] {
    const name = meta && discriminatorColumn(meta);
    if (name === undefined) return [];
    const values = [meta, ...derived.map((type) => type.meta)].flatMap((each) => each?.discriminatorValue ?? []);
    return [`${alias}.${quote(name)} in (${values.map((value) => this.literal(String(value))).join(', ') || 'null'})`];
  }

  /** One of the ORM's own conditions as SQL. Its values are parameters, so that all callers share a prepared statement. */
  where(meta: Meta, condition: Condition | undefined, alias: string, mark: Mark, type?: EntityType): string[] {
    if (isEmpty(condition)) return [];
    const usual = conditionSql(meta, condition, alias, this, mark);
    return this.#withinGrants(meta, [usual || this.#byOrm(meta, condition, alias, type)(mark)]);
  }

  #byOrm(meta: Meta, condition: Condition, alias: string, type: EntityType | undefined): (mark: Mark) => string {
    // A caller for whom a kept statement does not fit is asked twice.
    const known = this.#translated.find(
      (each) => each.condition === condition && each.alias === alias && each.meta === meta,
    );
    const sql = known?.sql ?? translatedByOrm(this.#em, meta, condition, alias, type);
    if (!known) this.#translated.push({ meta, condition, alias, sql });
    return sql;
  }

  /** What an entity is read from, whatever the caller's grants. */
  whole(meta: Meta): string {
    if (meta.virtual) return virtualTable(meta, this.#expression(meta));
    return isTablePerType(meta) ? joinedTables(meta, this) : this.table(meta);
  }

  join(meta: Meta, orm: OrmProperty): ReturnType<Surroundings['join']> {
    const target = orm.targetMeta;
    const inverse: OrmProperty | undefined = target?.properties[orm.mappedBy ?? orm.inversedBy];
    if (!target || (inverse && isComputedRelation(inverse)) || orm.persist === false) return undefined;
    return { join: joinOf(this.#em.getMetadata(), meta, orm, inverse), target };
  }

  #schema(meta: Meta): string | undefined {
    const schema = this.#em.getDriver().getSchemaName(meta, { schema: this.#em.schema });
    // As the ORM does, this leaves the default schema to `search_path`.
    return schema === this.#em.getPlatform().getDefaultSchemaName() ? undefined : schema;
  }

  #expression({ expression, className }: Meta): string {
    const result = typeof expression === 'function' ? expression(this.#em, {}, {}) : expression;
    if (result instanceof QueryBuilder) return this.inline(result.getFormattedQuery());
    if (typeof result === 'string' || isRaw(result)) return this.inline(result);
    throw new TypeError(`The expression of ${className} must give SQL or a QueryBuilder, and not run a query.`);
  }

  /** The application's own SQL, with its values written out. */
  inline(sql: string | { sql: string; params: readonly unknown[] }): string {
    const text = typeof sql === 'string' ? sql : this.#em.getPlatform().formatQuery(sql.sql, sql.params);
    // It would be taken for the mark of a parameter.
    if (text.includes('\0')) throw fault('InvalidValue', 'A value that the request depends on holds U+0000.');
    return text;
  }
}

function mentionsOthers(meta: Meta, granted: ReadonlySet<string>, conditions: readonly string[]): boolean {
  const withheld = storedColumns(meta).filter(({ name }) => !granted.has(name));
  return withheld.some(({ name }) =>
    conditions.some((sql) => sql.split(/[^\p{L}\p{N}_]+/u).includes(name) || sql.includes(quote(name))),
  );
}

export function discriminatorColumn({ root }: Meta): string | undefined {
  if (root.inheritanceType === 'tpt') return TYPE_COLUMN;
  return root.inheritanceType === 'sti' ? root.properties[root.discriminatorColumn ?? '']?.fieldNames[0] : undefined;
}
