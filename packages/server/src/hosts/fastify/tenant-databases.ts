import type { EntityManager } from '@mikro-orm/postgresql';
import { fault } from '@tradewind/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Awaitable } from '../../options/entity-set.ts';

interface TenantOrm {
  readonly em: EntityManager;
  close(): Promise<void>;
}

export interface TenantDatabaseOptions {
  /** Names the tenant of a request. */
  tenant(request: FastifyRequest): Awaitable<string>;
  /** Connects to a tenant's database, with the same entities as the service's own ORM. Throw for an unknown tenant. */
  open(tenant: string): Awaitable<TenantOrm>;
  /** How many databases may be open at once. */
  readonly max: number;
}

export interface TenantDatabases {
  /** For the plugin's option of the same name. */
  entityManager(request: FastifyRequest, reply: FastifyReply): Promise<EntityManager>;
  /** Closes every database. Call it when the app closes. */
  close(): Promise<void>;
}

interface Entry {
  readonly orm: Promise<TenantOrm>;
  users: number;
}

/** How long a request waits for another tenant's database to fall idle. */
const WAIT_MS = 10_000;

const shut = async (entry: Entry | undefined): Promise<void> => (await entry?.orm.catch(() => undefined))?.close();

/**
 * Keeps a database for each tenant, opened on demand. To make room, the one that has been idle longest is closed.
 * One that is in use never is, which a plain LRU cache could not promise.
 */
export function tenantDatabases({ tenant, open, max }: TenantDatabaseOptions): TenantDatabases {
  if (!Number.isInteger(max) || max < 1) throw new RangeError("Tradewind: 'max' must be a whole number above zero.");
  /** In the order of their last use. */
  const entries = new Map<string, Entry>();
  const waiting = new Set<() => void>();

  const tryTake = (name: string): Entry | undefined => {
    let entry = entries.get(name);
    if (!entry) {
      const [idleName = '', idle] =
        (entries.size < max ? undefined : [...entries].find(([, { users }]) => users === 0)) ?? [];
      if (entries.size >= max && !idle) return undefined;
      if (idle) entries.delete(idleName);
      const created: Entry = { users: 0, orm: shut(idle).then(() => open(name)) };
      created.orm.catch(() => entries.get(name) === created && entries.delete(name));
      entry = created;
    }
    entries.delete(name);
    entries.set(name, entry);
    entry.users++;
    return entry;
  };

  const take = (name: string): Promise<Entry> =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        waiting.delete(attempt);
        reject(
          fault('ServiceUnavailable', `All ${max} tenant databases are in use.`, { headers: { 'retry-after': '1' } }),
        );
      }, WAIT_MS);
      const attempt = (): void => {
        const entry = tryTake(name);
        if (!entry) return;
        clearTimeout(timer);
        waiting.delete(attempt);
        resolve(entry);
      };
      waiting.add(attempt);
      attempt();
    });

  return {
    async entityManager(request, reply) {
      const entry = await take(await tenant(request));
      const release = (): void => {
        entry.users--;
        for (const attempt of waiting) attempt();
      };
      if (reply.raw.destroyed) release();
      else reply.raw.once('close', release);
      return (await entry.orm).em;
    },
    async close() {
      const all = [...entries.values()];
      entries.clear();
      await Promise.all(all.map(shut));
    },
  };
}
