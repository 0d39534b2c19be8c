import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { serveStore } from '../../../client/test/support/store.ts';
import { CLIENT, createProject, pathTo } from './project.ts';

const { url } = await serveStore();
const project = await createProject();
await project.generate(url, 'shop.ts');
await project.generate(pathTo('fixtures/library.xml'), 'library.ts');

const localised = (code) =>
  code.replace("'tradewind-odata/client'", JSON.stringify(CLIENT)).replace('http://localhost:3000/odata', url);

test('the compiler rejects the lines that are marked wrong, and no others', async () => {
  const code = localised(await readFile(pathTo('fixtures/usage.ts.txt'), 'utf8'));
  await project.write('usage.ts', code);
  const lines = code.split('\n');
  const output = await project.compile('usage.ts');
  const rejected = Array.from(output.matchAll(/^(\S+)\((\d+),\d+\): error.*/gm), ([error, file, line]) =>
    file === 'usage.ts' ? lines[line - 1] : error,
  );
  expect([...new Set(rejected)], output).toEqual(lines.filter((line) => line.endsWith('// wrong')));
});

test("the manual's examples compile, and print what their comments say", async () => {
  const manual = await readFile(pathTo('../../../../docs/reference/client.md'), 'utf8');
  const code = localised(Array.from(manual.matchAll(/^```ts\n(.*?)^```/gms), ([, block]) => block).join('\n'));
  await project.write('manual.ts', code);
  expect(await project.compile('manual.ts')).toBe('');
  const promised = Array.from(code.matchAll(/console\.log\(.*; \/\/ (.*)/g), ([, line]) => line);
  expect((await project.execute('manual.ts')).trim().split('\n')).toEqual(promised);
});
