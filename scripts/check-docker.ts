// Runs the Dockerfile's own build steps, start command and health check, against a database outside the "image".
import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import getPort from 'get-port';
import { chooseAccount } from '../packages/embedded-db/src/account.ts';
import { buildImage, hostPath } from './dockerfile.ts';
import { run, startService } from './processes.ts';
import { REPOSITORY, scratchDatabase, scratchFolder } from './workbench.ts';

using scratch = scratchFolder();
const image = buildImage(REPOSITORY, scratch.path);
assert.ok(image.user && !/^(root|0)\b/.test(image.user), 'The image runs as root');
assert.equal(image.env.HOST, '0.0.0.0', 'A published port would not reach the service');
const [command, ...args] = image.command ?? [];
const [probe, ...probeArgs] = image.healthcheck ?? [];
assert.ok(command && probe, 'The image needs a CMD and a HEALTHCHECK');

// As in a real image, nothing of the earlier stages is left for a link to point into.
for (const name of readdirSync(scratch.path)) {
  if (name.startsWith('stage-') && name !== basename(image.root)) rmSync(join(scratch.path, name), { recursive: true });
}

await using database = await scratchDatabase(scratch.path);
const port = await getPort();
const container = {
  ...chooseAccount(),
  cwd: hostPath(image, '.'),
  // With no container around it, the service stays on the loopback interface.
  env: { ...image.env, HOST: '127.0.0.1', PORT: String(port), DATABASE_URL: database.url },
};
const root = `http://127.0.0.1:${port}/odata/`;

await using service = await startService(root, command, args, container);
run(probe, probeArgs, container);
const customer = await fetch(`${root}Customers('ALFKI')`);
assert.partialDeepStrictEqual(await customer.json(), { CompanyName: 'Alfreds Futterkiste' });

assert.equal(await service.stop(), 0, 'The service did not end cleanly on SIGTERM');
assert.throws(
  () => run(probe, probeArgs, { ...container, stdio: 'ignore' }),
  'The health check passes with no service',
);
console.log("The Dockerfile's steps build a service that starts, answers and stops.");
