import { MikroORM } from '@mikro-orm/postgresql';
import Fastify, { LogController } from 'fastify';
import { odata } from 'tradewind-odata';
import * as entities from './entities.ts';
import { entitySets } from './entity-sets.ts';

const { DATABASE_URL, HOST = '127.0.0.1', PORT = '3000' } = process.env;
if (!DATABASE_URL) throw new Error('Set DATABASE_URL, in the environment or in .env.');

const orm = new MikroORM({
  clientUrl: DATABASE_URL,
  // MikroORM drops the URL's parameters, sslmode among them. The driver honours them.
  driverOptions: { connectionString: DATABASE_URL },
  ensureDatabase: false,
  entities: Object.values(entities),
  // Foreign keys that share a column are read-only relations, over properties of their own.
  discovery: { checkNonPersistentCompositeProps: false },
});

// The plugin logs one line for each request, in place of Fastify's two.
const app = Fastify({ logger: true, logController: new LogController({ disableRequestLogging: true }) });
app.addHook('onClose', () => orm.close());

// There is no authentication yet. Add it here, before HOST opens the service to others.
await app.register(odata, { prefix: '/odata', orm, entitySets, explorer: true });
app.get('/', (_request, reply) => reply.redirect('/odata/$explorer'));

await app.listen({ host: HOST, port: Number(PORT) });
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.close());
