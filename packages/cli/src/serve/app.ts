import { setTimeout as sleep } from 'node:timers/promises';
import type { MikroORM } from '@mikro-orm/postgresql';
import { type ODataOptions, odata, type Reload } from '@tradewind/server';
import Fastify, { type FastifyInstance, LogController } from 'fastify';
import type { Blueprint } from '../blueprint/build.ts';
import { openOrm } from '../inspect/connection.ts';
import { admitOrigins } from './browsers.ts';
import { realize } from './entities.ts';
import { isLoopback, refuseForeignHosts } from './loopback.ts';

export interface AppSettings {
  readonly url: string;
  readonly host: string;
  readonly origins?: readonly string[];
  /** The addresses of the proxies whose `X-Forwarded-` headers count. */
  readonly proxies?: readonly string[];
  readonly poolSize?: number;
  /** Whether OData 2 is served too. */
  readonly v2?: boolean;
  /** What goes to the plugin as it is. */
  readonly plugin?: Omit<ODataOptions, 'orm' | 'entitySets'>;
}

export interface App {
  /** Not yet listening. Closing it closes its database connections. */
  readonly app: FastifyInstance;
  /** Serves another blueprint from the next request on. Where that fails, the old one stays. */
  replace(blueprint: Blueprint): Promise<void>;
}

const HEALTH_MS = 3000;

export async function buildApp(blueprint: Blueprint, settings: AppSettings): Promise<App> {
  const { url, host, origins = [], proxies = [], poolSize, v2, plugin = {} } = settings;
  const open = new Set<MikroORM>();
  const close = (orm: MikroORM): Promise<void> => orm.close(true).finally(() => open.delete(orm));
  const modelOf = (given: Blueprint): Pick<ODataOptions, 'entitySets' | 'operations'> & { orm: MikroORM } => {
    const { entities, ...served } = realize(given);
    const orm = openOrm(url, entities, poolSize);
    open.add(orm);
    return { orm, ...served };
  };

  const app = Fastify({
    logger: { level: plugin.log ? 'info' : 'warn', stream: process.stderr },
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: proxies.length > 0 && [...proxies],
  });
  app.addHook('onClose', () => Promise.all([...open].map(close)));
  const publicHost = typeof plugin.publicUrl === 'string' ? new URL(plugin.publicUrl).hostname : undefined;
  if (isLoopback(host)) app.addHook('onRequest', refuseForeignHosts(publicHost));
  await admitOrigins(app, origins);

  let model = modelOf(blueprint);
  const reloads: Reload[] = [];
  const reloader = (given: Reload): void => void reloads.push(given);
  try {
    const options = { log: false, explorer: true, comments: true, ...plugin, ...model, reloader } as const;
    await app.register(odata, { ...options, prefix: '/odata' });
    const publicUrl = typeof plugin.publicUrl === 'string' ? new URL('../v2/', plugin.publicUrl).href : undefined;
    if (v2) await app.register(odata, { ...options, prefix: '/v2', version: 2, publicUrl });
  } catch (error) {
    await close(model.orm);
    throw error;
  }
  const explorer = typeof plugin.publicUrl === 'string' ? `${plugin.publicUrl}$explorer` : '/odata/$explorer';
  app.get('/', (_request, reply) => reply.redirect(explorer));
  app.get('/healthz', async (_request, reply) => {
    const probe = model.orm.em.getConnection().execute('select 1');
    const late = sleep(HEALTH_MS, false, { ref: false });
    const up = await Promise.race([
      probe.then(
        () => true,
        () => false,
      ),
      late,
    ]);
    return reply
      .code(up ? 200 : 503)
      .header('cache-control', 'no-store')
      .send({ status: up ? 'ok' : 'unavailable' });
  });

  return {
    app,
    async replace(next) {
      const [old, fresh] = [model, modelOf(next)];
      try {
        const drained = Promise.all(reloads.map((reload) => reload(fresh)));
        model = fresh;
        drained.then(() => close(old.orm)).catch((error: unknown) => app.log.warn(error));
      } catch (error) {
        await close(fresh.orm);
        throw error;
      }
    },
  };
}
