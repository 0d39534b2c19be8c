import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = join(import.meta.dirname, '../src');
const LAYERS = [
  'hosts',
  'pipeline',
  'respond',
  'write',
  'read',
  'plans',
  'sql',
  'bind',
  'parse',
  'model',
  'options',
  'database',
];

const imports = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts') && file !== 'index.ts')
  .flatMap((file) =>
    [...readFileSync(join(SOURCE, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => ({
      file,
      name,
    })),
  );
const layerOf = (file) => LAYERS.indexOf(file.split('/')[0]);

test('each folder is a layer, and imports only from those below it', () => {
  expect(imports.filter(({ file }) => layerOf(file) < 0)).toEqual([]);
  const own = imports.filter(({ name }) => name.startsWith('.'));
  expect(own.length).toBeGreaterThan(500);
  expect(own.filter(({ file, name }) => layerOf(normalize(join(dirname(file), name))) < layerOf(file))).toEqual([]);
});

test('only the database layer knows the driver', () => {
  const knowing = imports.filter(({ name }) => /^(pg|kysely)\b/.test(name));
  expect([...new Set(knowing.map(({ file }) => file.split('/')[0]))]).toEqual(['database']);
});
