import { randomUUID } from 'node:crypto';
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
import { asAdministrator, onEnd } from '../../server/test/support/service.ts';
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

test('a project has the views, the functions and the sign-in of the flags', async () => {
  const role = `reader_${randomUUID().slice(0, 8)}`;
  await asAdministrator(`create role ${role}`);
  onEnd(() => asAdministrator(`drop role ${role}`));
  const own = await databaseWith(`
    create table books (id int primary key, title text);
    insert into books values (1, 'Tides');
    create view titles as select title, now() from books;
    create function pick(id int) returns setof books stable language sql as 'select * from books where id = $1';
    create function pick(title text, "max rows" int default 1) returns setof books stable language sql as 'select * from books where title = $1';
    create function stats() returns table (n bigint) stable language sql as 'select count(*) from books';
    comment on function stats is 'It''s */ counted';
    grant select on books, titles to ${role}`);
  const env = { TRADEWIND_JWT_SECRET: 'a secret that is long enough for HS256', PORT: '0' };
  const flags = `--views --functions --auth jwt --roles ${role} --anonymous ${role} --out whole --package ${SOURCE}`;
  expect((await tradewind(['init', own.url, ...flags.split(' ')], { cwd: parent, env })).code).toBe(0);
  expect(text('../whole/src/server.ts')).not.toContain(env.TRADEWIND_JWT_SECRET);
  const written = await launch(['--env-file=.env', 'src/server.ts'], { cwd: join(parent, 'whole'), env });
  const direct = await serveDatabase(own.url, { views: true, functions: true, write: false });
  expect(await written.read('$metadata')).toBe(await direct.read('$metadata'));
  for (const path of ['titles', "pick(title='Tides')"]) expect(await written.column(path, 'title')).toEqual(['Tides']);
  expect((await written.get('books', { authorization: 'Bearer a.b.c' })).status).toBe(401);
});

test('a folder that has files is left alone', async () => {
  writeFileSync(join(project, 'src/server.ts'), 'mine');
  await expect(initCommand([url, '--out', project])).rejects.toThrow('is not empty');
  expect(text('src/server.ts')).toBe('mine');
});

test('any text is printed as a literal that gives that text back', async () => {
  const nasty = fc.string({
    unit: fc.constantFrom('\\', '"', "'", '`', '${', '\n', '\u2028', '\0', '\ud800', 'a', '*/'),
  });
  await fc.assert(
    fc.property(nasty, nasty, (name, value) => {
      expect(new Function(`return ${sourceText({ [name]: [value] })}`)()).toEqual({ [name]: [value] });
    }),
  );
});
