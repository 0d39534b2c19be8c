import { type EntityName, type FilterQuery, isRaw, raw, Utils } from '@mikro-orm/core';
import { type EntityManager, QueryBuilder } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import { withOperation } from '../bind/access.ts';
import type { Call, Key } from '../bind/tree.ts';
import { isComputedRelation, isOwningToOne } from '../model/entity-types.ts';
import { columnOf, type EntityType, isRoot, type Meta, type OrmProperty, type TableSet } from '../model/model.ts';
import type { Caller } from '../options/context.ts';
import type { AnyEntity, SetOperation } from '../options/entity-set.ts';
import { equalities } from './equalities.ts';
import type { Mark, Question } from './parameters.ts';
import { quote } from './statement.ts';

export type Condition = FilterQuery<AnyEntity>;

/** What an operation returned: a condition on its set, or the keys of entities. */
export type CallResult = { readonly condition: Condition } | { readonly keys: readonly Key[] };

/** The ORM's filters on an entity, and those on the entities that it cannot be loaded without. */
interface OrmFilters {
  readonly own: Condition | undefined;
  readonly related: readonly { readonly orm: OrmProperty; readonly target: Meta; readonly condition: Condition }[];
}

const isEmpty = (condition: Condition | undefined): condition is undefined =>
  condition === undefined || (Utils.isPlainObject(condition) && Reflect.ownKeys(condition).length === 0);

/**
 * The tables as one request sees them: their names in its schema, and the rows that the ORM's filters and the caller's
 * policy leave. Filters and policies may be async, so they are loaded before any SQL is written.
 */
export class Tables {
  readonly results = new Map<Call, CallResult>();
  readonly #caller: Caller;
  readonly #em: EntityManager;
  readonly #filters = new Map<Meta, OrmFilters>();
  readonly #policies = new Map<string, Condition>();
  readonly #translated: { meta: Meta; condition: Condition; alias: string; sql: string }[] = [];

  constructor(caller: Caller) {
    this.#caller = caller;
    this.#em = caller.em;
  }

