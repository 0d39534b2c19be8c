// Holds the package and the sample to what each release in test/releases stored, answered and was used with.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { startEmbeddedPostgres } from '../packages/embedded-db/src/index.ts';
import { run } from './processes.ts';
import { restore } from './releases/database.ts';
import { type Exchange, replay } from './releases/exchanges.ts';
import { Project, RELEASES, SERVICES } from './releases/project.ts';
import { REPOSITORY, scratchFolder, userEnvironment } from './workbench.ts';

run('npx', ['--yes', manifest.packageManager, 'run', 'build:package'], { cwd: REPOSITORY, env: userEnvironment });
for (const release of readdirSync(RELEASES)) await check(release);

async function check(release: string): Promise<void> {
  const made = join(RELEASES, release, 'made');
  const linesOf = (file: string): string[] => readFileSync(join(made, file), 'utf8').trimEnd().split('\n');
  using scratch = scratchFolder();
  const { url, stop } = await startEmbeddedPostgres({
    dataDir: join(scratch.path, 'database'),
    settings: { fsync: 'off', autovacuum: 'off' },
  });
  await using _database = { [Symbol.asyncDispose]: stop };
  await restore(url, readFileSync(join(made, 'database.sql'), 'utf8'));

  const project = new Project(join(scratch.path, 'project'), release, REPOSITORY, url);
  const names = project.names();
  const gone = linesOf('names.txt').filter((name) => !names.includes(name));
  assert.deepEqual(gone, [], `Exports or flags of ${release} are gone: ${gone.join(', ')}`);

  // Today's commands take the old flags. What they write then gives way to what the release wrote.
  project.tradewind('init');
  rmSync(join(project.folder, 'init'), { recursive: true });
  for (const path of ['init', 'generated.ts'])
    cpSync(join(made, path), join(project.folder, path), { recursive: true });
  project.compile();
  project.compile('init');

  for (const name of SERVICES) {
    const exchanges = linesOf(`${name}.jsonl`).map((line): Exchange => JSON.parse(line));
    await project.visit(name, async (root) => {
      await replay(root, exchanges);
      if (name !== 'server') return;
      project.node('dist/client.js', root);
      // A program also keeps compiling once its client is generated again.
      project.tradewind('generate', root);
      project.compile();
    });
    console.log(`${release}: ${name} gives its ${exchanges.length} answers.`);
  }
}
