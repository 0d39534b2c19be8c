import { mkdir, readFile } from 'node:fs/promises';
import type { Profiler } from 'node:inspector';
import { dirname } from 'node:path';
import { printTable } from '../figures.ts';
import type { Server } from '../servers/launch.ts';

const LINES = 25;

/** Profiles a server during `work`, writes the file for Chrome's DevTools, and prints the costliest functions. */
export async function profile(server: Server, file: string, work: () => Promise<unknown>): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await server.ask('startProfile');
  await work();
  await server.ask('stopProfile', file);

  const { nodes }: Profiler.Profile = JSON.parse(await readFile(file, 'utf8'));
  const hits = new Map<string, number>();
  let total = 0;
  for (const { callFrame, hitCount = 0 } of nodes) {
    const { functionName, url, lineNumber } = callFrame;
    const place = url && `${url.replace(/.*\/(node_modules|packages|apps)\//, '')}:${lineNumber + 1}`;
    const name = `${functionName} ${place}`.trim();
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
    total += hitCount;
  }
  const costliest = [...hits].sort(([, a], [, b]) => b - a).slice(0, LINES);
  printTable(
    file,
    costliest.map(([name, own]) => ({ 'self %': ((100 * own) / total).toFixed(1), function: name })),
  );
}
