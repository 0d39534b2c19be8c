import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { PGBOUNCER, startPgBouncer } from '../../../../scripts/pgbouncer.ts';
import { clientFor, onEnd } from './service.ts';

/** Serves one of the models of `instance.ts`. */
export async function startInstance(model, url, ...flags) {
  const child = spawn(
    process.execPath,
    [...flags, '--conditions=tradewind-source', join(import.meta.dirname, 'instance.ts'), model, url],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  onEnd(() => child.kill('SIGKILL'));
  const [line] = await once(child.stdout, 'data');
  return { child, api: clientFor(String(line).trim()) };
}

/** A database's URL through PgBouncer. Outside CI, the test is skipped where that is not installed. */
export async function pooled(context, url, serverConnections) {
  if (!PGBOUNCER && !process.env.TRADEWIND_REQUIRE_SHARED) context.skip('pgbouncer is not installed.');
  const pooler = await startPgBouncer(url, serverConnections);
  onEnd(pooler.stop);
  return pooler.url;
}
