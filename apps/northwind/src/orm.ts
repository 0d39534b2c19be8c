import { Migrator } from '@mikro-orm/migrations';
import { MikroORM } from '@mikro-orm/postgresql';
import * as entities from './entities/index.ts';
import { migrations } from './migrations/index.ts';

/** The ORM connects on its first query. */
export function createOrm(databaseUrl: string): MikroORM {
  return new MikroORM({
    clientUrl: databaseUrl,
    // MikroORM drops the URL's parameters, sslmode among them. The driver honours them.
    driverOptions: { connectionString: databaseUrl },
    pool: { max: 10 },
    ensureDatabase: false,
    entities: Object.values(entities),
    // The log of changes and its triggers come from a migration, the queue of jobs from the service, and none is an entity.
    schemaGenerator: { ignoreSchema: ['tradewind_changes', 'odata_async'], ignoreTriggers: true },
    extensions: [Migrator],
    migrations: { migrationsList: migrations, snapshot: false, silent: true },
  });
}
