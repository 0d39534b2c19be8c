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

interface Kept<Written> {
  readonly variant: string;
  readonly sql: string;
  readonly parameters: Parameters;
  readonly written: Written;
}

/** The statement that each node of a plan was last compiled to. It lasts as long as the plan. */
export class KeptStatements<Written extends { readonly sql: string }> {
  readonly #kept = new WeakMap<object, Kept<Written>>();

  /** `variant` names all that `write` depends on, apart from the node and from what it asks of the tables. */
  compile(
    compiler: Compiler,
    node: object,
    variant: string,
    given: Omit<Inputs, 'arguments'>,
    write: (statement: Statement) => Written,
  ): [CompiledStatement, Written] {
    const { plan, tables } = compiler;
    const inputs = { arguments: plan?.arguments, links: given.links, most: given.most, after: given.after };
    const kept = plan && this.#kept.get(node);
    const refilled = kept?.variant === variant ? kept.parameters.refill(tables, inputs) : undefined;
    if (kept && refilled) return [{ sql: kept.sql, parameters: refilled }, kept.written];

    const statement = compiler.statement();
    const written = write(statement);
    const compiled = statement.finish(written.sql, inputs);
    if (plan) this.#kept.set(node, { variant, sql: compiled.sql, parameters: statement.parameters, written });
    return [compiled, written];
  }
}
