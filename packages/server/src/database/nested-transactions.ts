import type { AbstractSqlConnection } from '@mikro-orm/postgresql';

/** Is told when some work begins, and when it is over, however that ends. */
export interface Watcher {
  begin(): void;
  end(): void;
}

const WATCHERS = new WeakMap<object, Watcher>();
const TELLING = new WeakSet<object>();

export function watching<T>(watcher: Watcher | undefined, work: () => Promise<T>): Promise<T> {
  if (!watcher) return work();
  watcher.begin();
  return work().finally(() => watcher.end());
}

/**
 * Tells of each `em.transactional` directly within a transaction, until the returned function is called. The ORM's events
 * would not do: where a savepoint cannot be set or rolled back to, none says that it is over.
 */
export function watchNested(connection: AbstractSqlConnection, transaction: object, watcher: Watcher): () => void {
  if (!TELLING.has(connection)) {
    TELLING.add(connection);
    const own = connection.transactional.bind(connection);
    const telling: typeof own = (work, options) =>
      watching(options?.ctx && WATCHERS.get(options.ctx), () => own(work, options));
    connection.transactional = telling;
  }
  WATCHERS.set(transaction, watcher);
  return () => void WATCHERS.delete(transaction);
}
