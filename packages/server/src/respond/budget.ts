import type { Limits } from '../options/limits.ts';
import { overLimit } from '../options/limits.ts';

/** Counts what a response holds as it is written. An entity that is expanded under many parents counts each time. */
export class Budget {
  readonly #limits: Limits;
  #rows = 0;
  #bytes = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** `estimate` is for a writer that does not know how many bytes it has written. */
  row(estimate = 0): void {
    if (++this.#rows > this.#limits.responseRows)
      throw overLimit('The response would hold too many entities', 'responseRows', this.#limits);
    this.#bytes += estimate;
    this.check(this.#bytes);
  }

  check(bytes: number): void {
    if (bytes > this.#limits.responseBytes)
      throw overLimit('The response would be too large', 'responseBytes', this.#limits);
  }
}
