import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Connection } from 'pg';
import type { Messages } from './messages.ts';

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

export interface Parsed {
  readonly name: string;
  /** Whether the connection had it already. */
  readonly reused: boolean;
  /** Set where the server was asked for the types of the parameters, and is to be given them. */
  readonly described?: (types: readonly number[]) => void;
  /** The types of its columns, once they are known. The server refuses to run it when those have changed. */
  columns?: readonly number[];
}

/** A statement that a connection has. Edition 0 is for one that may not exist. */
interface Prepared extends Parsed {
  edition: number;
  used: number;
}

const PREPARED = new WeakMap<Connection, Map<string, Prepared>>();
let uses = 0;

function makeRoom(prepared: Map<string, Prepared>, messages: Messages): void {
  if (prepared.size < MAX_PREPARED) return;
  const { name } = [...prepared.values()].reduce((oldest, each) => (each.used < oldest.used ? each : oldest));
  prepared.delete(name);
  messages.close(name);
}

/** Adds what the server needs in order to know a statement, and gives the name to run it by. */
export function parse(connection: Connection, messages: Messages, text: string, prepare: Preparing): Parsed {
  const known = prepare ? KNOWN.get(text) : undefined;
  if (!known || isFragile(known, prepare)) {
    if (!known && prepare && !UTILITY.test(text))
      KNOWN.set(text, { name: undefined, edition: ++editions, open: [], types: [] });
    messages.parse('', text);
    return { name: '', reused: false };
  }
  const had = known.name === undefined ? undefined : PREPARED.get(connection)?.get(known.name);
  if (had?.edition !== known.edition) return prepareAnew(connection, messages, text, known);
  had.used = ++uses;
  return had;
}

function prepareAnew(connection: Connection, messages: Messages, text: string, known: Known): Parsed {
  if (known.name === undefined) {
    known.name = `tradewind_${hash('sha256', text).slice(0, 40)}`;
    known.open = Array.from(text.matchAll(/\$(\d+)\b(?!::)/g), ([, number]) => Number(number) - 1);
  }
  const { name, edition } = known;
  const prepared = PREPARED.get(connection) ?? new Map<string, Prepared>();
  PREPARED.set(connection, prepared);
  prepared.delete(name);
  makeRoom(prepared, messages);
  messages.close(name);
  messages.parse(name, text);
  prepared.set(name, { name, reused: true, edition, used: ++uses, columns: undefined });
  if (known.open.length === 0) return { name, reused: false };
  messages.describe('S', name);
  const described = (types: readonly number[]): void => {
    known.types = [...new Set([...known.types, ...known.open.flatMap((index) => types[index] ?? [])])];
  };
  return { name, reused: false, described };
}

/** The server skips all that follows an error, so a connection may lack what it was just sent. */
export function doubt(connection: Connection, statements: readonly Parsed[]): void {
  for (const { name, reused } of statements) {
    const prepared = reused ? undefined : PREPARED.get(connection)?.get(name);
    if (prepared) prepared.edition = 0;
  }
}

/** Has every connection prepare a statement anew. Its parameters keep the types that the columns once had. */
export function outdate(text: string): void {
  const known = KNOWN.peek(text);
  if (known) known.edition = ++editions;
}
