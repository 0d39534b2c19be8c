import { getHeapStatistics } from 'node:v8';
import { fault, type ODataError } from '@tradewind/core';

/** A request that holds less than this is never refused, and is not counted against others. */
const SMALL = 1024 * 1024;
/** What V8 spends on a value beside its characters. */
const CELL_BYTES = 32;
const HEAP = getHeapStatistics().heap_size_limit;
/** The most that V8 sets aside for new objects by default. Rows outlive it. */
const YOUNG_GENERATION = 192 * 1024 * 1024;
/** The rest is for the answers that are made of the rows, and for text that takes two bytes a character. */
const SHARE = Math.max(HEAP - YOUNG_GENERATION, HEAP / 3) / 4;

/** The bytes that all large requests of the process hold. */
let heldByAll = 0;

/** Counts the rows of an HTTP request as they arrive, so that it is refused before they fill the heap. */
export class Intake {
  /** Whether the request has held enough to be counted. */
  wasLarge = false;
  /** What frees the memory that is needed up to the end. */
  readonly atEnd: (() => void)[] = [];
  readonly #responseBytes: number;
  /** Bytes from the database for the response at hand. */
  #read = 0;
  #cells = 0;
  /** The responses that a batch has so far. */
  #kept = 0;
  #counted = 0;

  constructor(responseBytes: number) {
    this.#responseBytes = responseBytes;
  }

  /** Gives the refusal, where the request may not hold this much more. */
  add(bytes: number, cells: number): ODataError | undefined {
    this.#read += bytes;
    this.#cells += cells;
    // Rows can be larger than their response, by base64 and by what is read only to find and to sort them.
    if (this.#read > this.#responseBytes * 1.5 + SMALL) {
      const message = `The request would read too much: the limit 'responseBytes' is ${this.#responseBytes}.`;
      return fault('LimitExceeded', message, { target: 'responseBytes' });
    }
    this.#count();
    if (heldByAll <= SHARE || this.#counted === 0 || this.#counted === heldByAll) return undefined;
    // Its rows are dropped now, and must not have the other requests refused as well.
    this.dropRows();
    return fault('ServiceUnavailable', 'Too many large responses are being made. Try again shortly.', {
      headers: { 'retry-after': '1' },
    });
  }

  /** The rows so far are no longer held. `kept` bytes of a response are. */
  dropRows(kept = 0): void {
    this.#read = 0;
    this.#cells = 0;
    this.#kept += kept;
    this.#count();
  }

  end(): void {
    for (const free of this.atEnd.splice(0)) free();
    this.dropRows(-this.#kept);
  }

  #count(): void {
    const held = this.#read + this.#cells * CELL_BYTES + this.#kept;
    const counted = held < SMALL ? 0 : held;
    heldByAll += counted - this.#counted;
    this.#counted = counted;
    this.wasLarge ||= counted > 0;
  }
}
