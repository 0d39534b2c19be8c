import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { computed } from '../../src/index.ts';
import { embeddable, entity, serveModel, writable } from '../models/support.ts';
import { serveZoo } from '../support/zoo.ts';
import { ATOM, bare, entry, expectStatus, v2 } from './support.ts';

// A zone that differs from the database's and from UTC.
process.env.TZ = 'Asia/Kathmandu';

/** For each column: its declaration, its type, a value as XML and as JSON, and that value as a literal. */
const COLUMNS = {
  big: [p.bigint(), 'Int64', '9223372036854775807', '9223372036854775807', '9223372036854775807L'],
  exact: [
    p.decimal().precision(30).scale(10),
    'Decimal',
    '12345678901234567890.0123456789',
    '12345678901234567890.0123456789',
    '12345678901234567890.0123456789M',
  ],
  single: [p.float(), 'Single', '0.15', 0.15, '0.15f'],
  double: [p.double(), 'Double', '1.7976931348623157e+308', Number.MAX_VALUE, '1.7976931348623157E%2B308d'],
  infinite: [p.double(), 'Double', '-INF', '-INF', '-INF'],
  flag: [p.boolean(), 'Boolean', 'false', false, 'false'],
  text: [p.text(), 'String', '/Date(0)/', '/Date(0)/', "'/Date(0)/'"],
  guid: [
    p.uuid(),
    'Guid',
    '01234567-89ab-cdef-0123-456789abcdef',
    '01234567-89ab-cdef-0123-456789abcdef',
    "guid'01234567-89ab-cdef-0123-456789abcdef'",
  ],
  bytes: [p.blob(), 'Binary', 'AP/+AA==', 'AP/+AA==', "X'00FFfe00'"],
  day: [p.date(), 'DateTime', '2024-02-29T00:00:00', '/Date(1709164800000)/', "datetime'2024-02-29T00:00'"],
  ancient: [p.date(), 'DateTime', '-0043-03-15T00:00:00', '/Date(-63517824000000)/', "datetime'-0043-03-15T00:00'"],
  clock: [
    p.time().columnType('time(6)'),
    'Time',
    'PT23H59M59.000001S',
    'PT23H59M59.000001S',
    "time'PT1439M59.000001S'",
  ],
  instant: [
    p.datetime(),
    'DateTime',
    '1969-12-31T23:59:59.5',
    '/Date(-500)/',
    "datetimeoffset'1970-01-01T00:59:59.5%2B01:00'",
  ],
  early: [p.datetime(), 'DateTime', '0001-01-01T00:00:00', '/Date(-62135596800000)/', "datetime'0001-01-01T00:00:00'"],
  span: [p.interval(), 'String', '-P40DT1H0.000001S', '-P40DT1H0.000001S', "'-PT961H0.000001S'"],
};
const KEYS = ['big', 'guid', 'day', 'clock', 'instant', 'exact'];

const Cat = embeddable(
  'Cat',
  { lives: p.integer().nullable() },
  {
    extends: embeddable('Pet', { kind: p.string() }, { abstract: true, discriminatorColumn: 'kind' }),
    discriminatorValue: 'cat',
  },
);
const Dog = embeddable(
  'Dog',
  { size: p.integer().nullable() },
  { extends: Cat.meta.extends, discriminatorValue: 'dog' },
);
const Sample = entity('Sample', {
  ...Object.fromEntries(Object.entries(COLUMNS).map(([name, [property]]) => [name, property.nullable()])),
  pet: () => p.embedded([Cat, Dog]).nullable(),
});
const Keyed = defineEntity({
  name: 'Keyed',
  properties: Object.fromEntries(KEYS.map((name) => [name, COLUMNS[name][0].primary()])),
});
const api = v2(
  await serveModel(
    [Sample, Keyed, Cat, Dog, Cat.meta.extends],
    '',
    { Samples: writable(Sample), Keyed: writable(Keyed) },
    { version: 2, embeddables: { polymorphic: true } },
  ),
);
const zoo = v2(await serveZoo({ version: 2 }));
const create = async (body, headers) => expectStatus(await api.post('Samples', body, headers), 201).headers.location;

test.each(Object.entries(COLUMNS))(
  '%s keeps its value in both formats, and is found by its literal',
  async (name, [, type, text, json, literal]) => {
    expect(await api.read('$metadata')).toContain(`<Property Name="${name}" Type="Edm.${type}"`);
    const [fromJson, fromAtom] = [
      await create({ [name]: json }),
      await create(entry(`<d:${name}>${text}</d:${name}>`), ATOM),
    ];
    expect((await api.d(fromAtom))[name]).toEqual(json);
    expect(await api.read(fromJson, ATOM)).toContain(`>${text}</d:${name}>`);
    expect(await api.read(`Samples/$count?$filter=${name} eq ${literal}`)).toBe('2');
  },
);

