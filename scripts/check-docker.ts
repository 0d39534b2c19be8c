// Runs the Dockerfile's own build steps, start command and health check, against a database outside the "image".
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import getPort from 'get-port';
import { chooseAccount } from '../packages/embedded-db/src/account.ts';
import { buildStages, hostPath, type Stage } from './dockerfile.ts';
import { run, startService } from './processes.ts';
import { REPOSITORY, scratchDatabase, scratchFolder } from './workbench.ts';

using scratch = scratchFolder();
const stages = buildStages(REPOSITORY, scratch.path);
const [sample, command] = [stages.at(-1), stages.find(({ name }) => name === 'tradewind')];
assert.ok(sample && command, 'The Dockerfile needs a target for the command, before the sample');

// As in a real image, nothing of the earlier stages is left for a link to point into.
for (const stage of stages) if (stage !== sample && stage !== command) rmSync(stage.root, { recursive: true });

await using database = await scratchDatabase(scratch.path);

/** `prefix` is that of the variables for the host and the port. */
async function check(image: Stage, prefix: string, ask: (root: string) => Promise<void>): Promise<void> {
  assert.ok(image.user && !/^(root|0)\b/.test(image.user), 'The image runs as root');
  assert.equal(image.env[`${prefix}HOST`], '0.0.0.0', 'A published port would not reach the service');
  const [program, ...args] = [...(image.entrypoint ?? []), ...(image.command ?? [])];
  const [probe, ...probeArgs] = image.healthcheck ?? [];
  assert.ok(program && probe, 'The image needs a CMD and a HEALTHCHECK');

  const port = await getPort();
  const container = {
    ...chooseAccount(),
    cwd: hostPath(image, '.'),
    // With no container around it, the service stays on the loopback interface.
    env: { ...image.env, [`${prefix}HOST`]: '127.0.0.1', [`${prefix}PORT`]: String(port), DATABASE_URL: database.url },
  };
  const root = `http://127.0.0.1:${port}/odata/`;

  await using service = await startService(root, program, args, container);
  run(probe, probeArgs, container);
  await ask(root);

  assert.equal(await service.stop(), 0, 'The service did not end cleanly on SIGTERM');
  assert.throws(
    () => run(probe, probeArgs, { ...container, stdio: 'ignore' }),
    'The health check passes with no service',
  );
}

await check(sample, '', async (root) => {
  const customer = await fetch(`${root}Customers('ALFKI')`);
  assert.partialDeepStrictEqual(await customer.json(), { CompanyName: 'Alfreds Futterkiste' });
});
// The command serves the tables that the sample has made.
await check(command, 'TRADEWIND_', async (root) => {
  assert.match(await (await fetch(`${root}customers('ALFKI')`)).text(), /Alfreds Futterkiste/);
  assert.equal((await fetch(`${root}$explorer`)).status, 200);
});
console.log("The Dockerfile's steps build two services that start, answer and stop.");
