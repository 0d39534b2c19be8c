import { describe, expect, test } from 'vitest';
import { plain } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';
import { serveZoo } from './support/zoo.ts';

const orm = await shopOrm();
const shop = await serveShop(orm);
const zoo = await serveZoo();

const typeOf = async (url, headers) => (await shop.get(url, headers)).headers['content-type'];
const batch = async (requests, headers) => {
  const numbered = requests.map((request, i) => ({ id: `${i}`, method: 'get', ...request }));
  return (await shop.post('$batch', { requests: numbered }, headers)).json.responses;
};

describe('the charset', () => {
  test.each([
    ['Orders', 'application/json'],
    ['Orders(99)', 'application/json'],
    ['Orders', 'application/atom+xml'],
    ['Orders(1)/note', 'application/xml'],
    ['', 'application/json'],
    ['$metadata', 'application/xml'],
    ['$metadata', 'application/json'],
    ['Orders/$count', 'text/plain'],
    ['Orders(1)/note/$value', 'text/plain'],
  ])('of %s as %s is named only where Accept names one', async (url, accept) => {
    expect(await typeOf(url, { accept })).not.toMatch(/charset/);
    expect(await typeOf(url)).not.toMatch(/charset/);
    expect(await typeOf(url, { accept: `${accept};charset=UTF-8` })).toMatch(/;charset=utf-8$/);
  });

  test('of raw text beyond ASCII is always named', async () => {
    expect(await typeOf("Customers('BO')/name/$value")).toBe('text/plain;charset=utf-8');
  });

  test('in Accept yields to Accept-Charset', async () => {
    const status = async (charset, header) =>
      (await shop.get('Orders', { accept: `application/json;charset=${charset}`, 'accept-charset': header })).status;
    expect(await status('utf-16', 'utf-8')).toBe(200);
    expect(await status('utf-16', 'latin1, *;q=0.1')).toBe(200);
    expect(await status('utf-8', 'utf-16')).toBe(406);
    expect(await status('utf-8', '*, utf-8;q=0')).toBe(406);
  });

  test('of a body may be UTF-16 or UTF-32, in either byte order', async () => {
    const text = '{"bio":"é😀"}';
    const utf32 = (source) => Buffer.from(Uint32Array.from(source, (each) => each.codePointAt(0)).buffer);
    const send = (body, charset) =>
      shop.patch('Profiles(2)', body, {
        'content-type': `application/json${charset}`,
        prefer: 'return=representation',
      });
    for (const [body, charset] of [
      [Buffer.from(text, 'utf16le').swap16(), ';charset=UTF-16'],
      [utf32(text), ';charset=UTF-32'],
      [utf32(text).swap32(), ';charset=utf-32'],
      [utf32(`\ufeff${text}`), ''],
    ]) {
      await orm.reset();
      expect((await send(body, charset)).json.bio).toBe('é😀');
    }
    expect((await send(utf32(text).subarray(0, -1), ';charset=utf-32')).error.code).toBe('InvalidBody');
    await orm.reset();
  });
});

describe('format parameters', () => {
  test.each([
    'application/xml;colour=red',
    'application/atom+xml;type=other',
    'text/csv;charset=latin1',
    'text/csv;header=absent',
  ])('%s is refused', async (accept) => expect((await shop.get('Orders', { accept })).status).toBe(406));

  test('streaming is confirmed, and navigation comes after every structural property', async () => {
    const accept = 'application/json;odata.metadata=full;odata.streaming=true';
    const { headers, json } = await shop.get('Orders(1)?$select=customer,id,twice&$compute=id mul 2 as twice', {
      accept,
    });
    expect(headers['content-type']).toBe(accept);
    expect(Object.keys(json).slice(-3)).toEqual([
      'twice',
      'customer@odata.associationLink',
      'customer@odata.navigationLink',
    ]);
  });
});

