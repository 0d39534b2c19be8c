import type { EntityManager } from '@mikro-orm/postgresql';
import type { Key } from '../bind/tree.ts';
import type { Model, TableSet } from '../model/model.ts';
import type { Caller } from '../options/context.ts';
import type { Reader } from '../read/reader.ts';
import type { Tracker } from './tracker.ts';

/** What lasts as long as a transaction, which may span the requests of a change set. */
export interface UnitOfWork {
  /** What to run once the transaction is committed. */
  readonly afterCommit: (() => Promise<void>)[];
  /** Entities that gained a related one. Their ETags change last, so that the rest of a change set can still use them. */
  readonly gainedLinks: { readonly set: TableSet; readonly key: Key }[];
  /** Set once the application's code has run. It may have acted outside the database, so the work cannot be repeated. */
  ranApplicationCode: boolean;
  /** Set when a request in it fails, whatever middleware then answers. */
  failure?: { readonly error: unknown };
  /** The tracker of the request that is running. */
  tracker?: Tracker;
}

/** What one request writes with. */
export interface Workspace {
  readonly model: Model;
  readonly caller: Caller;
  readonly em: EntityManager;
  readonly reader: Reader;
  readonly work: UnitOfWork;
  readonly tracker: Tracker;
}
