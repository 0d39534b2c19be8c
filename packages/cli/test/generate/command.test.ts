import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { createClient } from '../../../client/src/index.ts';
import { stub } from '../../../client/test/support/stub.ts';
import { generateCommand } from '../../src/generate/command.ts';
import { createProject, pathTo } from './project.ts';

const project = await createProject();
const LIBRARY = pathTo('fixtures/library.xml');
const xml = await readFile(LIBRARY, 'utf8');
const reference = await project.generate(LIBRARY, 'library.ts');
const from = async (content, name) => project.generate(await project.write('metadata', content), name);
const declaring = (encoding) => xml.replace('utf-8', encoding);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('metadata from elsewhere', () => {
  test('with thousands of types compiles, and keeps its text as text', async () => {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it must not become a placeholder
    const odd = 'a`${b}\\c';
    const property = (i) => ({
      $Type: i % 2 ? 'Edm.Int32' : 'Edm.String',
      $Nullable: i % 3 > 0,
      $Collection: i % 5 > 3,
    });
    const types = Array.from({ length: 1500 }, (_, i) => [
      `T${i}`,
      {
        $Kind: 'ComplexType',
        $OpenType: i % 7 === 0,
        ...(i % 4 === 1 && { $BaseType: 'N.T0' }),
        [`p${i}`]: property(i),
      },
    ]);
    const N = { ...Object.fromEntries(types), JSON: { $Kind: 'EnumType', [odd]: 0 }, C: { $Kind: 'EntityContainer' } };
    await from(JSON.stringify({ $Version: '4.01', $EntityContainer: 'N.C', N }), 'large.ts');
    expect(await project.compile('large.ts')).toBe('');
    const { model } = await import(join(project.folder, 'large.ts'));
    expect([model.types.length, model.enums[0].members]).toEqual([1500, [odd]]);
  });

  test('has its annotations, and a warning for what it only references', () => {
    expect(reference.text).toContain('/** Anything with chapters */\nexport interface Book ');
    expect(reference.text).toContain(`/** The title, as on the café's "shelf" */`);
    expect(reference.warnings).toEqual([expect.stringContaining('Example.Elsewhere.Place is not defined')]);
  });

  test('gives a model with aliases, inheritance and imports resolved', async () => {
    const { model } = await import(join(project.folder, 'library.ts'));
    const client = createClient({ url: 'https://service.invalid', model });
    const id = '01234567-89ab-cdef-0123-456789abcdef';
    const urls = [
      client
        .from('Items')
        .filter((i) => i.Formats.has('Audio'))
        .filter((i) => i.Price.lt('5.50')),
      client.from('Items').ofType('Example.Library.Book').byKey(id).to('Chapters').byKey(2),
      client.from('Shelves').byKey({ Room: 'A', Row: 1 }),
      client.fromFunction('Find', { title: "it's" }),
      client.fromFunction('Find', { ids: [id] }).top(1),
    ];
    expect(urls.map((query) => decodeURIComponent(query.toUrl()))).toEqual([
      "Items?$filter=Formats has Example.Common.Format'Audio' and Price lt 5.50",
      `Items/Example.Library.Book(${id})/Chapters(2)`,
      "Shelves(Room='A',Row=1)",
      "Find(title='it''s')",
      `Find(ids=@p1)?@p1=["${id}"]&$top=1`,
    ]);
  });

  test.each([
    ['UTF-8 with a byte order mark', `\uFEFF${xml}`],
    ['UTF-16LE', utf16(`\uFEFF${declaring('utf-16')}`)],
    ['UTF-16BE', utf16(`\uFEFF${declaring('utf-16')}`).swap16()],
    ['UTF-16 without a byte order mark', utf16(declaring('UTF-16LE'))],
    ['UTF-16 that declares UTF-8', utf16(`\uFEFF${xml}`)],
    ['UTF-8 that declares UTF-16', declaring('utf-16')],
    ['declared Latin-1', Buffer.from(declaring('ISO-8859-1'), 'latin1')],
    ['CRLF, after a blank line', `\n${xml}`.replaceAll('\n', '\r\n')],
  ])('is the same in %s', async (_, content) => {
    expect((await from(content)).text).toBe(reference.text);
  });
});

