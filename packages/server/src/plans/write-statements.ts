import { LRUCache } from 'lru-cache';
import type { CompiledStatement } from '../database/wire.ts';
import { hasUserSql } from '../model/custom-types.ts';
import type { TableSet } from '../model/model.ts';
import type { Inputs } from '../sql/parameters.ts';
import type { Statement } from '../sql/statement.ts';
import { type Compiler, type Kept, refillOrWrite } from './compiled-sql.ts';

/** The shapes that are kept for one set. */
const SHAPES = 64;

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
    return refillOrWrite(compiler, this.#shapes.get(set)?.get(shape), inputs, write, (kept) => {
      if (!this.#shapes.has(set)) this.#shapes.set(set, hasUserSql(set) ? null : new LRUCache({ max: SHAPES }));
      this.#shapes.get(set)?.set(shape, kept);
    });
  }
}

/** Keeps what a node of a plan has made of the texts of other statements. It lasts as long as the plan. */
export class KeptByText<Written extends { readonly sql: string }> {
  readonly #texts = new WeakMap<object, Map<string, Kept<Written>>>();

  compile(
    compiler: Compiler,
    node: object,
    text: string,
    write: (statement: Statement) => Written,
  ): [CompiledStatement, Written] {
    const texts = compiler.plan && this.#texts.get(node);
    return refillOrWrite(compiler, texts?.get(text), {}, write, (kept) => {
      if (texts?.size === SHAPES) texts.clear();
      if (compiler.plan) this.#texts.set(node, (texts ?? new Map()).set(text, kept));
    });
  }
}
