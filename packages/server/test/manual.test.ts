import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ERROR_STATUS } from '@tradewind/core';
import Fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import * as api from '../src/index.ts';
import { DEFAULT_LIMITS } from '../src/options/limits.ts';
import { clientFor, createOrm, onEnd } from './support/service.ts';

/**
 * Compiles and runs the manual's examples. A `ts` block sets up an app on fresh data, and the `http` blocks after it are
 * sent to that app. A page without a `ts` block gets every set writable.
 */

const ROOT = join(import.meta.dirname, '../../..');
const PAGES = [
  'getting-started',
  'options',
  'model',
  'querying',
  'writing',
  'changes',
  'extending',
  'pipeline',
  'security',
  'operations',
  'odata-2',
  'wcf',
];
const FILES = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((file) => join(ROOT, 'docs', file));
const page = (name) =>
  readFileSync(
    FILES.find((file) => basename(file) === `${name}.md`),
    'utf8',
  );
const tablesOf = (name) => page(name).replace(/ +/g, ' ');
const blocksOf = (name) =>
  [...page(name).matchAll(/^```(ts|http)\n(.*?)^```$/gms)].map(([, kind, text]) => ({ kind, text }));

mkdirSync(join(import.meta.dirname, '../.data'), { recursive: true });
const folder = mkdtempSync(join(import.meta.dirname, '../.data/manual-'));
onEnd(() => rmSync(folder, { recursive: true }));

const WRITABLE = `await app.register(odata, { prefix: '/odata', orm, entitySets: {
  Authors: entitySet(Author, { write: true }), Books: entitySet(Book, { write: true }), Tags: entitySet(Tag, { write: true }) } });`;

function moduleOf(code) {
  const imports = code.match(/^import .*$/gm) ?? [];
  return `${imports.join('\n')}
import { ${Object.keys(api).filter((name) => name !== 'default')}, type Middleware } from '../../src/index.ts';
import { Author, Book, Tag } from './entities.ts';
declare module 'fastify' {
  interface FastifyRequest { user: { id: number; name: string; admin: boolean; tenant: string } }
}
export default async (
  app: import('fastify').FastifyInstance,
  orm: import('@mikro-orm/postgresql').MikroORM,
  databaseUrlOf: (tenant: string) => string,
  signIn: () => Promise<void>,
) => {
${code.replace(/^import .*$/gm, '')}
};`;
}

const [entitiesBlock] = blocksOf('getting-started');
writeFileSync(join(folder, 'entities.ts'), entitiesBlock.text);
const examples = PAGES.flatMap((name) => {
  const found = [];
  for (const { kind, text } of blocksOf(name).filter(({ text }) => text !== entitiesBlock.text)) {
    if (kind === 'ts' || found.length === 0)
      found.push({ file: `${name}-${found.length + 1}.ts`, code: kind === 'ts' ? text : WRITABLE, exchanges: [] });
    if (kind === 'http') found.at(-1).exchanges.push(text);
  }
  return found;
});
for (const { file, code } of examples) writeFileSync(join(folder, file), moduleOf(code));

const orm = await createOrm([...Object.values(await import(join(folder, 'entities.ts'))), api.RepeatableRequest]);
const DATA = `
  truncate author, book, tag restart identity cascade;
  insert into author (name, mentor_id) values ('Jane Austen', null), ('Jules Verne', 1);
  insert into book (title, price, stock, author_id) values ('Emma', 8.5, 3, 1), ('Persuasion', 12, 0, 1), ('Off on a Comet', null, 7, 2);
  insert into tag values ('classic');
  insert into book_tags values (1, 'classic')`;

function typeErrors(file, text) {
  if (file) writeFileSync(join(folder, file), moduleOf(text));
  const compilerOptions = { noEmit: true, erasableSyntaxOnly: false, customConditions: ['tradewind-source'] };
  const include = [file ?? '*.ts', '../../src/**/*.d.ts'];
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: join(ROOT, 'tsconfig.base.json'), compilerOptions, include }),
  );
  const { stdout, stderr } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['-p', folder], { encoding: 'utf8' });
  return stdout + stderr;
}

describe('the examples', () => {
  test('compile', () => expect(typeErrors()).toBe(''));

  test('would not with a wrong name or type in the options', () => {
    const wrong = [
      "entitySet(Book, { names: { nope: 'X' } });",
      'entitySet(Book, { rows: () => ({ nope: 1 }) });',
      'entitySet(Book, { hooks: { beforeUpdate: ({ changes }) => changes.nope } });',
      "action({ on: Book, parameters: { n: 'Edm.Int32' }, run: ({ parameters }) => parameters.n.length });",
      "func({ returns: 'Edm.Int32', run: () => 'text' });",
      'func({ returns: [Book], query: () => ({ nope: 1 }) });',
      "customSet({ typeName: 'T', properties: { id: 'Edm.Int32' }, key: ['id'], list: () => ({ rows: [] }), get: ({ key }) => key.nope });",
    ];
    const lines = typeErrors('wrong.mts', wrong.join('\n')).match(/(?<=wrong\.mts\()\d+/g);
    const first = Number(lines[0]);
    expect(wrong.filter((_, i) => !lines.includes(String(first + i)))).toEqual([]);
  });

  test.each(examples)('$file runs', async ({ file, exchanges }) => {
    await orm.sql(DATA);
    const app = Fastify({ forceCloseConnections: true });
    onEnd(() => app.close());
    app.decorateRequest('user', { getter: () => ({ id: 1, name: 'jane', admin: false, tenant: 'public' }) });
    await (await import(join(folder, file))).default(
      app,
      orm,
      () => orm.config.get('clientUrl'),
      async () => undefined,
    );
    const client = clientFor(await app.listen({ port: 0, host: '127.0.0.1' }));
    if (exchanges.length === 0) expect((await client.get('/odata/Books')).json.value).toHaveLength(3);
    for (const exchange of exchanges) {
      const [, method, url, lines, body, status, expected] =
        /^(\w+) (.*)\n((?:[\w-]+: .*\n)*)([\s\S]*?)\n(\d{3})\n([\s\S]*)$/.exec(exchange);
      const headers = Object.fromEntries([...lines.matchAll(/(.*?): (.*)/g)].map(([, name, value]) => [name, value]));
      const response = await client.send(method, url, body || undefined, headers);
      expect([response.status, response.json ?? response.text], url).toMatchObject([
        Number(status),
        expected.startsWith('{') ? JSON.parse(expected) : expected.trim() || expect.anything(),
      ]);
    }
  });
});

describe('the reference', () => {
  test('lists every error code, and every limit with its default', () => {
    for (const code of Object.keys(ERROR_STATUS)) expect(page('pipeline')).toContain(`\`${code}\``);
    for (const [name, value] of Object.entries(DEFAULT_LIMITS))
      expect(tablesOf('operations')).toContain(`| \`${name}\` | ${value.toLocaleString('en')} |`);
  });

  test('the conformance list names tests that exist, for every item that is met', () => {
    const met = tablesOf('conformance').match(/^\| \d.*\| yes.*$/gm);
    expect(met.length).toBeGreaterThan(80);
    for (const row of met) {
      const [, file, name] = /`([\w/.-]+)`: (.*?) \|$/.exec(row) ?? [];
      if (file)
        expect(readFileSync(join(import.meta.dirname, `${file}.test.ts`), 'utf8'), row).toContain(
          name.replaceAll('`', ''),
        );
      else expect(row).toMatch(/\| (above|below) \|$/);
    }
  });
});
