import { execFile, spawnSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CONNECTIONS, type Load } from '../load.ts';
import { onTheWire, type Request } from '../request.ts';

type Report = Record<'requests' | 'seconds' | 'p99Ms' | 'cpuSeconds' | 'refused' | 'broken', number>;

export const hasWrk = (): boolean => spawnSync('wrk', ['--version']).error === undefined;

/**
 * Has wrk send the requests in turn, and start over when they run out. A failed request fails the run. When the time is
 * up, wrk closes its connections, so the server may still be at work on the last requests.
 */
export async function applyWrk(origin: URL, requests: readonly Request[], seconds: number): Promise<Load> {
  await using resources = new AsyncDisposableStack();
  const folder = await mkdtemp(join(tmpdir(), 'tradewind-wrk-'));
  resources.defer(() => rm(folder, { recursive: true }));
  const file = join(folder, 'requests');
  await writeFile(file, requests.map((request) => `${onTheWire(origin, request)}\0`).join(''));

  const load = ['--threads=1', `--connections=${CONNECTIONS}`, `--duration=${seconds}s`, '--timeout=60s'];
  const script = `--script=${join(import.meta.dirname, 'wrk.lua')}`;
  const { stdout } = await promisify(execFile)('wrk', [...load, script, origin.href, '--', file]);
  const line = /^\{.*\}$/m.exec(stdout)?.[0];
  if (!line) throw new Error(`wrk gave no report:\n${stdout}`);
  const report: Report = JSON.parse(line);
  if (report.refused + report.broken > 0)
    throw new Error(
      `${report.refused} requests like ${requests[0]?.path} were refused, and ${report.broken} broke off.`,
    );
  return {
    requests: report.requests,
    perSecond: report.requests / report.seconds,
    p99Ms: report.p99Ms,
    ownCpu: report.cpuSeconds / report.seconds,
  };
}
