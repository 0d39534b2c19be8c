import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';

const SOURCES = join(import.meta.dirname, 'wcf');
const FOLDER = join(import.meta.dirname, '../../.generated/wcf');

/** Compiles the C# scenarios, and starts them in a zone far from UTC. Undefined where Mono or its client is missing. */
export async function startWcfClient() {
  await mkdir(FOLDER, { recursive: true });
  const program = join(FOLDER, 'scenarios.exe');
  const files = (await readdir(SOURCES)).map((file) => join(SOURCES, file));
  try {
    await promisify(execFile)('mcs', ['-r:System.Data.Services.Client', `-out:${program}`, ...files]);
  } catch (cause) {
    // CS0006 is a library that cannot be found.
    if (cause.code === 'ENOENT' || /CS0006/.test(cause.stderr + cause.stdout)) return undefined;
    throw new Error(`mcs failed:\n${cause.stdout}${cause.stderr}`, { cause });
  }
  const env = { PATH: process.env.PATH, TZ: 'Asia/Kathmandu' };
  const child = spawn('mono', [program], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async run(...words: unknown[]) {
      child.stdin.write(`${words.join(' ')}\n`);
      const { value, error } = JSON.parse((await lines.next()).value);
      if (error) throw new Error(error);
      return value;
    },
    close: () => once(child.stdin.end() && child, 'exit'),
  };
}
