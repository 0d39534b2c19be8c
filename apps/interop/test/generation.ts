import { execFile } from 'node:child_process';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';

const require = createRequire(import.meta.url);
/** The workspace's compiler. This package's own, which the generators need, is several times slower. */
const COMPILER = join(import.meta.dirname, '../../../node_modules/typescript/bin/tsc');
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  esModuleInterop: true,
  types: [],
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
};

/** An empty project that holds the service's `$metadata`. It lies in this package, where its imports resolve. */
export async function projectFor(client: string, root: string) {
  const folder = join(import.meta.dirname, '../.generated', client);
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'northwind.edmx'), await (await fetch(`${root}$metadata`)).text());
  await writeFile(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  const run = (script: string, ...args: string[]) =>
    promisify(execFile)(process.execPath, [require.resolve(script), ...args], { cwd: folder }).catch((cause) => {
      throw new Error(`${script} failed:\n${cause.stdout}${cause.stderr}`, { cause });
    });
  return { folder, run, typeCheck: () => run(COMPILER) };
}
