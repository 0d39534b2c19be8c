import { p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { dump, plain, serve } from '../support/service.ts';
import { embeddable, entity, serveModel, writable } from './support.ts';

const Country = entity('Country', { name: p.string(), secret: p.boolean() });
const Address = embeddable('Address', { city: p.string(), country: () => p.manyToOne(Country).nullable() });
const Pet = embeddable('Pet', { kind: p.string(), name: p.string() }, { abstract: true, discriminatorColumn: 'kind' });
const Cat = embeddable(
  'Cat',
  { size: p.integer().nullable(), lives: p.integer().nullable() },
  { extends: Pet, discriminatorValue: 'cat' },
);
const Dog = embeddable(
  'Dog',
  { size: p.integer().nullable(), from: () => p.manyToOne(Country).nullable() },
  { extends: Pet, discriminatorValue: 'dog' },
);
const Owner = entity('Owner', {
  home: () => p.embedded(Address).nullable(),
  work: () => p.embedded(Address).object().nullable(),
  former: () => p.embedded(Address).array(),
  pet: () => p.embedded([Cat, Dog]).nullable(),
  pets: () => p.embedded([Cat, Dog]).array(),
});

const ROWS = `
  truncate owner, country restart identity cascade;
  insert into country (name, secret) values ('Norway', false), ('Italy', false), ('Atlantis', true);
  insert into owner (home_city, home_country_id, work, former, pet_kind, pet_name, pet_size, pet_lives, pet_from_id, pets) values
    ('Oslo', 1, '{"city":"Rome","country_id":2}', '[{"city":"Bari","country_id":2},{"city":"Deep","country_id":3}]',
      'cat', 'Tom', 3, 9, null, '[{"kind":"dog","name":"Rex","size":8,"from_id":2},{"kind":"cat","name":"Kit","size":1}]'),
    ('Deep', 3, null, '[]', 'dog', 'Fido', 7, null, 1, '[]'),
    (null, null, null, '[]', null, null, null, null, null, '[]')`;
const entitySets = { Owners: writable(Owner), Countries: writable(Country, { rows: () => ({ secret: false }) }) };
const api = await serveModel([Country, Address, Pet, Cat, Dog, Owner], ROWS, entitySets, {
  embeddables: { polymorphic: true, relations: true },
});

beforeEach(() => api.orm.sql(ROWS));

test('both are left out, with a warning that names the option, until the service asks for them', async () => {
  const other = await serve({ orm: api.orm, entitySets });
  expect(plain(await other.read('Owners(1)?$expand=*'))).toEqual({
    id: 1,
    home: { city: 'Oslo' },
    work: { city: 'Rome' },
    former: [{ city: 'Bari' }, { city: 'Deep' }],
  });
  const warnings = other.logs.map(({ msg }) => msg).join();
  expect(warnings).toMatch(/Owner.home.country is left out.*relations: true.*Owner.pet is left out.*polymorphic: true/);
});

describe('a polymorphic embeddable', () => {
  test('is a complex type with derived types', async () => {
    const schema = await api.schema();
    expect(schema.Pet).toMatchObject({ $Kind: 'ComplexType', $Abstract: true });
    expect(Object.keys(schema.Cat)).toEqual(['$Kind', '$BaseType', 'size', 'lives']);
    expect(schema.Container.Owners.$NavigationPropertyBinding).toMatchObject({
      'home/country': 'Countries',
      'pets/Default.Dog/from': 'Countries',
    });
  });

  test('is served with its type, and with the members of that type alone', async () => {
    const { value } = await api.read('Owners?$select=pet,pets');
    expect(value.map(({ pet }) => pet)).toEqual([
      { '@odata.type': '#Default.Cat', kind: 'cat', name: 'Tom', size: 3, lives: 9 },
      { '@odata.type': '#Default.Dog', kind: 'dog', name: 'Fido', size: 7, fromId: 1 },
      null,
    ]);
    expect(value[0].pets.map((each) => each['@odata.type'])).toEqual(['#Default.Dog', '#Default.Cat']);
    expect((await api.get('Owners(1)/pet?$format=xml')).text).toContain('m:type="#Default.Cat"');
    expect(plain((await api.read('Owners(1)?$select=pet/Default.Cat/lives')).pet)).toEqual({ lives: 9 });
  });
});

test.each([
  ['pet/Default.Cat/size gt 0', [1]],
  ['pet/Default.Dog/size eq null', [1, 3]],
  ['isof(pet, Default.Dog)', [2]],
  ['pet eq null', [3]],
  ['pets/Default.Dog/any(d: d/size eq 8) and not pets/any(p: p/Default.Cat/size eq 8)', [1]],
  ["pet/Default.Dog/from/name eq 'Norway'", [2]],
  ["home/country/name eq 'Norway' and work/country/name eq 'Italy' and work/countryId eq 2", [1]],
  ["former/any(f: f/country/name eq 'Italy')", [1]],
  ["home/country/name eq 'Atlantis' or former/any(f: f/country/name eq 'Atlantis')", []],
])('$filter=%s', async (filter, ids) => {
  expect(await api.column(`Owners?$filter=${filter}`)).toEqual(ids);
});

describe('a relation inside an embeddable', () => {
  const [norway, italy] = [{ name: 'Norway' }, { name: 'Italy' }];

  test('is expanded in columns, in JSON and in arrays, as far as the policy allows', async () => {
    const expected = {
      home: { country: norway },
      work: { country: italy },
      former: [{ country: italy }, { country: null }],
    };
    expect(await api.read('Owners(1)?$expand=home/country,work/country($select=name),former/country')).toMatchObject(
      expected,
    );
    expect(await api.read('Owners(1)?$expand=*&$format=application/json;odata.metadata=full')).toMatchObject(expected);
    expect((await api.read('Owners(1)?$expand=pets/Default.Dog/from')).pets).toMatchObject([
      { from: italy },
      { name: 'Kit' },
    ]);
  });

  test('has a URL', async () => {
    expect(await api.read('Owners(1)/work/country')).toMatchObject(italy);
    expect((await api.read('Owners(1)/home/country/$ref'))['@odata.id']).toBe(`${api.root}Countries(1)`);
    expect((await api.get('Owners(2)/home/country')).status).toBe(204);
    expect((await api.get('Owners(9)/home/country')).status).toBe(404);
  });

  test('can be sorted and grouped by', async () => {
    expect(await api.column('Owners?$orderby=home/country/name desc')).toEqual([1, 2, 3]);
    expect(await api.rows('Owners?$apply=filter(id eq 1)/groupby((work/country/name))')).toEqual([
      { work: { country: italy } },
    ]);
  });
});

describe('writes', () => {
  const owner = (id) => api.orm.em.fork().findOneOrFail(Owner, id);
  const dog = { '@odata.type': '#Default.Dog', name: 'Bo', 'from@odata.bind': 'Countries(2)' };

  test('merge into a value of the same type, and replace one of another', async () => {
    expect((await api.patch('Owners(1)', { pet: { name: 'Tim' } })).json.pet).toMatchObject({
      kind: 'cat',
      name: 'Tim',
      lives: 9,
    });
    expect((await api.patch('Owners(1)', { pet: { kind: 'cat', lives: 8 } })).json.pet).toMatchObject({
      size: 3,
      lives: 8,
    });
    expect(plain((await api.patch('Owners(1)', { pet: dog })).json.pet)).toEqual({
      kind: 'dog',
      name: 'Bo',
      size: null,
      fromId: 2,
    });
    expect(await api.orm.sql('select pet_lives from owner where id = 1')).toEqual([{ pet_lives: null }]);
    expect((await owner(1)).pet).toBeInstanceOf(Dog.meta.class);
  });

  test('take a link as a foreign key, a binding or a reference', async () => {
    const work = { city: 'Oslo', country: { '@id': 'Countries(1)' } };
    const { status, json } = await api.post('Owners', { home: { city: 'Rome', countryId: 2 }, work, pets: [dog] });
    expect(status).toBe(201);
    expect(await owner(json.id)).toMatchObject({
      home: { country: { id: 2 } },
      work: { country: { id: 1 } },
      pets: [{ from: { id: 2 } }],
    });
    expect((await api.put('Owners(1)/work/countryId', { value: 1 })).status).toBeLessThan(300);
    expect((await api.patch('Owners(1)/home', { country: null })).status).toBeLessThan(300);
    expect((await api.post('Owners(1)/pets', dog)).status).toBeLessThan(300);
    expect(await owner(1)).toMatchObject({
      home: { city: 'Oslo', country: null },
      work: { country: { id: 1 } },
      pets: [{}, {}, { name: 'Bo' }],
    });
  });

  test('keep what is sent back, even a key of a hidden row', async () => {
    const read = await api.read('Owners(1)');
    expect(plain((await api.put('Owners(1)', read)).json)).toEqual(plain(read));
    const former = [...read.former, { city: 'Pisa', countryId: 2 }];
    expect((await api.patch('Owners(1)', { former })).json.former).toEqual(former);
  });

  test('reach the related entity by its URL, and leave the link alone', async () => {
    expect((await api.put('Owners(1)/home/country/$ref', { '@odata.id': 'Countries(2)' })).status).toBe(405);
    expect((await api.patch('Owners(1)/home/country', { name: 'Norge' })).json).toMatchObject({ id: 1, name: 'Norge' });
  });

  test.each([
    [{ home: { city: 'x', countryId: 3 } }, 'home/countryId'],
    [{ work: { city: 'x', countryId: 3 } }, 'work/countryId'],
    [{ work: { city: 'x', countryId: 99 } }, 'work/countryId'],
    [{ pets: [{ ...dog, 'from@odata.bind': 'Countries(3)' }] }, 'pets/0/fromId'],
    [{ home: { city: 'x', 'country@odata.bind': 'Owners(1)' } }, 'home/country'],
    [{ home: { city: 'x', 'land@odata.bind': 'Countries(1)' } }, 'home/land'],
    [{ home: { city: 'x', country: { name: 'New' } } }, 'home/country'],
    [{ pet: { name: 'x' } }, 'pet/@odata.type'],
    [{ pet: { name: 'x', kind: 'fish' } }, 'pet/kind'],
    [{ pet: { ...dog, kind: 'cat' } }, 'pet/@odata.type'],
    [{ pet: { ...dog, '@odata.type': '#Default.Address' } }, 'pet/@odata.type'],
    [{ pets: [{ ...dog, lives: 1 }] }, 'pets/0/lives'],
  ])('refuse %j', async (body, target) => {
    const before = await dump(api.orm);
    for (const { status, error } of [await api.post('Owners', body), await api.patch('Owners(3)', body)]) {
      expect(status).toBe(400);
      expect([error.target, ...(error.details ?? []).map((each) => each.target)]).toContain(target);
    }
    expect(await dump(api.orm)).toEqual(before);
  });
});