test('a key is written in literals that lead back to its entity', async () => {
  const body = Object.fromEntries(KEYS.map((name) => [name, COLUMNS[name][3]]));
  const { headers, json } = expectStatus(await api.post('Keyed', body), 201);
  expect(decodeURIComponent(headers.location)).toContain(
    "day=datetime'2024-02-29T00:00:00',clock=time'PT23H59M59.000001S'",
  );
  expect(json.d.__metadata.uri).toBe(headers.location);
  expect(bare(await api.d(headers.location))).toEqual(body);
});

test.each([
  ['instant', '/Date(3600000+0060)/', '/Date(0)/'],
  ['instant', '1970-01-01T01:00:00+01:00', '/Date(0)/'],
  ['day', '1970-01-01T00:00:00+05:45', '/Date(0)/'],
])('%s takes %s', async (name, sent, served) => {
  expect((await api.d(await create({ [name]: sent })))[name]).toBe(served);
});

test.each([
  { day: '/Date(1)/' },
  { clock: 'P1D' },
  { clock: '-PT1S' },
  { instant: '/Date(9999999999999999)/' },
  { pet: '{' },
])('%o is refused', async (body) => {
  expectStatus(await api.post('Samples', body), 400);
});

test('what a format cannot show of a value is kept, where the value is sent back', async () => {
  const url = await create({ instant: '1970-01-01T00:00:00.123456', text: 'a\u0001' });
  const stored = async () => [await api.read(`${url}/instant/$value`), await api.read(`${url}/text/$value`)];
  expectStatus(await api.put(url, await api.d(url)), 204);
  expectStatus(await api.put(url, await api.read(url, ATOM), ATOM), 204);
  expect(await stored()).toEqual(['1970-01-01T00:00:00.123456', 'a\u0001']);
  // The other format shows all of it, and so means the change.
  await api.merge(url, entry('<d:instant>1970-01-01T00:00:00.123</d:instant>'), ATOM);
  await api.merge(url, { text: 'a\ufffd' });
  expect(await stored()).toEqual(['1970-01-01T00:00:00.123', 'a\ufffd']);
});

test('a polymorphic embeddable is a string that holds its JSON', async () => {
  const pet = '{"@odata.type":"#Default.Cat","kind":"cat","lives":9}';
  expect((await api.d(await create({ pet }))).pet).toBe(pet);
});

