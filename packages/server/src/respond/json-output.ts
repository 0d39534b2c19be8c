import type { Tuple } from '../read/layout.ts';
import type { Result } from '../read/pages.ts';
import { Budget } from './budget.ts';
import { Bytes } from './bytes.ts';
import type { Style } from './style.ts';

/** One JSON response while its rows are written. It has all that differs between the requests of one layout. */
export class JsonOutput {
  readonly bytes: Bytes;
  readonly style: Style;
  readonly expansions: Result['expansions'];
  readonly budget: Budget;
  /** The URLs of the entities around the current one, where `$levels=max` has to break cycles. */
  readonly ancestors: string[] = [];
  /** The response's own row that is being written. */
  root: Tuple = [];
  /** The URL of the entity that `$it` stands for, where expansions use it. */
  readonly it: ((root: Tuple) => string) | undefined;

  constructor(style: Style, expansions: Result['expansions'] = new Map(), it?: (root: Tuple) => string) {
    const budget = new Budget(style.limits);
    this.bytes = new Bytes((length) => budget.check(length));
    this.style = style;
    this.expansions = expansions;
    this.budget = budget;
    this.it = it;
  }
}
