import { type SpawnOptions, type SpawnSyncOptions, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const START_PATIENCE_MS = 180_000;

// Unlike death by a signal, an exit runs the handlers that end servers and databases.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

/** Runs a command with its output shown, and throws unless it succeeds. */
export function run(command: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 'inherit', 'inherit'], ...options });
  if (status !== 0) throw new Error(`Failed: ${[command, ...args].join(' ')}`, { cause: error });
}

export interface Service extends AsyncDisposable {
  /** Sends SIGTERM, and resolves with the exit code. */
  stop(): Promise<number | null>;
}

/** Starts a server, and waits until `url` answers. */
export async function startService(
  url: string,
  command: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<Service> {
  // In a process group of its own, so that a server that outlives its launcher can still be ended.
  const child = spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit'], detached: true, ...options });
  await once(child, 'spawn');
  const endGroup = () => void spawnSync('sh', ['-c', `kill -TERM -${child.pid}`], { stdio: 'ignore' });
  process.once('exit', endGroup);
  const ended = once(child, 'exit').then(() => true);
  const stop = async () => {
    child.kill('SIGTERM');
    await ended;
    return child.exitCode;
  };
  const dispose = async () => {
    endGroup();
    process.off('exit', endGroup);
    await ended;
  };

  const deadline = Date.now() + START_PATIENCE_MS;
  while (!(await answers(url))) {
    if ((await Promise.race([ended, sleep(200, false)])) || Date.now() > deadline) {
      await dispose();
      throw new Error(`${[command, ...args].join(' ')} did not come to answer at ${url}`);
    }
  }
  return { stop, [Symbol.asyncDispose]: dispose };
}

export function answers(url: string): Promise<boolean> {
  return fetch(url, { signal: AbortSignal.timeout(5000) }).then(
    () => true,
    () => false,
  );
}
