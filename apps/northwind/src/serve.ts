import { once } from 'node:events';
import type { MikroORM } from '@mikro-orm/postgresql';
import { startEmbeddedPostgres } from '@tradewind/embedded-db';
import type { FastifyInstance } from 'fastify';
import { buildApp } from './app.ts';
import { banner } from './banner.ts';
import { readCsvFolder } from './data/csv/folder.ts';
import { generate } from './data/generated/generate.ts';
import { prepareDatabase } from './data/prepare.ts';
import { createOrm } from './orm.ts';
import type { Settings } from './settings.ts';
import { reasonOf, StartupError } from './startup-error.ts';

/** Runs the sample until `stop` is aborted, and then closes what it opened, last first. */
export async function serve(settings: Settings, stop: AbortSignal): Promise<void> {
  await using resources = new AsyncDisposableStack();

  let { databaseUrl } = settings;
  if (databaseUrl === undefined) {
    const embedded = await startEmbeddedPostgres({ dataDir: settings.dataDir });
    resources.defer(embedded.stop);
    databaseUrl = embedded.url;
    console.log(`The embedded PostgreSQL keeps its files in ${settings.dataDir}.`);
  }

  const orm = createOrm(databaseUrl);
  resources.defer(() => orm.close());
  await checkConnection(orm, databaseUrl);
  await provideData(orm, settings, stop);

  const app = await buildApp(orm, settings.logLevel, settings.jwtSecret);
  resources.defer(() => app.close());
  console.log(banner(await listen(app, settings)));

  if (!stop.aborted) await once(stop, 'abort');
}

async function checkConnection(orm: MikroORM, databaseUrl: string): Promise<void> {
  try {
    await orm.em.getConnection().execute('select 1');
  } catch (cause) {
    const { host, pathname } = new URL(databaseUrl);
    const reason = reasonOf(cause);
    throw new StartupError(`Cannot connect to PostgreSQL at ${host}${pathname}: ${reason}. Check DATABASE_URL.`, {
      cause,
    });
  }
}

async function provideData(orm: MikroORM, { csvFolder, orders }: Settings, stop: AbortSignal): Promise<void> {
  const dataset = () => {
    console.log(csvFolder ? `Loading the CSV files in ${csvFolder}.` : `Generating sample data with ${orders} orders.`);
    return csvFolder ? readCsvFolder(csvFolder, orm.getMetadata(), console.warn) : generate(orders);
  };
  if (!(await prepareDatabase(orm, dataset, stop))) {
    console.log('The database already holds data, which is kept: NORTHWIND_DATA and NORTHWIND_ORDERS have no effect.');
  }
}

async function listen(app: FastifyInstance, { host, port }: Settings): Promise<string> {
  await app.ready();
  try {
    return await app.listen({ host, port });
  } catch (cause) {
    const busy = cause instanceof Error && 'code' in cause && cause.code === 'EADDRINUSE';
    const message = busy
      ? `Port ${port} on ${host} is in use. Stop what listens there, or set PORT to another.`
      : `Cannot listen on ${host}, port ${port}: ${reasonOf(cause)}. Check HOST and PORT.`;
    throw new StartupError(message, { cause });
  }
}
