// Usage: check-acceptance.ts GROUP...   Runs the acceptance checks against `npm start` on freshly loaded classic data.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import getPort from 'get-port';
import { answers, run, startService } from './processes.ts';
import { REPOSITORY, scratchFolder, userEnvironment } from './workbench.ts';

using scratch = scratchFolder();
const port = await getPort();
const root = `http://127.0.0.1:${port}/odata`;

await using sample = await startService(root, 'npm', ['start'], {
  // From a subfolder and with a relative path, which must resolve against where npm was run.
  cwd: join(REPOSITORY, 'docs'),
  env: {
    ...userEnvironment,
    PORT: String(port),
    LOG_LEVEL: 'error',
    NODE_OPTIONS: '--max-old-space-size=512',
    DATA_DIR: scratch.path,
    NORTHWIND_DATA: '../../shared/northwind',
  },
});
run(process.execPath, [join(REPOSITORY, '../shared/acceptance/run.mjs'), root, ...process.argv.slice(2)]);

assert.equal(await sample.stop(), 0, 'npm start did not end cleanly on SIGTERM');
assert.equal(await answers(root), false, 'the sample outlived npm start');
