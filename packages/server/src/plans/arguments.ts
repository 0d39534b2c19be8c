import { type Expression, type Literal, ODataError } from '@tradewind/core';
import type { Argument, LiteralClaims, Rebind } from '../bind/literal-claims.ts';

/**
 * The places where a typed tree takes a literal from the request at hand, so that it can serve others of its shape.
 * A literal that no such place claims is part of the tree, which then serves only requests with the same value there.
 */
export class Arguments implements LiteralClaims {
  readonly values: Argument[] = [];
  readonly #literals: readonly Literal[];
  readonly #rebinds: Rebind[] = [];
  /** For each literal that was claimed or bound: how many of its uses are not claimed. `rollup` binds one several times. */
  readonly #unclaimed = new Map<number, number>();

  constructor(literals: readonly Literal[]) {
    this.#literals = literals;
  }

  indexOf(expression: Expression | undefined): number {
    return expression?.kind === 'literal' ? this.#literals.indexOf(expression) : -1;
  }

  use(literal: Literal): void {
    const index = this.indexOf(literal);
    this.#unclaimed.set(index, (this.#unclaimed.get(index) ?? 0) + 1);
  }

  claim(indexes: readonly number[], value: Argument, rebind: Rebind): number {
    for (const index of indexes) this.#unclaimed.set(index, (this.#unclaimed.get(index) ?? 1) - 1);
    this.#rebinds.push(rebind);
    return this.values.push(value) - 1;
  }

  /** The arguments of another request, where the tree serves it. */
  valuesFor(literals: readonly Literal[]): Argument[] | undefined {
    if (this.#literals.some(({ value }, i) => this.#unclaimed.get(i) !== 0 && value !== literals[i]?.value))
      return undefined;
    try {
      const values = this.#rebinds.map((rebind) => rebind(literals));
      return values.every((value) => value !== undefined) ? values : undefined;
    } catch (error) {
      // The binder will come to the same fault, unless it meets another first.
      if (error instanceof ODataError) return undefined;
      throw error;
    }
  }
}
