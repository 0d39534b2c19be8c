import type { Access } from '../bind/access.ts';
import type { Binder } from '../bind/scope.ts';
import type { Rows } from '../bind/tree.ts';
import type { CompiledStatement, Execute, Tuple } from '../database/wire.ts';
import type { Limits } from '../options/limits.ts';
import { KeptStatements } from '../plans/compiled-sql.ts';
import { countSql } from '../sql/layout.ts';
import { openRows } from '../sql/rows.ts';
import { Statement } from '../sql/statement.ts';
import type { Tables } from '../sql/tables.ts';

const COUNTS = new KeptStatements();

const firstResult = (results: readonly Tuple[][]): Tuple[] => results[0] ?? [];

/** One request's way to the tables. */
export class Reader {
  readonly tables: Tables;
  readonly limits: Limits;
  readonly access: Access;
  readonly executeAll: Execute;
  /** Set where the tree that is read serves other requests too. */
  readonly plan: Binder['plan'];

  constructor(tables: Tables, access: Access, limits: Limits, execute: Execute, plan?: Binder['plan']) {
    this.tables = tables;
    this.access = access;
    this.limits = limits;
    this.executeAll = execute;
    this.plan = plan;
  }

  /** The same reader, for the tree of another binder. */
  for({ plan }: Binder): Reader {
    return new Reader(this.tables, this.access, this.limits, this.executeAll, plan);
  }

  /** Loads the row conditions of every set that the binder has reached. */
  prepare(): Promise<void> | undefined {
    return this.tables.load(this.access.sets);
  }

  statement(): Statement {
    return new Statement(this.tables, this.limits, this.plan !== undefined);
  }

  run(statement: Statement, sql: string, last = false): Promise<Tuple[]> {
    return this.execute(statement.finish(sql, this.plan), last);
  }

  execute(statement: CompiledStatement, last = false): Promise<Tuple[]> {
    return this.executeAll([statement], last).then(firstResult);
  }

  async count(rows: Rows, last: boolean): Promise<string> {
    const [compiled] = COUNTS.compile(this, rows, '', {}, (statement) => ({
      sql: `select ${countSql(statement, { rows })} as c0`,
    }));
    const [tuple] = await this.execute(compiled, last);
    return tuple?.[0] ?? '0';
  }

  async exists(rows: Rows): Promise<boolean> {
    const statement = this.statement();
    openRows(statement, statement.frame, rows);
    return (await this.run(statement, `select '' as c0 ${statement.frame} limit 1`, true)).length > 0;
  }
}
