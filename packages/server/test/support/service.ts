import { randomUUID } from 'node:crypto';
import { MikroORM } from '@mikro-orm/postgresql';
import Fastify, { LogController } from 'fastify';
import pg from 'pg';
import { afterAll, expect } from 'vitest';
import { odata } from '../../src/index.ts';

/** Each test file closes what it opened, last first. */
const closers = [];
afterAll(async () => {
  for (const close of closers.splice(0).reverse()) await close();
});
export const onEnd = (close) => closers.push(close);

export async function asAdministrator(sql, url = process.env.TEST_DATABASE_URL) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** How databases are made, unless a test says otherwise. */
export const databases = {};

/** A new, empty database. Its time zone is an odd one, so that a dependence on it shows. */
export async function createDatabase({ options = '', settings = {}, before } = databases) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await asAdministrator(`create database ${name} ${options}`);
  const all = Object.entries({ timezone: "'America/St_Johns'", ...settings });
  await asAdministrator(all.map(([setting, value]) => `alter database ${name} set ${setting} = ${value}`).join(';'));
  onEnd(() => asAdministrator(`drop database ${name} with (force)`));
  const url = new URL(process.env.TEST_DATABASE_URL);
  url.pathname = name;
  if (before) await asAdministrator(before, url.href);
  return url.href;
}

/** An ORM with the entities' tables. `statements` collects the SQL that it runs. */
export async function createOrm(entities, { before, clientUrl, createSchema = true, ...options } = {}) {
  const statements = [];
  const onQuery = (sql) => {
    statements.push(sql);
    return sql;
  };
  const orm = await MikroORM.init({ clientUrl: clientUrl ?? (await createDatabase()), entities, onQuery, ...options });
  onEnd(() => orm.close(true));
  const sql = (text, parameters) => orm.em.getConnection().execute(text, parameters);
  if (before) await sql(before);
  if (createSchema) await orm.schema.create();
  return Object.assign(orm, { sql, statements });
}

/** Sends requests to a service. An object as the body is sent as JSON, and a string or bytes as they are. */
export function clientFor(root, defaults = {}) {
  const send = async (method, url, body, headers = {}) => {
    const raw = typeof body === 'string' || body instanceof Uint8Array || body === undefined;
    const response = await fetch(/^https?:/.test(url) ? url : root + url, {
      method,
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...defaults, ...headers },
      body: raw ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const json = text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      bytes,
      text,
      json,
      error: json?.error,
    };
  };
  const get = (url, headers) => send('GET', url, undefined, headers);
  /** The body of a GET that must succeed. */
  const read = async (url, headers) => {
    const response = await get(url, headers);
    expect(response.status, `${url}: ${response.text}`).toBe(200);
    return response.json ?? response.text;
  };
  return {
    root,
    send,
    get,
    read,
    post: (url, body, headers) => send('POST', url, body, headers),
    patch: (url, body, headers) => send('PATCH', url, body, headers),
    put: (url, body, headers) => send('PUT', url, body, headers),
    delete: (url, headers) => send('DELETE', url, undefined, headers),
    /** A collection's rows, without control information. */
    rows: async (url, headers) => plain((await read(url, headers)).value),
    /** One property of each row. */
    column: async (url, name = 'id', headers = {}) => (await read(url, headers)).value.map((row) => row[name]),
    etag: async (url) => (await get(url)).headers.etag,
    /** Every page of a collection. */
    pages: async (url, headers) => {
      const pages = [await read(url, headers)];
      while (pages.at(-1)['@odata.nextLink']) pages.push(await read(pages.at(-1)['@odata.nextLink'], headers));
      return pages;
    },
    /** The same client with more headers on every request. */
    with: (headers) => clientFor(root, { ...defaults, ...headers }),
  };
}

/** Drops annotations and control information, at any depth. */
export function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) => (name.includes('@') ? [] : [[name, plain(item)]])),
  );
}

/** Serves the options over HTTP. `setUp` gets the app before the plugin does, and `logs` collects pino's lines. */
export async function serve(options, setUp, server = {}) {
  const logs = [];
  const app = Fastify({
    logger: { stream: { write: (line) => logs.push(JSON.parse(line)) } },
    logController: new LogController({ disableRequestLogging: true }),
    forceCloseConnections: true,
    ...server,
  });
  onEnd(() => app.close());
  await setUp?.(app);
  await app.register(odata, { prefix: '/odata', ...options });
  const origin = await app.listen({ port: 0, host: '127.0.0.1' });
  return { ...clientFor(`${origin}/odata/`), app, origin, logs };
}

/** A `setUp` that signs in whoever the `x-user` header names, as JSON. */
export function headerLogin(app) {
  app.decorateRequest('user', null);
  app.addHook('onRequest', async (request) => {
    request.user = JSON.parse(request.headers['x-user'] ?? 'null');
  });
}

/** Every row of every table, to show that a request changed nothing. */
export async function dump(orm) {
  const tables = await orm.sql(
    "select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname !~ '^(pg_|information)' order by 1",
  );
  const rows = (name) => orm.sql(`select t::text, xmin::text from ${name} t order by 1`);
  return Object.fromEntries(await Promise.all(tables.map(async ({ name }) => [name, await rows(name)])));
}
