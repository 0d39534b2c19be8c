import type { Access } from '../bind/access.ts';
import type { Rows } from '../bind/tree.ts';
import type { Caller } from '../options/context.ts';
import type { Limits } from '../options/limits.ts';
import { countSql, type Tuple } from './layout.ts';
import { openRows } from './rows.ts';
import { type CompiledStatement, Statement } from './statement.ts';
import { Tables } from './tables.ts';

/** Runs statements on one connection. `last` says that no later one has to see the same snapshot. */
export type Execute = (statement: CompiledStatement, last?: boolean) => Promise<Tuple[]>;

/** One request's way to the tables. */
export class Reader {
  readonly tables: Tables;
  readonly limits: Limits;
  readonly access: Access;
  readonly #execute: Execute;

  constructor(caller: Caller, access: Access, limits: Limits, execute: Execute) {
    this.tables = new Tables(caller);
    this.access = access;
    this.limits = limits;
    this.#execute = execute;
  }

  /** Loads the row conditions of every set that the binder has reached. */
  prepare(): Promise<void> {
    return this.tables.load(this.access.sets);
  }

  statement(): Statement {
    return new Statement(this.tables, this.limits);
  }

  run(statement: Statement, sql: string, last = false): Promise<Tuple[]> {
    return this.#execute(statement.finish(sql), last);
  }

  async count(rows: Rows): Promise<string> {
    const statement = this.statement();
    const [tuple] = await this.run(statement, `select ${countSql(statement, { rows })} as c0`);
    return tuple?.[0] ?? '0';
  }

  async exists(rows: Rows): Promise<boolean> {
    const statement = this.statement();
    openRows(statement, statement.frame, rows);
    return (await this.run(statement, `select '' as c0 ${statement.frame} limit 1`)).length > 0;
  }
}
