import { overLimit } from '../bind/scope.ts';
import type { Limits } from '../options/limits.ts';

/** Counts what a response holds as it is written. An entity that is expanded under many parents counts each time. */
export class Budget {
  readonly #limits: Limits;
  #rows = 0;
  #characters = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** `overhead` is what the row takes apart from its values. */
  row(overhead: number): void {
    if (++this.#rows > this.#limits.responseRows)
      throw overLimit('The response would hold too many entities', 'responseRows', this.#limits);
    this.text(overhead);
  }

  text(length: number): void {
    this.#characters += length;
    if (this.#characters > this.#limits.responseBytes)
      throw overLimit('The response would be too large', 'responseBytes', this.#limits);
  }
}
