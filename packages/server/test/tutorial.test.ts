import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import getPort from 'get-port';
import { expect, test } from 'vitest';
import { clientFor, createDatabase, onEnd } from './support/service.ts';

/** Writes out the tutorial's files, and runs them as it says, with the package's sources in place of the package. */

const ROOT = join(import.meta.dirname, '../../..');
const SOURCE = join(import.meta.dirname, '../src');
const page = readFileSync(join(ROOT, 'docs/guides/tutorial.md'), 'utf8');

mkdirSync(join(import.meta.dirname, '../.data'), { recursive: true });
const cwd = mkdtempSync(join(import.meta.dirname, '../.data/tutorial-'));
onEnd(() => rmSync(cwd, { recursive: true }));
for (const [, name, text] of page.matchAll(/^```\w+\n\/\/ (\S+)\n(.*?)^```$/gms)) {
  const path = join(cwd, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text.replace("'tradewind-odata'", `'${relative(dirname(path), SOURCE)}/index.ts'`));
}

const [DATABASE_URL, TEST_DATABASE_URL, PORT] = await Promise.all([createDatabase(), createDatabase(), getPort()]);
const secrets = { JWT_SECRET: 'x'.repeat(32), ADMIN_PASSWORD: 'change-me' };
const env = { DATABASE_URL, TEST_DATABASE_URL, PORT, ...secrets, NODE_OPTIONS: '--conditions=tradewind-source' };
const node = (...args) =>
  promisify(execFile)(process.execPath, args, { cwd, env }).then(
    ({ stdout }) => stdout,
    ({ stdout, stderr }) => expect.fail(stdout + stderr),
  );

test('the files compile', async () => {
  const compilerOptions = { customConditions: ['tradewind-source'], lib: ['es2023', 'esnext.disposable'] };
  const sources = { extends: './tsconfig.json', compilerOptions, include: ['**/*', `${SOURCE}/**/*.d.ts`] };
  writeFileSync(join(cwd, 'sources.json'), JSON.stringify(sources));
  expect(await node(join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', 'sources.json')).toBe('');
});

test('their test passes', async () => expect(await node('--test', '--test-reporter=tap')).toContain('# pass 4'));

test('the server starts, signs in, and ends on SIGTERM', async () => {
  await node('src/set-up.ts');
  const server = spawn(process.execPath, ['src/server.ts'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  onEnd(() => server.kill());
  await once(server.stdout, 'data');
  const client = clientFor(`http://127.0.0.1:${PORT}/`);
  const { token } = (await client.post('login', { name: 'admin', password: 'change-me' })).json;
  expect(await client.rows('odata/Employees', { authorization: `Bearer ${token}` })).toEqual([
    { id: 1, name: 'admin', manager: true },
  ]);
  expect((await client.get('odata/$explorer')).status).toBe(200);
  server.kill();
  expect(await once(server, 'exit')).toEqual([0, null]);
});
