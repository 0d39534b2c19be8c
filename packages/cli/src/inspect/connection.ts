import { type EntityManager, type EntitySchema, IsolationLevel, MikroORM } from '@mikro-orm/postgresql';
import { Failure } from '../failure.ts';
import { readTables, type Table } from './catalog.ts';
import { type Routines, readRoutines } from './routines.ts';
import { readViewDefinitions, type ViewDefinitions, withoutNullKeys } from './views/definitions.ts';

const CONNECT_MS = 10_000;

/** The ORM connects on its first query. */
export function openOrm(url: string, entities: EntitySchema[], poolSize = 10): MikroORM {
  return new MikroORM({
    clientUrl: url,
    // MikroORM drops the URL's parameters, sslmode among them. The driver honours them.
    driverOptions: { connectionString: url, connectionTimeoutMillis: CONNECT_MS },
    pool: { max: poolSize },
    ensureDatabase: false,
    entities,
    // A relation that is not persisted is not hydrated either, so a composite one does no harm.
    discovery: { warnWhenNoEntities: false, checkNonPersistentCompositeProps: false },
  });
}

export interface Catalog extends Routines {
  readonly tables: Table[];
  readonly views: ViewDefinitions;
}

/** Who requests run as: the connecting user, any role that it may take, or the listed ones. */
export type Callers = 'self' | 'any' | readonly string[];

function callersSql(em: EntityManager, callers: Callers): string {
  const roles = 'select oid, rolname from pg_roles where';
  if (callers === 'self') return `${roles} rolname = current_user`;
  if (callers === 'any') return `${roles} rolname <> current_user and pg_has_role(oid, 'member')`;
  return `${roles} rolname in (${callers.map((role) => em.getPlatform().quoteValue(role)).join()})`;
}

async function readCatalog(em: EntityManager, who: Callers, views: boolean): Promise<Catalog> {
  const callers = callersSql(em, who);
  const found = await em.execute<{ rolname: string }[]>(callers);
  const unknown =
    typeof who === 'string' ? undefined : who.find((role) => !found.some(({ rolname }) => rolname === role));
  if (unknown !== undefined) throw new Failure(`The database has no role '${unknown}'.`);
  if (found.length === 0) throw new Failure('No role is granted to the connecting user, so nobody could sign in.');
  const tables = await readTables(em, callers);
  return {
    tables: views ? await withoutNullKeys(em, tables) : tables,
    views: await readViewDefinitions(em),
    ...(await readRoutines(em, callers)),
  };
}

export async function inspectDatabase(url: string, callers: Callers = 'self', views = false): Promise<Catalog> {
  const orm = openOrm(url, []);
  try {
    const options = { readOnly: true, isolationLevel: IsolationLevel.REPEATABLE_READ };
    return await orm.em.fork().transactional((em) => readCatalog(em, callers, views), options);
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(describeConnectionError(error, new URL(url)));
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
