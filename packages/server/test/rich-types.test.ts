import { beforeEach, describe, expect, test } from 'vitest';
import { plain } from './support/service.ts';
import { serveZoo } from './support/zoo.ts';

const api = await serveZoo();
beforeEach(api.reset);
const nowhere = { since: null, at: null };

describe('complex types, collections, enumerations and untyped values', () => {
  test('are read', async () => {
    const ada = await api.get('Keepers(1)');
    expect(plain(ada.json)).toMatchObject({
      home: { city: 'Oslo', since: null, at: { x: 3, y: null } },
      work: { city: 'Bergen', since: '2020-01-01T00:00:00Z', at: null },
      former: [
        { city: 'Rome', at: { x: 1, y: null } },
        { city: 'Bern', ...nowhere },
      ],
      skills: ['feed', 'a,b', 'clean'],
      scores: [3, 1, 2],
      rank: 'chief',
      rights: 'Feed,Clean',
    });
    expect(ada.text).toContain('12345678901234567890');
    expect(ada.text).not.toContain('1234"');
    expect(await api.read('Keepers(2)')).toMatchObject({ home: null, work: null, former: [], scores: [], extra: [1] });
  });

  test.each([
    ["home/city eq 'Oslo' and home/at/x eq 3 and year(work/since) eq 2020", [1]],
    ['home eq null', [2]],
    ['work ne null', [1]],
    ["former/any(f: f/city eq 'Oslo' or f/at/x eq 1)", [1, 3]],
    ["skills/all(s: s eq 'feed')", [2, 3]],
    ["'a,b' in skills", [1]],
    ['scores/$count eq 3 and length(skills) eq 3 and scores/$count($filter=$this gt 1) eq 2', [1]],
    ['hassubset(scores, [1,3]) and not hassubset(scores, [1,1])', [1]],
    ["rank eq Zoo.KeeperRank'chief' or rank eq 'senior'", [1, 3]],
    ["rank gt 'junior' and rank lt 'chief'", [3]],
    ["shift in ('night', null)", [2, 3]],
    ["cast(rank, Edm.String) eq 'chief'", [1]],
    ["rights has Zoo.Rights'Clean'", [1]],
    ["rights has 'Feed,Heal' or rights eq 'Heal'", [2]],
    ["extra/colour eq 'red' and startswith(extra/colour, 'r') and extra/size/n gt 5", [1]],
    ['extra/colour eq null', [2, 3]],
    ['extra/colour gt 1', []],
  ])('$filter=%s', async (filter, ids) => {
    expect(await api.column(`Keepers?$filter=${encodeURIComponent(filter)}`)).toEqual(ids);
  });

  test('an enumeration is ordered by its members, and refuses other names', async () => {
    const pages = await api.pages('Keepers?$orderby=rank desc', { prefer: 'maxpagesize=1' });
    expect(pages.map(({ value }) => value[0].rank)).toEqual(['chief', 'senior', 'junior']);
    expect((await api.get("Keepers?$filter=rank eq 'boss'")).error.message).toContain('one of junior, senior, chief');
  });

  test('$select reaches into them, with options of its own', async () => {
    const select =
      "home/at/x,work($select=city),former($filter=city ne 'Rome';$select=city;$count=true),scores($orderby=$this desc;$skip=1;$top=1),skills($search=FEE)";
    const json = await api.read(`Keepers(1)?$select=${select}`);
    expect(plain(json)).toEqual({
      home: { at: { x: 3 } },
      work: { city: 'Bergen' },
      former: [{ city: 'Bern' }],
      scores: [2],
      skills: ['feed'],
    });
    expect(json['former@odata.count']).toBe(1);
    expect(await api.column('Keepers?$search=bergen')).toEqual([1]);
    expect(await api.rows('Keepers?$apply=groupby((home/city),aggregate(scores with sum as s))&$skip=1')).toEqual([
      { home: { city: 'Oslo' }, s: 6 },
      { home: { city: 'Rome' }, s: null },
    ]);
  });

  test('a path addresses them', async () => {
    expect(await api.read('Keepers(1)/home/at')).toEqual({
      '@odata.context': `${api.root}$metadata#Keepers(1)/home/at`,
      x: 3,
      y: null,
    });
    expect(await api.read('Keepers(1)/scores?$filter=$it gt 1&$orderby=$it&$count=true')).toMatchObject({
      '@odata.count': 2,
      value: [2, 3],
    });
    expect([await api.read('Keepers(1)/work/city/$value'), await api.read('Keepers(1)/former/$count')]).toEqual([
      'Bergen',
      '2',
    ]);
    for (const path of ['home', 'home/city']) expect((await api.get(`Keepers(2)/${path}`)).status).toBe(204);
  });

  test('are created', async () => {
    const body = {
      name: 'Di',
      home: { city: 'A', at: { x: 1, y: 2 } },
      work: { city: 'B', since: '2021-01-01T00:00:00Z' },
      former: [{ city: 'C' }],
      skills: ['"x"', 'NULL', '', 'a\\b', '{}'],
      scores: [5],
      shift: 'day',
      size: 'x-small',
      rights: 'Feed,Heal',
      extra: { a: [null, 'b'] },
    };
    expect((await api.post('Keepers', body)).json).toMatchObject({ ...body, rank: 'junior' });
    expect((await api.post('Keepers', { name: 'Ed' })).json).toMatchObject({ skills: [], former: [], rights: 'None' });
    for (const extra of ['"text"', '0', '{"n": 0.12345678901234567890123}'])
      expect((await api.patch('Keepers(1)', `{"extra":${extra}}`)).text).toContain(`"extra":${extra}`);
  });

  test('PATCH merges a complex value and replaces a collection, and PUT replaces both', async () => {
    const { json } = await api.patch('Keepers(1)', {
      home: { at: { y: 9 } },
      work: { city: 'Paris' },
      former: [{ city: 'Kiev' }],
      extra: { other: 1 },
    });
    expect(plain(json)).toMatchObject({
      home: { city: 'Oslo', at: { x: 3, y: 9 } },
      work: { city: 'Paris', since: '2020-01-01T00:00:00Z' },
      former: [{ city: 'Kiev' }],
    });
    expect(json.extra).toEqual({ other: 1 });
    expect(await api.orm.sql("select work->>'pin' as pin from keeper where id = 1")).toEqual([{ pin: '1234' }]);
    await api.put('Keepers(1)/home', { city: 'Lima' });
    await api.patch('Keepers(1)/work', { at: { x: 4 } });
    await api.post('Keepers(1)/skills', { value: 'heal' });
    await api.delete('Keepers(1)/scores');
    expect(await api.read('Keepers(1)')).toMatchObject({
      name: 'Ada',
      home: { city: 'Lima', ...nowhere },
      work: { city: 'Paris', at: { x: 4 } },
      skills: ['feed', 'a,b', 'clean', 'heal'],
      scores: [],
    });
    expect((await api.patch('Keepers(1)', { home: null, work: null })).json).toMatchObject({ home: null, work: null });
  });

  test.each([
    [{ home: { at: { x: 1 } } }, 'home/city'],
    [{ former: [{ city: 'ok' }, {}] }, 'former/1/city'],
    [{ home: { city: 'x', pin: '1' } }, 'home/pin'],
    [{ scores: [1, 'two'] }, 'scores/1'],
    [{ skills: null }, 'skills'],
    [{ rank: 'boss' }, 'rank'],
    [{ size: 'medium' }, 'size'],
    [{ rights: 'Feed,Fly' }, 'rights'],
  ])('%j is refused at %s', async (body, target) => {
    expect(await api.patch('Keepers(2)', body)).toMatchObject({ status: 400, error: { target } });
  });
});

