import type { EntityMetadata } from '@mikro-orm/core';
import { type EntityManager, IsolationLevel, type MikroORM } from '@mikro-orm/postgresql';
import * as entities from '../entities/index.ts';
import type { Dataset } from './dataset.ts';
import { load } from './load.ts';

/**
 * Migrates the schema and, if every table is empty, loads a dataset: all of it or none.
 * Returns whether it loaded. Of instances that start together, one does the work and the others wait.
 */
export function prepareDatabase(orm: MikroORM, dataset: () => Dataset, stop?: AbortSignal): Promise<boolean> {
  const tables = Object.values(entities).map((entity): EntityMetadata => entity.meta);
  const prepare = async (em: EntityManager) => {
    await em.execute("select pg_advisory_xact_lock(hashtext('northwind.prepare'))");
    await orm.migrator.up();
    if (await holdsRows(em, tables)) return false;
    await load(em, dataset(), stop);
    return true;
  };
  // At a stricter level, an instance that waited for the lock would not see what its holder loaded.
  return orm.em.fork().transactional(prepare, { isolationLevel: IsolationLevel.READ_COMMITTED });
}

async function holdsRows(em: EntityManager, tables: readonly EntityMetadata[]): Promise<boolean> {
  const anyRow = tables.map(({ tableName }) => `exists (select from "${tableName}")`).join(' or ');
  return (await em.execute(`select 1 where ${anyRow}`)).length > 0;
}
