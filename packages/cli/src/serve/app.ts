import { odata } from '@tradewind/server';
import Fastify, { type FastifyInstance } from 'fastify';
import type { Entity } from '../blueprint/entity.ts';
import { openOrm } from '../inspect/connection.ts';
import { realize } from './entities.ts';
import { isLoopback, refuseForeignHosts } from './loopback.ts';

export interface AppSettings {
  readonly url: string;
  readonly host: string;
  readonly showSql: boolean;
}

/** The service of a blueprint, not yet listening. Closing it closes its database connections. */
export async function buildApp(
  blueprint: readonly Entity[],
  { url, host, showSql }: AppSettings,
): Promise<FastifyInstance> {
  const { entities, entitySets } = realize(blueprint);
  const orm = openOrm(url, entities);
  const app = Fastify({ logger: { level: 'warn', stream: process.stderr } });
  app.addHook('onClose', () => orm.close(true));
  if (isLoopback(host)) app.addHook('onRequest', refuseForeignHosts);
  await app.register(odata, { prefix: '/odata', orm, entitySets, log: false, explorer: { sql: showSql } });
  app.get('/', (_request, reply) => reply.redirect('/odata/$explorer'));
  return app;
}
