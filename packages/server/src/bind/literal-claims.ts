import type { Expression, Literal } from '@tradewind/core';

/** The canonical value of a literal, or those of a list. */
export type Argument = string | readonly (string | null)[];

/** Gives the argument for another request's literals. Undefined where they would be bound to another tree. */
export type Rebind = (literals: readonly Literal[]) => Argument | undefined;

/** What the binder tells a plan that is being made: which literals it has read, and which of them may differ. */
export interface LiteralClaims {
  /** Which of the request's literals this is, or -1. */
  indexOf(expression: Expression | undefined): number;
  /** Notes that the binder has read a literal's value. */
  use(literal: Literal): void;
  /** Gives the number of a new argument. Nothing but `rebind` may depend on the values of the claimed literals. */
  claim(indexes: readonly number[], value: Argument, rebind: Rebind): number;
}
