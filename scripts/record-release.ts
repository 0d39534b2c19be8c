// Usage: record-release.ts RELEASE [CHECKOUT]   Makes test/releases/RELEASE/made again, with that release's own code.
// It builds the commit that the tour names, unless CHECKOUT is a folder in which that has been done.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from './processes.ts';
import { dump, prepareForDump } from './releases/database.ts';
import { record } from './releases/exchanges.ts';
import { Project, RELEASES, readTour, SERVICES } from './releases/project.ts';
import { oldestDatabase } from './versions.ts';
import { REPOSITORY, scratchFolder, userEnvironment } from './workbench.ts';

const [release, built] = process.argv.slice(2);
assert.ok(release, 'Name a folder of test/releases.');
const tour = readTour(release);

using scratch = scratchFolder();
const made = join(scratch.path, 'made');
mkdirSync(made);
// The oldest server's dump loads into every newer one, and the embedded server has no pg_dump.
using database = await oldestDatabase(scratch.path);
const project = new Project(join(scratch.path, 'project'), release, built ? resolve(built) : build(), database.url);

const names = project.names();
assertAllUsed(names);
writeFileSync(join(made, 'names.txt'), `${names.join('\n')}\n`);

const etags = new Map<string, string>();
await prepareForDump(database.url);
await project.visit('sample', (root) => record(root, tour.before.sample, etags));
// The client program needs the generated module, which needs the server program running.
mkdirSync(join(project.folder, 'dist'));
writeFileSync(join(project.folder, 'dist/server.js'), "import '../server.ts';");
await project.visit('server', async (root) => {
  await record(root, tour.before.server, etags);
  project.tradewind('generate', root);
});
project.tradewind('init');
project.compile();
project.compile('init');
cpSync(join(project.folder, 'generated.ts'), join(made, 'generated.ts'));
for (const path of ['init/src', 'init/tsconfig.json', 'init/package.json']) {
  cpSync(join(project.folder, path), join(made, path), { recursive: true });
}
writeFileSync(
  join(made, 'database.sql'),
  await dump(database.url, process.env.POSTGRES_15_BIN ?? '/usr/lib/postgresql/15/bin'),
);

for (const name of SERVICES) {
  await project.visit(name, async (root) => {
    const exchanges = await record(root, tour.after[name], etags);
    writeFileSync(join(made, `${name}.jsonl`), exchanges.map((exchange) => `${JSON.stringify(exchange)}\n`).join(''));
    if (name === 'server') project.node('dist/client.js', root);
  });
}

rmSync(join(RELEASES, release, 'made'), { recursive: true, force: true });
cpSync(made, join(RELEASES, release, 'made'), { recursive: true });

function build(): string {
  const cwd = join(scratch.path, 'checkout');
  const archive = join(scratch.path, 'checkout.tar');
  mkdirSync(cwd);
  run('git', ['archive', '--output', archive, tour.commit], { cwd: REPOSITORY });
  run('tar', ['-xf', archive], { cwd });
  const { packageManager }: { packageManager: string } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  run('npx', ['--yes', packageManager, 'install', '--frozen-lockfile'], { cwd, env: userEnvironment });
  run('npx', ['--yes', packageManager, 'run', 'build:package'], { cwd, env: userEnvironment });
  return cwd;
}

/** The programs must use everything that the release exports. */
function assertAllUsed(all: readonly string[]): void {
  for (const [module, program] of Object.entries({ index: 'server.ts', client: 'client.ts' })) {
    const words = new Set(readFileSync(join(project.folder, program), 'utf8').split(/\W+/));
    const unused = all.filter((name) => name.startsWith(`${module} `) && !words.has(name.slice(module.length + 1)));
    assert.deepEqual(unused, [], `${program} does not use every export.`);
  }
}