describe('single-table inheritance', () => {
  test('each row has its own type and properties', async () => {
    const { value } = await api.read('Animals');
    expect(value.map((animal) => animal['@odata.type'])).toEqual(['#Zoo.Bird', '#Zoo.Parrot', '#Zoo.Fish']);
    expect(plain(value.slice(1))).toEqual([
      { id: 2, name: 'Polly', keeperId: 1, span: 40, trainerId: null, words: 7 },
      { id: 3, name: 'Cod', keeperId: 1, depth: 200 },
    ]);
  });

  test.each([
    ['Animals/Zoo.Bird', [1, 2]],
    ['Birds', [1, 2]],
    ['Keepers(1)/animals/Zoo.Bird?$filter=span lt 100', [2]],
    ['Animals?$filter=Zoo.Bird/span ne 40', [1, 3]],
    ["Animals?$filter=Zoo.Fish/name eq 'Gull'", []],
    ["Animals?$filter=Zoo.Bird/trainer/name eq 'Ben'", [1]],
    ['Animals?$filter=isof(Zoo.Parrot) or not isof(Zoo.Bird)', [2, 3]],
    ['Keepers?$filter=animals/Zoo.Fish/any(f: f/depth gt 100)', [1]],
    ['Animals?$orderby=Zoo.Bird/span desc', [1, 2, 3]],
  ])('%s', async (url, ids) => {
    expect(await api.column(url)).toEqual(ids);
  });

  test('casts work in paths, $select and $expand', async () => {
    expect((await api.read('Animals(2)/Zoo.Parrot/words')).value).toBe(7);
    for (const url of ['Animals(3)/Zoo.Bird', 'Birds(3)']) expect((await api.get(url)).status).toBe(404);
    expect((await api.get('Animals?$select=span')).status).toBe(400);
    expect(await api.rows('Animals?$select=Zoo.Fish/depth&$expand=Zoo.Bird/trainer($select=name)')).toEqual([
      { trainer: { name: 'Ben' } },
      { trainer: null },
      { depth: 200 },
    ]);
    expect(plain(await api.read('Keepers(1)?$select=id&$expand=animals/Zoo.Fish($select=depth)'))).toEqual({
      id: 1,
      animals: [{ depth: 200 }],
    });
  });

  test('a write names the type, and cannot change it', async () => {
    expect((await api.post('Animals', { '@odata.type': '#Zoo.Fish', name: 'Eel', depth: 3 })).json).toMatchObject({
      '@odata.type': '#Zoo.Fish',
      depth: 3,
    });
    expect(
      (await api.post('Keepers(2)/animals/Zoo.Parrot', { name: 'Kea', span: 1, 'trainer@odata.bind': 'Keepers(1)' }))
        .json,
    ).toMatchObject({ '@odata.type': '#Zoo.Parrot', keeperId: 2, trainerId: 1 });
    expect((await api.patch('Animals(2)', { '@odata.type': '#Zoo.Parrot', words: 8 })).json.words).toBe(8);
    expect((await api.post('Animals', { name: 'What' })).error.message).toContain('abstract');
    expect((await api.patch('Animals(3)', { '@odata.type': '#Zoo.Bird', span: 1 })).status).toBe(400);
    expect((await api.delete('Animals/Zoo.Bird/$each')).status).toBe(204);
    expect(await api.column('Animals', 'name')).toEqual(['Cod', 'Eel']);
  });
});

