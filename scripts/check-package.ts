// Lints every package, installs the root one as a user would, and runs its command and the README's example.
// The git URL installs the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import getPort from 'get-port';
import manifest from '../package.json' with { type: 'json' };
import { checkInit, checkServe, fill } from './installed-command.ts';
import { lintTarball } from './lint-packages.ts';
import { run, startService } from './processes.ts';
import { oldestDatabase, oldestNode } from './versions.ts';
import { userEnvironment as env, REPOSITORY, scratchDatabase, scratchFolder } from './workbench.ts';

const COMPILER_OPTIONS = {
  strict: true,
  declaration: true,
  module: 'nodenext',
  target: 'es2022',
  types: ['node'],
  skipLibCheck: true,
};

/** Types that had decayed to `any` would let the example through, but not this. */
const MISUSE = `
import { entitySet } from 'tradewind-odata';
import { createClient } from 'tradewind-odata/client';
// @ts-expect-error A number is not a URL.
export const connect = () => createClient({ url: 42 });
// @ts-expect-error A number is not an entity.
export const misuse = () => entitySet(42, {});
`;

/** Each of these needs a type with a name, or `declaration` fails. The hosts must share the plugin's types. */
const DECLARATIONS = `
import { createServer } from 'node:http';
import { defineEntity, type MikroORM, p } from '@mikro-orm/postgresql';
import * as tradewind from 'tradewind-odata';
import { createClient } from 'tradewind-odata/client';
import { odataHandler } from 'tradewind-odata/node';
declare module 'tradewind-odata' {
  interface ODataState { visits?: number }
}
declare const orm: MikroORM;
export const Note = defineEntity({ name: 'Note', properties: { id: p.integer().primary() } });
export const set = tradewind.entitySet(Note, { allow: ({ state }) => (state.visits ?? 0) > 1 });
export const one = tradewind.singleton(Note);
export const act = tradewind.action({ run: ({ state }) => state.visits?.toFixed() });
export const ask = tradewind.func({ returns: 'Edm.Int32', run: () => 1 });
export const own = tradewind.customSet({
  typeName: 'T', properties: { id: 'Edm.Int32' }, key: ['id'], list: () => ({ rows: [] }), get: () => null,
});
export const mapper = tradewind.mapError(RangeError, ({ message }) => ({ status: 400, code: 'Range', message }));
export const tenants = tradewind.tenantDatabases({ max: 1, tenant: () => '', open: () => orm });
export const entities = [tradewind.RepeatableRequest];
export const context = tradewind.currentContext();
export const handler = await odataHandler({ orm, entitySets: { set, one, own }, operations: { act, ask } });
export const server = createServer(handler);
export const client = createClient({ url: '' });
export const query = client.from('Notes').top(1);
export const entity = client.from('Notes').byKey(1);
export const tracked = client.context();
`;

const example = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'))?.[1];
assert.ok(example, 'README.md has no ts block');

using scratch = scratchFolder();
run('npm', ['pack', '--silent', '--pack-destination', scratch.path], { cwd: REPOSITORY, env });
const sources = {
  tarball: join(scratch.path, `${manifest.name}-${manifest.version}.tgz`),
  git: `git+${pathToFileURL(REPOSITORY)}`,
};

// Packing the root has built the others.
const pack = ['--filter=./packages/*', '--filter=!@tradewind/embedded-db', 'pack', '--pack-destination', scratch.path];
run('npx', ['--yes', manifest.packageManager, ...pack], {
  cwd: REPOSITORY,
  env,
  stdio: ['ignore', 'ignore', 'inherit'],
});
for (const file of readdirSync(scratch.path)) await lintTarball(join(scratch.path, file));

checkStartAfterPack(join(scratch.path, 'clone'));

await using newest = await scratchDatabase(scratch.path);
using oldest = await oldestDatabase(scratch.path);
const [onNewest, onOldest] = [await fill(newest.url), await fill(oldest.url)];

const fromGit = install('git', sources.git);
checkExports(fromGit);
await checkServe(fromGit, 'node', onNewest);

const project = install('tarball', sources.tarball);
checkExports(project);
await checkServe(project, oldestNode(scratch.path), onOldest);
await checkServe(project, process.execPath, onNewest);
await checkInit(project, join(scratch.path, 'written'), onOldest);
compile(project, example);
// The machine's own Node may be too old to run TypeScript, so it runs what tsc wrote.
await checkExample(project, process.execPath, 'example.ts');
await checkExample(project, 'node', 'example.js');

/** Packing a fresh clone installs a part of the workspace, and `npm start` must add the rest. */
function checkStartAfterPack(clone: string): void {
  run('git', ['clone', '--quiet', REPOSITORY, clone]);
  // The builds come from the checkout's cache. `token` prepares as `start` does, and then needs the sample's dependencies.
  const settings = { TURBO_CACHE_DIR: join(REPOSITORY, '.turbo/cache'), JWT_SECRET: 'x'.repeat(32) };
  run('npm', ['pack', '--silent'], { cwd: clone, env: { ...env, ...settings } });
  run('npm', ['run', '--silent', 'token', '--', '1'], { cwd: clone, env: { ...env, ...settings } });
}

function npmInstall(cwd: string, packages: string[]): void {
  run('npm', ['install', '--loglevel=error', '--prefer-offline', '--no-audit', ...packages], { cwd, env });
}

/** A project with nothing but the package. npm adds its peers. */
function install(name: string, source: string): string {
  const folder = join(scratch.path, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  npmInstall(folder, [source]);
  return folder;
}

function compile(project: string, program: string): void {
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  writeFileSync(join(project, 'example.ts'), program);
  writeFileSync(join(project, 'misuse.ts'), MISUSE);
  writeFileSync(join(project, 'declarations.ts'), DECLARATIONS);
  const { typescript, '@types/node': nodeTypes } = manifest.devDependencies;
  npmInstall(project, [`typescript@${typescript}`, `@types/node@${nodeTypes}`]);
  run('npx', ['--no', 'tsc'], { cwd: project, env });
}

function checkExports(project: string): void {
  const exportsOf = (modules: string[]) => {
    const program = `for (const name of ${JSON.stringify(modules)}) console.log(Object.keys(await import(name)))`;
    return execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: project, encoding: 'utf8' });
  };
  const built = ['server', 'client'].map(
    (name) => pathToFileURL(join(REPOSITORY, `packages/${name}/dist/index.js`)).href,
  );
  assert.equal(exportsOf([manifest.name, `${manifest.name}/client`]), exportsOf(built));
}

async function checkExample(project: string, node: string, file: string): Promise<void> {
  await using database = await scratchDatabase(project);
  const port = await getPort();
  const books = `http://localhost:${port}/odata/Books`;
  await using _server = await startService(books, node, [file], {
    cwd: project,
    env: { ...env, DATABASE_URL: database.url, PORT: String(port) },
    stdio: ['ignore', 'ignore', 'inherit'],
  });

  for (const title of ['Moby-Dick', 'Typhoon']) {
    const headers = { 'content-type': 'application/json' };
    const created = await fetch(books, { method: 'POST', headers, body: JSON.stringify({ title }) });
    assert.equal(created.status, 201, await created.text());
  }
  const found = await fetch(`${books}?$filter=title eq 'Typhoon'&$count=true`);
  assert.partialDeepStrictEqual(await found.json(), { '@odata.count': 1, value: [{ id: 2, title: 'Typhoon' }] });
  const version = execFileSync(node, ['--version'], { env, encoding: 'utf8' }).trim();
  console.log(`The example runs in ${project} on Node ${version}.`);
}