describe('a request in a batch', () => {
  test("takes the batch's Accept, unless it has its own", async () => {
    const url = 'Orders(1)?$select=freight';
    const responses = await batch(
      [{ url }, { url, headers: { accept: 'application/json' } }, { url: 'Orders/$count' }],
      {
        accept: 'multipart/mixed;q=0.1, application/json;IEEE754Compatible=true;odata.metadata=none',
      },
    );
    expect(responses.map(({ body }) => body)).toEqual([
      { freight: '5.5' },
      expect.objectContaining({ freight: 5.5 }),
      '5',
    ]);
  });

  test('is answered in its default format where the batch accepts none that it has', async () => {
    const [{ status, body }] = await batch([{ url: 'Orders(1)' }], { accept: 'text/html' });
    expect([status, body.id]).toEqual([200, 1]);
  });

  test("takes the batch's preferences for annotations and omitted values, and no others", async () => {
    const responses = await batch(
      [{ url: 'Orders' }, { url: 'Orders', headers: { prefer: 'odata.include-annotations="-*"' } }],
      {
        prefer: 'maxpagesize=1, include-annotations="A.*,B.c", omit-values=nulls',
      },
    );
    expect(responses.map(({ headers }) => headers['preference-applied'])).toEqual([
      'omit-values=nulls, include-annotations="A.*,B.c"',
      'omit-values=nulls, odata.include-annotations="-*"',
    ]);
  });

  test('fails with 424 where it has a condition, and so does its group', async () => {
    const change = { method: 'patch', url: 'Orders(1)', body: { note: 'no' }, atomicityGroup: 'g' };
    const responses = await batch([{ url: 'Orders(1)' }, change, { ...change, dependsOn: ['0'], if: '$0/$succeeded' }]);
    expect(responses.map(({ status }) => status)).toEqual([200, 424, 424]);
    expect((await shop.read('Orders(1)')).note).toBe('first');
  });

  test('has preconditions of its own, which the batch cannot have', async () => {
    const send = (headers) => shop.post('$batch', { requests: [] }, headers);
    expect((await send({ 'if-match': 'W/"1"' })).error).toMatchObject({ code: 'InvalidHeader', target: 'If-Match' });
    expect((await send({ 'if-none-match': '*' })).error.target).toBe('If-None-Match');
    expect((await send({ 'if-match': '*' })).status).toBe(200);
  });
});

describe('omit-values', () => {
  test('leaves out nulls at any depth, and says so', async () => {
    const url = 'Orders?$filter=id in (3,4)&$select=id,note,freight&$expand=customer($select=code,region)';
    // The second request makes a plan, and the third must not get its writers.
    for (const _ of [1, 2]) {
      const { json, headers } = await shop.get(url, { prefer: 'omit-values=nulls' });
      expect(headers['preference-applied']).toBe('omit-values=nulls');
      expect(plain(json.value)).toEqual([
        { id: 3, note: 'rush', customer: { code: 'BO' } },
        { id: 4, freight: 1 },
      ]);
    }
    expect((await shop.rows(url))[1]).toEqual({ id: 4, note: null, freight: 1, customer: null });
    const keeper = await zoo.read('Keepers(3)?$select=home,work,former', { prefer: 'omit-values=nulls' });
    expect(plain(keeper)).toEqual({ home: { city: 'Rome' }, former: [{ city: 'Oslo' }] });
  });

  test('leaves out declared defaults, and the nulls of properties that have none', async () => {
    const rows = await zoo.rows('Keepers?$select=rank,rights,shift', { prefer: 'omit-values=defaults' });
    expect(rows).toEqual([
      { rank: 'chief', rights: 'Feed,Clean', shift: 'day' },
      { rights: 'Heal', shift: 'night' },
      { rank: 'senior' },
    ]);
  });

  test('keeps the null of a group, and is not applied to a write or with an unknown value', async () => {
    const prefer = 'omit-values=nulls';
    expect((await shop.rows('Customers?$apply=groupby((region))', { prefer }))[0]).toEqual({ region: null });
    const written = await shop.patch('Orders(3)', { note: null }, { prefer: `${prefer}, return=representation` });
    expect([written.json.note, written.headers['preference-applied']]).toEqual([null, 'return=representation']);
    expect((await shop.get('Orders', { prefer: 'omit-values=all' })).headers['preference-applied']).toBeUndefined();
    await orm.reset();
  });
});

