import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const inApp = (name: string): string => fileURLToPath(new URL(`../app/${name}`, import.meta.url));

const STYLES = ['base', 'layout', 'query', 'results', 'editor'];

/** Compiles the page's script for a browser, with everything that it imports. */
export async function bundleScript(): Promise<string> {
  const { output } = await build({
    input: inApp('main.tsx'),
    platform: 'browser',
    tsconfig: inApp('tsconfig.json'),
    resolve: { conditionNames: ['tradewind-source', 'browser', 'import', 'default'] },
    write: false,
    output: { format: 'esm', minify: true, codeSplitting: false },
  });
  const { code } = output[0];
  if (/<\/script|<!--/i.test(code)) throw new Error('The script has text that would end its element in the page.');
  return code;
}

export async function bundleStyle(): Promise<string> {
  const sheets = await Promise.all(STYLES.map((name) => readFile(inApp(`styles/${name}.css`), 'utf8')));
  // A browser hashes the text with its line ends made uniform.
  return sheets.join('\n').replaceAll('\r\n', '\n');
}
