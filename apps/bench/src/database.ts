import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { generate } from '../../northwind/src/data/generated/generate.ts';
import { prepareDatabase } from '../../northwind/src/data/prepare.ts';
import { createOrm } from '../../northwind/src/orm.ts';

export interface Database extends AsyncDisposable {
  readonly url: string;
  readonly client: pg.Client;
}

export function createNorthwind(serverUrl: string, orders: number): Promise<Database> {
  console.error(`Generating ${orders} orders`);
  return createDatabase(serverUrl, async ({ url }) => {
    const orm = createOrm(url);
    await prepareDatabase(orm, () => generate(orders)).finally(() => orm.close());
  });
}

/** A new database on the given server, with a role of the same name. Disposing drops both. */
export async function createDatabase(
  serverUrl: string,
  fill: (database: Pick<Database, 'url' | 'client'>) => Promise<void>,
): Promise<Database> {
  await using resources = new AsyncDisposableStack();
  const connect = async (url: string) => resources.adopt(await new pg.Client(url).connect(), (each) => each.end());

  const server = await connect(serverUrl);
  const name = `bench_${randomUUID().replaceAll('-', '')}`;
  await server.query(`create role ${name}`);
  resources.defer(async () => void (await server.query(`drop role ${name}`)));
  await server.query(`create database ${name}`);
  resources.defer(async () => void (await server.query(`drop database ${name} with (force)`)));
  // The floor's serializer counts on this time zone.
  await server.query(`alter database ${name} set timezone = 'UTC'`);
  const url = new URL(name, serverUrl).href;

  const client = await connect(url);
  await fill({ url, client });
  // Otherwise autovacuum would do it during a measurement.
  await client.query('vacuum analyze');

  const held = resources.move();
  return { url, client, [Symbol.asyncDispose]: () => held.disposeAsync() };
}
