import { pascalCase } from '@tradewind/server';
import pluralize from 'pluralize';

/** Words that an expression reads as something else than a property, in any case. */
const LITERALS = /^(null|true|false|not|inf|nan)$/i;

/** The database's name where OData allows it, and otherwise the nearest: `Order Details` gives `Order_Details`. */
export function odataName(name: string): string {
  const plain = name.replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}_]+/gu, (gap, at: number) =>
    at === 0 || at + gap.length === name.length ? '' : '_',
  );
  if (LITERALS.test(plain) || plain === '__proto__') return `${plain}_`;
  return [...(/^[\p{L}\p{Nl}_]/u.test(plain) ? plain : `_${plain}`)].slice(0, 120).join('');
}

export const singular = (name: string): string => pluralize.singular(name) || name;
export const typeNameFor = (table: string): string => odataName(pascalCase(singular(odataName(table))));

/** Whether the ORM, which compiles names into code and sets them on plain objects, can take this one as it is. */
export const isPlainName = (name: string): boolean =>
  /^[A-Za-z]\w*$/.test(name) && !(name in Object.prototype) && !/^(toJSON|then)$/.test(name);

/** Gives each name out once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.#taken = new Set(reserved);
  }

  get taken(): ReadonlySet<string> {
    return this.#taken;
  }

  /** The first candidate that is free, or else the last with a number. */
  claim(...candidates: [string, ...string[]]): string {
    let name = candidates.find((candidate) => !this.#taken.has(candidate));
    for (let n = 2; name === undefined || this.#taken.has(name); n++) name = `${candidates.at(-1)}_${n}`;
    this.#taken.add(name);
    return name;
  }
}

/** Names things so that one whose name is valid as it stands never loses it to one that had to be changed. */
export function claimAll<Item>(
  names: Names,
  items: readonly Item[],
  isExact: (item: Item) => boolean,
  candidates: (item: Item) => [string, ...string[]],
): (item: Item) => string {
  const ordered = [...items.filter(isExact), ...items.filter((item) => !isExact(item))];
  const claimed = new Map(ordered.map((item) => [item, names.claim(...candidates(item))]));
  return (item) => {
    const name = claimed.get(item);
    if (name === undefined) throw new TypeError('A name was asked for that was never claimed.');
    return name;
  };
}
