// Tries the `tradewind` command of a package that has been installed in a project.
import assert from 'node:assert/strict';
import { execFileSync, type SpawnOptions } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MikroORM } from '@mikro-orm/postgresql';
import getPort from 'get-port';
import { run, startService } from './processes.ts';
import { REPOSITORY, userEnvironment } from './workbench.ts';

export interface Database {
  readonly url: string;
  readonly version: string;
}

const commandIn = (project: string): string => join(project, 'node_modules/.bin/tradewind');
const quiet = (cwd: string): SpawnOptions => ({ cwd, env: userEnvironment, stdio: ['ignore', 'ignore', 'inherit'] });

/** Gives a database the awkward schema of the command's own tests. */
export async function fill(url: string): Promise<Database> {
  const orm = new MikroORM({ clientUrl: url, discovery: { warnWhenNoEntities: false } });
  await orm.em.execute(readFileSync(join(REPOSITORY, 'packages/cli/test/support/tangle.sql'), 'utf8'));
  const [row] = await orm.em.execute<{ server_version: string }[]>('show server_version');
  await orm.close();
  return { url, version: String(row?.server_version.split(' ')[0]) };
}

/** Reads, aggregates and writes through the installed client, which runs on the same Node as the service. */
const VISIT = `
import assert from 'node:assert/strict';
import { createClient, etagOf, loadModel } from 'tradewind-odata/client';

const origin = process.argv[1];
const url = origin + '/odata/';
const client = createClient({ url, model: await loadModel({ url }) });
const books = client.from('books');
const book = await books.expand('author').expand('tags').get(1);
assert.deepEqual([book.title, book.author.name, book.tags.length], ['Tides', 'Ada', 2]);
const totals = await client.request('books?$apply=aggregate(price with sum as total)');
assert.equal(totals.json.value[0].total, '14.25');
const made = await books.create({ title: 'Gulls', author_id: 2 });
assert.equal((await books.byKey(made.id).update({ price: '2' }, { etag: etagOf(made) })).doubled, '4');
await assert.rejects(books.byKey(made.id).delete({ etag: etagOf(made) }), { status: 412 });
await books.byKey(made.id).delete();
assert.match(await (await fetch(origin)).text(), /Bearer token/);
`;

const visit = (node: string, project: string, origin: string): void =>
  run(node, ['--input-type=module', '--eval', VISIT, origin], { cwd: project, env: userEnvironment });

export async function checkServe(project: string, node: string, { url, version }: Database): Promise<void> {
  const port = String(await getPort());
  const origin = `http://127.0.0.1:${port}`;
  const args = ['serve', url, '--write', '--port', port];
  // The machine's Node is found as a shell would find it, by the command's first line.
  const [command, first] = node === 'node' ? [commandIn(project), []] : [node, [commandIn(project)]];
  await using server = await startService(origin, command, [...first, ...args], quiet(project));
  visit(node, project, origin);
  assert.equal(await server.stop(), 0);
  const nodeVersion = execFileSync(node, ['--version'], { env: userEnvironment, encoding: 'utf8' }).trim();
  console.log(`tradewind serve and the client run on Node ${nodeVersion} and PostgreSQL ${version}.`);
}

/** Writes a project at `out`, and runs it as its README says. */
export async function checkInit(project: string, out: string, { url }: Database): Promise<void> {
  run(commandIn(project), ['init', url, '--write', '--out', out], quiet(project));
  run('npm', ['install', '--loglevel=error', '--prefer-offline', '--no-audit'], quiet(out));
  const port = String(await getPort());
  const origin = `http://127.0.0.1:${port}`;
  await using _server = await startService(origin, 'npm', ['start', '--silent'], {
    ...quiet(out),
    env: { ...userEnvironment, PORT: port },
  });
  visit('node', out, origin);
  console.log('The project that tradewind init writes installs, compiles and runs.');
}
