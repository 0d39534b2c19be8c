import type { EntityManager } from '@mikro-orm/postgresql';
import { LRUCache } from 'lru-cache';

/** What the catalogue says of a role. PostgreSQL enforces all of it; this only lets a statement stay within it. */
export interface RoleGrants {
  /** Why no request can run as this role. */
  readonly obstacle: string | undefined;
  /** The columns that it may read. Undefined where that is all of the table or nothing. */
  columnsOf(schema: string | undefined, table: string): ReadonlySet<string> | undefined;
}

interface Found {
  readonly own: boolean;
  readonly member: boolean;
  readonly tables: readonly { schema: string; name: string; columns: string[] }[] | null;
}

const GRANTS = `select r.rolname = session_user as own, pg_has_role(session_user, r.oid, 'member') as member,
  (select json_agg(t) from (
    select n.nspname as schema, c.relname as name, json_agg(a.attname) as columns
    from pg_attribute a join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace
    where a.attacl is not null and a.attnum > 0 and not a.attisdropped
      and not has_table_privilege(r.oid, c.oid, 'select') and has_column_privilege(r.oid, c.oid, a.attnum, 'select')
    group by 1, 2) t) as tables
  from pg_roles r where r.rolname::text = ?`.replace(/\s+/g, ' ');

function obstacleOf(found: Found | undefined): string | undefined {
  if (!found) return 'the database has no such role';
  if (found.own) return 'it is the user that the service connects as';
  return found.member ? undefined : 'it is not granted to the user that the service connects as';
}

async function readGrants(em: EntityManager, role: string): Promise<RoleGrants> {
  const [found] = await em.getConnection('write').execute<Found[]>(GRANTS, [role]);
  const tables = new Map(found?.tables?.map(({ schema, name, columns }) => [`${schema}\0${name}`, new Set(columns)]));
  return {
    obstacle: obstacleOf(found),
    columnsOf: (schema, table) => (tables.size === 0 ? undefined : tables.get(`${schema ?? 'public'}\0${table}`)),
  };
}

/** A change of a grant is noticed within this time. */
const TRUST_MS = 1000;
const KNOWN = new WeakMap<object, LRUCache<string, Promise<RoleGrants>>>();

export function grantsOfRole(em: EntityManager, role: string): Promise<RoleGrants> {
  const connection = em.getConnection('write');
  const cache = KNOWN.get(connection) ?? new LRUCache<string, Promise<RoleGrants>>({ max: 1000, ttl: TRUST_MS });
  KNOWN.set(connection, cache);
  const known = cache.get(role);
  if (known) return known;
  const pending = readGrants(em, role);
  cache.set(role, pending);
  pending.catch(() => cache.delete(role));
  return pending;
}

/** The grants of the role that each signed-in HTTP request runs as. */
export const REQUEST_GRANTS = new WeakMap<object, RoleGrants>();
