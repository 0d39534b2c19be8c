/**
 * Random choices that depend on nothing but a topic and a row number. A row can therefore be worked out again whenever
 * another row needs it, and no table has to stay in memory.
 */
export class Dice {
  #state = 0;

  constructor(topic: string, row: number) {
    for (let i = 0; i < topic.length; i++) this.#state = Math.imul(this.#state, 31) + topic.charCodeAt(i);
    this.#state = scramble(scramble(this.#state) ^ row);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return scramble(this.#state) / 2 ** 32;
  }

  /** A whole number, both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  /** Like `between`, but low numbers come more often, as with prices and quantities. */
  mostlyLow(least: number, most: number): number {
    return least + Math.floor(this.fraction() * this.fraction() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return cycle(items, this.between(0, items.length - 1));
  }

  /** Replaces each `#` with a digit and each `@` with a capital letter. */
  fill(pattern: string): string {
    return pattern.replace(/[#@]/g, (sign) =>
      String.fromCharCode(sign === '#' ? this.between(48, 57) : this.between(65, 90)),
    );
  }
}

/** The item at `index`, starting over at the end of the list. */
export function cycle<Item>(items: readonly Item[], index: number): Item {
  const item = items[index % items.length];
  if (item === undefined) throw new RangeError('There is nothing to choose from');
  return item;
}

/** MurmurHash3's finaliser: neighbouring numbers give unrelated results. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
