// Runs the libraries' tests on Node 22 and PostgreSQL 15. `npm test` runs them on Node 24 and PostgreSQL 18.
import { join } from 'node:path';
import { run } from './processes.ts';
import { oldestDatabase, oldestNode } from './versions.ts';
import { REPOSITORY, scratchFolder } from './workbench.ts';

const LIBRARIES = ['core', 'server', 'client', 'cli', 'explorer'].map((name) => `packages/${name}`);
/** These start embedded servers of their own, which takes Node 24. */
const EXCLUDED = '--exclude=packages/server/test/clusters.test.ts';

const given = process.argv.slice(2);
const vitest = join(REPOSITORY, 'node_modules/vitest/vitest.mjs');

using scratch = scratchFolder();
using database = await oldestDatabase(scratch.path);
run(oldestNode(scratch.path), [vitest, 'run', EXCLUDED, ...(given.length > 0 ? given : LIBRARIES)], {
  cwd: REPOSITORY,
  env: { ...process.env, TEST_DATABASE_URL: database.url },
});
