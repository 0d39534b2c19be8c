import type { Collection } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/postgresql';

/** An object that has another value for one member, and whose methods still run on the original. */
const withMember = <Target extends object>(target: Target, name: string, value: unknown): Target =>
  new Proxy(target, {
    get(_, key) {
      const own: unknown = Reflect.get(target, key);
      return key === name ? value : typeof own === 'function' ? own.bind(target) : own;
    },
  });

/**
 * Has the ORM write changes to collections. For a pivot table that declares no schema it would take the configured one and
 * pass over the EntityManager's, and so store one tenant's links in another's table.
 */
export function writeCollections(em: EntityManager, changed: Collection<Record<string, unknown>>[]): Promise<void> {
  const { config, schema } = em;
  const driver = em.getDriver();
  const get = (...asked: Parameters<typeof config.get>): unknown =>
    (asked[0] === 'schema' ? schema : undefined) ?? config.get(...asked);
  const options = { ctx: em.getTransactionContext(), schema, loggerContext: em.getLoggerContext() };
  return Reflect.apply(driver.syncCollections, withMember(driver, 'config', withMember(config, 'get', get)), [
    changed,
    options,
  ]);
}
