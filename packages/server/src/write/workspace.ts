import type { EntityManager } from '@mikro-orm/postgresql';
import type { Key } from '../bind/tree.ts';
import type { StatementQueue } from '../database/statement-queue.ts';
import type { Catalogue, TableName } from '../database/table-facts.ts';
import type { Meta, Model, TableSet } from '../model/model.ts';
import type { Progress } from '../options/async-requests.ts';
import type { Caller } from '../options/context.ts';
import type { Reader } from '../read/reader.ts';
import type { EntityView } from './code/entity-view.ts';
import type { StoredRow } from './locate/select-rows.ts';

/** What lasts as long as a transaction, which may span the requests of a change set. */
export interface UnitOfWork {
  /** What to run once the transaction is committed. */
  readonly afterCommit: (() => Promise<void>)[];
  /** What to run once it is certain that it never will be. */
  readonly afterRollback: (() => Promise<void>)[];
  /** Entities that gained a related one. Their ETags change last, so that the rest of a change set can still use them. */
  readonly gainedLinks: StoredRow[];
  /** Set once the application's code has run. It may have acted outside the database, so the work cannot be repeated. */
  ranApplicationCode: boolean;
  /** Set when a request in it fails, whatever middleware then answers. */
  failure?: { readonly error: unknown };
  /** Whether it lies within a transaction of the application's. */
  joined?: boolean;
  /** Whether an update may presume its row, and whether it has done so and the database has not confirmed that yet. */
  presumption?: 'allowed' | 'made';
  /** How many of its inserts have gathered their keys in a setting. */
  gathered: number;
  catalogue?: Catalogue;
  /** The entities of the request that is running, where code sees any. */
  view?: EntityView;
}

/** What one request writes with. */
export interface Workspace {
  readonly model: Model;
  readonly caller: Caller;
  progress(progress: Progress): void;
  readonly em: EntityManager;
  readonly reader: Reader;
  readonly queue: StatementQueue;
  readonly catalogue: Catalogue;
  readonly work: UnitOfWork;
  /** In a change set: the key of the entity of a set that the next request seems to update as this one does. */
  readonly following: ((set: TableSet) => Key | undefined) | undefined;
}

/** The table that holds an entity's own columns. As the ORM does, this leaves the default schema to `search_path`. */
export function tableOf(em: EntityManager, meta: Meta, chosen = em.schema): TableName {
  const schema = em.getDriver().getSchemaName(meta, { schema: chosen });
  return { schema: schema === em.getPlatform().getDefaultSchemaName() ? undefined : schema, name: meta.tableName };
}