  async load(sets: Iterable<TableSet>, operation: SetOperation = 'read'): Promise<void> {
    for (const { name, meta, options } of sets) {
      if (!this.#filters.has(meta)) this.#filters.set(meta, await this.#loadFilters(meta));
      if (!options.rows || this.#policies.has(`${operation} ${name}`)) continue;
      const condition = await options.rows(withOperation(this.#caller, operation));
      this.#policies.set(`${operation} ${name}`, checkCondition(condition, `'rows' of ${name}`));
    }
  }

  /**
   * The conditions that a written row must still meet: the policy's, and those of the ORM filters that take arguments,
   * as a tenant's does. A filter without any, such as soft delete, is one that a write may take a row out of.
   */
  async loadBoundary(set: TableSet, operation: SetOperation): Promise<((alias: string) => Question) | undefined> {
    for (const each of ['read', operation] as const) await this.load([set], each);
    const { meta, type, options } = set;
    if (!options.rows && !this.#filters.get(meta)?.own) return undefined;
    const all = Object.entries({ ...this.#em.config.get('filters'), ...meta.filters });
    const fixed = all.filter(([, { cond, args }]) => typeof cond !== 'function' || args === false || cond.length === 0);
    const scoped = await this.#em.applyFilters(
      meta.class,
      {},
      Object.fromEntries(fixed.map(([name]) => [name, false])),
      'read',
    );
    if (!options.rows && isEmpty(scoped)) return undefined;
    return (alias) => (_, mark) => [
      ...this.where(meta, scoped, alias, mark, type),
      ...this.permitted(set, 'read', alias, mark),
      ...this.permitted(set, operation, alias, mark),
    ];
  }

  /** Whether some rows of a loaded set may be out of this caller's sight. */
  isRestricted(set: TableSet): boolean {
    const filters = this.#filters.get(set.meta);
    return set.options.rows !== undefined || filters?.own !== undefined || Boolean(filters?.related.length);
  }

  name(meta: Meta): string {
    if (meta.virtual) return `(${this.#expression(meta)})`;
    const schema = this.#schema(meta);
    return schema ? `${quote(schema)}.${quote(meta.tableName)}` : quote(meta.tableName);
  }

  formula(meta: Meta, orm: OrmProperty, alias: string): string {
    const schema = this.#schema(meta);
    const qualifiedName = schema ? `${schema}.${meta.tableName}` : meta.tableName;
    const table = { alias, name: meta.tableName, schema, qualifiedName, toString: () => alias };
    return this.#inline(orm.formula?.(meta.createColumnMappingObject(alias), table) ?? 'null');
  }

  /** A string of the model, never of a client, as a SQL literal. */
  literal(text: string): string {
    return this.#em.getPlatform().quoteValue(text);
  }

  /** The conditions that a row of the set must meet to exist for this caller. */
  visible(set: TableSet, alias: string, mark: Mark): string[] {
    const filters = this.#filters.get(set.meta);
    if (!filters) throw new TypeError(`${set.name} was not reached through the binder.`);
    const related = filters.related.map(({ orm, target, condition }) => {
      const other = `${alias}r`;
      const on = orm.fieldNames.map(
        (name, i) => `${other}.${quote(orm.referencedColumnNames[i] ?? '')} = ${alias}.${quote(name)}`,
      );
      const found = `exists (select from ${this.name(target)} ${other} where ${[...on, ...this.where(target, condition, other, mark)].join(' and ')})`;
      return orm.nullable ? `(${alias}.${quote(orm.fieldNames[0] ?? '')} is null or ${found})` : found;
    });
    return [
      ...this.ofType(set.type, alias),
      ...this.where(set.meta, filters.own, alias, mark, set.type),
      ...related,
      ...this.permitted(set, 'read', alias, mark),
    ];
  }

  /** The conditions that the set's policy has for an operation. */
  permitted(set: TableSet, operation: SetOperation, alias: string, mark: Mark): string[] {
    const condition = this.#policies.get(`${operation} ${set.name}`);
    if (set.options.rows && !condition) throw new TypeError(`The policy of ${set.name} is not loaded.`);
    return this.where(set.meta, condition, alias, mark, set.type);
  }

  /** In a single-table hierarchy, the condition that a row is of the type or of one below it. */
  ofType({ meta, derived }: EntityType, alias: string): string[] {
    const name = meta && discriminatorColumn(meta);
    if (!meta || name === undefined || isRoot(meta)) return [];
    const values = [meta, ...derived.map((type) => type.meta)].flatMap((each) => each?.discriminatorValue ?? []);
    return [`${alias}.${quote(name)} in (${values.map((value) => this.literal(String(value))).join(', ') || 'null'})`];
  }

  /** Has the ORM translate one of its own conditions. One that needs joins becomes a subquery on the key. */
  where(meta: Meta, condition: Condition | undefined, alias: string, mark: Mark, type?: EntityType): string[] {
    if (isEmpty(condition)) return [];
    const simple = equalities(meta, condition, alias, mark);
    if (simple) return simple;
    // A caller for whom a kept statement does not fit is asked twice.
    const known = this.#translated.find(
      (each) => each.condition === condition && each.alias === alias && each.meta === meta,
    );
    const sql = known?.sql ?? this.#translate(meta, condition, alias, type);
    if (!known) this.#translated.push({ meta, condition, alias, sql });
    return [sql];
  }

  #translate(meta: Meta, condition: Condition, alias: string, type: EntityType | undefined): string {
    const columns =
      type?.keys.map((key) => columnOf(key) ?? '') ?? meta.getPrimaryProps().flatMap((key) => key.fieldNames);
    const keys = columns.map((name) => `${quote(alias)}.${quote(name)}`).join(', ');
    const entity: EntityName = meta.class;
    const query = () => this.#em.createQueryBuilder(entity, alias).withSchema(this.#em.schema).select(raw(keys));
    const plain = `${query().getFormattedQuery()} where `;
    const sql = this.#inline(query().where(condition).getFormattedQuery());
    return sql.startsWith(plain) ? `(${sql.slice(plain.length)})` : `(${keys}) in (${sql})`;
  }

  #schema(meta: Meta): string | undefined {
    const schema = this.#em.getDriver().getSchemaName(meta, { schema: this.#em.schema });
    // As the ORM does, this leaves the default schema to `search_path`.
    return schema === this.#em.getPlatform().getDefaultSchemaName() ? undefined : schema;
  }

  #expression({ expression, className }: Meta): string {
    const result = typeof expression === 'function' ? expression(this.#em, {}, {}) : expression;
    if (result instanceof QueryBuilder) return this.#inline(result.getFormattedQuery());
    if (typeof result === 'string' || isRaw(result)) return this.#inline(result);
    throw new TypeError(`The expression of ${className} must give SQL or a QueryBuilder, and not run a query.`);
  }

  #inline(sql: string | { sql: string; params: readonly unknown[] }): string {
    const text = typeof sql === 'string' ? sql : this.#em.getPlatform().formatQuery(sql.sql, sql.params);
    // It would be taken for the mark of a parameter.
    if (text.includes('\0')) throw fault('InvalidValue', 'A value that the request depends on holds U+0000.');
    return text;
  }

  /** As `em.find` does, this hides a row whose required relation leads to a filtered one. */
  async #loadFilters(meta: Meta): Promise<OrmFilters> {
    const em = this.#em;
    const own = await em.applyFilters(meta.class, {}, {}, 'read');
    const related: OrmFilters['related'][number][] = [];
    const follows = em.config.get('autoJoinRefsForFilters') && em.config.get('filtersOnRelations');
    for (const orm of follows ? meta.relations : []) {
      const target = orm.targetMeta;
      if (!target || !isOwningToOne(orm) || isComputedRelation(orm) || orm.object) continue;
      const condition = await em.applyFilters(target.class, {}, orm.filters ?? {}, 'read');
      if (!isEmpty(condition) && (!orm.nullable || isStrict(condition))) related.push({ orm, target, condition });
    }
    return { own: isEmpty(own) ? undefined : own, related };
  }
}

function isStrict(condition: object): boolean {
  return (
    '__strict' in condition || ('$and' in condition && Array.isArray(condition.$and) && condition.$and.some(isStrict))
  );
}

export function discriminatorColumn({ root }: Meta): string | undefined {
  return root.inheritanceType === 'sti' ? root.properties[root.discriminatorColumn ?? '']?.fieldNames[0] : undefined;
}

/** The ORM reads `undefined` as null or as no condition at all, and either would show rows to the wrong caller. */
export function checkCondition(condition: Condition, source: string): Condition {
  const hasHole = (value: unknown): boolean =>
    value === undefined || ((Array.isArray(value) || Utils.isPlainObject(value)) && Object.values(value).some(hasHole));
  if (condition === null || hasHole(condition))
    throw new TypeError(`${source} gave a condition that is or holds undefined.`);
  return condition;
}
