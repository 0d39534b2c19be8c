import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { onEnd } from '../../server/test/support/service.ts';
import { initCommand } from '../src/init/command.ts';
import { sourceText } from '../src/init/source-text.ts';
import { databaseWith, launch, serveDatabase, TANGLE, tradewind } from './support/command.ts';

const { url } = await databaseWith(TANGLE);
const parent = mkdtempSync(join(tmpdir(), 'tradewind-init-'));
onEnd(() => rmSync(parent, { recursive: true }));
const project = join(parent, 'odata-service');
const SOURCE = 'git+https://example.com/tradewind.git';
const init = await tradewind(['init', url, '--write', '--package', SOURCE], { cwd: parent });
const text = (path) => readFileSync(join(project, path), 'utf8');

test('the password is in .env alone, which is private and ignored by git', () => {
  expect(init.code).toBe(0);
  const files = readdirSync(project, { recursive: true }).filter((path) => statSync(join(project, path)).isFile());
  expect(files.filter((path) => text(path).includes(url))).toEqual(['.env']);
  expect(init.stdout + init.stderr).not.toContain(url);
  expect(statSync(join(project, '.env')).mode & 0o077).toBe(0);
  expect(text('.gitignore')).toMatch(/^\.env$/m);
  expect(JSON.parse(text('package.json')).dependencies['tradewind-odata']).toBe(SOURCE);
});

test('the project serves the same model as the serve command', async () => {
  // In place of an install, which scripts/check-package.ts does.
  mkdirSync(join(parent, 'node_modules'));
  const links = {
    'tradewind-odata': '../../server',
    fastify: '../node_modules/fastify',
    '@mikro-orm': '../node_modules/@mikro-orm',
  };
  for (const [name, path] of Object.entries(links)) {
    symlinkSync(fileURLToPath(new URL(path, import.meta.url)), join(parent, 'node_modules', name));
  }
  const written = await launch(['--env-file=.env', 'src/server.ts'], { cwd: project, env: { PORT: '0' } });
  expect(written.origin, written.stderr).toBeDefined();
  const direct = await serveDatabase(url);
  expect(await written.read('$metadata')).toBe(await direct.read('$metadata'));
  expect((await written.post('books', { title: 'Gulls', author_id: 1 })).json).toMatchObject({ id: 3, doubled: 3 });
});

test('a folder that has files is left alone', async () => {
  writeFileSync(join(project, 'src/server.ts'), 'mine');
  await expect(initCommand([url, '--out', project])).rejects.toThrow('is not empty');
  expect(text('src/server.ts')).toBe('mine');
});

test('any text is printed as a literal that gives that text back', () => {
  const nasty = fc.string({
    unit: fc.constantFrom('\\', '"', "'", '`', '${', '\n', '\u2028', '\0', '\ud800', 'a', '*/'),
  });
  fc.assert(
    fc.property(nasty, nasty, (name, value) => {
      expect(new Function(`return ${sourceText({ [name]: [value] })}`)()).toEqual({ [name]: [value] });
    }),
  );
});
