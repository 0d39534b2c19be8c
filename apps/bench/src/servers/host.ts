import { writeFile } from 'node:fs/promises';
import type { Server } from 'node:http';
import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

export const LOOPBACK = '127.0.0.1';
export const POOL_SIZE = 10;

export interface Usage {
  readonly residentBytes: number;
  /** Since the process started. */
  readonly peakResidentBytes: number;
  readonly cpuMicroseconds: number;
}

/** What the harness can ask of a server's process. The questions go over IPC, so the server has no route for them. */
export interface Controls {
  usage(): Usage;
  /** The bytes of the heap that a full collection leaves. */
  liveHeap(): number;
  startProfile(): Promise<void>;
  stopProfile(file: string): Promise<void>;
  /** Summed over the pool's connections. Only Tradewind answers it. */
  backends?(): Promise<{ statements: number; bytes: number }>;
}

export const databaseUrl = (): string => process.env.DATABASE_URL ?? '';

/** A database's role, which row-level security binds. Roles belong to the whole server, so it has the database's name. */
export const roleOf = (url: string): string => new URL(url).pathname.slice(1);

export function originOf(server: Server): string {
  const address = server.address();
  if (address === null || typeof address === 'string') throw new Error('A TCP server has no port.');
  return `http://${LOOPBACK}:${address.port}`;
}

/** Tells the harness where this process listens, and answers its questions until it goes away. */
export function announce(origin: string, extra: Pick<Controls, 'backends'> = {}): void {
  const inspector = new Session();
  const controls: Controls = {
    ...extra,
    usage() {
      const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
      const residentBytes = process.memoryUsage.rss();
      return { residentBytes, peakResidentBytes: maxRSS * 1024, cpuMicroseconds: userCPUTime + systemCPUTime };
    },
    liveHeap() {
      // Only now, since a server is measured with Node's default flags.
      setFlagsFromString('--expose-gc');
      runInNewContext('gc')();
      return process.memoryUsage().heapUsed;
    },
    async startProfile() {
      inspector.connect();
      await inspector.post('Profiler.enable');
      await inspector.post('Profiler.setSamplingInterval', { interval: 250 });
      await inspector.post('Profiler.start');
    },
    async stopProfile(file) {
      const { profile } = await inspector.post('Profiler.stop');
      inspector.disconnect();
      await writeFile(file, JSON.stringify(profile));
    },
  };
  process.on('message', async ({ name, args }: { name: keyof Controls; args: [string] }) =>
    process.send?.({ answer: await controls[name]?.(...args) }),
  );
  process.on('disconnect', () => process.exit());
  process.send?.({ answer: origin });
}
