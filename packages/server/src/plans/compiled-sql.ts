import type { Binder } from '../bind/scope.ts';
import type { CompiledStatement } from '../database/wire.ts';
import type { Inputs, Parameters } from '../sql/parameters.ts';
import type { Statement } from '../sql/statement.ts';
import type { Tables } from '../sql/tables.ts';

/** What one request writes its statements with. */
export interface Compiler {
  readonly plan: Binder['plan'];
  readonly tables: Tables;
  statement(): Statement;
}

/** A statement's text, with what fills it for another request. */
export interface Kept<Written> {
  readonly sql: string;
  readonly parameters: Parameters;
  readonly written: Written;
}

/** Fills a kept statement where its text fits the caller. Else it writes one, and hands that to `keep`. */
export function refillOrWrite<Written extends { readonly sql: string }>(
  compiler: Compiler,
  kept: Kept<Written> | undefined,
  inputs: Inputs,
  write: (statement: Statement) => Written,
  keep: (fresh: Kept<Written>) => void,
): [CompiledStatement, Written] {
  const refilled = kept?.parameters.refill(compiler.tables, inputs);
  if (kept && refilled) return [{ sql: kept.sql, parameters: refilled }, kept.written];

  const statement = compiler.statement();
  const written = write(statement);
  const compiled = statement.finish(written.sql, inputs);
  keep({ sql: compiled.sql, parameters: statement.parameters, written });
  return [compiled, written];
}

/** The statement that each node of a plan was last compiled to. It lasts as long as the plan. */
export class KeptStatements<Written extends { readonly sql: string }> {
  readonly #kept = new WeakMap<object, { readonly variant: string; readonly kept: Kept<Written> }>();

  /** `variant` names all that `write` depends on, apart from the node and from what it asks of the tables. */
  compile(
    compiler: Compiler,
    node: object,
    variant: string,
    given: Omit<Inputs, 'arguments'>,
    write: (statement: Statement) => Written,
  ): [CompiledStatement, Written] {
    const { plan } = compiler;
    const inputs = { arguments: plan?.arguments, links: given.links, most: given.most, after: given.after };
    const last = plan && this.#kept.get(node);
    return refillOrWrite(compiler, last?.variant === variant ? last.kept : undefined, inputs, write, (kept) => {
      if (plan) this.#kept.set(node, { variant, kept });
    });
  }
}
