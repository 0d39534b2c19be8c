import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { generate } from '../../northwind/src/data/generated/generate.ts';
import { prepareDatabase } from '../../northwind/src/data/prepare.ts';
import { createOrm } from '../../northwind/src/orm.ts';

export interface Database extends AsyncDisposable {
  readonly url: string;
  readonly client: pg.Client;
}

/** A new database of generated Northwind data on the given server. Disposing drops it. */
export async function createNorthwind(serverUrl: string, orders: number): Promise<Database> {
  console.error(`Generating ${orders} orders`);
  await using resources = new AsyncDisposableStack();
  const connect = async (url: string) => resources.adopt(await new pg.Client(url).connect(), (each) => each.end());

  const server = await connect(serverUrl);
  const name = `bench_${randomUUID().replaceAll('-', '')}`;
  await server.query(`create database ${name}`);
  resources.defer(async () => void (await server.query(`drop database ${name} with (force)`)));
  // The floor's serializer counts on this time zone.
  await server.query(`alter database ${name} set timezone = 'UTC'`);
  const url = new URL(name, serverUrl).href;

  const orm = createOrm(url);
  await prepareDatabase(orm, () => generate(orders)).finally(() => orm.close());
  const client = await connect(url);
  // Otherwise autovacuum would do it during a measurement.
  await client.query('vacuum analyze');

  const held = resources.move();
  return { url, client, [Symbol.asyncDispose]: () => held.disposeAsync() };
}
