// Writes index.ts out as constants, so that whoever serves the page needs neither a bundler nor files to find.
import { mkdir, writeFile } from 'node:fs/promises';
import * as assets from './index.ts';

const dist = new URL('../dist/', import.meta.url);
const lines = (line: (name: string, text: string) => string): string =>
  Object.entries(assets)
    .map(([name, text]) => `${line(name, text)}\n`)
    .join('');

await mkdir(dist, { recursive: true });
await writeFile(
  new URL('index.js', dist),
  lines((name, text) => `export const ${name} = ${JSON.stringify(text)};`),
);
await writeFile(
  new URL('index.d.ts', dist),
  lines((name) => `export declare const ${name}: string;`),
);
