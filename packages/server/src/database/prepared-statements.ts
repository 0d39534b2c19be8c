import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Connection } from 'pg';

interface Known {
  /** A hash of the text. A pooler shares its connections among processes, and a name must mean the same to all. */
  name: string | undefined;
  /** What a connection has prepared at an earlier one is out of date. */
  edition: number;
  /** The parameters that take their types from columns. */
  open: readonly number[];
  /** The types that the server has given those. */
  types: readonly number[];
}

/** Whether to prepare. `zoned` is yes, on a connection whose time zone is not UTC. */
export type Preparing = boolean | 'zoned';

const FLOAT4 = [700, 1021];
const TIMESTAMPS = [1114, 1115, 1184, 1185];

/**
 * A parameter keeps its type when its column is altered. Most values then fail or convert exactly. A `real` would lose
 * digits and a timestamp would shift by the session's zone, so such statements are parsed each time.
 */
const isFragile = ({ types }: Known, preparing: Preparing): boolean =>
  types.some((type) => FLOAT4.includes(type) || (preparing === 'zoned' && TIMESTAMPS.includes(type)));

/** The statements seen lately. One is prepared when it comes a second time. */
const KNOWN = new LRUCache<string, Known>({ max: 1000, maxSize: 4_000_000, sizeCalculation: (_, sql) => sql.length });
let editions = 0;

/** PostgreSQL keeps a prepared statement until it is closed, so each connection has at most this many. */
const MAX_PREPARED = 100;

/** These have no plan to keep, and must work where a name is lost. */
const UTILITY = /^(begin|commit|rollback|savepoint|release|declare|fetch)\b/;

/** A connection's prepared statements with their editions, least recently used first. 0 is one that may not exist. */
const PREPARED = new WeakMap<Connection, Map<string, number>>();

export interface Parsed {
  readonly name: string;
  /** Whether the connection had it already. */
  readonly reused: boolean;
  /** Set where the server was asked for the types of the parameters, and is to be given them. */
  readonly described?: (types: readonly number[]) => void;
}

const UNNAMED: Parsed = { name: '', reused: false };

/** Sends what the server needs in order to know a statement, and gives the name to run it by. */
export function parse(connection: Connection, text: string, prepare: Preparing): Parsed {
  const known = prepare ? KNOWN.get(text) : undefined;
  if (!known || isFragile(known, prepare)) {
    if (!known && prepare && !UTILITY.test(text))
      KNOWN.set(text, { name: undefined, edition: ++editions, open: [], types: [] });
    connection.parse({ name: '', text, types: [] }, true);
    return UNNAMED;
  }
  if (known.name === undefined) {
    known.name = `tradewind_${hash('sha256', text).slice(0, 40)}`;
    known.open = Array.from(text.matchAll(/\$(\d+)\b(?!::)/g), ([, number]) => Number(number) - 1);
  }
  const { name, edition } = known;
  let prepared = PREPARED.get(connection);
  if (!prepared) {
    prepared = new Map();
    PREPARED.set(connection, prepared);
  }
  const reused = prepared.get(name) === edition;
  prepared.delete(name);
  if (!reused) {
    const [oldest] = prepared.size >= MAX_PREPARED ? prepared.keys() : [];
    if (oldest !== undefined && prepared.delete(oldest)) connection.close({ type: 'S', name: oldest }, true);
    connection.close({ type: 'S', name }, true);
    connection.parse({ name, text, types: [] }, true);
  }
  prepared.set(name, edition);
  if (reused || known.open.length === 0) return { name, reused };
  connection.describe({ type: 'S', name }, true);
  const described = (types: readonly number[]): void => {
    known.types = [...new Set([...known.types, ...known.open.flatMap((index) => types[index] ?? [])])];
  };
  return { name, reused, described };
}

/** The server skips all that follows an error, so a connection may lack what it was just sent. */
export function doubt(connection: Connection, statements: readonly Parsed[]): void {
  for (const { name, reused } of statements) if (name && !reused) PREPARED.get(connection)?.set(name, 0);
}

/** Has every connection prepare a statement anew. Its parameters keep the types that the columns once had. */
export function outdate(text: string): void {
  const known = KNOWN.peek(text);
  if (known) known.edition = ++editions;
}
