import { defineEntity, p } from '@mikro-orm/postgresql';
import { describe, expect, test } from 'vitest';
import { entitySet } from '../../src/index.ts';
import { plain } from '../support/service.ts';
import { embeddable, entity, serveModel, writable } from './support.ts';

class Contact {
  _phone;
  _salary;
  get phone() {
    return this._phone;
  }
  set phone(value) {
    this._phone = value;
  }
  get salary() {
    return this._salary;
  }
  set salary(value) {
    this._salary = value;
  }
}
const ContactSchema = defineEntity({
  class: Contact,
  properties: {
    id: p.integer().primary(),
    phone: p.string().accessor('_phone').nullable(),
    _salary: p.integer().accessor('salary').nullable(),
    token: p.string().hydrate(false).nullable(),
  },
});

const Details = embeddable('Details', {
  zipCode: p.string().nullable(),
  phones: p.string().array(),
  floors: p.integer().array().nullable(),
  weight: p.float().nullable(),
  height: p.type('number').nullable(),
  logo: p.blob().nullable(),
});
const Shop = entity('Shop', {
  details: () => p.embedded(Details).object(),
  branches: () => p.embedded(Details).array(),
  sizes: p.array(Number),
  grades: p.enum([1, 2, 3]).array(),
  days: p.array(
    (text) => new Date(`${text.replaceAll('/', '-')}T00:00:00Z`),
    (date) => date.toISOString().slice(0, 10),
  ),
  shouts: p.array(
    (text) => text.toUpperCase(),
    (text) => text.toLowerCase(),
  ),
  legacy: p.array().columnType('text'),
});

const Tag = entity('Tag');
const Reader = entity('Reader', { likes: () => p.manyToMany(Tag), saved: () => p.manyToMany(Tag).hidden() });

const Sale = entity('Sale', { shopName: p.string() });
const total = (name, expression) =>
  defineEntity({ name, expression, properties: { shopName: p.string(), saleCount: p.integer() } });
const ByProperty = total('ByProperty', 'select shop_name, count(*)::int as "saleCount" from sale group by 1');
const ByField = total(
  'ByField',
  'select * from (select shop_name as "shopName", count(*)::int as sale_count from sale group by 1) s',
);

const api = await serveModel(
  [ContactSchema, Details, Shop, Tag, Reader, Sale, ByProperty, ByField],
  `insert into contact (phone, salary, token) values ('111', 5, 'secret');
   insert into tag values (1); insert into reader values (1); insert into reader_saved values (1, 1);
   insert into sale (shop_name) values ('a'), ('a'), ('b')`,
  {
    Contacts: writable(Contact, {
      properties: { salary: { readable: ({ user }) => Boolean(user) } },
      search: { properties: ['phone'] },
    }),
    Shops: writable(Shop),
    Tags: writable(Tag),
    Readers: writable(Reader),
    ByProperty: entitySet(ByProperty, { key: ['shopName'] }),
    ByField: entitySet(ByField, { key: ['shopName'] }),
  },
);

test('a property with a backing field has its public name, in options too, and one that is never loaded is never served', async () => {
  expect(await api.rows('Contacts?$search=11')).toEqual([{ id: 1, phone: '111' }]);
  expect(await api.rows('Contacts', { 'x-user': '{}' })).toEqual([{ id: 1, phone: '111', salary: 5 }]);
  expect((await api.get("Contacts?$filter=token eq 'secret'")).status).toBe(403);
});

test('a one-way many-to-many gives its target no navigation property', async () => {
  expect(Object.keys((await api.schema()).Tag)).toEqual(['$Kind', '$Key', 'id']);
  expect(await api.rows('Tags?$expand=*')).toEqual([{ id: 1 }]);
});

test.each(['ByProperty', 'ByField'])(
  "a virtual entity's columns may have the names of its properties: %s",
  async (set) => {
    expect(await api.rows(`${set}?$filter=saleCount gt 1`)).toEqual([{ shopName: 'a', saleCount: 2 }]);
  },
);

describe('arrays and JSON embeddables', async () => {
  const details = {
    zipCode: '0150',
    phones: ['1 1', ' 2', 'null', 'a"b', ''],
    floors: [3, 1],
    weight: 0.123456789,
    height: 1.5,
  };
  const em = api.orm.em.fork();
  const shop = { sizes: [9, 10.5], grades: [3, 1], shouts: ['HEY'], legacy: ['a', 'b'] };
  em.create(Shop, {
    ...shop,
    days: [new Date(0)],
    details: { ...details, logo: Buffer.from('hi') },
    branches: [details],
  });
  await em.flush();
  const stored = async () => (await api.orm.em.fork().findOne(Shop, 1)).details;

  test('are served with the values that the entity holds', async () => {
    expect(plain(await api.read('Shops(1)'))).toMatchObject({
      ...shop,
      details: { ...details, logo: 'aGk' },
      branches: [details],
    });
  });

  test.each([
    "details/phones/any(p: p eq ' 2') and details/floors/$count eq 2",
    'branches/any(b: 3 in b/floors)',
    'sizes/any(s: s gt 9.5) and 1 in grades',
    "shouts/any(s: s eq 'HEY')",
  ])('can be filtered: %s', async (filter) => {
    expect(await api.column(`Shops?$filter=${filter}`)).toEqual([1]);
  });

  test('keep their items when they are sent back', async () => {
    const { id: _, ...body } = plain(await api.read('Shops(1)'));
    const changed = { ...body, sizes: [7], shouts: ['HO'], details: { ...body.details, zipCode: '5003' } };
    expect((await api.patch('Shops(1)', changed)).json).toMatchObject(changed);
    expect(await stored()).toMatchObject({ phones: details.phones, zipCode: '5003' });
    expect(await api.orm.sql('select sizes, shouts from shop')).toEqual([{ sizes: ['7'], shouts: ['ho'] }]);
  });

  test("may hold a JSON array, and members under their properties' names", async () => {
    await api.orm.sql(`update shop set details = '{"zipCode": "1", "phones": ["a,b"]}'`);
    expect(await stored()).toMatchObject({ zipCode: '1', phones: ['a,b'] });
    expect((await api.read('Shops(1)')).details).toMatchObject({ zipCode: '1', phones: ['a,b'], floors: [] });
  });
});
