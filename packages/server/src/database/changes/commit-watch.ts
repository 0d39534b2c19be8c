import { setTimeout as sleep } from 'node:timers/promises';
import type { AbstractSqlConnection } from '@mikro-orm/postgresql';
import { SCHEMA } from './install.ts';
import { covers, readSnapshot, type Snapshot } from './snapshots.ts';
import { ownQuery } from './upkeep.ts';

const POLL_MS = 100;
/** So that the streams of a database leave most of its pool to requests. */
const READS_AT_ONCE = 3;

const POLL = `select pg_current_snapshot()::text as snapshot,
  array_to_string(array(select ${SCHEMA}.changed($1::xid8[], $2::xid8)), ' ') as changed`;

/** A table has changed between two snapshots, and not between the first and the last time that this was told. */
export interface Step {
  readonly before: Snapshot;
  readonly now: Snapshot;
}

interface Listener {
  readonly table: string;
  wake(step: Step | undefined): void;
}

/**
 * Tells the streams of one database when their tables have changed, by one statement for all of them. `notify` would
 * make every writer's commit wait for a lock, and `listen` does not pass a pooler.
 */
export class CommitWatch {
  readonly #connection: AbstractSqlConnection;
  readonly #listeners = new Set<Listener>();
  readonly #waiting: (() => void)[] = [];
  #polling = false;
  #reading = 0;

  constructor(connection: AbstractSqlConnection) {
    this.#connection = connection;
  }

  /** `wake` is called for whatever commits from now on, and may be called for nothing. Returns the way to stop. */
  listen(table: string, wake: Listener['wake']): () => void {
    const listener = { table, wake };
    this.#listeners.add(listener);
    if (!this.#polling) void this.#poll();
    return () => this.#listeners.delete(listener);
  }

  /** Runs a stream's read once it has its turn. */
  async inTurn<T>(read: () => Promise<T>): Promise<T> {
    if (this.#reading < READS_AT_ONCE) this.#reading++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await read();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#reading--;
    }
  }

  /** Where it cannot tell what has changed, it wakes everyone. A fault then shows in each stream's own read. */
  async #poll(): Promise<void> {
    this.#polling = true;
    let seen: Snapshot | undefined;
    while (this.#listeners.size > 0) {
      const parameters = [seen?.running.map(String) ?? [], String(seen?.next ?? 0)];
      // Waiting for the reads of the last step keeps the streams in step with each other, so that they can share them.
      const row = await this.inTurn(() => ownQuery(this.#connection, POLL, parameters)).catch(() => undefined);
      const now = row && readSnapshot(row.snapshot ?? '');
      const step = seen && now && covers(now, seen) ? { before: seen, now } : undefined;
      const changed = new Set(row?.changed?.split(' '));
      seen = now;
      for (const { table, wake } of this.#listeners) if (!step || changed.has(table)) wake(step);
      await sleep(now ? POLL_MS : 10 * POLL_MS, undefined, { ref: false });
    }
    this.#polling = false;
  }
}

const WATCHES = new WeakMap<AbstractSqlConnection, CommitWatch>();

export function watchOf(connection: AbstractSqlConnection): CommitWatch {
  const watch = WATCHES.get(connection) ?? new CommitWatch(connection);
  WATCHES.set(connection, watch);
  return watch;
}
