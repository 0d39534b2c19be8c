import type { EntityManager } from '@mikro-orm/postgresql';
import pg from 'pg';
import { nativePool } from './pg-pool.ts';

/** `unasked` is a login that PostgreSQL lets in without a password, as under `trust`, which proves nothing. */
export type LoginVerdict = 'accepted' | 'refused' | 'unasked';

/** A wrong password, no rule in `pg_hba.conf` or no `login`, no `connect`, and a pooler's refusal. */
const REFUSALS = ['28P01', '28000', '42501', '08P01'];

/** Tries a name and a password on the ORM's database, over a connection of their own. */
export async function tryLogin(em: EntityManager, user: string, secret: string, ms: number): Promise<LoginVerdict> {
  const native = await nativePool(em.getConnection('write'));
  if (!native) throw new TypeError("Basic sign-in needs the driver's own pool, and the ORM has a custom dialect.");
  // A client works out the address from a connection string, in which the user could not be replaced.
  const { host, port, database, ssl } = new pg.Client(native.pool.options);
  let asked = false;
  const password = (): string => {
    asked = true;
    return secret;
  };
  const client = new pg.Client({ host, port, database, ssl, user, password, connectionTimeoutMillis: ms });
  client.on('error', () => undefined);
  try {
    await client.connect();
    return asked ? 'accepted' : 'unasked';
  } catch (error) {
    if (error instanceof pg.DatabaseError && REFUSALS.includes(error.code ?? '')) return 'refused';
    throw error;
  } finally {
    void client.end().catch(() => undefined);
  }
}
