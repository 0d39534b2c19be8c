import type { Tuple } from '../../database/wire.ts';
import type { Page, Result } from '../../read/pages.ts';
import { Budget } from '../budget.ts';
import type { Style } from '../style.ts';
import { Bytes } from './bytes.ts';

export type Write = (out: JsonOutput, tuple: Tuple) => void;

const [COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x2c, 0x5b, 0x5d, 0x7b, 0x7d];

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
  readonly #written = new Map<Page, readonly [start: number, end: number]>();

  constructor(style: Style, expansions: Result['expansions'] = new Map(), it?: (root: Tuple) => string) {
    const budget = new Budget(style.limits);
    this.bytes = new Bytes((length) => budget.check(length));
    this.style = style;
    this.expansions = expansions;
    this.budget = budget;
    this.it = it;
  }

  writeArray<Item>(items: readonly Item[], write: (out: JsonOutput, item: Item) => void): void {
    const { bytes } = this;
    let separator = OPEN_ARRAY;
    for (const item of items) {
      bytes.byte(separator);
      write(this, item);
      separator = COMMA;
    }
    if (items.length === 0) bytes.byte(OPEN_ARRAY);
    bytes.byte(CLOSE_ARRAY);
  }

  /** Each member starts with a comma, and the first one's becomes the brace. */
  writeObject(tuple: Tuple, members: Write): void {
    const { bytes } = this;
    const start = bytes.length;
    members(this, tuple);
    if (bytes.length === start) bytes.byte(OPEN_OBJECT);
    else bytes.mend(start, OPEN_OBJECT);
    bytes.byte(CLOSE_OBJECT);
  }

  /** Writes a page's one entity, and copies that text for its other parents. */
  writeOnce(page: Page, tuple: Tuple, write: Write): void {
    const { bytes } = this;
    const known = this.#written.get(page);
    if (known) {
      this.budget.row();
      bytes.repeat(known[0], known[1]);
      return;
    }
    const start = bytes.length;
    write(this, tuple);
    this.#written.set(page, [start, bytes.length]);
  }
}