test('names and descriptions stay data', async () => {
  const odd = [
    "a'; throw 1; '",
    'b"\\',
    'c\nthrow 2',
    '*/ throw 3; /*',
    'd\u2028',
    '__proto__',
    'constructor',
    'new',
    'class',
    'Edm',
    'string',
    '1',
    'a-b',
    'a_b',
  ];
  const each = (make) => Object.fromEntries(odd.map((name) => [name, make(name)]));
  const type = (name) => ({
    $Kind: 'EntityType',
    $Key: [name.includes('/') ? 'new' : name],
    '@Org.OData.Core.V1.Description': `${name}\n// @ts-nocheck`,
    ...each(() => ({})),
  });
  const csdl = {
    $Version: '4.01',
    $EntityContainer: 'M.Box',
    N: each(type),
    F: each((name) => [
      { $Kind: 'Action', $IsBound: true, $Parameter: [{ $Name: 'it', $Type: 'N.class' }, { $Name: name }] },
    ]),
    M: {
      Choice: { $Kind: 'EnumType', ...each(() => 1) },
      Box: { $Kind: 'EntityContainer', ...each((name) => ({ $Collection: true, $Type: `N.${name}` })) },
    },
  };
  await from(utf16(`\uFEFF${JSON.stringify(csdl)}`), 'odd.ts');
  await project.write('main.ts', "import { model } from './odd.ts';\nconsole.log(JSON.stringify(model));");
  expect(await project.compile('main.ts')).toBe('');
  const model = JSON.parse(await project.execute('main.ts'));
  const names = (items) => items.map((item) => item.name ?? item).sort();
  expect([model.sources, model.types[0].properties, model.enums[0].members].map(names)).toEqual(
    Array(3).fill(odd.toSorted()),
  );
});

describe('a URL', () => {
  test.each([
    ['odata', '/odata/$metadata'],
    ['odata/?key=1', '/odata/$metadata?key=1'],
    ['odata/$metadata', '/odata/$metadata'],
    ['saved/library.xml', '/saved/library.xml'],
  ])('%s is fetched as %s, with the headers', async (path, fetched) => {
    const service = await stub({ body: utf16(`\uFEFF${xml}`) });
    const { text } = await project.generate(service.url + path, 'out.ts', '-H', 'X-Key: a:b');
    expect([text, service.requests[0].url, service.requests[0].headers['x-key']]).toEqual([
      reference.text,
      fetched,
      'a:b',
    ]);
  });

  test('that redirects is followed only without headers', async () => {
    const target = await stub({ body: xml });
    const redirect = { status: 302, headers: { location: target.url } };
    const service = await stub(redirect, redirect);
    await expect(project.generate(service.url, 'out.ts', '-H', 'X-Key: a')).rejects.toThrow('redirects to');
    expect(target.requests).toEqual([]);
    expect((await project.generate(service.url)).text).toBe(reference.text);
  });

  test.each([
    [{ status: 401 }, /\$metadata answered 401\. Send credentials with --header/],
    [{ status: 404 }, /\$metadata answered 404/],
    [(_, response) => void response.destroy(), /^Cannot fetch [^?]*$/],
  ])('that fails is explained, without its query', async (answer, message) => {
    await expect(project.generate(`${(await stub(answer)).url}?key=secret`)).rejects.toThrow(message);
  });
});

test("without --out the module is printed, and imports the package's client", async () => {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await generateCommand([await project.write('small.json', '{"$Version":"4.0","N":{"T":{"$Kind":"ComplexType"}}}')]);
  const [[text]] = write.mock.calls;
  write.mockRestore();
  expect(text).toContain("import type { Model, Structure } from 'tradewind-odata/client';");
});

test.each([
  ['is empty', '', /is empty/],
  ['is plain text', 'hello', /neither CSDL XML nor CSDL JSON/],
  ['is a web page', '<html><body/></html>', /not CSDL XML: Unexpected root element: html/],
  ['is cut short', xml.slice(0, 2000), /not CSDL XML: .*\(line \d+\)/],
  ['is a service document', '{"value":[]}', /no \$Version/],
  ['defines nothing', '{"$Version":"4.0"}', /defines no types/],
  ['is of OData 2', '{"$Version":"2.0"}', /OData 2\.0/],
  ['is in an undeclared code page', Buffer.from(xml, 'latin1'), /cannot be read as utf-8/],
  ['has a circle of base types', xml.replace('Abstract="true"', 'BaseType="lib.Book"'), /derived from itself/],
  ['has a key that is no property', xml.replace('Mark/Room', 'Mark/Hall'), /names Mark\/Hall/],
])('a document that %s is refused in one line', async (_, content, message) => {
  const error = await from(content).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('\n');
});

test.each([
  [[], /Give one service URL or metadata file/],
  [['a', 'b'], /Give one/],
  [['a', '--nope'], /Unknown option '--nope'\. See tradewind generate --help/],
  [['missing.xml'], /Cannot read missing\.xml/],
  [['a.xml', '-o', './a.xml'], /metadata file itself/],
  [['https://service.invalid', '-H', 'secret'], /^Write each --header as "Name: value", on one line\.$/],
])('the arguments %j are refused', async (args, message) => {
  await expect(generateCommand(args)).rejects.toThrow(message);
});
