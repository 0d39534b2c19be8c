import { type EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { Failure } from '../failure.ts';
import { readCatalog, type Table } from './catalog.ts';

const CONNECT_MS = 10_000;

/** The ORM connects on its first query. */
export function openOrm(url: string, entities: EntitySchema[]): MikroORM {
  return new MikroORM({
    clientUrl: url,
    // MikroORM drops the URL's parameters, sslmode among them. The driver honours them.
    driverOptions: { connectionString: url, connectionTimeoutMillis: CONNECT_MS },
    ensureDatabase: false,
    entities,
    // A relation that is not persisted is not hydrated either, so a composite one does no harm.
    discovery: { warnWhenNoEntities: false, checkNonPersistentCompositeProps: false },
  });
}

export async function inspectDatabase(url: string): Promise<Table[]> {
  const orm = openOrm(url, []);
  try {
    return await readCatalog(orm);
  } catch (error) {
    throw new Failure(describeConnectionError(error, new URL(url)));
  } finally {
    await orm.close(true);
  }
}

function describeConnectionError(error: unknown, { host }: URL): string {
  const message = error instanceof Error ? error.message : String(error);
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  const place = host || 'the default host';
  if (code === '28P01') return `PostgreSQL at ${place} refused the user name or the password.`;
  if (/password must be/.test(message))
    return `PostgreSQL at ${place} wants a password. Put it in the URL or PGPASSWORD.`;
  if (code === 'ECONNREFUSED') return `Nothing answers at ${place}. Check the port, and that PostgreSQL is running.`;
  return `Cannot read the database at ${place}: ${message || code}.`;
}