describe('views, singletons and streams', () => {
  test('a view and a virtual entity are queried like tables', async () => {
    expect(await api.rows("Census?$filter=kind ne 'fish'&$orderby=kind desc")).toEqual([
      { kind: 'parrot', heads: 1 },
      { kind: 'bird', heads: 1 },
    ]);
    expect(await api.read("Roster('Ben')")).toMatchObject({ rank: 'junior', '@odata.etag': expect.any(String) });
  });

  test('a singleton is read, followed and changed, and never created or deleted', async () => {
    expect(await api.read('Chief')).toMatchObject({ '@odata.context': `${api.root}$metadata#Chief`, name: 'Ada' });
    expect(await api.read('Chief/animals/$count')).toBe('3');
    expect(await api.column('Keepers?$filter=name ne $root/Chief/name')).toEqual([2, 3]);
    expect((await api.patch('Chief', { name: 'Ava' })).json.name).toBe('Ava');
    expect((await api.delete('Chief')).status).toBe(405);
    expect((await api.read('')).value).toContainEqual({ name: 'Chief', kind: 'Singleton', url: 'Chief' });
  });

  test('a stream is uploaded, downloaded with its type and ETag, and deleted', async () => {
    const png = Buffer.from([0x89, 0, 255, 10]);
    expect((await api.get('Keepers(1)/photo')).status).toBe(204);
    const { status, headers } = await api.put('Keepers(1)/photo', png, { 'content-type': 'image/png' });
    const download = await api.get('Keepers(1)/photo');
    expect([status, download.bytes, download.headers['content-type'], download.headers.etag]).toEqual([
      204,
      png,
      'image/png',
      headers.etag,
    ]);
    expect((await api.get('Keepers(1)/photo', { 'if-none-match': headers.etag })).status).toBe(304);
    expect(await api.read('Keepers(1)')).not.toHaveProperty('photo');
    expect(await api.read('Keepers(1)?$expand=photo')).toMatchObject({
      photo: png.toString('base64url'),
      'photo@odata.mediaContentType': 'image/png',
    });
    await api.put('Keepers(1)', { name: 'Ada' });
    expect((await api.get('Keepers(1)/photo')).bytes).toEqual(png);
    await api.delete('Keepers(1)/photo');
    expect((await api.get('Keepers(1)/photo')).status).toBe(204);
  });

  test.each([
    [Buffer.alloc(101), { 'content-type': 'image/png' }, 413],
    [Buffer.alloc(1), { 'content-type': 'text/html' }, 415],
    [Buffer.alloc(1), { 'content-type': 'image/png', 'if-match': 'W/"0"' }, 412],
  ])('an upload is refused (%#)', async (bytes, headers, status) => {
    expect((await api.put('Keepers(1)/photo', bytes, headers)).status).toBe(status);
  });
});
