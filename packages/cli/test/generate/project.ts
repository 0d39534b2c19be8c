import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, vi } from 'vitest';
import { generateCommand } from '../../src/generate/command.ts';

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const CLIENT = pathTo('../../../client/src/index.ts');
const run = promisify(execFile);

/** An application's folder, in which generated code is compiled and run against the client's sources. */
export async function createProject() {
  const folder = await mkdtemp(join(tmpdir(), 'tradewind-generate-'));
  afterAll(() => rm(folder, { recursive: true }));
  const write = async (name, content) => {
    await writeFile(join(folder, name), content);
    return join(folder, name);
  };
  await write('package.json', '{"type":"module"}');

  const generate = async (source, name = 'out.ts', ...flags) => {
    const warnings = [];
    const spies = [
      vi.spyOn(console, 'error').mockImplementation((line) => warnings.push(line)),
      vi.spyOn(console, 'log').mockReturnValue(),
    ];
    try {
      await generateCommand([source, '--out', join(folder, name), '--import', CLIENT, ...flags]);
    } finally {
      for (const spy of spies) spy.mockRestore();
    }
    return { text: await readFile(join(folder, name), 'utf8'), warnings };
  };

  /** The compiler's complaints, for a browser application without Node's types. */
  const compile = async (...files) => {
    const compilerOptions = {
      noEmit: true,
      rewriteRelativeImportExtensions: false,
      allowImportingTsExtensions: true,
      types: [],
      lib: ['es2023', 'dom'],
      skipLibCheck: true,
    };
    await write(
      'tsconfig.json',
      JSON.stringify({ extends: pathTo('../../../../tsconfig.base.json'), compilerOptions, files }),
    );
    const tsc = pathTo('../../../../node_modules/typescript/bin/tsc');
    return run(process.execPath, [tsc, '-p', '.'], { cwd: folder }).then(
      ({ stdout }) => stdout,
      (error) => error.stdout || error.message,
    );
  };

  const execute = async (file) => (await run(process.execPath, [file], { cwd: folder, env: {} })).stdout;
  return { folder, write, generate, compile, execute };
}
