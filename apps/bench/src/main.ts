import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '@tradewind/embedded-db';
import { compare } from './compare/compare.ts';
import { measureGrowth } from './growth/growth.ts';
import { HELP, readSettings, type Settings, UsageError } from './settings.ts';

async function run(settings: Settings): Promise<void> {
  await using resources = new AsyncDisposableStack();
  const dataDir = await mkdtemp(join(tmpdir(), 'tradewind-bench-'));
  resources.defer(() => rmSync(dataDir, { recursive: true, force: true }));
  const postgres = await startEmbeddedPostgres({ dataDir, settings: { synchronous_commit: 'off', timezone: 'UTC' } });
  resources.defer(postgres.stop);
  // A million orders would otherwise stay behind in the temporary folder.
  const interrupt = () => void resources.disposeAsync().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);

  console.log(`Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  await (settings.growth ? measureGrowth : compare)(postgres.url, settings);
}

try {
  const settings = readSettings(process.argv.slice(2));
  if (settings.help) console.log(HELP);
  else await run(settings);
} catch (error) {
  console.error(error instanceof UsageError ? `${error.message} See npm run bench -- --help.` : error);
  process.exitCode = 1;
}
