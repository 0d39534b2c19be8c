import { randomUUID } from 'node:crypto';
import cors from '@fastify/cors';
import { corsOptions } from '@tradewind/server';
import { afterAll } from 'vitest';
import { buildApp } from '../../northwind/src/app.ts';
import { generate } from '../../northwind/src/data/generated/generate.ts';
import { prepareDatabase } from '../../northwind/src/data/prepare.ts';
import { createOrm } from '../../northwind/src/orm.ts';

/** More than one page, so that a client meets a next link without asking for one. */
export const ORDERS = 1200;

/** The sample on a loopback port, with a database of its own, for the length of a test file. */
export async function serveNorthwind() {
  const url = new URL(process.env.TEST_DATABASE_URL ?? '');
  const name = `interop_${randomUUID().replaceAll('-', '')}`;
  const server = createOrm(url.href);
  await server.em.execute(`create database ${name}`);
  const orm = createOrm(new URL(name, url).href);
  await prepareDatabase(orm, () => generate(ORDERS));

  const app = await buildApp(orm, 'silent');
  await app.register(cors, { ...corsOptions, origin: true });
  /** Each HTTP request that arrived, as its method and URL. */
  const requests: string[] = [];
  app.server.on('request', ({ method, url }) => requests.push(`${method} ${url}`));
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });

  afterAll(async () => {
    // A browser opens spare connections, and closing would wait for them.
    app.server.closeAllConnections();
    await app.close();
    await orm.close();
    await server.em.execute(`drop database ${name} with (force)`);
    await server.close();
  });

  // What a client reports is held against plain SQL, never against another answer of the service.
  const rows = (sql: string, ...values: unknown[]) => orm.em.fork().execute<Record<string, unknown>[]>(sql, values);
  const column = async (sql: string, ...values: unknown[]) =>
    (await rows(sql, ...values)).map((row) => Object.values(row)[0]);
  const cell = async (sql: string, ...values: unknown[]) => (await column(sql, ...values))[0];
  return { origin, root: `${origin}/odata/`, v2: `${origin}/v2/`, requests, rows, column, cell };
}
