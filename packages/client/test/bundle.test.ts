import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';

const source = fileURLToPath(new URL('../src/', import.meta.url));
const bundle = await rolldown({ input: `${source}index.ts`, platform: 'browser' });
const { output } = await bundle.generate({ format: 'iife', name: 'client', minify: true });
const [{ code, moduleIds, imports }] = output;

test('all of the client is under 25 kB, minified and gzipped', async ({ annotate }) => {
  const { length } = gzipSync(code);
  await annotate(`${length} bytes`);
  expect(output).toHaveLength(1);
  expect(length).toBeLessThan(25_000);
});

test('it holds its own code and the JSON reader, and nothing of the server', () => {
  const others = moduleIds.filter(
    (id) => !id.startsWith(source) && !id.startsWith('\0') && !id.includes('lossless-json'),
  );
  expect([others, imports]).toEqual([[], []]);
});

test("it runs on a browser's globals alone, and takes a URL relative to the page", async () => {
  const fetch = async (url) => Response.json({ value: [{ url }] });
  const page = { URL, URLSearchParams, Headers, fetch, location: new URL('https://app.invalid/page') };
  const rows = await runInNewContext(
    `${code}; client.createClient({ url: '/odata' }).fromUrl('Things').toArray()`,
    page,
  );
  expect(rows[0].url).toBe('https://app.invalid/odata/Things');
});

test('the public names are the promised ones', () => {
  expect(
    Object.keys(runInNewContext(`${code}; client`))
      .sort()
      .join(' '),
  ).toBe('ConflictError NetworkError ServiceError and countOf createClient etagOf loadModel not or readModel');
});
