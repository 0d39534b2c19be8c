import type { MikroORM } from '@mikro-orm/postgresql';
import Fastify, { type FastifyInstance, LogController } from 'fastify';
import { salesService } from './sales.ts';
import { northwindService } from './service.ts';

export async function buildApp(orm: MikroORM, logLevel: string, jwtSecret?: string): Promise<FastifyInstance> {
  // The plugin logs one line for each request, in place of Fastify's two.
  const app = Fastify({
    logger: logLevel !== 'silent' && { level: logLevel },
    logController: new LogController({ disableRequestLogging: true }),
  });
  await app.register(northwindService, { orm });
  if (jwtSecret) await app.register(salesService, { orm, secret: jwtSecret });

  app.get('/', (_request, reply) => reply.redirect('/odata/$explorer'));

  // Probes come every few seconds, so only their failures are logged.
  app.get('/healthz', { logLevel: logLevel === 'silent' ? 'silent' : 'error' }, async (request, reply) => {
    try {
      await orm.em.getConnection().execute('select 1');
      return { status: 'ok' };
    } catch (error) {
      request.log.error(error, 'the database does not answer');
      return reply.code(503).send({ status: 'unavailable' });
    }
  });
  return app;
}
