import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const inApp = (name: string): string => fileURLToPath(new URL(`../app/${name}`, import.meta.url));

const STYLES = ['base', 'layout', 'query', 'results', 'editor', 'calls', 'plot'];

/** The libraries in the script ask that their licences travel with their code. */
async function notices(modules: readonly string[]): Promise<string> {
  const folders = new Set(modules.flatMap((id) => /^[^\0].*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []));
  const texts = [...folders].map(async (folder) => {
    const { name, license } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
    const file = (await readdir(folder)).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? await readFile(join(folder, file), 'utf8') : license;
    return `\n/*! ${name}\n${text.replaceAll('\r', '')}\n*/`;
  });
  return (await Promise.all(texts)).join('');
}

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
  const code = output[0].code + (await notices(output[0].moduleIds));
  if (/<\/script|<!--/i.test(code)) throw new Error('The script has text that would end its element in the page.');
  // The minifier writes U+0000 as it is, and an HTML parser would replace it.
  return code.replaceAll('\0', '\\x00');
}

export async function bundleStyle(): Promise<string> {
  const sheets = await Promise.all(STYLES.map((name) => readFile(inApp(`styles/${name}.css`), 'utf8')));
  // A browser hashes the text with its line ends made uniform.
  return sheets.join('\n').replaceAll('\r\n', '\n');
}
