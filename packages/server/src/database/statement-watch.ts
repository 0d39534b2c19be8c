import type { Logger } from '@mikro-orm/core';

export interface EndedStatement {
  readonly sql: string;
  readonly milliseconds: number;
  readonly failed: boolean;
}

const WATCHED = new WeakSet<Logger>();

export const isWatched = (logger: Logger): boolean => WATCHED.has(logger);

/** The ORM tells its logger of every statement that ends, whether or not that logs anything. So does the service. */
export function watchStatements(logger: Logger, ended: (statement: EndedStatement) => void): void {
  if (WATCHED.has(logger)) return;
  WATCHED.add(logger);
  const own = logger.logQuery.bind(logger);
  const watching: typeof own = (context) => {
    const { query: sql = '', took: milliseconds, level, namespace } = context;
    // `begin` and `commit` come without a time, and a slow statement comes twice.
    if (milliseconds !== undefined && namespace !== 'slow-query')
      ended({ sql, milliseconds, failed: level === 'error' });
    own(context);
  };
  logger.logQuery = watching;
}
