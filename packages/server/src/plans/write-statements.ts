import { LRUCache } from 'lru-cache';
import type { CompiledStatement } from '../database/wire.ts';
import { hasUserSql } from '../model/custom-types.ts';
import type { TableSet } from '../model/model.ts';
import type { Inputs } from '../sql/parameters.ts';
import type { Statement } from '../sql/statement.ts';
import { type Compiler, KeptStatements } from './compiled-sql.ts';

/** The shapes that are kept for one set. */
const SHAPES = 32;

/** Keeps statements of a set's writes, whose values are all inputs. */
export class KeptByShape<Written extends { readonly sql: string }> {
  readonly #statements = new KeptStatements<Written>();
  /** Null for a set whose SQL may differ between requests. */
  readonly #shapes = new WeakMap<TableSet, LRUCache<string, object> | null>();

  /** `shape` names all that `write` depends on, apart from the set and from what it asks of the tables. */
  compile(
    compiler: Compiler,
    set: TableSet,
    shape: string,
    inputs: Inputs,
    write: (statement: Statement) => Written,
  ): [CompiledStatement, Written] {
    let shapes = this.#shapes.get(set);
    if (shapes === undefined) {
      shapes = hasUserSql(set) ? null : new LRUCache({ max: SHAPES });
      this.#shapes.set(set, shapes);
    }
    let node = shapes?.get(shape);
    if (!node) {
      node = {};
      shapes?.set(shape, node);
    }
    const plan = { arguments: inputs.arguments ?? [] };
    return this.#statements.compile(
      { plan, tables: compiler.tables, statement: () => compiler.statement() },
      node,
      '',
      inputs,
      write,
    );
  }
}
