import { LRUCache } from 'lru-cache';
import type { CompiledStatement } from '../database/wire.ts';
import { hasUserSql } from '../model/custom-types.ts';
import type { TableSet } from '../model/model.ts';
import type { Inputs, Parameters } from '../sql/parameters.ts';
import type { Statement } from '../sql/statement.ts';
import type { Compiler } from './compiled-sql.ts';

/** The shapes that are kept for one set. */
const SHAPES = 64;

interface Kept<Written> {
  readonly sql: string;
  readonly parameters: Parameters;
  readonly written: Written;
}

/** Keeps statements of a set's writes, whose values are all inputs. */
export class KeptByShape<Written extends { readonly sql: string }> {
  /** Null for a set whose SQL may differ between requests. */
  readonly #shapes = new WeakMap<TableSet, LRUCache<string, Kept<Written>> | null>();

  /** `shape` names all that `write` depends on, apart from the set and from what it asks of the tables. */
  compile(
    compiler: Compiler,
    set: TableSet,
    shape: string,
    inputs: Inputs,
    write: (statement: Statement) => Written,
  ): [CompiledStatement, Written] {
    const kept = this.#shapes.get(set)?.get(shape);
    const refilled = kept?.parameters.refill(compiler.tables, inputs);
    if (kept && refilled) return [{ sql: kept.sql, parameters: refilled }, kept.written];

    const statement = compiler.statement();
    const written = write(statement);
    const compiled = statement.finish(written.sql, inputs);
    if (!this.#shapes.has(set)) this.#shapes.set(set, hasUserSql(set) ? null : new LRUCache({ max: SHAPES }));
    this.#shapes.get(set)?.set(shape, { sql: compiled.sql, parameters: statement.parameters, written });
    return [compiled, written];
  }
}
