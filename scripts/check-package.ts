// Installs the root package as a user would, and runs the README's example. The git URL installs the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import getPort from 'get-port';
import manifest from '../package.json' with { type: 'json' };
import { run, startService } from './processes.ts';
import { userEnvironment as env, REPOSITORY, scratchDatabase, scratchFolder } from './workbench.ts';

const COMPILER_OPTIONS = { strict: true, module: 'nodenext', target: 'es2022', types: ['node'], skipLibCheck: true };

/** Types that had decayed to `any` would let the example through, but not this. */
const MISUSE = `
import { entitySet } from 'tradewind-odata';
// @ts-expect-error A number is not an entity.
export const misuse = () => entitySet(42, {});
`;

const example = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'))?.[1];
assert.ok(example, 'README.md has no ts block');

using scratch = scratchFolder();
run('npm', ['pack', '--silent', '--pack-destination', scratch.path], { cwd: REPOSITORY, env });
const sources = {
  tarball: join(scratch.path, `${manifest.name}-${manifest.version}.tgz`),
  git: `git+${pathToFileURL(REPOSITORY)}`,
};

for (const [name, source] of Object.entries(sources)) {
  const project = join(scratch.path, name);
  install(project, source, example);
  checkExports(project);
  // The machine's own Node may be too old to run TypeScript, so it runs what tsc wrote.
  await checkExample(project, process.execPath, 'example.ts');
  await checkExample(project, 'node', 'example.js');
}

function install(project: string, source: string, program: string): void {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  writeFileSync(join(project, 'example.ts'), program);
  writeFileSync(join(project, 'misuse.ts'), MISUSE);

  const wanted = [...Object.keys(manifest.peerDependencies), 'typescript', '@types/node'];
  const companions = Object.entries(manifest.devDependencies).filter(([name]) => wanted.includes(name));
  const options = { cwd: project, env };
  run('npm', ['install', '--loglevel=error', source, ...companions.map((entry) => entry.join('@'))], options);
  run('npx', ['--no', 'tsc'], options);
}

function checkExports(project: string): void {
  const exportsOf = (module: string, ...flags: string[]) =>
    execFileSync(process.execPath, [...flags, '-e', `import('${module}').then((m) => console.log(Object.keys(m)))`], {
      cwd: project,
      encoding: 'utf8',
    });
  const server = pathToFileURL(join(REPOSITORY, 'packages/server/src/index.ts')).href;
  assert.equal(exportsOf(manifest.name), exportsOf(server, '--conditions=tradewind-source'));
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
