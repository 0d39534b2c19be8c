// Usage: check-acceptance.ts [--pooled] GROUP...   Runs the acceptance checks against `npm start` on freshly loaded
// classic data. With --pooled, two instances behind one PgBouncer take the requests in turn.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request, type Server } from 'node:http';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import getPort from 'get-port';
import { startPgBouncer } from './pgbouncer.ts';
import { answers, type Service, startService } from './processes.ts';
import { REPOSITORY, scratchDatabase, scratchFolder, userEnvironment } from './workbench.ts';

const { values, positionals: groups } = parseArgs({ options: { pooled: { type: 'boolean' } }, allowPositionals: true });
const rootAt = (port: number): string => `http://127.0.0.1:${port}/odata`;

function startSample(port: number, storage: NodeJS.ProcessEnv): Promise<Service> {
  return startService(rootAt(port), 'npm', ['start'], {
    // From a subfolder and with a relative path, which must resolve against where npm was run.
    cwd: join(REPOSITORY, 'docs'),
    env: {
      ...userEnvironment,
      PORT: String(port),
      LOG_LEVEL: 'error',
      NODE_OPTIONS: '--max-old-space-size=512',
      NORTHWIND_DATA: '../../shared/northwind',
      ...storage,
    },
  });
}

function balancer(ports: readonly number[]): Server {
  let turn = 0;
  return createServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const port = ports[turn++ % ports.length];
    const onward = request({ host: '127.0.0.1', port, method, path, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.rawHeaders)),
    );
    incoming.pipe(onward.on('error', () => outgoing.headersSent || outgoing.destroy()));
  });
}

await using resources = new AsyncDisposableStack();
const scratch = resources.use(scratchFolder());
let storage: NodeJS.ProcessEnv = { DATA_DIR: scratch.path };
const front = await getPort();
let ports = [front];
if (values.pooled) {
  const pooler = await startPgBouncer(resources.use(await scratchDatabase(scratch.path)).url, 4);
  resources.defer(pooler.stop);
  storage = { DATABASE_URL: pooler.url };
  ports = [await getPort(), await getPort()];
  resources.use(balancer(ports).listen(front, '127.0.0.1'));
}
const samples = new Map<number, Service>();
for (const port of ports) samples.set(port, resources.use(await startSample(port, storage)));

const runner = join(REPOSITORY, '../shared/acceptance/run.mjs');
const [status] = await once(spawn(process.execPath, [runner, rootAt(front), ...groups], { stdio: 'inherit' }), 'exit');
assert.equal(status, 0, 'the acceptance checks failed');

for (const [port, sample] of samples) {
  assert.equal(await sample.stop(), 0, 'npm start did not end cleanly on SIGTERM');
  assert.equal(await answers(rootAt(port)), false, 'the sample outlived npm start');
}
