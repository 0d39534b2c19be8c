import { p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { plain, serve } from '../support/service.ts';
import { embeddable, entity, serveModel } from './support.ts';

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
const entitySets = { Owners: entitySet(Owner), Countries: entitySet(Country, { rows: () => ({ secret: false }) }) };
const api = await serveModel([Country, Address, Pet, Cat, Dog, Owner], ROWS, entitySets, {
  embeddables: { polymorphic: true, relations: true },
});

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
