import type { Slot, Variable } from '../bind/tree.ts';
import type { CompiledStatement, Parameter } from '../database/wire.ts';
import type { EntityType, Meta, Navigation, OrmProperty, TableSet } from '../model/model.ts';
import type { Limits } from '../options/limits.ts';
import { overLimit } from '../options/limits.ts';
import type { Condition } from './orm-filters.ts';
import { type Inputs, type Late, Parameters, type Question } from './parameters.ts';
import type { Tables } from './tables.ts';

/** A SQL expression that needs no brackets around it, and its PostgreSQL type. */
export interface Sql {
  readonly text: string;
  readonly type: string;
}

/** The `from` and `where` of one `select`. Joins are added as expressions need them, so it is printed last. */
export class Frame {
  readonly conditions: string[] = [];
  /** What holds where each of its rows is visible. `guards.ts` keeps these, and the two flags. */
  readonly guards: string[] = [];
  /** Set once it has an expression that can fail. */
  fenced = false;
  /** Set while what is written needs no guard. */
  shielded = false;
  /** Set where it only asks whether it has a row, for which the shape of an array does not matter. */
  probes = false;
  readonly outer: Frame | undefined;
  /** Whether it is evaluated only for the rows that `outer` has found visible, or for none of them. */
  readonly apart: boolean;
  readonly #from: (string | (() => string))[] = [];

  constructor(outer?: Frame, apart = false) {
    this.outer = outer;
    this.apart = apart;
  }

  get isEmpty(): boolean {
    return this.#from.length === 0;
  }

  /** Whether its tables, or those of its subqueries, have rows that it must not show. */
  get isRestricted(): boolean {
    return this.guards.length > 0 || this.#from.some((part) => typeof part !== 'string');
  }

  add(source: string): void {
    this.#from.push(this.isEmpty ? source : ` cross join ${source}`);
  }

  /** `offset 0` keeps PostgreSQL from moving an expression into the subquery, ahead of the conditions there. */
  addSubquery(select: string, alias: string): void {
    this.add('lateral ');
    this.#from.push(() => (this.fenced ? `(select * from (${select}) _ offset 0) ${alias}` : `(${select}) ${alias}`));
  }

  leftJoin(source: string, on: readonly string[]): void {
    if (this.isEmpty) this.add('(select) _');
    this.#from.push(` left join ${source} on ${on.join(' and ') || 'true'}`);
  }

  toString(): string {
    const from = this.#from.map((part) => (typeof part === 'string' ? part : part())).join('');
    return `from ${from}${this.conditions.length > 0 ? ` where ${this.conditions.join(' and ')}` : ''}`;
  }
}

/** How SQL reaches one row, or one structured value within it. */
export interface Row {
  readonly frame: Frame;
  readonly alias: string;
  /** Where a column is not simply `alias.column`. */
  readonly columns?: ReadonlyMap<string, string>;
  /** For an embeddable kept as JSON: the object. */
  readonly json?: string;
  /** For a member of an array: its value, and its place. */
  readonly item?: Sql;
  readonly position?: string;
  /** The condition under which the value is there. Undefined where it always is. */
  readonly exists?: string;
  /** After a type cast: the condition without which every column counts as null. */
  readonly guard?: string;
  readonly slots: ReadonlyMap<Slot, Sql | (() => Row)>;
  /** The to-one joins made so far, so that each is made once. */
  readonly joins: Map<Navigation, Row>;
}

export const quote = (identifier: string): string =>
  `"${identifier.includes('"') ? identifier.replaceAll('"', '""') : identifier}"`;

export function column(row: Row, name: string): string {
  return row.columns?.get(name) ?? `${row.alias}.${quote(name)}`;
}

const MAX_LENGTH = 1_000_000;

/** One SQL statement while it is written. A client's values enter it only as parameters. */
export class Statement {
  /** What the model alone decides, and what only calls and writes use, which have no plan. All else is asked for. */
  readonly tables: Pick<Tables, 'literal' | 'ofType' | 'results' | 'granted'>;
  readonly #tables: Tables;
  readonly limits: Limits;
  /** Whether it is written for a plan, and may be kept. */
  readonly lasting: boolean;
  readonly parameters = new Parameters();
  rows = new Map<Variable, Row>();
  /** The innermost select. */
  frame = new Frame();
  /** How many expressions that can fail have been written. */
  risks = 0;
  #aliases = 0;
  #spare = 0;

  constructor(tables: Tables, limits: Limits, lasting: boolean) {
    this.tables = tables;
    this.#tables = tables;
    this.limits = limits;
    this.lasting = lasting;
  }

  /** The ORM's own aliases never start with an underscore. */
  alias(): string {
    if (++this.#aliases > this.limits.joins + this.#spare)
      throw overLimit('The query joins too much', 'joins', this.limits);
    return `_${this.#aliases}`;
  }

  /** Allows for a table that the service joins by its own choice. */
  spareAlias(): void {
    this.#spare++;
  }

  /** SQL that may differ between callers has to come this way, or a kept statement would give one caller's to another. */
  ask(question: Question): readonly string[] {
    return this.parameters.ask(this.#tables, question);
  }

  table(meta: Meta): string {
    return this.ask((tables) => [tables.name(meta)]).join();
  }

  formula(meta: Meta, orm: OrmProperty, alias: string): string {
    return this.ask((tables) => [tables.formula(meta, orm, alias)]).join();
  }

  visible(set: TableSet, alias: string, via?: Navigation): readonly string[] {
    return this.ask((tables, mark) => tables.visible(set, alias, mark, via));
  }

  where(meta: Meta, condition: Condition | undefined, alias: string, type: EntityType): readonly string[] {
    return condition === undefined ? [] : this.ask((tables, mark) => tables.where(meta, condition, alias, mark, type));
  }

  /** Without a type, PostgreSQL takes that of what the parameter is compared with. */
  parameter(value: Parameter | Late, type?: string): string {
    const mark = this.parameters.mark(value);
    return type === undefined ? mark : `${mark}::${type}`;
  }

  row(variable: Variable): Row {
    const row = this.rows.get(variable);
    if (!row) throw new TypeError('A row is used outside its scope.');
    return row;
  }

  /** Writes a subquery. It sees the rows around it, and its own are gone afterwards. */
  nested<T>(write: (frame: Frame) => T, apart = false): T {
    const { rows, frame } = this;
    this.rows = new Map(rows);
    this.frame = new Frame(frame, apart);
    const result = write(this.frame);
    this.rows = rows;
    this.frame = frame;
    return result;
  }

  /** Writes a subquery that need not repeat the guards of the rows around it. */
  apart<T>(write: (frame: Frame) => T): T {
    return this.nested(write, true);
  }

  /** Some operators repeat an operand, which would double the text at each level of nesting. */
  bounded(text: string): string {
    if (text.length > MAX_LENGTH) throw overLimit('The query is too large', 'expressionSize', this.limits);
    return text;
  }

  finish(text: string, inputs: Inputs = {}): CompiledStatement {
    const sql = this.parameters.number(this.bounded(text));
    return { sql, parameters: this.parameters.fill(inputs) };
  }
}
