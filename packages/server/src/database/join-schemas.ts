import type { EntityManager } from '@mikro-orm/postgresql';

const FOLLOWING = new WeakSet<object>();
let chosen: string | undefined;

function follow(driver: ReturnType<EntityManager['getDriver']>): void {
  FOLLOWING.add(driver);
  const own = driver.getSchemaName.bind(driver);
  const following: typeof own = (meta, options) =>
    own(meta, chosen === undefined || options?.schema !== undefined ? options : { ...options, schema: chosen });
  driver.getSchemaName = following;
}

/**
 * The ORM's query builder joins the tables of its configured schema, whichever the EntityManager has, unless their entities
 * declare `schema: '*'`. While `build` runs, which must not wait, it takes the EntityManager's.
 */
export function withOwnSchema<T>(em: EntityManager, build: () => T): T {
  if (em.schema !== undefined && !FOLLOWING.has(em.getDriver())) follow(em.getDriver());
  const outer = chosen;
  chosen = em.schema;
  try {
    return build();
  } finally {
    chosen = outer;
  }
}
