import type { Buffer } from 'node:buffer';

/** Bytes are sent as they are, and all else as text. */
export type Parameter = string | null | Buffer | readonly (string | null)[];

/** What the database says of a statement beside its rows. It is filled in as that arrives. */
export interface Report {
  /** Whether `types` are wanted. */
  readonly typed: boolean;
  /** The ids of the columns' types. */
  types?: readonly number[];
  /** As in `UPDATE 3`. */
  tag?: string;
}

export interface CompiledStatement {
  readonly report?: Report;
  readonly sql: string;
  readonly parameters: readonly Parameter[];
  /** Is given rows that pile up before the statement ends, and holds back the rest meanwhile. */
  readonly take?: (tuples: Tuple[]) => Promise<void>;
}

/** A row of a result. Every value is text. */
export type Tuple = readonly (string | null)[];

/** Runs statements on one connection, in one round trip if it can. With `last`, no later one needs the same snapshot. */
export type Execute = (statements: readonly CompiledStatement[], last: boolean) => Promise<Tuple[][]>;

const arrayItem = (item: string | null): string =>
  item === null ? 'null' : `"${/["\\]/.test(item) ? item.replace(/["\\]/g, '\\$&') : item}"`;

export const arrayLiteral = (items: readonly (string | null)[]): string => `{${items.map(arrayItem).join()}}`;
