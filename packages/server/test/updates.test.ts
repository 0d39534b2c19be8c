import { defineEntity, p } from '@mikro-orm/postgresql';
import { beforeEach, describe, expect, test } from 'vitest';
import { entitySet } from '../src/index.ts';
import { createOrm, dump, plain, serve } from './support/service.ts';
import { serveShop, shopOrm } from './support/shop.ts';

/** A PATCH that no code has to see makes no entity. It must be indistinguishable from one that does. */

const orm = await shopOrm();
const direct = await serveShop(orm);
const hooks = { beforeUpdate: () => undefined };
const throughOrm = await serveShop(orm, { sets: { Orders: { hooks }, Customers: { hooks }, Lines: { hooks } } });
beforeEach(orm.reset);

async function outcome(api, url, body, headers) {
  await orm.reset();
  const { status, json } = await api.patch(url, body, headers);
  const rows = Object.values(await dump(orm)).flatMap((table) => table.map(({ t }) => t));
  return { status, json: plain(json), rows };
}

describe('an update', () => {
  test.each([
    ['Orders(1)', { note: 'it\'s $1 \\ "x"', freight: '123456789012345.6789' }, {}, 200],
    ['Orders(1)', { placed: '0001-02-03T04:05:06.123456+02:00', note: null }, {}, 200],
    ['Orders(1)', { note: 'first' }, { 'if-match': 'W/"0", W/"1"' }, 200],
    ['Orders(1)?$select=note', { note: 'a', '@odata.etag': 'W/"1"' }, {}, 200],
    ['Orders(1)', { note: 'a' }, { prefer: 'return=minimal' }, 204],
    ['Orders(1)', { note: 'a' }, { 'if-match': 'W/"2"' }, 412],
    ['Orders(1)', { note: 'a' }, { 'if-match': 'W/"%00"' }, 412],
    ['Orders(1)', { note: 'a', '@odata.etag': 'W/"2"' }, { 'if-match': '*', 'odata-version': '4.01' }, 412],
    ['Orders(99)', { note: 'a' }, {}, 404],
    ["Customers('BO')", { name: 'Bo' }, {}, 200],
    ["Customers('NEW')", { name: 'Upserted' }, {}, 201],
    ["Customers('BO')", { email: 'anna@example.org' }, {}, 409],
    ['Lines(orderId=1,productId=2)', { quantity: 0 }, {}, 400],
  ])('of %s with %j and %j is the same with an entity and without', async (url, body, headers, status) => {
    const [fast, slow] = [await outcome(direct, url, body, headers), await outcome(throughOrm, url, body, headers)];
    expect(fast.status).toBe(status);
    expect(fast).toEqual(slow);
  });

  test.each(['Orders(1)', "Customers('BO')"])('of %s has one winner among writers with one ETag', async (url) => {
    const headers = { 'if-match': await direct.etag(url) };
    const body = (i) => (url.startsWith('O') ? { note: `${i}` } : { name: `${i}` });
    const replies = await Promise.all(Array.from({ length: 12 }, (_, i) => direct.patch(url, body(i), headers)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(11).fill(412)]);
    expect(await direct.read(url)).toEqual(replies.find(({ status }) => status === 200).json);
  });

  test('that is committed is not reported as failed because its entity is too large to return', async () => {
    const tight = await serveShop(orm, { limits: { responseBytes: 200 } });
    expect((await tight.patch('Orders(1)', { note: 'x'.repeat(300) })).status).toBe(204);
    expect(await direct.read('Orders(1)/note/$value')).toHaveLength(300);
  });
});

describe("the entity's own code still runs:", () => {
  const properties = { id: p.integer().primary(), name: p.string(), seen: p.string().nullable() };
  const mark = ({ entity }) => {
    entity.seen = 'yes';
  };

  class Guarded {
    get name() {
      return this.kept;
    }
    set name(value) {
      this.kept = value;
      if (value === 'new') this.seen = 'yes';
    }
  }

  test.each([
    ['a lifecycle hook', { hooks: { beforeUpdate: [mark] } }, {}],
    ['a subscriber', {}, { subscribers: [{ beforeUpdate: mark }] }],
    ['onUpdate', { properties: { ...properties, seen: properties.seen.onUpdate(() => 'yes') } }, {}],
    ['a setter', { class: Guarded, properties: { ...properties, name: properties.name.accessor() } }, {}],
  ])('%s', async (_, definition, options) => {
    const Item = defineEntity({ name: 'Item', tableName: 'item', properties, ...definition });
    const own = await createOrm([Item], options);
    await own.sql("insert into item (name) values ('old')");
    const api = await serve({ orm: own, entitySets: { Items: entitySet(Item, { write: true }) } });
    expect((await api.patch('Items(1)', { name: 'new' })).json).toMatchObject({ name: 'new', seen: 'yes' });
  });
});

test.each([
  ['query log', { debug: ['query'] }, /\[query\].*/],
  ['log of slow queries', { slowQueryThreshold: 0 }, /\[slow-query\].*/],
])("reads and updates appear in the ORM's %s", async (_, options, mark) => {
  const lines = [];
  const api = await serveShop(await shopOrm({ ...options, colors: false, logger: (line) => lines.push(line) }));
  lines.length = 0;
  await api.read('Tags');
  await api.patch('Orders(1)', { note: 'a' });
  const verbs = lines.map((line) => mark.exec(line)[0].split(' ')[1]);
  expect(verbs.filter((verb) => !['begin', 'commit'].includes(verb))).toEqual(['select', 'update']);
});
