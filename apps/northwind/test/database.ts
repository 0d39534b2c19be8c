import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { createOrm } from '../src/orm.ts';

/** An ORM that closes with the current test. */
export function connect(url: string) {
  const orm = createOrm(url);
  onTestFinished(() => orm.close());
  const query = (sql: string) => orm.em.fork().execute<Record<string, unknown>[]>(sql);
  return { url, orm, query };
}

/** An empty database that lasts for the current test. */
export async function createDatabase() {
  const url = new URL(process.env.TEST_DATABASE_URL ?? '');
  const server = connect(url.href);
  const name = `northwind_${randomUUID().replaceAll('-', '')}`;
  await server.query(`create database ${name}`);
  const drop = async () => void (await server.query(`drop database if exists ${name} with (force)`));
  onTestFinished(drop);
  url.pathname = name;
  return { ...connect(url.href), drop };
}