describe('of the rich types', () => {
  test('singletons and streams are left out, with a line at the start', async () => {
    expect(zoo.logs.map(({ msg }) => msg).filter((line) => /OData 2/.test(line))).toEqual([
      'Chief is left out of OData 2, which has no singletons.',
      'Keeper.photo is left out of OData 2, which has no named streams.',
    ]);
    expect(await zoo.read('$metadata')).not.toMatch(/Chief|photo|Collection\(|EnumType/);
    expect((await zoo.d('')).EntitySets).toEqual(['Keepers', 'Animals', 'Birds', 'Census', 'Roster']);
    expectStatus(await zoo.get('Chief'), 404);
  });

  test('enumerations, collections and JSON are strings', async () => {
    expect(bare(await zoo.d('Keepers(1)'))).toMatchObject({
      home: { city: 'Oslo', since: null, at: { x: 3, y: null } },
      work: { since: '/Date(1577836800000)/', at: null },
      former: '[{"city":"Rome","since":null,"at":{"x":1,"y":null}},{"city":"Bern","since":null,"at":null}]',
      skills: '["feed","a,b","clean"]',
      rights: 'Feed,Clean',
      extra: expect.stringContaining('12345678901234567890'),
    });
    expect(await zoo.column("Keepers?$filter=rank eq 'senior' or home/city eq 'Oslo'")).toEqual([1, 3]);
    expect(await zoo.d('Keepers(2)/home/city')).toEqual({ city: null });
  });

  test.each([
    ['JSON', {}],
    ['Atom', ATOM],
  ])('an entity that is put back as %s stays as it is', async (_, headers) => {
    await zoo.orm.sql("update keeper set photo = 'x', home_pin = '1' where id = 1");
    const stored = () => zoo.orm.sql('select k::text from keeper k union all select a::text from animal a order by 1');
    const before = await stored();
    for (const url of ['Keepers(1)', 'Keepers(2)', 'Keepers(3)', 'Animals(1)', 'Animals(2)'])
      expectStatus(await zoo.put(url, (await zoo.get(url, headers)).text, headers), 204);
    expect(await stored()).toEqual(before);
  });

  test('a derived type is named by its entry, and its members need no cast', async () => {
    expect(bare(await zoo.d('Animals?$select=span,trainer/name&$expand=trainer'))).toEqual([
      { span: 120, trainer: { name: 'Ben' } },
      { span: 40, trainer: null },
      {},
    ]);
    expect(await zoo.d('Animals(1)/trainer/name')).toEqual({ name: 'Ben' });
    expect(await zoo.column("Animals?$filter=isof('Zoo.Fish')")).toEqual([3]);
    const { json } = await zoo.post('Animals', { __metadata: { type: 'Zoo.Parrot' }, name: 'Coco', span: 1, words: 2 });
    expect(json.d).toMatchObject({ __metadata: { type: 'Zoo.Parrot' }, words: 2 });
  });

  test('each navigation property has an association, and each set that has it an association set', async () => {
    const document = await zoo.read('$metadata');
    const names = (pattern) => Array.from(document.matchAll(pattern), ([, ...groups]) => groups.join(' '));
    expect(names(/<Association Name="(\w+)"/g).sort()).toEqual(names(/Relationship="Zoo\.(\w+)"/g).sort());
    expect(
      names(/Association="Zoo\.(\w+)"><End Role="\w+" EntitySet="(\w+)"\/><End Role="\w+" EntitySet="(\w+)"/g),
    ).toEqual([
      'Animal_keeper Animals Keepers',
      'Animal_keeper Birds Keepers',
      'Bird_trainer Animals Keepers',
      'Bird_trainer Birds Keepers',
      'Keeper_animals Keepers Animals',
    ]);
  });
});

describe('of files and open types', async () => {
  const Photo = entity('Photo', {
    title: p.string().nullable(),
    extra: p.json().nullable(),
    content: p.blob().nullable(),
    contentType: p.string().nullable().hidden(),
    thumbnail: p.blob().nullable(),
  });
  const Photos = writable(Photo, {
    media: 'content',
    dynamicProperties: 'extra',
    computed: {
      shout: computed(Photo, {
        type: 'Edm.String',
        needs: ['title'],
        value: ({ title }) => title?.toUpperCase() ?? '',
      }),
    },
    properties: { content: { stream: { contentTypeProperty: 'contentType' } }, thumbnail: { stream: true } },
  });
  const photos = v2(await serveModel([Photo], '', { Photos }, { version: 2 }));
  const png = { 'content-type': 'image/png' };
  const upload = async () => expectStatus(await photos.post('Photos', 'pixels', png), 201).json.d.__metadata;

  test('a media entity is a media link entry', async () => {
    const { uri, media_src, content_type } = await upload();
    expect([await photos.read(media_src), content_type]).toEqual(['pixels', 'image/png']);
    const served = await photos.read(uri, ATOM);
    expect(served).toMatch(/<content type="image\/png" src="Photos\(\d+\)\/\$value"\/><m:properties>/);
    expectStatus(
      await photos.merge(uri, served.replace('<d:title m:null="true"/>', '<d:title>Sea</d:title>'), ATOM),
      204,
    );
    expect(await photos.d(uri)).toMatchObject({ title: 'Sea', shout: 'SEA' });
    expect(await photos.read('$metadata')).toContain('<EntityType Name="Photo" m:HasStream="true">');
  });

  test('a named stream is written and read at its URL', async () => {
    const { uri } = await upload();
    expectStatus(await photos.put(`${uri}/thumbnail`, 'small', png), 204);
    expect(await photos.read(`${uri}/thumbnail/$value`)).toBe('small');
  });

  test('dynamic properties are left out, and outlast a PUT', async () => {
    const { uri } = await upload();
    await photos.orm.sql(`update photo set extra = '{"iso":100}'`);
    expect(Object.keys(bare(await photos.d(uri)))).toEqual(['id', 'title', 'shout']);
    expectStatus(await photos.put(uri, { title: 'Put' }), 204);
    expectStatus(await photos.merge(uri, { iso: 200 }), 400);
    expect(await photos.orm.sql("select extra from photo where title = 'Put'")).toEqual([{ extra: { iso: 100 } }]);
    expect(photos.warnings()).toEqual([
      expect.stringContaining('dynamic properties of Photo'),
      expect.stringContaining('Photo.thumbnail'),
    ]);
  });
});