test('a property that may not be read is marked where the client asks, or could take it for omitted', async () => {
  const api = await serveShop(orm, { sets: { Clerks: { properties: { salary: { readable: () => false } } } } });
  const mark = async (prefer, url = 'Clerks(1)') =>
    (await api.read(url, { prefer }))['salary@Org.OData.Core.V1.Permissions'];
  for (const prefer of ['omit-values=nulls', 'include-annotations="*"', 'include-annotations="Core.Permissions"'])
    expect(await mark(prefer)).toBe('None');
  for (const prefer of ['', 'include-annotations="UI.*"']) expect(await mark(prefer)).toBeUndefined();
  expect(await mark('omit-values=nulls', 'Clerks(1)?$select=name')).toBeUndefined();
});

test('a 405 for an entity within the body has Allow', async () => {
  const api = await serveShop(orm, { sets: { Lines: { write: false } } });
  const { status, headers } = await api.post('Orders', { lines: [{ productId: 1, quantity: 1 }] });
  expect([status, headers.allow]).toEqual([405, 'GET, HEAD, POST, PATCH']);
});

test.each([
  ['Keepers(1)/name/$value?$format=text/plain', 200],
  ['Keepers/$count?$format=text/plain', 200],
  ['Keepers/$count?$format=json', 400],
  ['Keepers?$filter=home/Zoo.Address/city eq null', 200],
  ['Keepers?$select=skills($top=1),skills($skip=1)', 400],
  ['Keepers?$select=home($compute=length(city) as n)', 501],
  ['Keepers?$apply=join(animals as a)&$format=atom', 501],
  ['$all?$count=true', 501],
])('%s gets %i', async (url, status) => expect((await zoo.get(url)).status).toBe(status));

describe('include-annotations', () => {
  const terms = async (patterns) => {
    const { text, headers } = await shop.get('$metadata', { prefer: `odata.include-annotations="${patterns}"` });
    expect(headers['preference-applied']).toBe(`odata.include-annotations="${patterns}"`);
    return [...new Set(Array.from(text.matchAll(/Term="([^"]+)"/g), ([, term]) => term))];
  };

  test('chooses the annotations of $metadata, by the most specific pattern', async () => {
    const all = await terms('*');
    const core = all.filter((term) => term.startsWith('Core.'));
    expect(core).toContain('Core.Computed');
    expect(await terms('-*')).toEqual([]);
    expect(await terms('Org.OData.Core.V1.*')).toEqual(core);
    expect(await terms('-Core.*')).toEqual(all.filter((term) => !core.includes(term)));
    expect(await terms('Core.Computed,-Org.OData.*')).toEqual(['Core.Computed']);
    expect(await terms('Org.*,-Core.Computed')).toEqual(all.filter((term) => term !== 'Core.Computed'));
    expect(await terms('*#phone')).toEqual([]);
    expect(await terms('*')).toEqual(all);
  });

  test('leaves control information alone, and can exclude the ContentID of an error', async () => {
    const prefer = 'include-annotations="-*"';
    expect(await shop.read('Orders(1)', { prefer })).toEqual(await shop.read('Orders(1)'));
    const failing = [{ method: 'delete', url: 'Orders(99)', atomicityGroup: 'g' }];
    expect(JSON.stringify(await batch(failing))).toContain('ContentID');
    expect(JSON.stringify(await batch(failing, { prefer }))).not.toContain('ContentID');
  });
});
